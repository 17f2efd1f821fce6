package ingest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/xuri/excelize/v2"

	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/tap3"
	"fairroam/internal/input/tap3/tap3test"
	"fairroam/rules"
)

const usageHeader = "subscriber,timestamp,network,service,quantity\n"

var builtInPolicy = sync.OnceValues(func() (*rules.Policy, error) { return rules.ParsePolicy(nil) })

// read returns a file's usage rows as text, or why it is refused.
func read(tb testing.TB, content string, options Options) ([]string, parsed.Receipt, error) {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "input.csv")
	policy, err := builtInPolicy()
	if err := errors.Join(err, os.WriteFile(path, []byte(content), 0o600)); err != nil {
		tb.Fatal(err)
	}
	options.Policy, options.Today, options.TempDir = policy, rules.Date(2026, time.December, 1), filepath.Dir(path)
	inputs := find.Files([]string{path}, "")
	defer inputs.Close()
	if len(inputs.Sources) == 0 {
		return nil, parsed.Receipt{}, errors.Join(inputs.Problems...)
	}
	opened, err := Open(tb.Context(), inputs.Sources[0], &options)
	if err != nil {
		return nil, parsed.Receipt{}, err
	}
	defer opened.Close()
	var rows []string
	for batch := new(parsed.Batch); opened.Files[0].Next(batch); {
		for _, r := range batch.Usage {
			rows = append(rows, fmt.Sprintf("%s %s %s %s %d %t", r.Name, r.Start().Format(time.DateTime), r.Network, r.Service, r.Quantity, r.Regulated))
		}
	}
	receipt, err := opened.Files[0].Receipt()
	return rows, receipt, err
}

func expectRefusal(t *testing.T, content, want string) {
	t.Helper()
	if _, _, err := read(t, content, Options{}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want a refusal with %q", err, want)
	}
}

func TestWhatFirstAppearsAfterRow30000(t *testing.T) {
	const plain, slashes = "a,2026-09-01,26201,data,1\n", "a,01/02/2026,26201,data,1\n"
	many := func(row string) string { return usageHeader + strings.Repeat(row, 50_000) }
	for _, c := range []struct{ sentence, content, first, last string }{
		{"a Windows-1252 umlaut", many(plain) + "J\xf6rg,2026-09-01,26201,data,1\n", "", "Jörg 2026-09-01 00:00:00 26201 data 1 true"},
		{"a German date and number", many(plain) + "a,31.08.2026 14:05,26.201,GPRS,1.234.567\n", "", "a 2026-08-31 14:05:00 26201 data 1234567 true"},
		{"a quoted line break", strings.Replace(many(plain), "\n", ",note\n", 1) + "b,2026-09-01,26201,data,7,\"x\ny\"\n", "", "b 2026-09-01 00:00:00 26201 data 7 true"},
		{"the date that puts the day first", many(slashes) + "a,13/02/2026,26201,data,1\n", "a 2026-02-01", ""},
		{"the date that puts the month first", many(slashes) + "a,01/13/2026,26201,data,1\n", "a 2026-01-02", ""},
		{"the number that shows a thousands separator", many("a,2026-09-01,26201,data,1.500\n") + "a,2026-09-01,26201,data,1.000.000\n", "a 2026-09-01 00:00:00 26201 data 1500 ", ""},
		{"a second header and a totals row", many(plain) + usageHeader + plain + "Total,,,,50001\n", "", "a 2026-09-01"},
	} {
		rows, receipt, err := read(t, c.content, Options{})
		if err != nil || receipt.Read != 50_001 || !strings.HasPrefix(rows[0], c.first) || !strings.HasPrefix(rows[len(rows)-1], c.last) {
			t.Errorf("%s: %+v (%v)", c.sentence, receipt, err)
		}
	}
	for want, content := range map[string]string{
		`line 50002, column quantity, value "1.5"`:           many(plain) + "a,2026-09-01,26201,data,1.5\n",
		`line 50002, column subscriber, value "2.32031E+14"`: many(plain) + "2.32031E+14,2026-09-01,26201,data,1\n",
		"line 50002: it has 6 cells":                         many(plain) + "a,2026-09-01,26201,data,1,5\n",
		"line 50002: it has 3 of 5 cells and no line end":    many(plain) + "a,2026-09-01,262",
		"line 50002 has a quote":                             many(plain) + "\"a,2026-09-01,26201,data,1\n" + plain,
		"line 50002 is in another encoding":                  many("Jörg"+plain) + "J\xf6rg" + plain,
		"line 50002, column timestamp":                       many(plain) + "Total,,,,50000\n" + plain,
		"some of its dates have the day first":               many(slashes) + "a,13/02/2026,26201,data,1\na,02/13/2026,26201,data,1\n",
		"--decimal-mark":                                     many(plain) + "a,2026-09-01,26201,data,1.500\n",
	} {
		expectRefusal(t, content, want)
	}
}

func TestAFileBeyondALimitIsRefused(t *testing.T) {
	// Each of these is small, and claims or unpacks to 300 MB.
	var member, zipped bytes.Buffer
	packer := gzip.NewWriter(&member)
	_, err := io.WriteString(packer, strings.Repeat(strings.Repeat(" ", 1<<16-1)+"\n", 160))
	archive := zip.NewWriter(&zipped)
	_, zipErr := archive.CreateRaw(&zip.FileHeader{Name: "usage.csv", UncompressedSize64: 300 << 20})
	if err := errors.Join(err, packer.Close(), zipErr, archive.Close()); err != nil {
		t.Fatal(err)
	}
	var header bytes.Buffer
	packer.Reset(&header)
	if _, err := io.WriteString(packer, usageHeader); errors.Join(err, packer.Close()) != nil {
		t.Fatal(err)
	}
	for _, c := range [][2]string{
		{"line 2 is longer than 1,048,576 bytes", usageHeader + strings.Repeat("x", 3*table.MaxLineBytes)},
		{"line 2 has more than 1,024 columns", usageHeader + strings.Repeat("x,", 2000)},
		{"expands more than 200-fold", header.String() + strings.Repeat(member.String(), 30)},
		{"expands more than 200-fold", zipped.String()},
		{"damaged, cut short", header.String() + member.String()[:100]},
		{"Parquet file is damaged", "PAR1 and no more"},
		{"save it in Excel as .xlsx", "\xd0\xcf\x11\xe0 an old workbook"},
		{"from 0 to 2,678,400", usageHeader + "a,2026-09-01,26201,voice_out,2678401\n"},
	} {
		expectRefusal(t, c[1], c[0])
	}
}

func TestAWorkbookCellIsReadByItsType(t *testing.T) {
	workbook := func(id float64) string {
		book := excelize.NewFile()
		header := strings.Split(strings.TrimSpace(usageHeader), ",")
		err := errors.Join(book.SetSheetRow("Sheet1", "A1", &header), book.SetSheetRow("Sheet1", "A2", &[]float64{id, 46265.5, 26201, 0, 1.5}), book.SetCellStr("Sheet1", "D2", "MOC"))
		content, writeErr := book.WriteToBuffer()
		if err := errors.Join(err, writeErr); err != nil {
			t.Fatal(err)
		}
		return content.String()
	}
	var inMinutes Options
	inMinutes.Mapping.Units.Voice = "minutes"
	if rows, _, err := read(t, workbook(232031234567890), inMinutes); err != nil || rows[0] != "232031234567890 2026-08-31 12:00:00 26201 voice_out 90 true" {
		t.Errorf("%q (%v)", rows, err)
	}
	// Excel keeps 15 digits of a number.
	expectRefusal(t, workbook(8943030000000001234), `sheet "Sheet1", cell A2, column subscriber`)
}

func TestTAPEventsBecomeRecords(t *testing.T) {
	file := tap3test.File{Header: tap3.Header{Sender: "DEUD1", Recipient: "AUTMM", Sequence: 1, Test: true}}
	var want []string
	for record, e := range map[string]tap3.Event{
		"DEUD1 voice_out 61 true":      {Type: tap3.CallMade, Seconds: 61, Teleservice: "11", CalledNumber: "436761234567"},
		"DEUD1 voice_out 62 false":     {Type: tap3.CallMade, Seconds: 62, Teleservice: "11", CalledNumber: "41791234567"},
		"DEUD1 voice_out 63 false":     {Type: tap3.CallMade, Seconds: 63, Teleservice: tap3.Emergency},
		"FORWARDED voice_out 64 false": {Type: tap3.CallMade, Seconds: 64, Teleservice: "11", Forwarded: true},
		"FRAF1 voice_in 65 true":       {Type: tap3.CallReceived, Seconds: 65, Teleservice: "11", ServingNetwork: "FRAF1"},
		"DEUD1 sms_out 1 true":         {Type: tap3.CallMade, Teleservice: tap3.SMSSent, Recipient: "+436761234567"},
		"DEUD1 sms_in 1 true":          {Type: tap3.SMSOverIP, Direction: tap3.Incoming},
		"DEUD1 attach 0 true":          {Type: tap3.CallMade, Seconds: 66, BearerService: "22"},
		"DEUD1 data 300 true":          {Type: tap3.DataSession, BytesIn: 100, BytesOut: 200},
	} {
		e.IMSI, e.LocalTime, e.Offset = "232031", "20260831233000", "+0100"
		file.Events, want = append(file.Events, e), append(want, "232031 2026-09-01 00:30:00 "+record)
	}
	file.Events = append(file.Events, tap3.Event{Type: tap3.Other})
	expectRefusal(t, string(file.Bytes()), "--test-files")
	if rows, receipt, err := read(t, string(file.Bytes()), Options{TestFiles: true}); err != nil || !slices.Equal(rows, want) || receipt.LeftOut != 1 {
		t.Errorf("got %q, %+v (%v), want %q", rows, receipt, err, want)
	}
	file.Test, file.Events = false, []tap3.Event{{Type: tap3.DataSession, IMSI: "232031", LocalTime: "20260831233000", Offset: "+0100", BytesIn: 500, BytesOut: -1}}
	expectRefusal(t, string(file.Bytes()), `event 1, column Quantity, value "-1"`)
}

// FuzzTable checks that any bytes are either refused, or accounted for row by row.
func FuzzTable(f *testing.F) {
	for _, content := range []string{
		usageHeader + "a,2026-09-01T10:00:00Z,26201,data,5\n\"b\",01/13/2026,DE,MOC,\"1,234,567\"",
		"sep=;\rTitel\rRufnummer;Datum;Uhrzeit;MCC;MNC;Dienst;Menge;Einheit\r0676 1;31.08.2026;14:05;262;1;GPRS;1,5;MB\rSumme;;;;;;1\r",
		"\xff\xfes\x00u\x00b\x00", "imsi|day|country|voice_out|uplink\n1|20260901|AT|5|7\n", "subscriber\tactivated\timsi\na\t1.1.24\t1 2\n",
		"Tarif;Art;Grundgeb\xfchr;Datenvolumen\nx;Tarif;9,99 \x80;unbegrenzt\n", "subscriber,date,event,until\na,2026-09-01,waived,\n", "subscriber,product,from\na,x,46000\n",
	} {
		f.Add(content)
	}
	for _, name := range []string{"quantities", "tools", "events", "billed"} {
		archive, err := txtar.ParseFile("testdata/tables/" + name + ".txtar")
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			content, _, _ := strings.Cut(string(file.Data), "\n==")
			f.Add(content)
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		rows, receipt, err := read(t, content, Options{SkipBadRows: true})
		if _, refused := errors.AsType[*parsed.Refusal](err); err != nil && !refused {
			t.Fatalf("%v is no refusal", err)
		}
		if err == nil && len(rows) > 0 && receipt.Read != int64(len(rows))+receipt.Rejected {
			t.Fatalf("%d rows, and the receipt %+v", len(rows), receipt)
		}
	})
}
