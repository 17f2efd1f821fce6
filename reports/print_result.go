package reports

import (
	"io"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// PrintSummary shows a result's figures, and what to do.
func PrintSummary(w io.Writer, language rules.Language, r *analysis.Result) error {
	t := newTerminal(w, language)
	t.line(monthTitle(r.AsOf))
	t.wrapped("", scope(r))
	t.blank()
	printTable(t, figures(r), []column[figure]{
		{words.Text{}, labelCell, func(f figure) cell { return say(f.name) }},
		{words.Text{}, countCell, func(f figure) cell { return say(cellText(amount(f.now), f.kind)) }},
	})
	t.section(words.T("What to do now", "Jetzt zu tun"))
	all := tasks(r, listsOf(r.Findings))
	if len(all) == 0 {
		t.wrapped("  ", nothingToDo)
	}
	printTable(t, all, []column[task]{
		{words.Text{}, countCell, func(k task) cell { return count(k.count) }},
		{words.Text{}, labelCell, func(k task) cell { return say(k.what) }},
	})
	t.printDoubts(headlines(resultDoubts(r)))
	return t.done()
}

func (t *terminal) printDoubts(all []doubt) {
	if len(all) > 0 {
		t.section(words.T("Check the data", "Daten prüfen"))
	}
	for _, d := range all {
		if d.headline {
			t.wrapped("  ! ", d.text)
		} else {
			t.wrapped("    ", words.T("%v, %v: %v", "%v, %v: %v", d.topic, d.subject, d.text))
		}
	}
}

// PrintPurge says what a purge will do.
func PrintPurge(w io.Writer, language rules.Language, p *analysis.Purge, today rules.Day) error {
	t := newTerminal(w, language)
	if p.Records == 0 {
		t.wrapped("", words.T("There is nothing to erase before %v.", "Vor dem %v gibt es nichts zu löschen.", p.Before))
	} else {
		t.wrapped("", words.T("This erases for good %v of %v, from %v, with their day totals.", "Endgültig gelöscht werden %v von %v, %v, samt Tagessummen.",
			words.Records(p.Records), words.Count(p.Names, words.T("subscriber", "Teilnehmer"), words.T("subscribers", "Teilnehmern")), p.Days))
	}
	if len(p.InDispute) > 0 {
		const shown = 20
		var names []words.Text
		for _, id := range p.InDispute[:min(shown, len(p.InDispute))] {
			names = append(names, words.Plain(string(id)))
		}
		t.wrapped("", words.T("Kept for an open dispute: %v (%v), with the same customers' other SIMs; %v in all.", "Wegen offenen Streitfalls behalten: %v (%v) samt weiteren SIM-Karten derselben Kunden; insgesamt %v.",
			words.Subscribers(len(p.InDispute)), words.Join(", ", names...), words.Count(p.SparedSIMs, words.Plain("SIM"), words.T("SIMs", "SIM-Karten"))))
	}
	for _, month := range p.Unprovable {
		const objectionMonths = 3 // TKG 2021 section 145
		t.wrapped("", words.T("Afterwards there is no evidence for %v, except for those in dispute.", "Danach gibt es für %v keine Belege mehr, außer für offene Streitfälle.", month))
		if today.Month() <= month+1+objectionMonths {
			t.wrapped("  ! ", words.T("The three months for objecting to that bill may still be running.", "Die dreimonatige Einspruchsfrist gegen diese Rechnung läuft womöglich noch."))
		}
	}
	return t.done()
}
