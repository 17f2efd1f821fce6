package main

import (
	"archive/zip"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	ot "fairroam/internal/office/officetest"
)

func (d desk) open(path string) *excelize.File {
	d.t.Helper()
	book, err := excelize.OpenFile(path)
	d.check(err)
	d.parent.Cleanup(func() { d.check(book.Close()) })
	return book
}

func (d desk) unzipped(path string) map[string]string {
	d.t.Helper()
	archive, err := zip.OpenReader(path)
	d.check(err)
	defer archive.Close()
	members := map[string]string{}
	for _, member := range archive.File {
		if member.FileInfo().IsDir() {
			continue
		}
		content, err := fs.ReadFile(archive, member.Name)
		d.check(err)
		members[member.Name] = string(content)
	}
	return members
}

// checkExcelWouldOpen looks for what other programs accept, and Excel "repairs".
func (d desk) checkExcelWouldOpen(path string) {
	d.t.Helper()
	for name, content := range d.unzipped(path) {
		if strings.HasPrefix(name, "xl/tables/") {
			d.t.Fatalf("%s: a table may clash with the filter", name)
		}
		for _, numbered := range []*regexp.Regexp{regexp.MustCompile(`<col [^>]*min="(\d+)"`), regexp.MustCompile(`<row r="(\d+)"`)} {
			last := 0
			for _, match := range numbered.FindAllStringSubmatch(content, -1) {
				n, _ := strconv.Atoi(match[1])
				if n <= last {
					d.t.Fatalf("%s: %s follows %d", name, match[0], last)
				}
				last = n
			}
		}
	}
}

func TestTheWorkbookOfTheCases(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.results("2026-09", casesInput)
	path := d.path("out/fair-use-2026-09.xlsx")
	d.checkExcelWouldOpen(path)
	book := d.open(path)
	for _, sheet := range []string{"Warnings due", "Grace period", "Surcharges", "Data cap", "Proof due", "Review", "Watch list", "Tariff audit", "Data quality", "Rules"} {
		panes, err := book.GetPanes(sheet)
		d.check(err)
		rows, err := book.GetRows(sheet)
		d.check(err)
		filtered := slices.ContainsFunc(book.GetDefinedName(), func(n excelize.DefinedName) bool { return n.Scope == sheet && n.Name == "_xlnm._FilterDatabase" })
		if !panes.Freeze || panes.YSplit != 1 || !filtered || len(rows) < 2 {
			t.Errorf("%s: frozen %t, filtered %t, %d rows", sheet, panes.Freeze, filtered, len(rows))
		}
	}
	for _, c := range []struct {
		sheet, subscriber, heading, raw string
		text                            bool
	}{
		{"Warnings due", "abroad-61-days-else-silent", "Phone number", "+436765550002", true},
		{"Warnings due", "abroad-62-home-60", "EU days", "62", false},
		{"Grace period", "in-grace", "Surcharge from", "46296", false}, // 2026-10-01, as Excel counts days
	} {
		cell, err := ot.FindCell(book, c.sheet, c.subscriber, c.heading)
		d.check(err)
		raw, _ := book.GetCellValue(c.sheet, cell, excelize.Options{RawCellValue: true})
		kind, _ := book.GetCellType(c.sheet, cell)
		if text := kind == excelize.CellTypeInlineString || kind == excelize.CellTypeSharedString; raw != c.raw || text != c.text {
			t.Errorf("%s, %s: %q of type %d", c.sheet, c.heading, raw, kind)
		}
	}
	if validations, err := book.GetDataValidations("Warnings due"); err != nil || len(validations) != 6 {
		t.Errorf("%d of the 6 input columns have a validation (%v)", len(validations), err)
	}
}

func TestAMonthWithNobodyListed(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("analyse", d.write("s.csv", "subscriber,activated\na,2024-01-01\n"), "--month", "2026-09", "--accept-gaps", "--out", d.path("out"))
	path := d.path("out/fair-use-2026-09.xlsx")
	d.checkExcelWouldOpen(path)
	rows, err := d.open(path).GetRows("Warnings due")
	if err != nil || len(rows) != 1 || len(d.rows(d.read(d.path("out/findings.csv")))) != 1 {
		t.Errorf("want only headers, got %q (%v)", rows, err)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	ids := []string{"=1+1", "@SUM(A1)", "-2+3", `x'); drop table records; --`, "../../Ärger: <b>&", "+436765550000"}
	subscribers, events := grid{{"subscriber", "activated", "type", "registered"}}, grid{{"subscriber", "date", "event", "note"}}
	for _, id := range ids {
		subscribers, events = append(subscribers, []string{id, "2024-01-01", "prepaid", "no"}), append(events, []string{id, "2026-09-01", "waived", `=HYPERLINK("x")`})
	}
	findings := d.results("2026-09", "--accept-gaps", d.write("s.csv", subscribers.text(",", "\n")), d.write("e.csv", events.text(",", "\n")))
	d.contains(findings, "\n'=1+1,waived", "\n'@SUM(A1),waived", "\n'-2+3,waived", "\n+436765550000,waived")
	book := d.open(d.path("out/fair-use-2026-09.xlsx"))
	for _, id := range ids {
		cell, err := ot.FindCell(book, "Proof due", id, "Subscriber")
		d.check(err)
		if formula, _ := book.GetCellFormula("Proof due", cell); formula != "" {
			t.Errorf("%q became a formula", id)
		}
	}

	d.run("evidence", "--list", d.path("out/findings.csv"), "--month", "2026-09", "--accept-gaps", "--out", d.path("dossiers"))
	dossiers := d.glob("dossiers/*.zip")
	if len(dossiers) != len(ids) {
		t.Fatalf("got %q, want a dossier for each of %q", dossiers, ids)
	}
	d.run(append([]string{"verify"}, dossiers...)...)
}
