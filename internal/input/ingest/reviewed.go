package ingest

import (
	"io"
	"slices"

	"fairroam/internal/input/review"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Review is what was typed into one of our workbooks.
type Review struct {
	// Stamp is empty, and AsOf is rules.Always, if the Summary is gone or the workbook is of a release without stamps.
	Stamp     string
	AsOf      rules.Day
	Events    []EventRow
	Decisions holds.Decisions
}

// openReviewed reads the input cells of one of our workbooks. It goes by the
// headings alone, so sorting, filtering, new columns and new sheets do no harm.
func (o *Opened) openReviewed(workbook *table.Workbook) (reviewed bool, err error) {
	typed := &Review{AsOf: rules.Always}
	var found decodeStats
	for _, sheet := range workbook.Sheets {
		s, err := o.readReviewSheet(workbook, sheet, typed)
		if err != nil {
			return false, err
		}
		if s != nil {
			reviewed = true
			found.add(s.decodeStats)
		}
	}
	if !reviewed {
		return false, nil
	}
	if len(typed.Events)+len(typed.Decisions) == 0 && found.Rejected == 0 && found.fatal == nil && !o.source.Named {
		return true, noInputError{words.T("it is one of fairroam's own outputs, with nothing filled in", "das ist eine Ausgabe von fairroam, in der nichts ausgefüllt ist")}
	}
	found.Read += int64(len(typed.Decisions))
	taken := false
	o.Files = append(o.Files, &File{Source: o.source, Kind: Events, Format: Reviewed, Review: typed, skipBadRows: o.options.SkipBadRows, take: func() (work, error) {
		if taken {
			return nil, io.EOF
		}
		taken = true
		return func(batch *Batch) decodeStats {
			batch.Events = append(batch.Events, typed.Events...)
			return found
		}, nil
	}})
	return true, nil
}

// readReviewSheet returns nil for a sheet without input cells. Such a one may have the stamp.
func (o *Opened) readReviewSheet(workbook *table.Workbook, sheet table.Sheet, typed *Review) (s *reviewSheet, err error) {
	searched := 0
	for row := range allRows(func() (table.Reader, io.Closer, error) {
		reader, err := workbook.Read(sheet)
		return reader, reader, err
	}, &err) {
		if s != nil {
			s.decode(row, typed)
			continue
		}
		for _, cell := range row.Cells {
			if stamp, stamped := review.FindStamp(cell); stamped && typed.Stamp == "" {
				typed.Stamp, typed.AsOf = stamp.String(), stamp.AsOf
			}
		}
		s = o.newReviewSheet(row, sheet.Name, workbook.From1904)
		searched++
		if s == nil && searched == headerSearchRows {
			break
		}
	}
	return s, err
}

// reviewSheet reads each input cell of a row as if it were a row of an events file.
type reviewSheet struct {
	*rowDecoder
	columns map[review.Column]int
}

// newReviewSheet returns nil unless the row is the header of a sheet with input cells.
func (o *Opened) newReviewSheet(header table.Row, name string, from1904 bool) *reviewSheet {
	columns := map[review.Column]int{}
	hasInput := false
	for _, c := range review.Columns() {
		columns[c] = slices.IndexFunc(header.Cells, func(cell string) bool {
			key := value.Key(cell)
			return key == value.Key(c.Heading(rules.English)) || key == value.Key(c.Heading(rules.German))
		})
		_, records := c.Event()
		hasInput = hasInput || columns[c] != absent && (records || c == review.WithdrawReason || c == review.DecisionReason)
	}
	if !hasInput || columns[review.Subscriber] == absent {
		return nil
	}
	mapping := &Mapping{DateOrder: o.options.Mapping.DateOrder}
	t := &tableDecoder{
		layout: newLayout(Events, header, mapping), options: o.options, sheet: name, from1904: from1904,
		// Cells are typed one by one, so one date proves nothing about another.
		order: func() value.Order { return 0 },
	}
	return &reviewSheet{t.newRowDecoder(), columns}
}

func (s *reviewSheet) decode(row table.Row, typed *Review) {
	s.begin(row)
	filled := func(c review.Column) bool { return !isNull(s.cell(s.columns[c])) }
	for _, c := range review.Columns() {
		kind, records := c.Event()
		switch {
		case kind == rules.Waiver && (filled(c) || filled(review.WaivedUntil) || filled(review.WaiverReason)):
			s.readEvent(typed, EventRow{Event: rules.Event{Kind: kind}}, c, review.WaivedUntil, review.WaiverReason)
		case records && filled(c):
			s.readEvent(typed, EventRow{Event: rules.Event{Kind: kind}}, c)
		case c == review.WithdrawReason && filled(c):
			s.readEvent(typed, EventRow{Withdraws: true}, review.EventDate, review.EventUntil, c, review.EventKind)
		case c == review.DecisionReason && s.columns[c] != absent && (filled(c) || filled(review.Decision)):
			s.readDecision(typed)
		case c == review.DropReason && filled(c):
			s.readDrop(typed)
		}
	}
}

// look lets the fields of an event's date, end, note and kind stand for some columns, as far as there are any.
func (s *reviewSheet) look(columns ...review.Column) {
	for f := range s.layout.columns {
		s.layout.columns[f] = absent
	}
	s.layout.columns[fSubscriber] = s.columns[review.Subscriber]
	for i, f := range []field{fDate, fUntil, fNote, fEvent}[:len(columns)] {
		s.layout.columns[f] = s.columns[columns[i]]
	}
	s.fault = nil
}

// accepted rejects the entry if it has a fault.
func (s *reviewSheet) accepted() bool {
	if s.fault != nil {
		s.reject(*s.fault)
	}
	return s.fault == nil
}

func (s *reviewSheet) readEvent(typed *Review, e EventRow, columns ...review.Column) {
	s.look(columns...)
	e.Line, e.Name = s.row.Line, s.name()
	if e.Withdraws {
		e.Kind = s.eventKind(fEvent)
	}
	e.Date = s.day(fDate)
	switch isMessage := e.Kind == rules.WarningSent || e.Kind == rules.CapNoticeSent; {
	case e.Withdraws:
	case e.Date > s.options.Today:
		s.fail(fDate, words.T("a date that is not in the future; today is %v", "ein Datum, das nicht in der Zukunft liegt; heute ist der %v", s.options.Today))
	case isMessage && e.Date < typed.AsOf:
		s.fail(fDate, words.T("a date from %v on, the day of this list; a message that went out before it belongs in an events file",
			"ein Datum ab dem %v, dem Stichtag dieser Liste; eine früher gesendete Nachricht gehört in eine Ereignisdatei", typed.AsOf))
	}
	e.Until, e.Note = s.end(fUntil, e.Date), s.optional(fNote)
	if e.Kind == rules.Waiver && e.Note == "" {
		s.fail(fNote, words.T("the reason for the waiver", "der Grund für den Verzicht"))
	}
	if s.accepted() {
		typed.Events = append(typed.Events, e)
	}
}

func (s *reviewSheet) readDecision(typed *Review) {
	const fCode, fVerdict, fReason = fDate, fUntil, fNote
	s.look(review.HoldCode, review.Decision, review.DecisionReason)
	name := s.name()
	verdict, known := review.ParseVerdict(s.text(fVerdict))
	d, coded := review.ParseCode(s.text(fCode))
	switch {
	case !known:
		s.fail(fVerdict, words.T("the decision for %v: %v", "die Entscheidung für %v: %v", name, words.Join(", ", review.Choices()...)))
	case s.optional(fReason) == "":
		s.fail(fReason, words.T("the reason for the decision on %v", "der Grund für die Entscheidung über %v", name))
	case !coded:
		s.fail(fSubscriber, words.T("a row that fairroam wrote, with its hold code; there is nothing to decide for %v here", "eine von fairroam geschriebene Zeile samt Sperrcode; für %v gibt es hier nichts zu entscheiden", name))
	}
	d.Subscriber, d.Verdict, d.Reason, d.Workbook = rules.SubscriberID(name), verdict, s.optional(fReason), typed.Stamp
	if s.accepted() {
		typed.Decisions = append(typed.Decisions, d)
	}
}

func (s *reviewSheet) readDrop(typed *Review) {
	const fReason = fDate
	s.look(review.DropReason)
	d := holds.Decision{Subscriber: rules.SubscriberID(s.name()), Month: typed.AsOf.Month(), Verdict: holds.Drop, Charges: true, Reason: s.text(fReason), Workbook: typed.Stamp}
	if typed.Stamp == "" {
		s.fail(fReason, words.T("a workbook whose first sheet is still the Summary, which names the month; or use `fairroam decide --drop`",
			"eine Arbeitsmappe, deren erstes Blatt noch die Übersicht mit dem Monat ist; oder verwenden Sie `fairroam decide --drop`"))
	}
	if s.accepted() {
		typed.Decisions = append(typed.Decisions, d)
	}
}
