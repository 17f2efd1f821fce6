package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	update    = flag.Bool("update", false, "rewrite testdata/golden, and freeze the dossiers of a new layout")
	languages = []string{"en", "de"}
)

// golden compares a text with its file in testdata/golden, and shows the first line that differs.
func golden(t *testing.T, name, got string) {
	t.Helper()
	path := testdata + "/golden/" + name + ".txt"
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	wantLines := append(strings.Split(string(want), "\n"), "(the end)")
	for i, line := range append(strings.Split(got, "\n"), "(the end)") {
		if line != wantLines[i] {
			t.Errorf("%s, line %d:\n got %s\nwant %s\nIf the change is meant, run `go test ./cmd/fairroam -run Golden -update`, and read the diff.", path, i+1, line, wantLines[i])
			return
		}
	}
}

// transcript runs commands, and returns each with its output. $WORK stands for the desk's folder.
func (d desk) transcript(language string, commands ...string) string {
	var text strings.Builder
	for _, command := range commands {
		args := append(strings.Fields(command), "--lang", language)
		for i := range args {
			args[i] = strings.NewReplacer("$WORK", d.dir, "$TESTDATA", testdata).Replace(args[i])
		}
		output := strings.ReplaceAll(filepath.ToSlash(d.run(args...)), filepath.ToSlash(d.dir), "$WORK")
		if args[0] == "status" {
			_, output, _ = strings.Cut(output, "\n\n") // The checklist depends on today's date.
		}
		fmt.Fprintf(&text, "$ fairroam %s\n%s\n", command, output)
	}
	return text.String()
}

// cells returns a workbook's sheets as they are shown.
func (d desk) cells(path string) string {
	var text strings.Builder
	book := d.open(path)
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		d.check(err)
		fmt.Fprintf(&text, "== %s\n", sheet)
		for _, row := range rows {
			if len(row) > 0 {
				fmt.Fprintln(&text, strings.Join(row, "|"))
			}
		}
	}
	return text.String()
}

func eachLanguage(t *testing.T, test func(t *testing.T, language string)) {
	t.Helper()
	for _, language := range languages {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			test(t, language)
		})
	}
}

func explaining(subscribers ...string) []string {
	var commands []string
	for _, id := range subscribers {
		commands = append(commands, "explain "+id+" --month 2026-09")
	}
	return commands
}

func TestGoldenOutputOfAnOpenMonth(t *testing.T) {
	t.Parallel()
	eachLanguage(t, func(t *testing.T, language string) {
		t.Helper()
		d := newDesk(t)
		terminal := d.transcript(language, "import $TESTDATA/cases/input", "status", "analyse --month 2026-09 --out $WORK/out", "audit --month 2026-09",
			"allowance --fee 9.99 --date 2026-09-01 --domestic-gb 50 --published-gb 3", "allowance --prepaid-credit 15 --date 2026-09-01")
		golden(t, "cases-explain."+language, d.transcript(language, explaining("in-grace", "cured-by-7-days", "surcharge-ends-mid-month", "waived", "uk-contract-2019")...))
		golden(t, "cases-terminal."+language, terminal+d.transcript(language, "close --month 2026-09"))
		golden(t, "cases-sheets."+language, d.cells(d.path("out/fair-use-2026-09.xlsx")))
		if language == "en" { // An SMS is in its subscriber's language.
			golden(t, "cases-sms", d.read(d.path("out/sms.csv")))
		}
	})
}

func TestGoldenOutputOfAClosedMonth(t *testing.T) {
	t.Parallel()
	eachLanguage(t, func(t *testing.T, language string) {
		t.Helper()
		d := storyDesk(t)
		golden(t, "story-terminal."+language, d.transcript(language, "status", "analyse --month 2026-09 --out $WORK/out", "close --month 2026-09"))
		golden(t, "story-explain."+language, d.transcript(language, explaining("purged", "rotation", "dormant", "no-proof", "cap-over-50")...))
		golden(t, "story-sheets."+language, d.cells(d.path("out/fair-use-2026-09.xlsx")))
	})
}
