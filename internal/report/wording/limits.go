package wording

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// SourceLimit is where the cost limit comes from.
var SourceLimit = words.T("Reg. 2022/612 Art. 14(4)", "Art. 14 Abs. 4 VO 2022/612")

// LimitWorking says which cost limit applied to the month's data charges. It is empty without any, and under rules that had no limit.
func LimitWorking(p *rules.Policy, f *rules.Finding) words.Text {
	charged := slices.ContainsFunc(f.Charges, func(c rules.Charge) bool { return c.Service == rules.Data })
	switch {
	case !p.Revision.HasLimits() || !charged && f.Limit.SparedKB == 0:
		return words.Text{}
	case p.CostLimit == rules.Off:
		return limitRule(p)
	case !f.Limit.Applies:
		return words.T("The contract has no cost limit for data.", "Der Vertrag hat keine Kostengrenze für Daten.")
	case f.Contract.CostLimit != rules.CostLimit{}:
		return words.Sentences(words.T("The contract has its own cost limit for data, %v net a month.", "Der Vertrag hat eine eigene Kostengrenze für Daten, %v netto im Monat.", Euros(f.Limit.NetEUR)), liftedText(f))
	default:
		return words.Sentences(words.T("The cost limit for data is %v net a month.", "Die Kostengrenze für Daten beträgt %v netto im Monat.", Euros(f.Limit.NetEUR)), liftedText(f))
	}
}

// liftedText explains why data charges may exceed the cost limit.
func liftedText(f *rules.Finding) words.Text {
	var lifted rules.Spans
	for _, event := range f.Events {
		if days := event.LiftedDays().Intersect(f.Window.Span.Last.Month().Span()); event.Kind == rules.LimitLifted && days.Len() > 0 {
			lifted = append(lifted, days)
		}
	}
	if !f.Limit.Applies || len(lifted) == 0 {
		return words.Text{}
	}
	return words.T("The subscriber lifted the cost limit for %v, so it does not apply to the data of those days.",
		"Der Teilnehmer hat die Kostengrenze für %v aufgehoben; für die Daten dieser Tage gilt sie daher nicht.", lifted.Joined())
}

func limitRule(p *rules.Policy) words.Text {
	if p.CostLimit == rules.Off {
		return words.T("The policy leaves the cost limit for data to the operator's network, so none is applied here.",
			"Die Richtlinie überlässt die Kostengrenze für Daten dem Netz des Betreibers; hier wird daher keine angewendet.")
	}
	return words.T("Data charges on all grounds together stop at %v net a month, unless the contract has another limit or none. The record that would pass it is charged for the whole kB that fit. While the limit is lifted, data is charged in full and adds to the sum.",
		"Datenentgelte aus allen Gründen zusammen enden bei %v netto im Monat, sofern der Vertrag keine andere Grenze vorsieht oder sie ausschließt. Vom Datensatz, der sie überschreiten würde, zählen die ganzen kB, die noch Platz haben. Solange sie aufgehoben ist, werden Daten voll verrechnet und zählen zur Summe.",
		Euros(p.Limits.DataNetEUR))
}

// limitProvisions describes the rules that came with the cost limit.
func limitProvisions(p *rules.Policy) []Provision {
	if !p.Revision.HasLimits() {
		return nil
	}
	notice := words.T("The network is taken to have told the subscriber when the allowance was used up, so the excess is charged without a notice on record.",
		"Es wird angenommen, dass das Netz auf das Erreichen der Nutzungsgrenze hingewiesen hat; die Überschreitung wird daher auch ohne erfassten Hinweis verrechnet.")
	if p.CapNotice == rules.NoticeRequired {
		notice = words.T("Data over the allowance is charged only from the day after the month's first recorded notice that it is used up.",
			"Daten über der Nutzungsgrenze werden erst ab dem Tag nach dem ersten erfassten Hinweis des Monats verrechnet.")
	}
	return []Provision{
		{
			Topic: words.T("Changes of product", "Produktwechsel"),
			Rule: words.T("An add-on counts once for each purchase. A later change of product, or the end of the contract, never shrinks the allowance for data already used.",
				"Ein Zusatzpaket zählt je Kauf einmal. Ein späterer Produktwechsel oder das Vertragsende senkt die Nutzungsgrenze für bereits genutzte Daten nie."),
			Source: words.T("FUP point 3; AEB 8.1", "FUP Punkt 3; AEB 8.1"),
			Ours:   true,
		},
		{
			Topic:  words.T("Data cap notice", "Hinweis auf die Nutzungsgrenze"),
			Rule:   notice,
			Source: words.T("Reg. 2022/612 Art. 14(3)", "Art. 14 Abs. 3 VO 2022/612"),
			Ours:   true,
		},
		{Topic: HeadingLimit, Rule: limitRule(p), Source: SourceLimit, Ours: true},
		{
			Topic: words.T("Other roaming tariffs", "Andere Roamingtarife"),
			Rule: words.T("Days under another roaming tariff that the subscriber chose count as waived: no ground holds, and nothing is charged here.",
				"Tage mit einem anderen, vom Teilnehmer gewählten Roamingtarif gelten als Verzicht: Es besteht kein Grund, und hier wird nichts verrechnet."),
			Source: words.T("Reg. 2022/612 Art. 8(2)", "Art. 8 Abs. 2 VO 2022/612"),
			Ours:   true,
		},
	}
}
