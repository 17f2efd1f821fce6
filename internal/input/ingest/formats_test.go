package ingest_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table/tabletest"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

const recordColumns = "subscriber,timestamp,network,service,quantity"

// transcript is what an import of some paths reads and says, a line each.
type transcript struct {
	strings.Builder
	language rules.Language
	bytes    int64 // of all data records
}

func (s *transcript) problem(err error) { fmt.Fprintln(s, words.Of(err, s.language)) }

func (s *transcript) rows(b *parsed.Batch) {
	for _, r := range b.Usage {
		fmt.Fprintln(s, r.Name, r.Start().Format(time.DateTime), r.Network, r.Service, r.Quantity, r.Regulated, r.ID)
		s.bytes += r.Quantity
	}
	for _, c := range b.Contracts {
		fmt.Fprintln(s, c.Subscriber, c.Activated, "concluded", c.Concluded, "customer", c.Customer)
	}
	for _, e := range b.Events {
		fmt.Fprintln(s, e.Name, e.Date, e.Kind, "until", value.DayText(e.Until), e.Note)
	}
}

func (s *transcript) read(ctx context.Context, source *find.Source, options *ingest.Options) {
	opened, err := ingest.Open(ctx, source, options)
	if err != nil {
		s.problem(err)
		return
	}
	defer opened.Close()
	for _, file := range opened.Files {
		for batch := new(parsed.Batch); file.Next(batch); {
			s.rows(batch)
		}
		receipt, err := file.Receipt()
		if err != nil {
			s.problem(err)
		}
		for _, note := range receipt.Notes {
			s.problem(note)
		}
	}
	for _, note := range opened.Passed {
		s.problem(note)
	}
}

func transcribe(t *testing.T, language rules.Language, mappingText string, paths ...string) *transcript {
	t.Helper()
	policy, policyErr := rules.ParsePolicy(nil)
	m, mappingErr := mapping.Parse([]byte(mappingText))
	if err := errors.Join(policyErr, mappingErr); err != nil {
		t.Fatal(err)
	}
	options := &ingest.Options{Mapping: m, Policy: policy, Today: rules.Date(2026, time.December, 1), TempDir: t.TempDir()}
	inputs := find.Files(paths, "")
	defer inputs.Close()
	s := &transcript{language: language}
	for _, problem := range inputs.Problems {
		s.problem(problem)
	}
	for _, source := range inputs.Sources {
		s.read(t.Context(), source, options)
	}
	return s
}

var libraryWords = regexp.MustCompile(`EOF|zip:|flate|thrift|XML syntax|%!|no such file or directory`)

// expectImport checks that the transcript has each text, and a refusal only if one of them names it.
func expectImport(t *testing.T, path string, texts ...string) {
	t.Helper()
	got := transcribe(t, rules.English, "", path).String()
	for _, text := range texts {
		if !strings.Contains(got, text) {
			t.Errorf("%q is not in:\n%s", text, got)
		}
	}
	if strings.Contains(got, "was refused") && !strings.Contains(strings.Join(texts, ""), "refused") || libraryWords.MatchString(got) {
		t.Errorf("%s:\n%s", path, got)
	}
}

func TestWorkbooksAndParquetFilesGiveTheirRightValues(t *testing.T) {
	for name, texts := range map[string][]string{
		"until.xlsx":                {"A2 2026-01-01 waived until 2026-03-31"},
		"customer.xlsx":             {"A2 2024-01-01 concluded 2024-01-01 customer K1"},
		"filtered.xlsx":             {"A2 2026-09-01 warning_sent", "1 hidden or filtered row loaded with the rest, starting at row 3"},
		"backslash.xlsx":            {"26201 data 1000 "},
		"formula.xlsx":              {"refused", "cell C2", "open the workbook in Excel, and save it"},
		"date-in-quantity.xlsx":     {"refused", "cell D2", "cell C3"},
		"id-format-000000.xlsx":     {"004711 2026-09-01 waived"},
		"duration-hms.xlsx":         {"voice_out 600 "},
		"duration-1day.xlsx":        {"voice_out 86400 "},
		"float-noise.xlsx":          {"voice_out 61 ", "voice_out 246 "},
		"activated-1900-01-01.xlsx": {"anna 1900-01-01"},
		"error-spill.xlsx":          {"refused", "cell C2", "cell C3"},
		"network-234.50.xlsx":       {" 23450 ", " 26201 "},
		"escape.xlsx":               {"a_x0041_ ", "two 😀"},
		"binid.parquet":             {"1234 true ÿþ€ÁÂÃÄÅ"},
		"binsub.parquet":            {"Müller "},
		"dec_recid.parquet":         {"true 1234567890123456789"},
		"f32id.parquet":             {"refused", "line 1, column subscriber", "floating-point"},
		"fixednet.parquet":          {" 26201 data 1234 "},
		"deflate64.zip":             {"AT00000002 2026-09-01 15:13:04 21601 data 52918795 "},
	} {
		expectImport(t, "testdata/formats/"+name, texts...)
	}
	if got := transcribe(t, rules.English, "", "testdata/formats/uint32-v2.parquet"); got.bytes != 3_000_039_779 {
		t.Errorf("%d bytes:\n%s", got.bytes, got)
	}
}

func expectWorkbook(t *testing.T, parts tabletest.Parts, texts ...string) {
	t.Helper()
	expectImport(t, tabletest.Folder(t, map[string]string{"a.xlsx": parts.Zip()}), texts...)
}

func TestMergedCellsGoByTheirColumns(t *testing.T) {
	const record = "a,2026-09-01,26201,data,1000"
	merged := func(cells string, lines ...string) tabletest.Parts {
		return tabletest.Workbook(tabletest.Rows(lines...), strings.Fields(cells))
	}
	expectWorkbook(t, merged("B2:C3", "subscriber,activated,contract_date", "a,2024-01-01", "b"), "b 2024-01-01 concluded 2024-01-01")
	expectWorkbook(t, merged("B2:C2", "subscriber,,activated", "a,2024-01-01"), "a 2024-01-01")
	expectWorkbook(t, merged("E2:E3", recordColumns, record, "b,2026-09-01,26201,data"), "refused", "row 3", "unmerge")
	for what, parts := range map[string]tabletest.Parts{
		"a tall row":             merged("A2:A3 B2:B3 C2:C3 D2:D3 E2:E3", recordColumns, record, ",,,,"),
		"a wide amount":          merged("E2:F2", "subscriber,timestamp,network,service,uplink,downlink", record),
		"a wide title and total": merged("A1:E1 A4:D4", "Export", recordColumns, record, "Total September,,,,1000"),
	} {
		got := transcribe(t, rules.English, "", tabletest.Folder(t, map[string]string{"a.xlsx": parts.Zip()}))
		if got.bytes != 1000 || strings.Contains(got.String(), "refused") {
			t.Errorf("%s: %d bytes:\n%s", what, got.bytes, got)
		}
	}
}

func TestADateCellIsADateWhateverTheMappingsForm(t *testing.T) {
	parts := tabletest.Workbook(tabletest.Rows(recordColumns, `a,<c s="1"><v>46265.5</v></c>,26201,data,1`, "b,01.09.26,26201,data,1"), nil, "dd.mm.yy")
	got := transcribe(t, rules.English, `date_format = "DD.MM.YY"`, tabletest.Folder(t, map[string]string{"a.xlsx": parts.Zip()})).String()
	if !strings.Contains(got, "a 2026-08-31 12:00:00") || strings.Contains(got, "refused") {
		t.Error(got)
	}
}

func TestHiddenAndEmptySheets(t *testing.T) {
	parts := tabletest.Workbook(tabletest.Rows(recordColumns, "a,2026-09-01,26201,data,1"), nil)
	parts[tabletest.Index] = strings.Replace(parts[tabletest.Index], "name=", `state="veryHidden" name=`, 1)
	expectWorkbook(t, parts, "refused", `sheet "Export" is hidden; to load it, name it with --sheet`)
	folder := tabletest.Folder(t, map[string]string{"a.xlsx": parts.Zip()})
	for sheet, want := range map[string]string{"export": "a 2026-09-01", "Daten": `no sheet "Daten", only "Export"`} {
		if got := transcribe(t, rules.English, fmt.Sprintf("sheet = %q", sheet), folder).String(); !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%s", want, got)
		}
	}
	expectWorkbook(t, tabletest.Workbook("", nil), "refused", "no sheet with anything in its cells")
}

func parquetOf[Row any](t *testing.T, rows ...Row) string {
	t.Helper()
	var content strings.Builder
	if err := parquet.Write(&content, rows); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestFoldersNameColumns(t *testing.T) {
	call, err := os.ReadFile("testdata/formats/partition-600.parquet")
	if err != nil {
		t.Fatal(err)
	}
	type total struct {
		Subscriber, Service string
		Quantity            int64
	}
	daily := parquetOf(t, total{Subscriber: "a", Service: "data", Quantity: 5})
	for path, c := range map[string]struct{ content, want string }{
		"regulated=no/a.parquet":                            {string(call), "voice_out 600 false"},
		"regulated=__HIVE_DEFAULT_PARTITION__/a.parquet":    {string(call), "voice_out 600 true"},
		"network=DE/date=2026-09-19/a.parquet":              {string(call), "2026-09-20 12:00:00 26201"},
		"dt=2026-09-02/network=262%2D01/a.parquet":          {daily, "a 2026-09-02 00:00:00 26201 data 5"},
		"year=2026/month=9/day=3/network=26201/a.parquet":   {daily, "a 2026-09-03 00:00:00 26201 data 5"},
		"regulated=no/a.csv":                                {recordColumns + "\na,2026-09-01,DE,data,1\n", "refused, and nothing of it was loaded: its column regulated is only in the name of a folder"},
		"year=2026/source=mediation/regulated=no/again.csv": {recordColumns + ",regulated\na,2026-09-01,DE,data,1,no\n", "data 1 false"},
	} {
		expectImport(t, tabletest.Folder(t, map[string]string{path: c.content}), c.want)
	}
}

func TestADateThatIsABareCountOfDaysIsRefused(t *testing.T) {
	type contract struct {
		Subscriber string
		Activated  uint16
	}
	expectImport(t, tabletest.Folder(t, map[string]string{"a": parquetOf(t, contract{Subscriber: "a", Activated: 20697})}), "refused", "toDate32")
}

func TestAFileThatMayContainInputIsNeverSkipped(t *testing.T) {
	const page = "<html><body><table>\n<tr><td>subscriber</td><td>date</td><td>event</td></tr>\n<tr><td>A1</td><td>2026-09-01</td><td>waived</td></tr>\n</table></body></html>\n"
	for name, c := range map[string]struct{ content, cause string }{
		"events.xls":             {page, "save it as .xlsx or CSV"},
		"events.htm":             {page, "save it as .xlsx or CSV"},
		"events.xml":             {`<?xml version="1.0"?><events><e><subscriber>A1</subscriber><event>waived</event></e></events>`, "XML"},
		"records.jsonl":          {`{"subscriber":"A1","timestamp":"2026-09-01","quantity":5}` + "\n", "JSON"},
		"records.json":           {"[\n {\n  \"subscriber\": \"A1\",\n  \"quantity\": 5\n }\n]\n", "JSON"},
		"home.txt":               {"SUBSCRIBER TIMESTAMP           NETWORK SERVICE QUANTITY\n---------- ------------------- ------- ------- --------\nA1         2026-09-04 10:00:00 23203   data        1000\n", "save it as .xlsx or CSV"},
		"cdr0904":                {"4367612345672026090410000023203D0001000\n4367612345672026090411000023203D0002000\n", "fixed width"},
		"waivers.txt":            {"A1 01.09.2026\nA2 02.09.2026\n", "no delimiter"},
		"usage.csv":              {"%PDF-1.7", "PDF"},
		"usage.xlsx":             {"", "0 bytes"},
		"locked.xlsx":            {"\xd0\xcf\x11\xe0", "password"},
		"usage.ods":              {tabletest.Parts{"META-INF/manifest.xml": ""}.Zip(), "format .ods"},
		"usage.xlsb":             {tabletest.Parts{"[Content_Types].xml": "", "xl/workbook.bin": ""}.Zip(), "format .xlsb"},
		"usage.zip":              {"PK\x03\x04 and no more", "damaged"},
		"usage.csv.crdownload":   {recordColumns + "\n", "not been downloaded in full"},
		"table/_delta_log/0.txt": {"", "Delta Lake"},
	} {
		expectImport(t, tabletest.Folder(t, map[string]string{name: c.content}), "was refused", c.cause)
	}
	for name, content := range map[string]string{
		"README.txt":    "These are the exports for September.\nAsk billing if a subscriber is missing.\n",
		"export.log":    "2026-10-01 02:00:00 started\n2026-10-01 02:10:00 done\n",
		"usage.done":    "2026-10-01 02:10:00\n",
		"manifest.json": `{"files": ["a.csv"], "complete": true}`,
		"help.html":     "<!DOCTYPE html><html><body><p>How to export</p></body></html>",
		"_metadata":     "PAR1",
		"empty.csv":     "",
		"letter":        tabletest.Parts{"[Content_Types].xml": "", "word/document.xml": ""}.Zip(),
	} {
		expectImport(t, tabletest.Folder(t, map[string]string{name: content}), "Skipped")
	}
}

func TestDamageIsExplainedInGerman(t *testing.T) {
	folder := tabletest.Folder(t, map[string]string{"a.zip": "PK\x03\x04", "b.gz": "\x1f\x8b\x08", "c.parquet": "PAR1", "d.xlsx": tabletest.Parts{tabletest.Index: "<"}.Zip()})
	got := transcribe(t, rules.German, "", folder).String()
	if strings.Count(got, "beschädigt") != 4 || libraryWords.MatchString(got) {
		t.Error(got)
	}
}
