package ingest

import (
	"io"
	"slices"

	"fairroam/internal/review"
	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// openReviewed reads the input cells of one of our workbooks as events. It goes
// by the headings alone, so sorting, filtering, new columns and new sheets do no harm.
func (o *Opened) openReviewed(workbook *table.Workbook) (reviewed bool, err error) {
	var events Batch
	var found decodeStats
	for _, sheet := range workbook.Sheets {
		var s *reviewSheet
		searched := 0
		for row := range allRows(func() (table.Reader, io.Closer, error) {
			reader, err := workbook.Read(sheet)
			return reader, reader, err
		}, &err) {
			if s != nil {
				s.decode(row, &events)
			} else if s = o.newReviewSheet(row, sheet.Name, workbook.From1904); s == nil {
				if searched++; searched == headerSearchRows {
					break
				}
			}
		}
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
	if events.Len() == 0 && found.Rejected == 0 && found.fatal == nil && !o.source.Named {
		return true, noInputError{words.T("it is one of fairroam's own outputs, with nothing filled in", "das ist eine Ausgabe von fairroam, in der nichts ausgefüllt ist")}
	}
	taken := false
	o.Files = append(o.Files, &File{Source: o.source, Kind: Events, Format: Reviewed, skipBadRows: o.options.SkipBadRows, take: func() (work, error) {
		if taken {
			return nil, io.EOF
		}
		taken = true
		return func(batch *Batch) decodeStats {
			*batch = events
			return found
		}, nil
	}})
	return true, nil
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
		hasInput = hasInput || columns[c] != absent && (records || c == review.WithdrawReason)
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

func (s *reviewSheet) decode(row table.Row, batch *Batch) {
	s.row = row
	filled := func(c review.Column) bool { return !isNull(s.cell(s.columns[c])) }
	for _, c := range review.Columns() {
		kind, records := c.Event()
		switch {
		case kind == rules.Waiver && (filled(c) || filled(review.WaivedUntil) || filled(review.WaiverReason)):
			s.read(batch, EventRow{Event: rules.Event{Kind: kind}}, c, review.WaivedUntil, review.WaiverReason)
		case records && filled(c):
			s.read(batch, EventRow{Event: rules.Event{Kind: kind}}, c)
		case c == review.WithdrawReason && filled(c):
			s.read(batch, EventRow{Withdraws: true}, review.EventDate, review.EventUntil, c, review.EventKind)
		}
	}
}

// read completes an event from the columns of its date, end, note and kind, as far as it has them.
func (s *reviewSheet) read(batch *Batch, e EventRow, columns ...review.Column) {
	for f := range s.layout.columns {
		s.layout.columns[f] = absent
	}
	s.layout.columns[fSubscriber] = s.columns[review.Subscriber]
	for i, f := range []field{fDate, fUntil, fNote, fEvent}[:len(columns)] {
		s.layout.columns[f] = s.columns[columns[i]]
	}
	s.fault = nil
	e.Line, e.Name = s.row.Line, s.name()
	if e.Withdraws {
		e.Kind = s.eventKind(fEvent)
	}
	if e.Date = s.day(fDate); e.Date > s.options.Today && !e.Withdraws {
		s.fail(fDate, words.T("a date that is not in the future; today is %v", "ein Datum, das nicht in der Zukunft liegt; heute ist der %v", s.options.Today))
	}
	e.Until, e.Note = s.end(fUntil, e.Date), s.optional(fNote)
	if e.Kind == rules.Waiver && e.Note == "" {
		s.fail(fNote, words.T("the reason for the waiver", "der Grund für den Verzicht"))
	}
	if s.fault != nil {
		s.reject(*s.fault)
		return
	}
	batch.Events = append(batch.Events, e)
}
