package overview

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// FaultWarnings returns one line for each fault, with its remedy. Faults that lead to a hold come first.
func FaultWarnings(q *analysis.Quality) []QualityWarning {
	var holding, others []QualityWarning
	for _, fault := range q.Faults {
		line := QualityWarning{Topic: fault.Cause.Name(), Count: int64(fault.Subscribers), Text: fault.Text, Headline: true}
		if fault.Subscribers == 0 {
			others = append(others, line)
			continue
		}
		var what []words.Text
		if fault.NetEUR.IsPositive() {
			what = append(what, words.T("%v net", "%v netto", wording.Euros(fault.NetEUR)))
		}
		if fault.Warnings > 0 {
			what = append(what, words.Count(fault.Warnings, words.T("warning", "Warnhinweis"), words.T("warnings", "Warnhinweise")))
		}
		line.Holds = true
		line.Text = words.T("Held for %v (%v): %v", "Zurückgehalten bei %v (%v): %v",
			words.Count(fault.Subscribers, words.T("subscriber", "Teilnehmer"), words.T("subscribers", "Teilnehmern")), words.Join(", ", what...), fault.Text)
		holding = append(holding, line)
	}
	return append(holding, others...)
}

// told reports whether a fault with the given cause has a line already, so that a rougher check need not say it again.
func told(q *analysis.Quality, cause holds.Cause) bool {
	return slices.ContainsFunc(q.Faults, func(f holds.Fault) bool { return f.Cause == cause })
}

func unless[S ~[]T, T any](condition bool, all S) S {
	if condition {
		return nil
	}
	return all
}

// ResultWarnings returns the warnings about the data, and the warnings about a month's result.
func ResultWarnings(r *analysis.Result) []QualityWarning {
	all := slices.Concat(gapWarnings(r), BillingWarnings(r), findingWarnings(r), QualityWarnings(r.Policy, &r.Quality, nil))
	rank := func(w QualityWarning) int {
		switch {
		case w.Holds:
			return 0
		case w.Headline:
			return 1
		default:
			return 2
		}
	}
	slices.SortStableFunc(all, func(a, b QualityWarning) int { return cmp.Compare(rank(a), rank(b)) })
	return all
}

func gapWarnings(r *analysis.Result) []QualityWarning {
	gaps := FeedWarnings(new(analysis.Quality), r.Gaps)
	for i := range gaps {
		gaps[i].Text = words.Sentences(gaps[i].Text, words.T("These gaps were accepted with --accept-gaps.", "Diese Lücken wurden mit --accept-gaps akzeptiert."))
	}
	return gaps
}

// BillingWarnings are about money that is outside this month's billing file.
func BillingWarnings(r *analysis.Result) []QualityWarning {
	var all []QualityWarning
	topic := words.T("Billing", "Abrechnung")
	add := func(text words.Text) { all = append(all, QualityWarning{Topic: topic, Text: text, Headline: true}) }
	for _, month := range r.Billing.Unwritten {
		add(words.T("%v was closed, but its billing file may not have been written. Run `fairroam close --month %v` again to get it.",
			"%v wurde abgeschlossen, seine Abrechnungsdatei aber womöglich nicht geschrieben. Holen Sie sie mit `fairroam close --month %v`.", month, month.String()))
	}
	if others := r.Billing.OtherDrafts; len(others) > 0 {
		add(words.T("%v is not closed either, so its corrections.csv may list the same refunds. Pay them from the billing files alone, which have each once.",
			"Auch %v ist nicht abgeschlossen; dessen corrections.csv kann dieselben Gutschriften enthalten. Zahlen Sie nur nach den Abrechnungsdateien aus; sie enthalten jede einmal.", others[len(others)-1]))
	}
	if r.Billing.PendingEUR.IsPositive() {
		add(words.T("Refunds of %v net have fallen due. They go into the next billing file, and the next month's workbook lists them.",
			"Gutschriften von %v netto sind fällig geworden. Sie kommen in die nächste Abrechnungsdatei; die Arbeitsmappe des nächsten Monats führt sie auf.", wording.Euros(r.Billing.PendingEUR)))
	}
	if len(r.Billing.Unknown) > 0 {
		add(UnknownBilledText(r.Billing.Unknown))
	}
	for _, c := range r.Billing.Unknown {
		all = append(all, QualityWarning{Topic: topic, Subject: string(c.Subscriber), Count: 1,
			Text: words.T("%v net was billed for %v, under a name that is no subscriber's.", "%v netto wurden für %v unter einem Namen verrechnet, der zu keinem Teilnehmer gehört.", wording.Euros(c.BilledEUR), c.Month)})
	}
	return all
}

// UnknownBilledText sums up the billed amounts that name nobody.
func UnknownBilledText(unknown []ledger.Check) words.Text {
	var sum decimal.Decimal
	var names []rules.SubscriberID
	for _, c := range unknown {
		sum = sum.Add(c.BilledEUR)
		names = append(names, c.Subscriber)
	}
	return words.T("Billing has charged %v net to unknown subscribers: %v. That can be neither checked nor refunded until they are in the subscriber list.",
		"Die Abrechnung nennt %v netto für unbekannte Teilnehmer: %v. Das lässt sich erst prüfen und gutschreiben, wenn sie in der Teilnehmerliste stehen.", wording.Euros(sum), words.Some(names))
}

func findingWarnings(r *analysis.Result) []QualityWarning {
	var all []QualityWarning
	var undiallable []rules.SubscriberID
	for i := range r.Findings {
		f := &r.Findings[i]
		if f.Contract.MSISDN != "" && sms.PhoneNumber(f.Contract) == "" && (sms.WarningToSend(r, f) || sms.CapNoticeToSend(r, f)) {
			undiallable = append(undiallable, f.Contract.Subscriber)
		}
		for _, e := range f.FormerEvents {
			all = append(all, QualityWarning{Topic: words.T("Former holder", "Früherer Inhaber"), Subject: string(f.Contract.Subscriber), Count: 1,
				Text: words.T("%v on %v is from before the contract, which began on %v. It counts for nobody.", "%v am %v liegt vor dem Vertragsbeginn am %v und zählt für niemanden.", wording.EventName(e.Kind), e.Date, f.Contract.Activated)})
		}
	}
	if len(undiallable) > 0 {
		all = append(all, QualityWarning{Topic: words.T("Phone number", "Rufnummer"), Count: int64(len(undiallable)), Headline: true,
			Text: words.T("The phone number of %v cannot be dialled, so sms.csv has none. Correct the subscriber list, and load it again.",
				"Die Rufnummer von %v ist nicht wählbar und fehlt daher in sms.csv. Berichtigen Sie die Teilnehmerliste und laden Sie sie neu.", words.Some(undiallable))})
	}
	return all
}
