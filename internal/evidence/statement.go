package evidence

import (
	"slices"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// statement is what the operator says of the case as a whole, in the outermost dossier.toml.
type statement struct {
	Operator    string        `toml:"operator,omitempty"`
	Address     string        `toml:"address,omitempty"`
	Reference   string        `toml:"reference,omitempty"`
	StatedOn    *rules.Day    `toml:"stated_on"`
	Later       []statedEvent `toml:"later_events,omitempty"`
	Withdrawn   []statedEvent `toml:"withdrawn_events,omitempty"`
	Undelivered []statedEvent `toml:"undelivered,omitempty"`
	Issued      []issuedText  `toml:"issued_texts,omitempty"`
}

type statedEvent struct {
	Date      rules.Day       `toml:"date"`
	Event     rules.EventKind `toml:"event"`
	Until     *rules.Day      `toml:"until"`
	Note      string          `toml:"note,omitempty"`
	Delivered bool            `toml:"delivered,omitempty"`
}

type issuedText struct {
	AsOf  rules.Day       `toml:"as_of"`
	Event rules.EventKind `toml:"event"`
	Text  string          `toml:"text"`
}

// unlessNever leaves an open end out of a manifest, and orNever puts it back.
func unlessNever(day rules.Day) *rules.Day {
	if day == rules.Never {
		return nil
	}
	return &day
}

func orNever(day *rules.Day) rules.Day {
	if day == nil {
		return rules.Never
	}
	return *day
}

func statementOf(file *analysis.CaseFile) statement {
	stated := func(events []rules.Event) []statedEvent {
		var all []statedEvent
		for _, e := range events {
			all = append(all, statedEvent{Date: e.Date, Event: e.Kind, Until: unlessNever(e.Until), Note: oneLine(e.Note), Delivered: e.Delivered})
		}
		return all
	}
	s := statement{
		Operator: file.Operator, Address: file.Address, Reference: oneLine(file.Reference), StatedOn: unlessNever(file.StatedOn),
		Later: stated(file.Later), Withdrawn: stated(file.Withdrawn),
	}
	for _, failed := range file.Undelivered {
		s.Undelivered = append(s.Undelivered, statedEvent{Date: failed.Date, Event: failed.Kind})
	}
	for _, m := range file.Issued {
		s.Issued = append(s.Issued, issuedText{AsOf: m.AsOf, Event: m.Kind, Text: m.Text})
	}
	return s
}

// caseFile returns a case file with the statement's facts, and no months yet.
func (s statement) caseFile() *analysis.CaseFile {
	events := func(stated []statedEvent) []rules.Event {
		var all []rules.Event
		for _, e := range stated {
			all = append(all, rules.Event{Kind: e.Event, Date: e.Date, Until: orNever(e.Until), Note: e.Note, Delivered: e.Delivered})
		}
		return all
	}
	file := &analysis.CaseFile{
		Operator: s.Operator, Address: s.Address, Reference: s.Reference, StatedOn: orNever(s.StatedOn),
		Later: events(s.Later), Withdrawn: events(s.Withdrawn),
	}
	for _, failed := range s.Undelivered {
		file.Undelivered = append(file.Undelivered, holds.Undelivered{Kind: failed.Event, Date: failed.Date})
	}
	for _, issued := range s.Issued {
		file.Issued = append(file.Issued, store.Message{AsOf: issued.AsOf, Kind: issued.Event, Text: issued.Text})
	}
	return file
}

// isSound reports whether a release could have written its events.
func (s statement) isSound() bool {
	events := slices.Concat(s.Later, s.Withdrawn, s.Undelivered)
	return len(events)+len(s.Issued) <= maxStatedEvents && !slices.ContainsFunc(events, func(e statedEvent) bool { return !slices.Contains(rules.EventKinds(), e.Event) })
}
