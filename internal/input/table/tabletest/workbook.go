// Package tabletest writes small workbooks and archives for tests, as XML, so
// that they can have the habits of any program.
package tabletest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Parts are the files of an archive, by name.
type Parts map[string]string

// Zip packs the files.
func (p Parts) Zip() string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		// It is stored, so that a fuzzer's changes reach the XML. Writing to memory cannot fail.
		member, _ := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		_, _ = member.Write([]byte(p[name]))
	}
	_ = archive.Close()
	return packed.String()
}

// The names of a workbook's parts.
const (
	Index = "xl/workbook.xml"
	Links = "xl/_rels/workbook.xml.rels"
	Sheet = "xl/worksheets/sheet1.xml"
)

// Workbook has one sheet, "Export". Style 1 has the first of the number formats, and so on.
func Workbook(rows string, merged []string, formats ...string) Parts {
	var merges, codes, styles strings.Builder
	for _, cells := range merged {
		fmt.Fprintf(&merges, `<mergeCell ref="%s"/>`, cells)
	}
	for i, code := range formats {
		const firstCustom = 164
		fmt.Fprintf(&codes, `<numFmt numFmtId="%d" formatCode="%s"/>`, firstCustom+i, html.EscapeString(code))
		fmt.Fprintf(&styles, `<xf numFmtId="%d"/>`, firstCustom+i)
	}
	return Parts{
		"[Content_Types].xml": `<Types/>`,
		"_rels/.rels":         `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		Index:                 `<workbook xmlns:r="r"><sheets><sheet name="Export" r:id="a"/></sheets></workbook>`,
		Links: `<Relationships><Relationship Id="a" Type="x/worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="b" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet><numFmts>` + codes.String() + `</numFmts><cellXfs><xf numFmtId="0"/>` + styles.String() + `</cellXfs></styleSheet>`,
		Sheet:           `<worksheet><sheetData>` + rows + `</sheetData><mergeCells>` + merges.String() + `</mergeCells></worksheet>`,
	}
}

// Rows writes lines of comma-separated cells as text. A cell that starts with < is taken as XML.
func Rows(lines ...string) string {
	var rows strings.Builder
	for _, line := range lines {
		rows.WriteString("<row>")
		for cell := range strings.SplitSeq(line, ",") {
			if !strings.HasPrefix(cell, "<") {
				cell = `<c t="inlineStr"><is><t>` + cell + `</t></is></c>`
			}
			rows.WriteString(cell)
		}
		rows.WriteString("</row>")
	}
	return rows.String()
}

// Folder returns a temporary folder with the given files.
func Folder(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}
