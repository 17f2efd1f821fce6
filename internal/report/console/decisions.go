package console

import (
	"io"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Decisions lists decisions that have been stored, and the answers on signs that have followed from them.
func Decisions(w io.Writer, language rules.Language, decisions holds.Decisions, answers holds.Answers) error {
	t := newPrinter(w, language)
	t.printDecisions(decisions)
	for _, cause := range holds.AllCauses() {
		given := func(verdict holds.Verdict) bool {
			return slices.ContainsFunc(answers, func(a holds.Answer) bool { return a.Cause == cause && a.Verdict == verdict })
		}
		if given(holds.Bill) {
			t.Line(words.T("%v: the signs that were shown count as real life, and hold nobody in later months.",
				"%v: Die gezeigten Anzeichen gelten als geklärt und halten in späteren Monaten niemanden zurück.", cause.Name()))
		}
		if given(holds.Undo) {
			t.Line(words.T("%v: your earlier answer is taken back, so its signs can hold charges again.",
				"%v: Ihre frühere Antwort ist zurückgenommen; die Anzeichen können wieder Beträge zurückhalten.", cause.Name()))
		}
	}
	return t.Done()
}

func (t printer) printDecisions(decisions holds.Decisions) {
	for _, d := range decisions[:min(len(decisions), filesShown)] {
		t.Line(words.T("  %v, %v: %v%v", "  %v, %v: %v%v", d.Subscriber, d.Month, decisionText(d), wording.InBrackets(d.Reason)))
	}
	if more := len(decisions) - filesShown; more > 0 {
		t.Line(words.T("  and %v more; `fairroam log` lists all", "  und %v weitere; `fairroam log` zeigt alle", more))
	}
}

func decisionText(d holds.Decision) words.Text {
	var charges, warning words.Text
	switch d.Verdict {
	case holds.Pay:
		return words.T("refund up to %v net", "bis zu %v netto gutschreiben", wording.Euros(d.NetEUR))
	case holds.Bill:
		if d.Refund {
			return words.T("the charge stands, and %v net are not refunded", "der Betrag bleibt; %v netto werden nicht gutgeschrieben", wording.Euros(d.NetEUR))
		}
		charges = words.T("bill up to %v net", "bis zu %v netto verrechnen", wording.Euros(d.NetEUR))
		warning = words.T("send the warning", "Warnhinweis senden")
	case holds.Drop:
		charges = words.T("drop %v net", "%v netto streichen", wording.Euros(d.NetEUR))
		warning = words.T("drop the warning", "Warnhinweis streichen")
	case holds.Undo:
		return words.T("the decision is taken back", "die Entscheidung ist zurückgenommen")
	}
	switch {
	case d.Charges && d.Warning:
		return words.Join(", ", charges, warning)
	case d.Charges:
		return charges
	default:
		return warning
	}
}
