package decode

import (
	"io"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/review"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Reviewed is one of fairroam's own workbooks, read back.
type Reviewed struct {
	Typed *parsed.Review
	// Rows yields the events of Typed as one batch, and accounts for the input cells that are faulty.
	Rows *Reader
	// IsBlank is true if no input cell has been filled in.
	IsBlank bool
}

// ReadReviewed reads the input cells of a workbook, and reports whether it has any columns of input cells.
// It goes by the headings alone, so sorting, filtering, new columns and new sheets do no harm.
func ReadReviewed(workbook *table.Workbook, order mapping.DateOrder, options *Options) (_ Reviewed, isOurs bool, err error) {
	book := reviewBook{Workbook: workbook, order: order, options: options}
	typed := &parsed.Review{AsOf: rules.Always}
	var found stats
	for _, sheet := range workbook.Sheets {
		s, err := book.readSheet(sheet, typed)
		if err != nil {
			return Reviewed{}, false, err
		}
		if s != nil {
			isOurs = true
			found.add(s.stats)
		}
	}
	found.Read += int64(len(typed.Decisions))
	taken := false
	take := func() (work, error) {
		if taken {
			return nil, io.EOF
		}
		taken = true
		return func(batch *parsed.Batch) stats {
			batch.Events = append(batch.Events, typed.Events...)
			return found
		}, nil
	}
	isBlank := len(typed.Events)+len(typed.Decisions) == 0 && found.Rejected == 0 && found.fatal == nil
	return Reviewed{Typed: typed, Rows: &Reader{skipBadRows: options.SkipBadRows, take: take}, IsBlank: isBlank}, isOurs, nil
}

// reviewBook is what the sheets of a reviewed workbook share.
type reviewBook struct {
	*table.Workbook
	order   mapping.DateOrder
	options *Options
}

// readSheet adds a sheet's input cells to typed. It returns nil for a sheet without input cells, and still takes the
// workbook's stamp from it.
func (b reviewBook) readSheet(sheet table.Sheet, typed *parsed.Review) (s *reviewSheet, err error) {
	searched := 0
	for row := range table.AllRows(func() (table.Reader, io.Closer, error) {
		reader, err := b.Read(sheet)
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
		s = b.newSheet(row, sheet.Name)
		searched++
		if s == nil && searched == columns.HeaderSearchRows {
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

// newSheet returns nil unless the row is the header of a sheet with input cells.
func (b reviewBook) newSheet(header table.Row, name string) *reviewSheet {
	places := map[review.Column]int{}
	hasInput := false
	for _, c := range review.Columns() {
		places[c] = slices.IndexFunc(header.Cells, func(cell string) bool {
			key := value.Key(cell)
			return key == value.Key(c.Heading(rules.English)) || key == value.Key(c.Heading(rules.German))
		})
		_, records := c.Event()
		hasInput = hasInput || places[c] != columns.Absent && (records || c == review.WithdrawReason || c == review.DecisionReason)
	}
	if !hasInput || places[review.Subscriber] == columns.Absent {
		return nil
	}
	layout := columns.New(header, nil, &mapping.Mapping{DateOrder: b.order}, b.options.Policy)
	layout.Kind = parsed.Events
	t := &tableDecoder{
		layout: &layout, options: b.options, sheet: name, from1904: b.From1904,
		// Cells are typed one by one, so one date proves nothing about another.
		order: func() value.Order { return 0 },
	}
	return &reviewSheet{t.newRowDecoder(), places}
}

func (s *reviewSheet) decode(row table.Row, typed *parsed.Review) {
	s.begin(row)
	filled := func(c review.Column) bool { return !vocabulary.IsNull(s.cell(s.columns[c])) }
	for _, c := range review.Columns() {
		kind, records := c.Event()
		switch {
		case kind == rules.Waiver && (filled(c) || filled(review.WaivedUntil) || filled(review.WaiverReason)):
			s.readEvent(typed, parsed.EventRow{Event: rules.Event{Kind: kind}}, c, review.WaivedUntil, review.WaiverReason)
		case records && filled(c):
			s.readEvent(typed, parsed.EventRow{Event: rules.Event{Kind: kind}}, c)
		case c == review.WithdrawReason && filled(c):
			s.readEvent(typed, parsed.EventRow{Withdraws: true}, review.EventDate, review.EventUntil, c, review.EventKind)
		case c == review.DecisionReason && s.columns[c] != columns.Absent && (filled(c) || filled(review.Decision)):
			s.readDecision(typed)
		case c == review.DropReason && filled(c):
			s.readDrop(typed)
		}
	}
}

// readFrom points the decoder's fields Date, Until, Note and Event, in this order, at the columns given. The fields that
// are left over get no column. It also clears the fault, since each input cell is judged alone.
func (s *reviewSheet) readFrom(places ...review.Column) {
	for f := range s.layout.Columns {
		s.layout.Columns[f] = columns.Absent
	}
	s.layout.Columns[field.Subscriber] = s.columns[review.Subscriber]
	for i, f := range []field.Field{field.Date, field.Until, field.Note, field.Event}[:len(places)] {
		s.layout.Columns[f] = s.columns[places[i]]
	}
	s.fault = nil
}

// accepted reports whether the input cell that was just read has no fault. A faulty one is counted as a bad row.
func (s *reviewSheet) accepted() bool {
	if s.fault != nil {
		s.reject(*s.fault)
	}
	return s.fault == nil
}

func (s *reviewSheet) readEvent(typed *parsed.Review, e parsed.EventRow, places ...review.Column) {
	s.readFrom(places...)
	e.Line, e.Name = s.row.Line, s.name()
	if e.Withdraws {
		e.Kind = s.eventKind(field.Event)
	}
	e.Date = s.day(field.Date)
	if typed.Stamp != "" {
		e.ListedFor = typed.AsOf.Month()
	}
	switch isMessage := e.Kind == rules.WarningSent || e.Kind == rules.CapNoticeSent; {
	case e.Withdraws:
	case e.Date > s.options.Today:
		s.fail(field.Date, words.T("a date that is not in the future; today is %v",
			"ein Datum, das nicht in der Zukunft liegt; heute ist der %v", s.options.Today))
	case isMessage && e.Date < typed.AsOf:
		// A warning stays on the lists until it is recorded. A notice is about one month.
		since := typed.AsOf
		if e.Kind == rules.WarningSent {
			since = min(since, s.options.Listing().WaitingSince(rules.SubscriberID(e.Name), e.Kind))
		}
		if e.Date < since {
			s.fail(field.Date, words.T("a date from %v on, when this message was first listed", "ein Datum ab dem %v, zu dem diese Nachricht erstmals gelistet war", since))
		}
	}
	e.Until, e.Note = s.end(field.Until, e.Date), s.optional(field.Note)
	if e.Kind == rules.Waiver && e.Note == "" {
		s.fail(field.Note, words.T("the reason for the waiver", "der Grund für den Verzicht"))
	}
	if s.accepted() {
		typed.Events = append(typed.Events, e)
	}
}

func (s *reviewSheet) readDecision(typed *parsed.Review) {
	const fCode, fVerdict, fReason = field.Date, field.Until, field.Note
	s.readFrom(review.HoldCode, review.Decision, review.DecisionReason)
	name := s.name()
	verdict, known := review.ParseVerdict(s.text(fVerdict))
	d, coded := review.ParseCode(s.text(fCode))
	choices := review.Choices()
	if d.Refund {
		choices = review.RefundChoices()
	}
	switch {
	case !known, verdict == holds.Pay && coded && !d.Refund, verdict == holds.Drop && d.Refund:
		s.fail(fVerdict, words.T("the decision for %v: %v", "die Entscheidung für %v: %v", name, words.Join(", ", choices...)))
	case s.optional(fReason) == "":
		s.fail(fReason, words.T("the reason for the decision on %v", "der Grund für die Entscheidung über %v", name))
	case !coded:
		s.fail(field.Subscriber, words.T("a row that fairroam wrote, with its hold code; there is nothing to decide for %v here",
			"eine von fairroam geschriebene Zeile samt Sperrcode; für %v gibt es hier nichts zu entscheiden", name))
	}
	d.Subscriber, d.Verdict, d.Reason, d.Workbook = rules.SubscriberID(name), verdict, s.optional(fReason), typed.Stamp
	if s.accepted() {
		typed.Decisions = append(typed.Decisions, d)
	}
}

func (s *reviewSheet) readDrop(typed *parsed.Review) {
	const fReason = field.Date
	s.readFrom(review.DropReason)
	d := holds.Decision{
		Subscriber: rules.SubscriberID(s.name()), Month: typed.AsOf.Month(),
		Verdict: holds.Drop, Charges: true, Reason: s.text(fReason), Workbook: typed.Stamp,
	}
	if typed.Stamp == "" {
		s.fail(fReason, words.T("a workbook whose first sheet is still the Summary, which names the month; or use `fairroam decide --drop`",
			"eine Arbeitsmappe, deren erstes Blatt noch die Übersicht mit dem Monat ist; oder verwenden Sie `fairroam decide --drop`"))
	}
	if s.accepted() {
		typed.Decisions = append(typed.Decisions, d)
	}
}
