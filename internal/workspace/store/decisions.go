package store

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// Decisions returns all decisions, in the order in which they were made.
func (s *Store) Decisions(ctx context.Context) (holds.Decisions, error) {
	return collect(s.queryFile(ctx, "journal/decisions"), func(d *holds.Decision) []any {
		return []any{&d.Entry, &d.Subscriber, &d.Month, &d.Verdict, &d.Charges, &d.Warning, &d.Refund, causesInto(&d.Causes), marksInto(&d.Signs), &d.NetEUR, &d.Reason, &d.Workbook}
	})
}

func causesInto(causes *holds.Causes) scanner {
	return func(text string) error {
		*causes = holds.ParseCauses(text)
		return nil
	}
}

func marksInto(marks *holds.Marks) scanner {
	return func(text string) error {
		*marks = holds.ParseMarks(text)
		return nil
	}
}

// noFile is the file of a decision that was not typed into a workbook.
const noFile rules.FileID = 0

// Decide enters decisions in the journal and in the log, and returns the answers on signs that follow from them.
// Only a further decision takes one back.
func (s *Store) Decide(ctx context.Context, decisions holds.Decisions) (answers holds.Answers, err error) {
	err = s.transaction(ctx, func() error {
		return inOrder(
			func() error { return s.readDictionary(ctx) },
			func() (err error) {
				answers, err = s.enterDecisions(ctx, noFile, decisions)
				return err
			},
			func() error { return s.saveDictionary(ctx) },
			func() error {
				return s.Log(ctx, slices.Concat(entriesOnDecisions(decisions), entriesOnAnswers(answers))...)
			},
		)
	})
	return answers, err
}

// enterDecisions enters decisions, and the answers on signs that follow from them.
func (s *Store) enterDecisions(ctx context.Context, workbook rules.FileID, decisions holds.Decisions) (holds.Answers, error) {
	const columns = `file_id integer, name_id integer, month integer, verdict varchar, on_charges boolean, on_warning boolean,
		on_refund boolean, causes varchar, signs varchar, net_eur varchar, reason varchar, workbook varchar`
	answers, err := s.answersFollowing(ctx, decisions)
	if err != nil {
		return nil, err
	}
	if err := s.enterAll(ctx, columns, func(add appendRow) {
		for _, d := range decisions.OnSubscribers() {
			add(decisionEntry, workbook, s.nameID(d.Subscriber), d.Month, d.Verdict, d.Charges, d.Warning, d.Refund,
				d.Causes.String(), d.Signs.String(), d.NetEUR, d.Reason, d.Workbook)
		}
	}); err != nil {
		return nil, err
	}
	return answers, s.enterAnswers(ctx, answers)
}

// DecisionsIn returns how many decisions were typed into the workbooks among some files.
func (s *Store) DecisionsIn(ctx context.Context, files []File) (n int64, err error) {
	const count = "select count(*) from journal where kind = 'decision' and file_id in (select unnest($files::integer[]))"
	err = s.query(ctx, count, numbers("files", idsOf(files))).one(&n)
	return n, err
}

// entriesOnDecisions returns what the log says of decisions.
func entriesOnDecisions(decisions holds.Decisions) []Entry {
	var entries []Entry
	for _, d := range decisions.OnSubscribers() {
		var items []string
		if d.Charges {
			items = append(items, d.NetEUR.StringFixed(2)+" EUR")
		}
		if d.Warning {
			items = append(items, "warning")
		}
		if d.Refund {
			items = append(items, "held refund of "+d.NetEUR.StringFixed(2)+" EUR")
		}
		items = slices.DeleteFunc(append(items, d.Causes.String()), func(item string) bool { return item == "" })
		entries = append(entries, Entry{
			Action: Decided,
			About:  Subject{Name: parsed.Name(d.Subscriber), On: d.Month.First()},
			Detail: fmt.Sprintf("%s: %s for %s, %s (%q)", d.Subscriber, d.Verdict, d.Month, strings.Join(items, ", "), d.Reason),
		})
	}
	return entries
}
