package overview

import (
	"cmp"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/money/holds"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// FaultWarnings returns one line for each fault, with its remedy. Faults that lead to a hold come first.
func FaultWarnings(q *analysis.Quality) []QualityWarning {
	var holding, others []QualityWarning
	for _, fault := range q.Faults {
		line := QualityWarning{Topic: fault.Cause.Name(), Count: int64(fault.Subscribers), Text: fault.Text, Headline: !fault.Answered}
		if fault.Cause == holds.HomeFeed && len(q.MissingFeeds) > 0 && !fault.Answered {
			// The subscribers who seem to have vanished are those of the export that has not come.
			line.Text, line.Headline, fault.Text = missingFeedsText(q), false, missingFeedsText(q)
		}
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
	all := slices.Concat(gapWarnings(r), LeftWarnings(quality.Left), BillingWarnings(r), findingWarnings(r), QualityWarnings(r.Policy, &quality, nil))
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

// LeftWarnings names the files that have left the inbox and still count.
func LeftWarnings(left []store.File) []QualityWarning {
	if len(left) == 0 {
		return nil
	}
	return []QualityWarning{{Topic: words.T("Inbox", "inbox"), Count: int64(len(left)), Headline: true, Text: words.T(
		"No longer in the inbox, but still counted: %v. fairroam asks at its next start whether that is right. A script runs `fairroam unload FILE` or `fairroam answer FILE stays`.",
		"Nicht mehr in der inbox, zählt aber noch: %v. fairroam fragt beim nächsten Start, ob das stimmt. Ein Skript führt `fairroam unload DATEI` oder `fairroam answer DATEI stays` aus.", FileNames(left))}}
}

// FileNames names the first few files, each name once.
func FileNames(files []store.File) words.Text {
	var names []string
	for _, f := range files {
		names = append(names, f.Name)
	}
	return words.Some(distinct(names))
}

func missingFeedsText(q *analysis.Quality) words.Text {
	return words.T("The usual export %v has not come for this month. Load it before you send or bill.", "Der übliche Export %v fehlt für diesen Monat. Laden Sie ihn, bevor Sie senden oder verrechnen.", words.Some(q.MissingFeeds))
}

func gapWarnings(r *analysis.Result) []QualityWarning {
	gaps := FeedWarnings(new(analysis.Quality), r.Gaps)
	for i := range gaps {
		gaps[i].Text = words.Sentences(gaps[i].Text, words.T("These gaps were accepted (--accept-gaps).", "Diese Lücken wurden akzeptiert."))
	}
	return gaps
}

func findingWarnings(r *analysis.Result) []QualityWarning {
	var all []QualityWarning
	var undiallable, unlisted []rules.SubscriberID
	for i := range r.Findings {
		f := &r.Findings[i]
		switch unsent := r.Unsent[f.Contract.Subscriber]; {
		case unsent.NoNumber && unsent.WarnedOn == 0 && (f.Status == rules.StatusWarn || f.Contract.MSISDN != ""):
			undiallable = append(undiallable, f.Contract.Subscriber)
		case unsent.Unlisted && (sms.WarningToSend(r, f) || sms.CapNoticeToSend(r, f)):
			unlisted = append(unlisted, f.Contract.Subscriber)
		}
		for _, e := range f.FormerEvents {
			all = append(all, QualityWarning{Topic: words.T("Former holder", "Früherer Inhaber"), Subject: string(f.Contract.Subscriber), Count: 1,
				Text: words.T("%v on %v is from before the contract, which began on %v. It counts for nobody.", "%v am %v liegt vor dem Vertragsbeginn am %v und zählt für niemanden.", wording.EventName(e.Kind), e.Date, f.Contract.Activated)})
		}
	}
	if len(undiallable) > 0 {
		all = append(all, QualityWarning{Topic: words.T("Phone number", "Rufnummer"), Count: int64(len(undiallable)), Headline: true,
			Text: words.T("The phone number of %v is missing or cannot be dialled, so sms.csv has no message for them. Correct the subscriber list.",
				"Die Rufnummer von %v fehlt oder ist nicht wählbar; sms.csv enthält daher keine Nachricht dafür. Berichtigen Sie die Teilnehmerliste.", words.Some(undiallable))})
	}
	if len(unlisted) > 0 {
		all = append(all, QualityWarning{Topic: words.T("Subscriber list", "Teilnehmerliste"), Count: int64(len(unlisted)), Headline: true,
			Text: words.T("The latest subscriber list lacks %v, so the number in sms.csv may be someone else's by now. Load a list that has ended contracts too, with their last day.",
				"In der neuesten Teilnehmerliste fehlt %v; die Rufnummer in sms.csv gehört womöglich schon jemand anderem. Laden Sie eine Liste, die auch beendete Verträge samt letztem Tag enthält.", words.Some(unlisted))})
	}
	return all
}
