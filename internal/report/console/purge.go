package console

import (
	"io"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Purge says what a purge will do.
func Purge(w io.Writer, language rules.Language, p *analysis.Purge, today rules.Day) error {
	t := newPrinter(w, language)
	if p.Records == 0 {
		t.Wrapped("", words.T("There is nothing to erase before %v.", "Vor dem %v gibt es nichts zu löschen.", p.Before))
	} else {
		t.Wrapped("", words.T("This erases for good %v of %v, from %v, with their day totals.", "Endgültig gelöscht werden %v von %v, %v, samt Tagessummen.",
			words.Records(p.Records), words.Count(p.Names, words.T("subscriber", "Teilnehmer"), words.T("subscribers", "Teilnehmern")), p.Days))
	}
	if len(p.InDispute) > 0 {
		const shown = 20
		var names []words.Text
		for _, id := range p.InDispute[:min(shown, len(p.InDispute))] {
			names = append(names, words.Plain(string(id)))
		}
		t.Wrapped("", words.T("Kept for an open dispute: %v (%v), with the same customers' other SIMs; %v in all.", "Wegen offenen Streitfalls behalten: %v (%v) samt weiteren SIM-Karten derselben Kunden; insgesamt %v.",
			words.Subscribers(len(p.InDispute)), words.Join(", ", names...), words.Count(p.SparedSIMs, words.Plain("SIM"), words.T("SIMs", "SIM-Karten"))))
	}
	for _, month := range p.Unprovable {
		const objectionMonths = 3 // TKG 2021 section 145
		t.Wrapped("", words.T("Afterwards there is no evidence for %v, except for those in dispute.", "Danach gibt es für %v keine Belege mehr, außer für offene Streitfälle.", month))
		if today.Month() <= month+1+objectionMonths {
			t.Wrapped("  ! ", words.T("The three months for objecting to that bill may still be running.", "Die dreimonatige Einspruchsfrist gegen diese Rechnung läuft womöglich noch."))
		}
	}
	return t.Done()
}
