package table

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"net/url"
	"path"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"fairroam/internal/words"
)

const (
	maxIndexBytes       = 16 << 20
	maxStylesBytes      = 128 << 20
	maxSharedTextsBytes = 512 << 20
)

// parts are the files within a workbook, by their [partName].
type parts map[string]*zip.File

func partsOf(archive *zip.Reader) parts {
	p := parts{}
	for _, member := range archive.File {
		p[partName(member.Name)] = member
	}
	return p
}

// partName returns a part's name without the differences that Excel ignores: letter case, backslashes, a leading slash and %20.
func partName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return path.Clean("/" + strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// link leads from one part to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// links returns a part's links, each with its type's last word and its target's [partName].
func (p parts) links(from string) ([]link, error) {
	var list struct {
		Links []link `xml:"Relationship"`
	}
	folder, name := path.Split(from)
	if err := decodePart(p[folder+"_rels/"+name+".rels"], maxIndexBytes, &list); err != nil {
		return nil, err
	}
	for i, l := range list.Links {
		if strings.IndexAny(l.Target, `/\`) != 0 {
			l.Target = folder + l.Target
		}
		list.Links[i] = link{ID: l.ID, Type: path.Base(l.Type), Target: partName(l.Target)}
	}
	return list.Links, nil
}

// index returns the name of the part that lists the sheets, or nothing if there is none.
func (p parts) index() string {
	const usual = "/xl/workbook.xml"
	if p[usual] != nil {
		return usual
	}
	links, _ := p.links("/") // Without them it is no workbook.
	for _, l := range links {
		var root struct{ XMLName xml.Name }
		if l.Type == "officeDocument" && decodePart(p[l.Target], maxIndexBytes, &root) == nil && root.XMLName.Local == "workbook" {
			return l.Target
		}
	}
	return ""
}

func errDamagedWorkbook() error {
	return words.T("the workbook is damaged or incomplete; export it again, or let Excel repair it and save it",
		"die Arbeitsmappe ist beschädigt oder unvollständig; exportieren Sie sie neu oder lassen Sie sie von Excel reparieren und speichern Sie sie")
}

func errLargePart() error {
	return words.T("the workbook holds more text than the limit, in one cell or in all; save the sheet as CSV",
		"die Arbeitsmappe enthält mehr Text als erlaubt, in einer Zelle oder insgesamt; speichern Sie das Blatt als CSV")
}

// openPart returns a part's XML. If it is in UTF-16, it is converted.
func openPart(part *zip.File, maxBytes uint64) (io.ReadCloser, error) {
	if part == nil {
		return nil, errDamagedWorkbook()
	}
	if part.UncompressedSize64 > maxBytes {
		return nil, errLargePart()
	}
	content, err := part.Open()
	if err != nil {
		return nil, errDamagedWorkbook()
	}
	return struct {
		io.Reader
		io.Closer
	}{transform.NewReader(content, unicode.BOMOverride(transform.Nop)), content}, nil
}

func decodePart[T any](part *zip.File, maxBytes uint64, into *T) error {
	content, err := openPart(part, maxBytes)
	if err != nil {
		return err
	}
	defer content.Close()
	if newDecoder(content).Decode(into) != nil {
		return errDamagedWorkbook()
	}
	return nil
}
