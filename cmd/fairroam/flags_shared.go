package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/office/papers"
	"fairroam/internal/words"
)

// monthFlags lets a command choose a month.
func (a *app) monthFlags(c *cobra.Command, p *office.Period) {
	c.Flags().Var(monthFlag(&p.AsOf), "month", a.text(words.T("the month, such as 2026-09, as of its last day (default: the one that is due)",
		"der Monat, etwa 9/2026, zum Stand seines letzten Tages (Vorgabe: der fällige)")))
	c.Flags().BoolVar(&p.AcceptGaps, "accept-gaps", false, a.text(words.T("go on although some days have no home records",
		"fortfahren, obwohl für manche Tage Inlandsdatensätze fehlen")))
}

// periodFlags lets a command choose a month, or a day within one.
func (a *app) periodFlags(c *cobra.Command, p *office.Period) {
	a.monthFlags(c, p)
	c.Flags().Var(dayFlag(&p.AsOf), "as-of", a.text(words.T("a day, such as 2026-09-20, in place of --month",
		"ein Tag, etwa 20.9.2026, anstelle von --month")))
	c.MarkFlagsMutuallyExclusive("month", "as-of")
}

// orderFlags lets a command say about whom papers are written.
func (a *app) orderFlags(c *cobra.Command, p *papers.Order) {
	a.periodFlags(c, &p.Period)
	c.Flags().StringVar(&p.ListPath, "list", "", a.text(words.T("a text or CSV `file` with a subscriber at the start of each line",
		"eine Text- oder CSV-`Datei` mit einem Teilnehmer am Anfang jeder Zeile")))
	c.Flags().BoolVar(&p.SameHolder, "same-holder", false, a.text(words.T("a customer number or phone number has changed, but not the person",
		"Kunden- oder Rufnummer haben sich geändert, nicht aber die Person")))
}

// noted is a flag that also hands its text, as it was typed, to a function.
type noted struct {
	pflag.Value
	note func(text string)
}

func (n noted) Set(text string) error {
	n.note(text)
	return n.Value.Set(text)
}

// readingFlags lets a command say how files are read.
func (a *app) readingFlags(c *cobra.Command, r *month.Reading) {
	flags, m := c.Flags(), &r.Mapping
	flags.Var(choiceFlag(&m.Kind, parsed.Kinds()...), "kind", a.text(words.T("what the files hold (default: told from their columns)",
		"was die Dateien enthalten (Vorgabe: an den Spalten erkannt)")))
	flags.StringVar(&r.MappingPath, "mapping", "", a.text(words.T("a TOML `file` that describes a foreign layout",
		"eine TOML-`Datei`, die einen fremden Aufbau beschreibt")))
	flags.BoolVar(&r.SkipBadRows, "skip-bad-rows", false, a.text(words.T("load the good rows, and keep the bad ones for the report",
		"die guten Zeilen laden und die fehlerhaften für den Bericht aufheben")))
	flags.BoolVar(&r.TestFiles, "test-files", false, a.text(words.T("also load TAP files that are marked as tests",
		"auch TAP-Dateien laden, die als Test gekennzeichnet sind")))
	flags.Var(textFlag(&m.DateOrder, "dmy|mdy|ymd"), "date-order", a.text(words.T("whether 01/02/26 has the day, the month or the year first",
		"ob 01/02/26 mit dem Tag, dem Monat oder dem Jahr beginnt")))
	flags.Var(textFlag(&m.Mark, "comma|point"), "decimal-mark", a.text(words.T("the decimal mark in numbers such as 1.234",
		"das Dezimalzeichen in Zahlen wie 1.234")))
	flags.Var(textFlag(&m.Encoding, "name"), "encoding", a.text(words.T("the encoding of text files (default: UTF-8, UTF-16 or Windows-1252, detected)",
		"die Kodierung von Textdateien (Vorgabe: UTF-8, UTF-16 oder Windows-1252, erkannt)")))
	flags.Var(textFlag(&m.TimeZone, "name"), "time-zone", a.text(words.T("the zone of times without an offset (default: Europe/Vienna)",
		"die Zone von Zeiten ohne Angabe (Vorgabe: Europe/Vienna)")))
	flags.StringVar(&m.Sheet, "sheet", "", a.text(words.T("the `name` of the sheet to read (default: all that hold input)",
		"der `Name` des Blatts (Vorgabe: alle mit Eingabedaten)")))
	flags.BoolVar(&r.Again, "again", false, a.text(words.T("load a file that is loaded already anew, in its place",
		"eine schon geladene Datei an ihrer Stelle neu laden")))
	for _, name := range []string{"kind", "date-order", "decimal-mark", "encoding", "time-zone", "sheet"} {
		flag := flags.Lookup(name)
		flag.Value = noted{Value: flag.Value, note: func(text string) { r.Flags = append(r.Flags, name+"="+text) }}
	}
}
