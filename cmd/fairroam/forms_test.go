package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"fairroam/rules"
)

func TestTheWorkedCases(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.same("results", d.results("2026-09", casesInput), d.casesResults())
	d.same("held.csv", d.read(d.path("out/held.csv")), noHolds)
}

// grid is a table with its header.
type grid [][]string

func (g grid) mapCells(change func(heading, cell string) string) grid {
	changed := grid{g[0]}
	for _, row := range g[1:] {
		row = slices.Clone(row)
		for i := range row {
			row[i] = change(g[0][i], row[i])
		}
		changed = append(changed, row)
	}
	return changed
}

func (g grid) mapRows(change func([]string) []string) grid {
	var changed grid
	for _, row := range g {
		changed = append(changed, change(slices.Clone(row)))
	}
	return changed
}

func (g grid) text(delimiter, lineEnd string) string {
	var lines []string
	for _, row := range g {
		row = slices.Clone(row)
		for i, cell := range row {
			if strings.ContainsAny(cell, delimiter+`"`) {
				row[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
		}
		lines = append(lines, strings.Join(row, delimiter)+lineEnd)
	}
	return strings.Join(lines, "")
}

// timeIn reads the dates and times of the worked cases.
func timeIn(cell string) (at time.Time, hasClock, ok bool) {
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", time.DateOnly} {
		if at, err := time.ParseInLocation(layout, cell, rules.Vienna()); err == nil {
			return at.In(rules.Vienna()), layout != time.DateOnly, true
		}
	}
	return at, false, false
}

func (g grid) dates(dateLayout, clockLayout string) grid {
	return g.mapCells(func(_, cell string) string {
		switch at, hasClock, ok := timeIn(cell); {
		case ok && hasClock:
			return at.Format(dateLayout + clockLayout)
		case ok:
			return at.Format(dateLayout)
		default:
			return cell
		}
	})
}

func (g grid) epoch(perSecond int64) grid {
	return g.mapCells(func(heading, cell string) string {
		if at, _, ok := timeIn(cell); ok && heading == "timestamp" {
			return strconv.FormatInt(at.Unix()*perSecond, 10)
		}
		return cell
	})
}

var lastGroup = regexp.MustCompile(`^(\d+)(\d{3})`)

// numbers writes fees with a decimal mark and a euro sign, and quantities with separators.
func (g grid) numbers(mark, separator string) grid {
	return g.mapCells(func(heading, cell string) string {
		for heading == "quantity" && lastGroup.MatchString(cell) {
			cell = lastGroup.ReplaceAllString(cell, "${1}"+separator+"${2}")
		}
		if heading == "monthly_fee" {
			return strings.Replace(cell, ".", mark, 1) + " €"
		}
		return cell
	})
}

func (g grid) german() grid {
	names := map[string]string{
		"subscriber": "Teilnehmer", "timestamp": "Datum", "network": "Netz", "service": "Dienst", "quantity": "Menge", "record_id": "Datensatz-ID", "regulated": "Reguliert",
		"activated": "Aktiviert am", "terminated": "Gekündigt zum", "contract_date": "Vertragsdatum", "msisdn": "Rufnummer", "customer": "Kundennummer", "type": "Vertragsart",
		"registered": "Registriert", "product": "Tarif", "kind": "Art", "monthly_fee": "Grundgebühr", "domestic_gb": "Datenvolumen (GB)", "eu_gb": "EU-Volumen",
		"block_kb": "Blockgröße", "from": "Gültig ab", "to": "Gültig bis", "date": "Datum", "event": "Ereignis", "until": "Bis", "note": "Anmerkung",
		"yes": "ja", "no": "nein", "unlimited": "unbegrenzt", "voice_out": "MOC", "voice_in": "MTC", "data": "GPRS", "sms_out": "SMS-MO", "sms_in": "SMS-MT",
		"consumer": "Privat", "prepaid": "Wertkarte", "tariff": "Tarif", "warning_sent": "Warnhinweis gesendet", "proof_failed": "Nachweis gescheitert",
	}
	return g.dates("02.01.2006", " 15:04:05").numbers(",", ".").mapRows(func(row []string) []string {
		for i, cell := range row {
			if name, known := names[cell]; known {
				row[i] = name
			}
		}
		return row
	})
}

func (d desk) encoded(e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	d.check(err)
	return encoded
}

// workbook stores dates as dates and numbers as numbers, as typing them would.
func (d desk) workbook(g grid) string {
	book := excelize.NewFile()
	d.check(book.SetCellStr("Sheet1", "A1", "Export"))
	for r, row := range g {
		for c, cell := range row {
			name, err := excelize.CoordinatesToCellName(c+2, r+3)
			if at, _, ok := timeIn(cell); ok {
				err = book.SetCellValue("Sheet1", name, at)
			} else if n, notNumber := strconv.ParseFloat(cell, 64); notNumber == nil {
				err = book.SetCellValue("Sheet1", name, n)
			} else if cell != "" {
				err = book.SetCellStr("Sheet1", name, cell)
			}
			d.check(err)
		}
	}
	content, err := book.WriteToBuffer()
	d.check(err)
	return content.String()
}

// parquet stores times as instants, dates as days, and quantities as integers.
func (d desk) parquet(g grid) string {
	columns := parquet.Group{}
	for _, heading := range g[0] {
		node := map[string]parquet.Node{"timestamp": parquet.Timestamp(parquet.Microsecond), "quantity": parquet.Int(64), "activated": parquet.Date(), "monthly_fee": parquet.Leaf(parquet.DoubleType)}[heading]
		if node == nil {
			node = parquet.String()
		}
		columns[heading] = parquet.Optional(node)
	}
	var content bytes.Buffer
	schema := parquet.NewSchema("export", columns)
	w := parquet.NewWriter(&content, schema, parquet.MaxRowsPerRowGroup(1000), parquet.Compression(&parquet.Zstd))
	for _, cells := range g[1:] {
		var row parquet.Row
		for i, field := range schema.Fields() {
			cell := cells[slices.Index(g[0], field.Name())]
			at, _, _ := timeIn(cell)
			n, _ := strconv.ParseFloat(cell, 64)
			v, typed := map[string]parquet.Value{
				"timestamp": parquet.Int64Value(at.UnixMicro()), "quantity": parquet.Int64Value(int64(n)), "activated": parquet.Int32Value(int32(rules.DayOf(at))), "monthly_fee": parquet.DoubleValue(n),
			}[field.Name()]
			if !typed {
				v = parquet.ValueOf(cell)
			}
			if v = v.Level(0, 1, i); cell == "" {
				v = parquet.NullValue().Level(0, 0, i)
			}
			row = append(row, v)
		}
		_, err := w.WriteRows([]parquet.Row{row})
		d.check(err)
	}
	d.check(w.Close())
	return content.String()
}

func (d desk) gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	d.check(errors.Join(err, w.Close()))
	return packed.String()
}

func (d desk) zipped(members map[string]string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for name, content := range members {
		member, err := w.Create(name)
		d.check(err)
		_, err = member.Write([]byte(content))
		d.check(err)
	}
	d.check(w.Close())
	return packed.String()
}

func TestEveryFormOfTheCasesGivesTheSameResults(t *testing.T) {
	t.Parallel()
	for name, form := range map[string]func(desk, grid) string{
		"semicolons, CRLF and a BOM": func(_ desk, g grid) string { return "\ufeff" + g.text(";", "\r\n") },
		"tabs in UTF-16": func(d desk, g grid) string {
			return d.encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), g.text("\t", "\r\n"))
		},
		"pipes and CR, in UTF-16 without a BOM": func(d desk, g grid) string {
			return d.encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), g.text("|", "\r"))
		},
		"German in Windows-1252": func(d desk, g grid) string { return d.encoded(charmap.Windows1252, g.german().text(";", "\r\n")) },
		"German with commas":     func(_ desk, g grid) string { return g.german().text(",", "\n") },
		"a hint, titles, empty rows and totals": func(_ desk, g grid) string {
			return "sep=;\nExport, September\n\n" + g[:2].text(";", "\n") + ";;\n\n" + g[2:].text(";", "\n") + "\nSumme;;;;12345\n"
		},
		"padding, capitals and the columns reversed": func(_ desk, g grid) string {
			g = g.mapCells(func(heading, cell string) string {
				if slices.Contains([]string{"service", "event", "kind", "type", "registered"}, heading) {
					cell = strings.ToUpper(cell)
				}
				return "  " + cell + " "
			})
			g[0] = strings.Fields(strings.ToUpper(strings.Join(g[0], " ")))
			return g.mapRows(func(row []string) []string { slices.Reverse(row); return row }).text(",", "\n")
		},
		"compact dates and English numbers": func(_ desk, g grid) string { return g.dates("20060102", "150405").numbers(".", ",").text(",", "\n") },
		"epoch seconds":                     func(_ desk, g grid) string { return g.epoch(1).text(",", "\n") },
		"epoch milliseconds, gzipped":       func(d desk, g grid) string { return d.gzipped(g.epoch(1000).text(",", "\n")) },
		"a ZIP archive": func(d desk, g grid) string {
			return d.zipped(map[string]string{"export/data.csv": g.text(",", "\n"), "export/cover.pdf": "%PDF"})
		},
		"a workbook": desk.workbook,
		"Parquet":    desk.parquet,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := newDesk(t)
			for i, kind := range []string{"usage", "subscribers", "products", "subscriptions", "events"} {
				// Neither name nor ending tells what a file holds.
				d.write(fmt.Sprintf("input/[%d] o'file", i), form(d, d.rows(d.read(casesInput+"/"+kind+".csv"))))
			}
			d.same("results", d.results("2026-09", d.path("input")), d.casesResults())
		})
	}
}

func TestAFolderOfThousandsOfFiles(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	usage := grid(d.rows(d.read(casesInput + "/usage.csv")))
	for i, rows := range slices.Collect(slices.Chunk(usage[1:], 2)) {
		d.write(fmt.Sprintf("input/%d/%d.csv", i%7, i), slices.Concat(usage[:1], rows).text(",", "\n"))
	}
	bad := d.write("input/3/bad.csv", usage[:1].text(",", "\n")+"at-home,2026-09-01,26201,data,1,x,\nat-home,soon,26201,data,1,y,\n")
	d.fails(exitRefused, []string{"import", d.path("input")}, bad+", line 3")
	// All usage is there, so the worked cases' own file adds nothing.
	d.contains(d.run("import", casesInput), fmt.Sprintf("3,848 %7d %10s", 0, "3,848"))
	d.same("results", d.results("2026-09"), d.casesResults())
}
