package store

import (
	"context"
	"database/sql"
	"fmt"
	"maps"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// ShownHolds returns the holds and signs that the last analysis of a month showed.
func (s *Store) ShownHolds(ctx context.Context, month rules.Month) (holds.Shown, error) {
	shown := holds.Shown{Holds: map[rules.SubscriberID]holds.ShownHold{}}
	var key holds.Key
	var id rules.SubscriberID
	var hold holds.ShownHold
	err := s.queryFile(ctx, "analyses/shown_signs", sql.Named("month", month)).each(func() {
		if id == "" {
			shown.Signs = append(shown.Signs, key)
			return
		}
		hold.Signs = shown.Holds[id].Signs
		hold.Signs = append(hold.Signs, key)
		shown.Holds[id] = hold
	}, &key.Cause, &key.Name, &key.Subscriber, &key.Since, &id, &hold.NetEUR, &hold.Charges, &hold.Warning)
	return shown, err
}

func (s *Store) relationOfSigns(ctx context.Context, shown holds.Shown) (relation, error) {
	const columns = "cause varchar, sign varchar, about varchar, since integer, held varchar, net_eur varchar, on_charges boolean, on_warning boolean"
	return s.relationOf(ctx, "signs", columns, func(add appendRow) {
		addSigns := func(id rules.SubscriberID, h holds.ShownHold) {
			for _, key := range h.Signs {
				add(key.Cause, validText(key.Name), key.Subscriber, key.Since, id, h.NetEUR, h.Charges, h.Warning)
			}
		}
		addSigns("", holds.ShownHold{Signs: shown.Signs})
		for id, h := range shown.Holds {
			addSigns(id, h)
		}
	})
}

// SignAnswers returns all answers on signs, in the order in which they were given.
func (s *Store) SignAnswers(ctx context.Context) (holds.Answers, error) {
	return collect(s.queryFile(ctx, "journal/sign_answers"), func(a *holds.Answer) []any {
		return []any{&a.Cause, &a.Name, &a.Subscriber, &a.Since, &a.Month, &a.Verdict, &a.Reason}
	})
}

// answersFollowing returns the answers on signs that follow from some decisions which are about to be entered.
func (s *Store) answersFollowing(ctx context.Context, decisions holds.Decisions) (holds.Answers, error) {
	byMonth := map[rules.Month]holds.Decisions{}
	for _, d := range decisions {
		if !d.Refund {
			byMonth[d.Month] = append(byMonth[d.Month], d)
		}
	}
	given, err := s.SignAnswers(ctx)
	if err != nil {
		return nil, err
	}
	earlier, err := s.Decisions(ctx)
	if err != nil {
		return nil, err
	}
	var answers holds.Answers
	for _, month := range slices.Sorted(maps.Keys(byMonth)) {
		shown, err := s.ShownHolds(ctx, month)
		if err != nil {
			return nil, err
		}
		answers = append(answers, shown.NewAnswers(byMonth[month], slices.Concat(earlier, decisions), slices.Concat(given, answers))...)
	}
	return answers, nil
}

func (s *Store) enterAnswers(ctx context.Context, answers holds.Answers) error {
	const columns = "causes varchar, signs varchar, name_id integer, since integer, month integer, verdict varchar, reason varchar"
	return s.enterAll(ctx, columns, func(add appendRow) {
		for _, a := range answers {
			about := nobody
			if a.Subscriber != "" {
				about = s.nameID(a.Subscriber)
			}
			add(signEntry, a.Cause, a.Name, about, a.Since, a.Month, a.Verdict, a.Reason)
		}
	})
}

// entriesOnAnswers returns what the log says of answers on signs.
func entriesOnAnswers(answers holds.Answers) []Entry {
	var entries []Entry
	for _, a := range answers {
		what := map[holds.Verdict]string{holds.Bill: "is real life", holds.Undo: "is in doubt again"}[a.Verdict]
		entry := Entry{Action: Answered, Detail: fmt.Sprintf("%s of %s: the sign %q %s (%q)", a.Cause, a.Month, a.Name, what, a.Reason)}
		if a.Subscriber != "" {
			entry.About, entry.Detail = Subject{Name: parsed.Name(a.Subscriber), On: a.Month.First()}, fmt.Sprintf("%s: %s", a.Subscriber, entry.Detail)
		}
		entries = append(entries, entry)
	}
	return entries
}
