package table

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"fairroam/internal/input/table/tabletest"
	"fairroam/internal/words"
)

// textOf returns a table's rows as lines, with a bar between the cells.
func textOf(reader Reader) (string, error) {
	var lines []string
	for {
		block, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return strings.Join(lines, "\n"), nil
		}
		if err != nil {
			return "", err
		}
		for row := range block {
			lines = append(lines, strings.Join(row.Cells, "|"))
		}
	}
}

func workbookOf(parts tabletest.Parts) (*Workbook, error) {
	content := strings.NewReader(parts.Zip())
	archive, err := zip.NewReader(content, content.Size())
	if err != nil {
		return nil, err
	}
	return OpenWorkbook(archive)
}

func firstSheet(parts tabletest.Parts) (string, error) {
	workbook, err := workbookOf(parts)
	if err != nil || len(workbook.Sheets) == 0 || workbook.Sheets[0].Hidden {
		return "", err
	}
	reader, err := workbook.Read(workbook.Sheets[0])
	if err != nil {
		return "", err
	}
	defer reader.Close()
	return textOf(reader)
}

func expectSheet(t *testing.T, what string, parts tabletest.Parts, want string) {
	t.Helper()
	if got, err := firstSheet(parts); err != nil || got != want {
		t.Errorf("%s: got %q (%v), want %q", what, got, err, want)
	}
}

func TestANumberMeansWhatItsFormatShows(t *testing.T) {
	for _, c := range [][3]string{
		{"General", "9.9900000000000002", "9.99"},
		{"General", "1.048576E7", "10485760"},
		{"General", "60.999999999998877", "61"},
		{"General", "9.313225746154785E-10", "0.000000000931322574615479"},
		{"General", "5.000000953674316", "5.00000095367432"},
		{"General", "8943030000000001234", "8943030000000001234"},
		{"0", "1.5", "1.5"},
		{"0.00", "234.5", "234.50"},
		{"0.00", "1.2345", "1.2345"},
		{"0.00", "26201", "26201"},
		{"0%", "0.2", "20%"},
		{"0.00E+00", "232031234567890", "232031234567890"},
		{`#,##0.00\ "€"`, "9.9", "9.90"},
		{`[$€-C07]\ 0`, "20", "20"},
		{`"EUR "0`, "20", "20"},
		{`_-* #,##0_-;\-* #,##0_-;_-* "-"_-;_-@_-`, "1234567", "1234567"},
		{`_(* 0_)`, "12", "12"},
		{`#\ ###\ ##0`, "1234", "1234"},
		{`"ca. "0`, "95", "95"},
		{`0\ "Stück"`, "3", "3"},
		{`0\ "MB"`, "500", "500 MB"},
		{`General\ "GB"`, "1.234", "1.2340 GB"},
		{`0.0,,\ "MB"`, "1500000", "1500000"},
		{"000000", "4711", "004711"},
		{"000000", "12345678", "12345678"},
		{"[Red]00", "1", "01"},
		{`"K"000000`, "4711", "K004711"},
		{`\+0`, "436761234567", "+436761234567"},
		{`0000\ 0000000`, "6761234567", "0676 1234567"},
		{`000\-00`, "23450", "234-50"},
		{"@", "4711", "4711"},
		{"dd.mm.yyyy", "46265", "2026-08-31"},
		{"dd.mm.yyyy", "46265.5", "2026-08-31 12:00:00"},
		{`[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, "46265", "2026-08-31"},
		{"DD/MM/YY\\ HH:MM", "46268.41666666666", "2026-09-03 10:00:00"},
		{"dd. mmm", "46143", "2026-05-01"},
		{"mmm yy", "36404", "1999-09-01"},
		{"yyyy-mm-dd", "1", "1900-01-01"},
		{"yyyy-mm-dd", "61", "1900-03-01"},
		{"yyyy-mm-dd", "0", "0000-00-00"},
		{"yyyy-mm-dd", "2958465", "9999-12-31"},
		{"yyyy-mm-dd", "20260831", "20260831"},
		{"yyyy-mm-dd hh:mm", "0.5", "12:00:00"},
		{"hh:mm", "46265.5", "2026-08-31 12:00:00"},
		{"h:mm:ss", "0.001099537037037037", "00:01:35"},
		{"mm:ss.0", "0.0011053240740740741", "00:01:35.50"},
		{"[h]:mm:ss", "1.1041666666666667", "26:30:00"},
		{"[mm]", "0.03125", "00:45:00"},
		{"[ss]", "0", "00:00:00"},
		{"h:mm", "0.06597222222222222", "01:35"},
		{`[$-409]h:mm\ AM/PM`, "0.75", "18:00"},
	} {
		format, stored, want := c[0], c[1], c[2]
		expectSheet(t, stored+" as "+format, tabletest.Workbook(tabletest.Rows(`<c s="1"><v>`+stored+`</v></c>`), nil, format), want)
	}
}

func TestACellGivesItsResultOrItsError(t *testing.T) {
	for xml, want := range map[string]string{
		`<c><f>(B1-A1)*86400</f><v>61.00000012665987</v></c>`: "61",
		`<c><f>A1</f><v>0</v></c>`:                            "0",
		`<c><f>A1</f><v/></c>`:                                Uncalculated,
		`<c t="str"><f>A1</f></c>`:                            Uncalculated,
		`<c t="str"><f>""</f><v></v></c>`:                     "",
		`<c t="e"><v>#SPILL!</v></c>`:                         "#SPILL!",
		`<c t="e"><v>Err:502</v></c>`:                         "#VALUE!",
		`<c t="d"><v>2026-08-31T14:05:00</v></c>`:             "2026-08-31T14:05:00",
		`<c t="inlineStr"><v>a</v><is><t>a</t></is></c>`:      "a",
		`<c r="B1"><v>2</v></c><c r="A1"><v>1</v></c>`:        "1|2",
		`_xD83D__xDE00_ a_x005F_x0041_`:                       "😀 a_x0041_",
	} {
		expectSheet(t, xml, tabletest.Workbook(tabletest.Rows(xml), nil), want)
	}
}

// The numbers of the formats are those of ECMA-376 part 1, 18.8.30.
func TestABuiltInFormatIsKnownByItsNumber(t *testing.T) {
	for id, want := range map[int]string{
		0: "1.5", 1: "1.5", 2: "1.50", 4: "1.50", 9: "150%", 11: "1.5", 49: "1.5",
		14: "1900-01-01 12:00:00", 17: "1900-01-01 12:00:00", 22: "1900-01-01 12:00:00",
		18: "36:00", 19: "36:00:00", 20: "36:00", 21: "36:00:00", 45: "36:00:00", 46: "36:00:00",
	} {
		parts := tabletest.Workbook(tabletest.Rows(`<c><v>1.5</v></c>`), nil)
		parts["xl/styles.xml"] = fmt.Sprintf(`<styleSheet><cellXfs><xf numFmtId="%d"/></cellXfs></styleSheet>`, id)
		expectSheet(t, fmt.Sprint("format ", id), parts, want)
	}
}

func TestASharedTextIsFoundByItsIndex(t *testing.T) {
	withIndexes := func(cells string) tabletest.Parts {
		parts := tabletest.Workbook(tabletest.Rows(cells), nil)
		parts[tabletest.Links] = strings.Replace(parts[tabletest.Links], "</Rel", `<Relationship Id="c" Type="x/sharedStrings" Target="s.xml"/></Rel`, 1)
		parts["xl/s.xml"] = `<sst><si><t>0676</t></si><si/><si><r><t>47</t></r><r><t>11</t></r><rPh><t>guide</t></rPh></si></sst>`
		return parts
	}
	expectSheet(t, "shared", withIndexes(`<c t="s"><v>2</v></c>,<c t="s"><v>1</v></c>,<c t="s"><v>0</v></c>`), "4711||0676")
	if got, err := firstSheet(withIndexes(`<c t="s"><v>3</v></c>`)); err == nil {
		t.Errorf("an index beyond the list gives %q", got)
	}
}

func TestHiddenRowsBelowTheHeaderAreListed(t *testing.T) {
	const cell = `<c><v>1</v></c></row>`
	rows := `<row hidden="1">` + cell + `<row>` + cell + `<row hidden="true">` + cell + `<row hidden="1"></row><row r="9" ht="0">` + cell
	workbook, err := workbookOf(tabletest.Workbook(rows, nil))
	if err != nil {
		t.Fatal(err)
	}
	if lines, err := workbook.HiddenRows(workbook.Sheets[0], 1); err != nil || !slices.Equal(lines, []int64{3, 9}) {
		t.Errorf("%d (%v)", lines, err)
	}
}

func TestSettingsOfTheWholeWorkbook(t *testing.T) {
	with := func(setting string) tabletest.Parts {
		parts := tabletest.Workbook(tabletest.Rows(`<c s="1"><v>44803</v></c>,<c><f>A1</f><v>0</v></c>`), nil, "dd.mm.yy")
		parts[tabletest.Index] = strings.Replace(parts[tabletest.Index], "<sheets>", setting+"<sheets>", 1)
		return parts
	}
	expectSheet(t, "Excel for Mac", with(`<workbookPr date1904="true"/>`), "2026-08-31|0")
	expectSheet(t, "XlsxWriter", with(`<calcPr calcId="124519" fullCalcOnLoad="1"/>`), "2022-08-30|"+Uncalculated)
}

func TestAMergedCellReachesTheRowsBelow(t *testing.T) {
	rows := tabletest.Rows("title,,", "a,K1,x", "b,unseen,", "c", ",,", "d,,")
	expectSheet(t, "merged", tabletest.Workbook(rows, []string{"B2:B5", "A1:C1", "C5:C6"}), "title\na|K1|x\nb|K1\nc|K1\n\nd")
}

func TestTheHabitsOfOtherPrograms(t *testing.T) {
	renamed := func(rename func(string) string) func(tabletest.Parts) tabletest.Parts {
		return func(parts tabletest.Parts) tabletest.Parts {
			changed := tabletest.Parts{}
			for name, content := range parts {
				changed[rename(name)] = content
			}
			return changed
		}
	}
	edited := func(name string, pairs ...string) func(tabletest.Parts) tabletest.Parts {
		return func(parts tabletest.Parts) tabletest.Parts {
			parts[name] = strings.NewReplacer(pairs...).Replace(parts[name])
			return parts
		}
	}
	for habit, change := range map[string]func(tabletest.Parts) tabletest.Parts{
		"backslashes":           renamed(func(name string) string { return strings.ReplaceAll(name, "/", `\`) }),
		"capitals":              renamed(strings.ToUpper),
		"a leading slash":       renamed(func(name string) string { return "/" + name }),
		"an absolute link":      edited(tabletest.Links, `"worksheets`, `"/xl/worksheets`),
		"a roundabout link":     edited(tabletest.Links, `"worksheets/sheet1`, `"..\xl\worksheets\sheet%31`),
		"a link to nothing":     edited(tabletest.Links, `</Rel`, `<Relationship Id="c" Type="x/worksheet" Target="gone.xml"/></Rel`),
		"an unknown state":      edited(tabletest.Index, `name=`, `state="show" name=`),
		"a namespace prefix":    edited(tabletest.Sheet, "</", "</x:", "<", "<x:"),
		"a Latin-1 declaration": edited(tabletest.Sheet, "<worksheet>", `<?xml version="1.0" encoding="ISO-8859-1"?><worksheet>`, "ö", "\xf6"),
		"no folder xl": func(parts tabletest.Parts) tabletest.Parts {
			return renamed(func(name string) string { return strings.TrimPrefix(name, "xl/") })(edited("_rels/.rels", "xl/", "")(parts))
		},
		"UTF-16": func(parts tabletest.Parts) tabletest.Parts {
			for name, content := range parts {
				parts[name], _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="utf-16"?>` + content)
			}
			return parts
		},
	} {
		parts := tabletest.Workbook(tabletest.Rows(`Jörg,<c s="1"><v>7</v></c>`, "b"), []string{"B1:B2"}, "000")
		expectSheet(t, habit, change(parts), "Jörg|007\nb|007")
	}
}

func TestASheetThatBreaksOffIsRefused(t *testing.T) {
	parts := tabletest.Workbook("", nil)
	parts[tabletest.Sheet] = "<worksheet><sheetData>" + tabletest.Rows("a", "b")
	if _, err := firstSheet(parts); err == nil || !strings.Contains(err.Error(), "damaged or incomplete") {
		t.Error(err)
	}
}

// FuzzSheet checks that any sheet in any format is either read, or refused in the user's words.
func FuzzSheet(f *testing.F) {
	f.Add(tabletest.Rows("a,b", `<c s="1"><v>46265.5</v></c>,<c t="e"><v>#N/A</v></c>`), "A1:B2", "dd.mm.yyyy")
	f.Add(`<row r="3" hidden="1"><c r="C3" s="1"><f>A1</f><v>4711</v></c></row><row><c t="s"><v>0</v></c></row>`, "C3:C9", `"K"0000\-00`)
	f.Add(tabletest.Rows(`<c s="1"><v>1.5</v></c>,_x000D_`), "A1:XFD1", `[<1]0.00 "MB";[h]:mm`)
	f.Fuzz(func(t *testing.T, rows, merged, format string) {
		_, err := firstSheet(tabletest.Workbook(rows, []string{merged}, format))
		if _, worded := errors.AsType[words.Text](err); err != nil && !worded {
			t.Fatal(err)
		}
	})
}
