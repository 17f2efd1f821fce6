package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	ot "fairroam/internal/office/officetest"
)

// reviewed opens the worked cases' workbook for a function to edit, and returns its path.
func (d desk) reviewed(language string, edit func(*excelize.File)) string {
	d.t.Helper()
	d.results("2026-09", casesInput, "--lang", language)
	path := d.path("out/fair-use-2026-09.xlsx")
	book, err := excelize.OpenFile(path)
	d.check(err)
	edit(book)
	d.check(errors.Join(book.Save(), book.Close()))
	return path
}

// enter puts a date or a text into a cell, and returns the cell's name.
func enter[T string | time.Time](d desk, book *excelize.File, sheet, subscriber, heading string, value T) string {
	d.t.Helper()
	cell, err := ot.FindCell(book, sheet, subscriber, heading)
	d.check(errors.Join(err, book.SetCellValue(sheet, cell, value)))
	return cell
}

// needs returns a program's path. Without it the test is skipped, except in CI, which installs them all.
func needs(t *testing.T, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skipf("%s is not installed", program)
	}
	return path
}

// throughLibreOffice opens workbooks and saves them into a folder.
func (d desk) throughLibreOffice(dir string, paths ...string) {
	d.t.Helper()
	profile := "-env:UserInstallation=file://" + filepath.ToSlash(d.path("profile"))
	args := append([]string{profile, "--headless", "--convert-to", "xlsx", "--outdir", dir}, paths...)
	if output, err := exec.CommandContext(d.parent.Context(), needs(d.parent, "soffice"), args...).CombinedOutput(); err != nil {
		d.t.Fatalf("%v: %s", err, output)
	}
}

func TestEntriesSurviveTheReview(t *testing.T) {
	t.Parallel()
	const sheet = "Warnings due"
	d := newDesk(t)
	path := d.reviewed("en", func(book *excelize.File) {
		enter(d, book, sheet, "never-warned", "SMS sent on", ot.Day("2026-09-30").Time())
		enter(d, book, sheet, "dormant", "SMS sent on", " 30.9.2026 ")
		enter(d, book, "Surcharges", "surcharged", "Waived from", "2026-09-21")
		enter(d, book, "Surcharges", "surcharged", "Waiver reason", "=Kulanz")
		enter(d, book, "Events", "in-grace", "Withdraw because", "Never sent")
		// A row moves to the top, another is filtered out, and there are new columns, rows and sheets.
		rows, err := book.GetRows(sheet)
		last := 1 + slices.IndexFunc(rows, func(cells []string) bool { return cells[0] == "never-warned" })
		_, sheetErr := book.NewSheet("My notes")
		d.check(errors.Join(err, sheetErr, book.DuplicateRowTo(sheet, last, 2), book.RemoveRow(sheet, last+1), book.SetRowVisible(sheet, 2, false),
			book.InsertCols(sheet, "A", 1), book.SetCellStr(sheet, "A1", "Checked by"), book.InsertRows(sheet, 1, 1), book.SetCellStr("My notes", "A1", "Subscriber")))
	})
	edited := d.read(path)
	for program, save := range map[string]func(d desk) string{
		"excelize": func(desk) string { return path },
		"LibreOffice": func(d desk) string {
			d.throughLibreOffice(d.path("saved"), path)
			return d.path("saved/fair-use-2026-09.xlsx")
		},
		"openpyxl": func(d desk) string {
			if output, err := exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", "import openpyxl").CombinedOutput(); err != nil && os.Getenv("CI") == "" {
				d.parent.Skipf("openpyxl is not installed: %s", output)
			}
			d.check(exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])", path, d.path("saved.xlsx")).Run())
			return d.path("saved.xlsx")
		},
	} {
		t.Run(program, func(t *testing.T) {
			t.Parallel()
			d := desk{t, t, d.dir}.copy()
			d.contains(d.run("import", save(d)), "New events: 4")
			d.contains(d.results("2026-09"),
				"never-warned,grace,permanent,122,0,0,100.00,2026-09-30,2026-10-15,", "dormant,grace,dormant_sim,42,0,80,100.00,2026-09-30,", "surcharged,waived,", "in-grace,warn,")
			d.same("the edited workbook", d.read(d.path("out/fair-use-2026-09.xlsx")), edited)
			d.read(d.path("out/fair-use-2026-09-2.xlsx"))
		})
	}
}

func TestAGermanWorkbookLoadsOnce(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	path := d.reviewed("de", func(book *excelize.File) {
		enter(d, book, "Nachweis fällig", "in-grace", "Nachweis angefordert am", "1. Oktober 2026")
		enter(d, book, "Aufschläge", "surcharged", "Streitfall eröffnet am", ot.Day("2026-10-05").Time())
	})
	d.contains(d.run("import", path), "New events: 2", "2026-10-01 (proof_requested)", "2026-10-05 (dispute_opened)")

	book, err := excelize.OpenFile(path)
	d.check(err)
	d.check(errors.Join(book.SetCellStr("Übersicht", "Z1", "gesehen"), book.Save(), book.Close()))
	d.contains(d.run("import", path), "New events: 0")
}

func TestBadEntriesAreRefusedByCell(t *testing.T) {
	t.Parallel()
	const sheet = "Warnings due"
	d := newDesk(t)
	var future, tooEarly, noReason, noDate string
	path := d.reviewed("en", func(book *excelize.File) {
		enter(d, book, sheet, "rotation-b", "SMS sent on", "2026-09-30")
		future = enter(d, book, sheet, "dormant", "SMS sent on", (today() + 2).Time())
		tooEarly = enter(d, book, sheet, "abroad-62-home-60", "SMS sent on", "2026-09-02")
		noDate = enter(d, book, sheet, "uk-contract-2019", "SMS sent on", "done")
		enter(d, book, sheet, "never-warned", "Waived from", "2026-09-01")
		noReason = enter(d, book, sheet, "never-warned", "Waiver reason", "")
	})
	at := `sheet "Warnings due", cell `
	d.fails(exitRefused, []string{"import", path}, at+future, "not in the future", at+tooEarly, "from 2026-09-30 on", at+noReason, "the reason for the waiver", at+noDate)
	d.same("results", d.results("2026-09"), d.casesResults())
}
