package reports

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// PrintExplanation shows one subscriber's finding and its working.
func PrintExplanation(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	t := newTerminal(w, language)
	p, f := e.Policy, &e.Working.Finding
	headline, paragraphs := conclusion(e)
	t.line(subscriberTitle(f.Contract))
	t.line(words.T("%v (%v)", "%v (%v)", headline, strings.TrimSuffix(string(f.Status)+", "+string(f.Ground), ", ")))
	for _, paragraph := range append(paragraphs, totalText(p, f), closedText(e.Basis)) {
		if !paragraph.IsZero() {
			t.wrapped("", paragraph)
		}
	}

	t.section(windowText(f.Window))
	t.calendar(byMonth(e.Working.Calendar, e.Window().First))
	if len(e.SIMs) > 1 {
		t.section(headingPooled)
		t.calendar(byMonth(e.Working.Pooled, e.Window().First))
	}
	t.blank()
	for _, c := range dayClasses {
		t.line(words.T("  %v %v", "  %v %v", c.mark, c.name))
	}

	for _, x := range exhibits(e, true) {
		t.exhibit(p, x)
	}
	if len(e.SIMs) == 1 {
		t.section(words.T("%v: no other SIM of the customer bears on the result", "%v: Keine andere SIM des Kunden wirkt sich auf das Ergebnis aus", groundName(rules.SIMRotation)))
	}
	t.section(headingTimeline)
	for _, m := range timeline(e) {
		t.wrapped(words.T("  %v  ", "  %v  ", m.day).In(language), m.text)
	}
	t.section(headingAllowance)
	for _, step := range allowanceWorking(p, f) {
		t.wrapped("  ", step)
	}
	if len(f.Charges) > 0 {
		t.section(headingCharges)
		printTable(t, f.Charges, chargeColumns)
	}
	if len(f.Notes) > 0 {
		t.section(sheetReview)
	}
	for _, note := range f.Notes {
		t.wrapped("  - ", noteText(p, f, note))
	}
	return t.done()
}

// calendar writes a row a month, with a mark a day.
func (t *terminal) calendar(months [][]rules.CalendarDay) {
	t.raw(fmt.Sprintf("%11s%-8s%-10s%-10s%-10s%-10s%-10s%s", "", "1", "5", "10", "15", "20", "25", "30"))
	for _, days := range months {
		marks := make([]string, len(days))
		for i, day := range days {
			marks[i] = markOf(day.Class())
		}
		t.raw("  " + days[0].Day.Month().String() + strings.Repeat("  ", dayOfMonth(days[0].Day)) + strings.Join(marks, " "))
	}
}

func (t *terminal) exhibit(p *rules.Policy, x exhibit) {
	t.section(words.T("%v: %v", "%v: %v", x.title, verdict(x.Checks.Met())))
	printTable(t, x.Checks, []column[rules.Check]{
		{words.Text{}, labelCell, func(c rules.Check) cell { return say(verdict(c.Met)) }},
		{words.Text{}, labelCell, func(c rules.Check) cell { demand, _, _ := condition(x.Test, c); return say(demand) }},
		{words.Text{}, labelCell, func(c rules.Check) cell { _, found, _ := condition(x.Test, c); return say(found) }},
	})
	if use := useText(p, x.Tally); !use.IsZero() {
		t.wrapped("  ", use)
	}
}

// PrintConclusion shows a finding in brief, and where its policy is not the built-in one.
func PrintConclusion(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	t := newTerminal(w, language)
	headline, _ := conclusion(e)
	t.wrapped("", words.T("Subscriber %v. %v. %v", "Teilnehmer %v. %v. %v", e.Working.Contract.Subscriber, headline, totalText(e.Policy, &e.Working.Finding)))
	changes, err := e.Policy.Changes()
	for _, change := range changes {
		t.wrapped("  ", words.T("Its policy differs from the built-in one: %v", "Die Richtlinie weicht von der eingebauten ab: %v", change))
	}
	return errors.Join(err, t.done())
}
