package console

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"fairroam/analysis"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/parsed"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Import accounts for the files that an import loaded, and lists the events that it recorded.
func Import(w io.Writer, language rules.Language, report importer.Report) error {
	t := newPrinter(w, language)
	if len(report.Loaded) == 0 {
		t.Line(words.T("Nothing new was loaded.", "Es wurde nichts Neues geladen."))
		return t.Done()
	}
	t.Line(words.T("Loaded:", "Geladen:"))
	t.printFiles(report.Loaded)
	hasEvents := false
	var leftOut int64
	for _, f := range report.Loaded {
		hasEvents = hasEvents || f.Kind == parsed.Events
		leftOut += f.LeftOut
		if f.Expired > 0 {
			t.Wrapped("  ! ", overview.ExpiredText(f))
		}
		if f.HomeConflicts > 0 {
			t.Wrapped("  ", overview.HomeConflictText(f))
		}
		if f.Conflicts > 0 {
			t.Wrapped("  ! ", words.T("%v: %v in conflict with another of the same id; the smaller quantity counts.", "%v: %v im Widerspruch zu einem anderen mit derselben ID; die kleinere Menge zählt.", f.Title(), words.Records(f.Conflicts)))
		}
	}
	if leftOut > 0 {
		t.Wrapped("  ", overview.LeftOutText(leftOut))
	}
	if hasEvents {
		t.Section(words.T("New events: %v", "Neue Ereignisse: %v", len(report.Events)))
		t.printEvents(report.Events)
	}
	t.printCorrectionsAndDecisions(report)
	return t.Done()
}

// Arrivals is [Import] in short, for the routine.
func Arrivals(w io.Writer, language rules.Language, report importer.Report) error {
	t := newPrinter(w, language)
	for _, kind := range parsed.Kinds() {
		var names []string
		var rows int64
		for _, f := range report.Loaded {
			if f.Kind == kind && f.Format != parsed.Reviewed {
				names, rows = append(names, f.Name), rows+f.Read
			}
		}
		if len(names) > 0 {
			t.Wrapped(words.T("Loaded: ", "Geladen: ").In(language), words.T("%v (%v, %v)", "%v (%v, %v)",
				words.Some(slices.Compact(names)), kind.Name(), words.Count(rows, words.T("row", "Zeile"), words.T("rows", "Zeilen"))))
		}
	}
	for _, f := range report.Loaded {
		if f.Format == parsed.Reviewed {
			t.Wrapped(words.T("Loaded: ", "Geladen: ").In(language), words.T("the entries in %v", "die Einträge in %v", f.Name))
		}
		if f.Expired > 0 {
			t.Wrapped("  ", overview.ExpiredText(f))
		}
	}
	counts := map[rules.EventKind]int{}
	for _, e := range report.Events {
		counts[e.Kind]++
	}
	var kinds []words.Text
	for _, kind := range rules.EventKinds() {
		if counts[kind] > 0 {
			kinds = append(kinds, words.T("%v: %v", "%v: %v", wording.EventName(kind), counts[kind]))
		}
	}
	if len(kinds) > 0 {
		t.Wrapped("  ", words.T("New events: %v (%v)", "Neue Ereignisse: %v (%v)", len(report.Events), words.Join("; ", kinds...)))
	}
	t.printCorrectionsAndDecisions(report)
	return t.Done()
}

func (t printer) printCorrectionsAndDecisions(report importer.Report) {
	if len(report.Replaced) > 0 {
		t.Section(words.T("Replaced by a corrected cell: %v", "Durch eine Berichtigung ersetzt: %v", len(report.Replaced)))
	}
	for _, e := range report.Replaced {
		t.Line(words.T("  %v: %v", "  %v: %v", e.Subscriber, eventText(e.Event)))
	}
	if len(report.Decisions) > 0 {
		t.Section(words.T("New decisions: %v", "Neue Entscheidungen: %v", len(report.Decisions)))
		t.printDecisions(report.Decisions)
	}
}

// FileWarnings warns, after an import, of gaps in TAP sequences and of traffic that counts twice.
func FileWarnings(w io.Writer, language rules.Language, q *analysis.Quality) error {
	t := newPrinter(w, language)
	t.printQualityWarnings(overview.Headlines(slices.Concat(overview.FaultWarnings(q), overview.FeedWarnings(q, nil), overview.FileWarnings(q))))
	return t.Done()
}

// Events lists events with their standing.
func Events(w io.Writer, language rules.Language, events []store.RecordedEvent) error {
	t := newPrinter(w, language)
	t.printEvents(events)
	return t.Done()
}

func (t printer) printEvents(events []store.RecordedEvent) {
	for _, e := range events[:min(len(events), filesShown)] {
		t.Line(words.T("  %v: %v, %v", "  %v: %v, %v", e.Subscriber, t.withCode(eventText(e.Event), string(e.Kind)), overview.EventStanding(e)))
	}
	if more := len(events) - filesShown; more > 0 {
		t.Line(words.T("  and %v more; `fairroam log` lists all", "  und %v weitere; `fairroam log` zeigt alle", more))
	}
}

func eventText(e rules.Event) words.Text {
	if e.Kind == rules.Waiver {
		return words.T("%v from %v %v%v", "%v ab %v %v%v", wording.EventName(e.Kind), e.Date, wording.UntilText(e.Until), wording.InBrackets(e.Note))
	}
	return words.T("%v on %v%v", "%v am %v%v", wording.EventName(e.Kind), e.Date, wording.InBrackets(e.Note))
}

// Previews shows how files are understood.
func Previews(w io.Writer, language rules.Language, policy *rules.Policy, previews []importer.Preview) error {
	if err := Readings(w, language, policy, previews); err != nil {
		return err
	}
	t := newPrinter(w, language)
	t.Line(words.T("This was a dry run: nothing was stored.", "Das war ein Probelauf: Es wurde nichts gespeichert."))
	return t.Done()
}

// Readings shows each file's columns, and its first rows as they are understood.
func Readings(w io.Writer, language rules.Language, policy *rules.Policy, previews []importer.Preview) error {
	t := newPrinter(w, language)
	for _, p := range previews {
		t.Line(words.Join(", ", words.Plain(p.Source.Path+": "+string(p.Kind)), describeFormat(p.File)))
		if p.Layout != nil {
			for i, heading := range p.Layout.Headings {
				field := words.T("(ignored)", "(ignoriert)")
				if name := p.Layout.Field(i); name != "" {
					field = words.Plain(name)
				}
				t.Line(words.T("  column %v %q -> %v", "  Spalte %v %q -> %v", i+1, heading, field))
			}
		}
		t.Line(words.T("  First rows, as understood:", "  Erste Zeilen, wie verstanden:"))
		for _, row := range firstRows(policy, &p.FirstRows, language) {
			t.Raw("    " + row)
		}
		if r := p.Receipt; r.Read > 0 {
			t.Line(words.T("  %v rows read, %v of them bad; %v.", "  %v Zeilen gelesen, davon %v fehlerhaft; %v.", r.Read, r.Rejected, overview.LeftOutText(r.LeftOut)))
		}
		t.Blank()
	}
	return t.Done()
}

func describeFormat(f *ingest.File) words.Text {
	switch f.Format {
	case parsed.Text:
		return words.T("text in %v, delimiter %q, data after line %v", "Text in %v, Trennzeichen %q, Daten nach Zeile %v", f.Layout.Encoding, f.Layout.Delimiter.String(), f.Layout.HeaderLine)
	case parsed.Workbook:
		return words.T("sheet %q, data after row %v", "Blatt %q, Daten nach Zeile %v", f.Sheet, f.Layout.HeaderLine)
	case parsed.Reviewed:
		return words.T("a reviewed workbook", "eine bearbeitete Arbeitsmappe")
	case parsed.TAP:
		return words.T("TAP %v.%v from %v, number %v", "TAP %v.%v von %v, Nummer %v", f.TAP.Version, f.TAP.Release, f.TAP.Sender, words.Bare(f.TAP.Sequence))
	case parsed.Parquet:
		return words.Plain("Parquet")
	}
	return words.Plain(string(f.Format))
}

// firstRows shows rows with canonical values, and each network's country.
func firstRows(p *rules.Policy, b *parsed.Batch, language rules.Language) []string {
	var rows []string
	add := func(cells ...any) {
		texts := make([]string, len(cells))
		for i, c := range cells {
			if c != rules.Never && c != rules.Always {
				texts[i] = fmt.Sprint(c)
			}
		}
		rows = append(rows, strings.Join(texts, " | "))
	}
	for _, r := range b.Usage {
		add(r.Name, r.Start().Format(time.RFC3339), fmt.Sprintf("%s (%s)", r.Network, words.Country(p.Place(r.Network)).In(language)), r.Service, r.Quantity, r.ID, "regulated: "+words.YesNo(r.Regulated).In(rules.English))
	}
	for _, c := range b.Contracts {
		add(c.Subscriber, c.Activated, c.Terminated, c.Concluded, c.MSISDN, strings.Join(c.IMSIs, " "), c.Customer, c.Type, "registered: "+words.YesNo(c.Registered).In(rules.English), c.Language)
	}
	for _, r := range b.Products {
		add(r.ID, r.Kind, wording.Euros(r.FeeGrossEUR).In(language), wording.VolumeText(r.Domestic).In(language), render.Maybe(r.PublishedGB).Shown().In(language), r.BlockKB, r.ValidFrom)
	}
	for _, s := range b.Subscriptions {
		add(s.Name, s.Product, s.Held.First, s.Held.Last)
	}
	for _, e := range b.Events {
		add(e.Name, e.Date, e.Kind, e.Until, e.Note, "withdrawn: "+words.YesNo(e.Withdraws).In(rules.English))
	}
	for _, r := range b.Billed {
		service := ""
		if r.HasService {
			service = r.Service.String()
		}
		add(r.Name, r.Month, wording.Euros(r.NetEUR).In(language), r.Ground, service, r.LineID)
	}
	return rows
}
