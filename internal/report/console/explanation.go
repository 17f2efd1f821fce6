package console

import (
	"fmt"
	"io"
	"strings"

	"fairroam/analysis"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/term"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Explanation shows one subscriber's finding and its working.
func Explanation(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	t := newPrinter(w, language)
	t.printConclusion(e)
	t.printWorking(e)
	return t.Done()
}

// LookUp is [Explanation] with the finding last.
func LookUp(w io.Writer, language rules.Language, e *analysis.Explanation) error {
	t := newPrinter(w, language)
	t.printWorking(e)
	t.Blank()
	t.printConclusion(e)
	return t.Done()
}

func (t printer) printConclusion(e *analysis.Explanation) {
	f := &e.Working.Finding
	headline, paragraphs := wording.Conclusion(e)
	t.Line(wording.SubscriberTitle(f.Contract))
	t.Line(t.withCode(headline, strings.TrimSuffix(string(f.Status)+", "+string(f.Ground), ", ")))
	for _, paragraph := range append(paragraphs, wording.ProofDueText(e), wording.GapsText(e), wording.TotalText(e), wording.DroppedSinceText(e), wording.ClosedText(e.Basis)) {
		if !paragraph.IsZero() {
			t.Wrapped("", paragraph)
		}
	}

	if standing := wording.HoldText(e); !standing.IsZero() {
		t.Blank()
		t.Wrapped("! ", words.Sentences(standing, e.Hold.Detail))
	}
	if len(e.Hold.Causes) > 0 {
		t.Wrapped("  ", words.T("Cause: %v", "Ursache: %v", t.withCode(wording.CauseNames(e.Hold.Causes), e.Hold.Causes.String())))
	}
}

func (t printer) printWorking(e *analysis.Explanation) {
	p, f := e.Policy, &e.Working.Finding
	t.Section(wording.WindowText(f.Window))
	t.calendar(wording.ByMonth(e.Working.Calendar, e.Window().First))
	if len(e.SIMs) > 1 {
		t.Section(wording.HeadingPooled)
		t.calendar(wording.ByMonth(e.Working.Pooled, e.Window().First))
	}
	t.Blank()
	for _, class := range wording.DayClasses {
		t.Line(words.T("  %v %v", "  %v %v", wording.ClassMark(class), wording.ClassName(class)))
	}

	for _, x := range wording.Tests(e, true) {
		t.printTest(p, x)
	}
	if len(e.SIMs) == 1 {
		t.Section(words.T("%v: no other SIM of the customer bears on the result", "%v: Keine andere SIM des Kunden wirkt sich auf das Ergebnis aus", wording.GroundName(rules.SIMRotation)))
	}
	t.Section(wording.HeadingTimeline)
	for _, m := range wording.Timeline(e) {
		t.Wrapped(words.T("  %v  ", "  %v  ", m.Day).In(t.Language), m.Text)
	}
	t.Section(wording.HeadingAllowance)
	for _, step := range wording.AllowanceWorking(p, f) {
		t.Wrapped("  ", step)
	}
	if len(f.Charges) > 0 {
		t.Section(wording.ChargesHeading(e))
		term.Table(t.Writer, f.Charges, wording.ChargeColumns)
	}
	if len(f.Notes) > 0 {
		t.Section(overview.SheetReview)
	}
	for _, note := range f.Notes {
		t.Wrapped("  - ", wording.NoteText(p, f, note))
	}
}

// calendar writes a row a month, with a mark a day.
func (t printer) calendar(months [][]rules.CalendarDay) {
	t.Raw(fmt.Sprintf("%11s%-8s%-10s%-10s%-10s%-10s%-10s%s", "", "1", "5", "10", "15", "20", "25", "30"))
	for _, days := range months {
		marks := make([]string, len(days))
		for i, day := range days {
			marks[i] = wording.ClassMark(day.Class())
		}
		t.Raw("  " + days[0].Day.Month().String() + strings.Repeat("  ", wording.DayOfMonth(days[0].Day)) + strings.Join(marks, " "))
	}
}

func (t printer) printTest(p *rules.Policy, x wording.TitledTest) {
	t.Section(words.T("%v: %v", "%v: %v", x.Title, wording.Verdict(x.Checks.Met())))
	term.Table(t.Writer, x.Checks, []render.Column[rules.Check]{
		render.LabelColumn(words.Text{}, func(c rules.Check) words.Text { return wording.Verdict(c.Met) }),
		render.LabelColumn(words.Text{}, func(c rules.Check) words.Text { return wording.Condition(x.Test, c).Demand }),
		render.LabelColumn(words.Text{}, func(c rules.Check) words.Text { return wording.Condition(x.Test, c).Found }),
	})
	if use := wording.UseText(p, x.Tally); !use.IsZero() {
		t.Wrapped("  ", use)
	}
}

// Conclusion shows each month's finding in brief, and the settings in which its policy differs from the built-in policy.
func Conclusion(w io.Writer, language rules.Language, months ...*analysis.Explanation) error {
	t := newPrinter(w, language)
	for _, e := range months {
		headline, _ := wording.Conclusion(e)
		t.Wrapped("", words.T("Subscriber %v. %v. %v", "Teilnehmer %v. %v. %v", e.Working.Contract.Subscriber, headline, words.Sentences(wording.TotalText(e), wording.DroppedSinceText(e))))
		changes, err := e.Policy.Changes()
		if err != nil {
			return err
		}
		for _, change := range changes {
			t.Wrapped("  ", words.T("Its policy differs from the built-in one: %v", "Die Richtlinie weicht von der eingebauten ab: %v", change))
		}
	}
	return t.Done()
}
