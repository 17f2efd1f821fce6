package overview

import (
	"cmp"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/money/holds"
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
	quality := r.Quality
	quality.Unchecked = UncheckedMonths(r)
	all := slices.Concat(gapWarnings(r), BillingWarnings(r), findingWarnings(r), QualityWarnings(r.Policy, &quality, nil))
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
