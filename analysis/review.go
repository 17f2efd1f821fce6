package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// VetReview checks what was typed into a workbook against the workspace, before any of it is stored.
// It takes out the decisions that an earlier import of the same workbook has stored.
func VetReview(ctx context.Context, s *store.Store, request Request, review *parsed.Review) error {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return err
	}
	refusals, err := w.unrequestedProof(ctx, review)
	if err != nil {
		return err
	}
	numberless, err := w.warnedWithoutNumber(ctx, review)
	if err != nil {
		return err
	}
	refusals = append(refusals, numberless...)
	stored, err := w.Decisions(ctx)
	if err != nil {
		return err
	}
	review.Decisions = slices.DeleteFunc(review.Decisions, stored.Repeats)
	refusals = append(refusals, contradictions(review.Decisions)...)
	byMonth := map[rules.Month][]rules.SubscriberID{}
	for _, d := range review.Decisions {
		if !d.Refund {
			byMonth[d.Month] = append(byMonth[d.Month], d.Subscriber)
		}
	}
	for _, month := range slices.Sorted(maps.Keys(byMonth)) {
		request.AsOf = month.Last()
		if review.AsOf.Month() == month {
			request.AsOf = review.AsOf
		}
		// The workbook may have been made with gaps accepted.
		request.AcceptGaps = true
		all, err := w.decidables(ctx, request, byMonth[month])
		if err != nil {
			return err
		}
		for i, d := range review.Decisions {
			if d.Month != month || d.Refund {
				continue
			}
			if refusal := all[d.Subscriber].refusal(d); !refusal.IsZero() {
				refusals = append(refusals, words.T("%v: %v", "%v: %v", d.Subscriber, refusal))
			}
			if d.Verdict == holds.Drop {
				review.Decisions[i].NetEUR = all[d.Subscriber].netEUR
			}
		}
	}
	if len(refusals) == 0 {
		return nil
	}
	return Undecidable{words.T("%v. Clear these cells, save, and load it again", "%v. Leeren Sie diese Zellen, speichern Sie und laden Sie die Datei noch einmal", words.Join(";\n  ", refusals...))}
}

// unrequestedProof finds proof that is entered as failed although nobody asked for it: most likely a date in the wrong cell.
func (w *workspace) unrequestedProof(ctx context.Context, review *parsed.Review) ([]words.Text, error) {
	recorded, err := w.Events(ctx)
	events := eventsBySubscriber(recorded)
	var failed []parsed.EventRow
	for _, row := range review.Events {
		id := rules.SubscriberID(row.Name)
		known := slices.ContainsFunc(events[id], func(e rules.Event) bool { return e.Kind == row.Kind && e.Date == row.Date })
		if row.Kind == rules.ProofFailed && !row.Withdraws && !known {
			failed = append(failed, row)
		} else if !row.Withdraws {
			events[id] = append(events[id], row.Event)
		}
	}
	var refusals []words.Text
	for _, row := range failed {
		if !slices.ContainsFunc(events[rules.SubscriberID(row.Name)], func(e rules.Event) bool { return e.Kind == rules.ProofRequested && e.Date <= row.Date }) {
			refusals = append(refusals, words.T("%v: proof is entered as failed on %v, but it was not requested by then; enter the day of the request too, if there was one",
				"%v: Der Nachweis ist am %v als gescheitert eingetragen, war bis dahin aber nicht angefordert; tragen Sie auch den Tag der Anforderung ein, falls es eine gab", row.Name, row.Date))
		}
	}
	return refusals, err
}

// warnedWithoutNumber finds the warnings that are entered for someone whom no SMS can have reached, as when a date is filled down a column.
func (w *workspace) warnedWithoutNumber(ctx context.Context, review *parsed.Review) ([]words.Text, error) {
	var ids []rules.SubscriberID
	for _, row := range review.Events {
		if row.Kind == rules.WarningSent && !row.Withdraws {
			ids = append(ids, rules.SubscriberID(row.Name))
		}
	}
	if len(ids) == 0 {
		return nil, nil
	}
	addressees, err := w.Addressees(ctx, ids, nil, rules.Always, rules.Always)
	var refusals []words.Text
	for _, a := range addressees {
		if a.NumbersKnown && !a.NumberGivenUp && value.Diallable(a.MSISDN, string(a.Subscriber)) == "" {
			refusals = append(refusals, words.T("%v: a warning is entered as sent, but the contract has no phone number", "%v: Ein Warnhinweis ist als gesendet eingetragen, der Vertrag hat aber keine Rufnummer", a.Subscriber))
		}
	}
	return refusals, err
}

// contradictions finds a charge that one sheet bills and another drops.
func contradictions(decisions holds.Decisions) []words.Text {
	verdicts := map[rules.SubscriberID]holds.Verdict{}
	var refusals []words.Text
	for _, d := range decisions {
		if earlier, decided := verdicts[d.Subscriber]; decided && d.Charges && earlier != d.Verdict {
			refusals = append(refusals, words.T("%v: two cells decide on the charge in different ways", "%v: Zwei Zellen entscheiden verschieden über den Betrag", d.Subscriber))
		}
		if d.Charges {
			verdicts[d.Subscriber] = d.Verdict
		}
	}
	return refusals
}
