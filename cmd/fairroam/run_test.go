package main

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/xuri/excelize/v2"

	"fairroam/analysis"
	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/report/console"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// typeInto saves a workbook with one entry more.
func (d desk) typeInto(name, sheet, subscriber, heading, text string) {
	book, err := excelize.OpenFile(d.path(name))
	d.check(err)
	enter(d, book, sheet, subscriber, heading, text)
	d.check(errors.Join(book.Save(), book.Close()))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func (d desk) hasNo(name string) {
	d.t.Helper()
	if _, err := os.Stat(d.path(name)); !errors.Is(err, os.ErrNotExist) {
		d.t.Fatalf("%s exists, or cannot be looked for: %v", name, err)
	}
}

func TestAMappingCanBeRememberedAndForgotten(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	mapping := d.write("mapping.toml", "kind = \"usage\"\nheader = false\n[columns]\nsubscriber = 1\ntimestamp = 2\nquantity = 3\n[constants]\nnetwork = \"AT\"\nservice = \"data\"\n[units]\ndata = \"kB\"\n")
	d.run("layouts", "--remember", mapping, d.write("may.csv", "A1;2026-05-01;5\n"))
	d.contains(d.run("layouts"), "1. Files like may.csv: <digits> | <date> | <digits>", `data = "kB"`)

	// One inbox holds that layout and the canonical one.
	d.write("in/june.csv", "A1;2026-06-01;7\nA2;2026-06-02;1\n")
	d.write("in/usage.csv", ot.UsageHeader+"A1,2026-06-03,AT,data,3\n")
	d.run("import", d.path("in"))
	d.contains(d.run("status", "--json"), `"data": 8195`) // 8 x 1,024 + 3

	d.run("layouts", "--forget", "1")
	d.fails(exitRefused, []string{"import", d.write("july.csv", "A1;2026-07-01;7\n")}, "no header")
}

func TestTheChecklistSaysWhereTheTeamStands(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("in/products.csv", "product,kind,monthly_fee,domestic_gb,eu_gb\nflat,tariff,13.20,unlimited,21\n")
	d.write("in/subscriptions.csv", "subscriber,product,from\nhome,flat,2024-01-01\n")
	d.write("in/partner-August-2026.csv", ot.UsageHeader+"R,2026-08-20 08:00:00,26201,sms_out,1\n")
	d.run("import", d.writeRoamers("in", "", "R"))
	d.run("close", "--month", "2026-08")
	d.run("analyse", "--out", d.path("out"))

	policy, err := rules.ParsePolicy(nil)
	d.check(err)
	s, err := store.Open(t.Context(), d.path("workspace"), store.Options{Policy: policy})
	d.check(err)
	defer s.Close()
	request := analysis.Request{Policy: policy, Today: ot.Day("2026-12-31")}
	v, err := analysis.TakeInventory(t.Context(), s, policy, request.Today)
	d.check(err)
	checklist := func() string {
		c, err := v.Checklist(t.Context(), s, request)
		d.check(err)
		var text strings.Builder
		d.check(console.Checklist(&text, rules.English, policy, c))
		return oneLine(text.String())
	}
	// 2 x 11 EUR buy 20 GB at 1.10 EUR, and 22 GB at 1.00 EUR. The published 21 GB apply until then.
	d.contains(checklist(), "Checklist for September 2026", "[x] Exports that have come: usage.csv", "[ ] Usual exports that have not come: partner-*.csv",
		"[x] Held, and not decided: 0", "[ ] SMS listed, and not recorded as sent: 1",
		"On 2027-01-01 the cap for data falls to 1.00 EUR", "1.20 EUR a GB with VAT", "flat: the EU volume rises from 21.00 to 22.00 GB. The published 21 GB are then below the law.")
	if strings.Contains(checklist(), "purge") {
		t.Errorf("a purge is proposed while August's bill can be objected to")
	}
	// The window of 1 September starts on 2 May.
	request.Today++
	d.contains(checklist(), "purge --before 2026-05-02")
}

func TestAllHelpIsInGermanToo(t *testing.T) {
	t.Parallel()
	textsIn := func(language rules.Language) (texts []string) {
		program := newApp(office.Terminal{Out: io.Discard, Err: io.Discard, Language: language}).rootCommand()
		for _, c := range append([]*cobra.Command{program}, program.Commands()...) {
			texts = append(texts, c.Short, c.Long)
			c.LocalFlags().VisitAll(func(flag *pflag.Flag) {
				if flag.Name != "help" { // It is cobra's, and is checked below.
					texts = append(texts, flag.Usage)
				}
			})
		}
		return texts
	}
	german := textsIn(rules.German)
	for i, english := range textsIn(rules.English) {
		if english != "" && english == german[i] {
			t.Errorf("%q has no German", english)
		}
	}
	d := newDesk(t)
	d.contains(d.run("decide", "--help", "--lang", "de"), "Aufruf:", "Allgemeine Optionen:", "die Ursache, wie in held.csv", "Hilfe zu decide")
	d.without(d.run("--help", "--lang", "de"), "Usage", "Flags", "Commands", "command", "help for", "autocompletion")
}

func TestAMonthMayBeTypedAsPeopleWriteIt(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"2026-09", "9/2026", "09.2026", "September 2026"} {
		var last rules.Day
		if err := monthFlag(&last).Set(text); err != nil || last != ot.Day("2026-09-30") {
			t.Errorf("%q gives %v, %v", text, last, err)
		}
	}
}
