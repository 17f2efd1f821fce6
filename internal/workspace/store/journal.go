package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"time"

	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
)

// entryKind is the kind of an entry in the journal. The names are part of the workspace's format. A line of a billing
// file has its [ledger.LineKind] instead.
type entryKind string

const (
	closingEntry entryKind = "closing"
	// handoverEntry says that a closing's billing file has reached the disk.
	handoverEntry  entryKind = "handover"
	postingEntry   entryKind = "posting"
	answerEntry    entryKind = "answer"
	unloadingEntry entryKind = "unloading"
	decisionEntry  entryKind = "decision"
	// signEntry says that a sign is real life, or takes that back.
	signEntry    entryKind = "sign"
	erasureEntry entryKind = "erasure"
)

// Journal is all entries on money. Whatever is known of balances follows from it.
type Journal struct {
	ledger.Journal
	Decisions holds.Decisions
}

// Journal reads the journal.
func (s *Store) Journal(ctx context.Context) (j Journal, err error) {
	err = inOrder(
		func() (err error) {
			j.Closings, err = collect(s.query(ctx, "select entry, month, billed_by, taken_in from closings() order by entry"),
				func(c *ledger.Closing) []any { return []any{&c.Entry, &c.Month, &c.BilledBy, &c.TakenIn} })
			return err
		},
		func() (err error) {
			j.Lines, err = s.Lines(ctx)
			return err
		},
		func() (err error) {
			j.Postings, err = collect(s.queryFile(ctx, "journal/postings"), func(p *ledger.Posting) []any {
				return []any{&p.Entry, &p.Export, &p.Subscriber, &p.Month, &p.Ground, &p.Service, &p.NetEUR, &p.LineID, &p.Known, &p.Erased}
			})
			return err
		},
		func() (err error) {
			j.Answers, err = collect(s.query(ctx, "select entry, file_id, verdict from journal where kind = ? order by entry", answerEntry),
				func(a *ledger.Answer) []any { return []any{&a.Entry, &a.Export, &a.Reading} })
			return err
		},
		func() (err error) {
			j.Unloadings, err = collect(s.query(ctx, "select entry, file_id from journal where kind = ? order by entry", unloadingEntry),
				func(u *ledger.Unloading) []any { return []any{&u.Entry, &u.Export} })
			return err
		},
		func() (err error) {
			j.Decisions, err = s.Decisions(ctx)
			return err
		},
	)
	return j, err
}

// Lines returns the lines of all billing files, in the order of the journal.
func (s *Store) Lines(ctx context.Context) ([]ledger.Line, error) {
	return collect(s.queryFile(ctx, "journal/lines"), func(l *ledger.Line) []any {
		return []any{&l.Entry, &l.ID, &l.In, &l.Subscriber, &l.Month, &l.Kind, &l.Ground, &l.Service, &l.Quantity, &l.NetEUR, &l.Dispute, &l.CreditedEUR}
	})
}

// enterAll adds entries to the journal, within a transaction. Each row has its kind, and then the given columns.
func (s *Store) enterAll(ctx context.Context, columns string, rows func(appendRow)) error {
	var place int64
	entries, err := s.relationOf(ctx, "entries", "place bigint, kind varchar, "+columns, func(add appendRow) {
		rows(func(values ...driver.Value) {
			place++
			add(append([]driver.Value{place}, values...)...)
		})
	})
	if err != nil {
		return err
	}
	return s.execFile(ctx, "journal/append", entries, sql.Named("now", time.Now().UTC()))
}

// enterOne adds a single entry, as [Store.enterAll] does.
func (s *Store) enterOne(ctx context.Context, kind entryKind, columns string, values ...driver.Value) error {
	return s.enterAll(ctx, columns, func(add appendRow) { add(append([]driver.Value{kind}, values...)...) })
}

// nobody is the name of a line whose contract is erased.
const nobody int32 = -1

func (s *Store) enterLines(ctx context.Context, lines []ledger.Line) error {
	const columns = `line_id varchar, billed_in integer, name_id integer, month integer, ground varchar, service varchar,
		quantity bigint, net_eur varchar, dispute boolean, credited_eur varchar`
	return s.enterAll(ctx, columns, func(add appendRow) {
		for _, l := range lines {
			name := nobody
			if !l.IsErased() {
				name = s.nameID(l.Subscriber)
			}
			add(l.Kind, l.ID, l.In, name, l.Month, l.Ground, l.Service, l.Quantity, l.NetEUR, l.Dispute, l.CreditedEUR)
		}
	})
}

// enterPostings adds a posting for each row of billing's export.
func (s *Store) enterPostings(ctx context.Context, a *arrival) error {
	const columns = "file_id integer, name_id integer, month integer, ground varchar, service varchar, net_eur varchar, line_id varchar"
	return s.enterAll(ctx, columns, func(add appendRow) {
		for batch := new(parsed.Batch); ctx.Err() == nil && a.Next(batch); {
			for _, b := range batch.Billed {
				service := ""
				if b.HasService {
					service = b.Service.String()
				}
				add(postingEntry, a.id, s.dictionary.names.id(b.Name), b.Month, b.Ground, service, b.NetEUR, b.LineID)
			}
		}
	})
}

// AnswerOn records how an export of billing is to be read.
func (s *Store) AnswerOn(ctx context.Context, export File, reading ledger.Reading) error {
	return s.transaction(ctx, func() error {
		if err := s.enterOne(ctx, answerEntry, "file_id integer, verdict varchar", export.ID, reading); err != nil {
			return err
		}
		return s.Log(ctx, Entry{Action: Answered, Digest: export.Digest, Detail: fmt.Sprintf("%s: %s", export.Title(), reading)})
	})
}
