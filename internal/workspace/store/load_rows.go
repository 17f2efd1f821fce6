package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/rules"
)

// storeContractData stores a file of any kind but usage.
func (s *Store) storeContractData(ctx context.Context, a *arrival) error {
	if a.Kind == parsed.Billed {
		return s.enterPostings(ctx, a)
	}
	tables := map[parsed.Kind]string{
		parsed.Subscribers: "contract_rows", parsed.Products: "product_rows", parsed.Subscriptions: "subscription_rows",
		parsed.Events: "event_rows",
	}
	names := &s.dictionary.names
	var undelivered []parsed.EventRow
	err := s.appendTo(ctx, tables[a.Kind], func(add appendRow) {
		for batch := new(parsed.Batch); ctx.Err() == nil && a.Next(batch); {
			for _, c := range batch.Contracts {
				add(a.id, c.Line, s.nameID(c.Subscriber), c.Activated, c.Terminated, c.Concluded, c.MSISDN, value.PhoneOf(c.MSISDN, string(c.Subscriber)),
					strings.Join(c.IMSIs, " "), c.Customer, c.Type, c.Registered, c.Language, c.CostLimit.String(), c.Tariff)
			}
			for _, p := range batch.Products {
				add(a.id, p.Line, p.ID, p.Kind, p.FeeGrossEUR, p.Domestic.String(), p.PublishedGB, p.BlockKB, p.ValidFrom, p.Unregulated)
			}
			for _, h := range batch.Subscriptions {
				add(a.id, h.Line, names.id(h.Name), h.Product, h.Held.First, h.Held.Last)
			}
			for _, e := range batch.Events {
				add(a.id, e.Line, names.id(e.Name), e.Kind, e.Date, e.Until, e.Note, e.Withdraws, e.Delivered, a.Workbook,
					sql.NullInt32{Int32: int32(e.ListedFor), Valid: e.ListedFor != 0}, e.Part, reportedAt(e))
			}
			a.events = append(a.events, batch.Events...)
			undelivered = append(undelivered, batch.Undelivered...)
		}
	})
	if err != nil {
		return err
	}
	if a.Kind.IsList() {
		return s.describeList(ctx, a)
	}
	if err := s.appendTo(ctx, "undelivered_rows", func(add appendRow) {
		for _, e := range undelivered {
			add(a.id, e.Line, names.id(e.Name), e.Kind, e.Date, e.Part, reportedAt(e))
		}
	}); err != nil || len(a.Decisions) == 0 {
		return err
	}
	a.answers, err = s.enterDecisions(ctx, a.id, a.Decisions)
	return err
}

func reportedAt(e parsed.EventRow) sql.NullInt64 {
	return sql.NullInt64{Int64: e.ReportedUnix, Valid: e.ReportedUnix != 0}
}

// describeList notes a list's day, and the optional columns that it lacks.
func (s *Store) describeList(ctx context.Context, a *arrival) error {
	if err := s.exec(ctx, "insert into list_dates values (?, ?)", a.id, a.ListedOn); err != nil {
		return err
	}
	return s.appendTo(ctx, "lacking_columns", func(add appendRow) {
		for _, f := range a.Lacks {
			add(a.id, f.String())
		}
	})
}

// entries returns what the log says of a file.
func (a *arrival) entries() []Entry {
	entries := []Entry{{Action: Imported, Digest: a.Digest, Detail: fmt.Sprintf("%s: %s, %d rows, SHA-256 %s", a.Title(), a.Kind, a.receipt.Read, a.Digest)}}
	for _, e := range a.events {
		entry := Entry{Action: Recorded, About: Subject{Name: e.Name, On: e.Date}, Detail: fmt.Sprintf("%s: %s on %s", e.Name, e.Kind, e.Date)}
		if e.Until != rules.Never {
			entry.Detail += " until " + e.Until.String()
		}
		if e.Note != "" {
			entry.Detail += fmt.Sprintf(" (%q)", e.Note)
		}
		if e.Withdraws {
			entry.Action = Withdrawn
		}
		entries = append(entries, entry)
	}
	return slices.Concat(entries, entriesOnDecisions(a.Decisions), entriesOnAnswers(a.answers))
}
