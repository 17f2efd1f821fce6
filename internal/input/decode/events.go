package decode

import (
	"strings"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) event(batch *parsed.Batch) {
	row := parsed.EventRow{Line: d.row.Line, Name: d.name()}
	switch {
	case d.isListedMessage(&row):
	case d.layout.Has(field.Event):
		row.Kind = d.eventKind(field.Event)
	default:
		if d.valid() {
			d.addRemark(foreignMessage, d.text(field.Text))
			d.skip = true
		}
		return
	}
	row.Note = d.text(field.Note)
	row.Withdraws = choice(d, field.Withdrawn, vocabulary.YesOrNo, "yes, no", false)
	row.Until = rules.Never
	wasSent := vocabulary.IsMessage(row.Kind) && !row.Withdraws
	if wasSent && d.layout.HasAny(field.Set{field.Delivered, field.DeliveredOn}) {
		d.reportedMessage(row, batch)
		return
	}
	d.assumed.Delivery = wasSent
	row.Date = d.day(d.dateField(row))
	lasts := row.Kind == rules.Waiver || row.Kind == rules.LimitLifted
	if lasts {
		row.Until = d.end(field.Until, row.Date)
	}
	if !d.valid() {
		return
	}
	batch.Events = append(batch.Events, row)
	if !lasts && !row.Withdraws {
		d.remarkIfFuture(row.Date)
	}
}

// isListedMessage reports whether a row of a gateway's log is about a message that was listed. If so, it gives the row that
// message's subscriber, kind and month.
func (d *rowDecoder) isListedMessage(row *parsed.EventRow) bool {
	if !d.layout.IsGatewayLog() {
		return false
	}
	sentOn := rules.Never
	if dated := d.layout.FirstOf(field.Set{field.Date, field.DeliveredOn}); d.hasDate(dated) {
		sentOn = d.day(dated)
	}
	m, listed := d.listed.Find(string(row.Name), d.text(field.Text), sentOn)
	if listed {
		row.Name, row.Kind, row.ListedFor = parsed.Name(m.Subscriber), m.Kind, m.AsOf.Month()
	}
	return listed
}

// dateField returns the field that has an event's date. A withdrawal must name the day that was stored, which for a
// delivered message is the day of delivery.
func (d *rowDecoder) dateField(row parsed.EventRow) field.Field {
	if row.Withdraws && d.hasDate(field.DeliveredOn) {
		return field.DeliveredOn
	}
	return d.layout.FirstOf(field.Set{field.Date, field.DeliveredOn})
}

func (d *rowDecoder) eventKind(f field.Field) rules.EventKind {
	return choice(d, f, vocabulary.EventKinds,
		"warning_sent, proof_requested, proof_provided, proof_failed, waived, dispute_opened, dispute_closed, cap_notice_sent, limit_lifted")
}

// reportedMessage reads a warning or a notice from a file that also says whether it arrived.
func (d *rowDecoder) reportedMessage(row parsed.EventRow, batch *parsed.Batch) {
	state, dated := d.deliveryState()
	sent := field.Date
	if !d.hasDate(field.Date) && d.hasDate(dated) {
		sent = dated
	}
	if state == vocabulary.Unproven || state == vocabulary.Undelivered && !d.hasDate(sent) {
		if d.valid() {
			d.addRemark(unprovenMessage, d.text(d.layout.FirstOf(field.Set{field.Delivered, field.DeliveredOn})))
			d.skip = true
		}
		return
	}
	row.Date = d.day(sent)
	if state == vocabulary.Delivered && d.hasDate(dated) {
		arrived := d.day(dated)
		if arrived < row.Date {
			d.fail(dated, words.T("a day of delivery on or after the day of sending, %v", "ein Zustelltag ab dem Tag des Versands, %v", row.Date))
		}
		row.Date = arrived
	}
	if !d.valid() {
		return
	}
	d.remarkIfFuture(row.Date)
	row.Part, row.ReportedUnix = strings.Clone(d.optional(field.Part)), d.timeOfReport(dated, sent)
	if state == vocabulary.Undelivered {
		d.addRemark(failedMessage, d.text(field.Delivered))
		batch.Undelivered = append(batch.Undelivered, row)
		return
	}
	// A "done date" proves no delivery: a gateway is also done with a message that it has given up on.
	row.Delivered = d.layout.Has(field.Delivered) || !strings.HasPrefix(d.layout.HeadingOf(field.DeliveredOn).Key, "done")
	d.assumed.Delivery = !d.layout.Has(field.Delivered)
	batch.Events = append(batch.Events, row)
}

// timeOfReport returns the time in the first of some fields that has a date, or 0 if that has no time of day.
// It serves only to put the reports of one log in order, so any fault in it is passed over.
func (d *rowDecoder) timeOfReport(fields ...field.Field) int64 {
	for _, f := range fields {
		if !d.hasDate(f) || !d.stored(f) && !value.LooksLikeDate(d.text(f)) {
			continue
		}
		s := d.stamp(f)
		if d.fault = nil; !s.Timed {
			return 0
		}
		return d.clock.Unix(s)
	}
	return 0
}

// deliveryState returns whether the message arrived, and the field in which to look for the day of delivery.
func (d *rowDecoder) deliveryState() (state vocabulary.Delivery, dated field.Field) {
	if !d.layout.Has(field.Delivered) {
		if d.hasDate(field.DeliveredOn) {
			return vocabulary.Delivered, field.DeliveredOn
		}
		return vocabulary.Unproven, field.DeliveredOn
	}
	text := value.WithoutZeroFraction(d.optional(field.Delivered))
	if state, ok := vocabulary.GatewayState(text); ok {
		return state, field.DeliveredOn
	}
	if state, ok := vocabulary.OtherStates.Find(text); ok {
		return state, field.DeliveredOn
	}
	switch {
	case !d.hasDate(field.Delivered):
	case value.LooksLikeDate(text):
		return vocabulary.Delivered, field.Delivered
	default:
		d.fail(field.Delivered, expectedOneOf(field.Delivered, "delivered, failed, pending"))
	}
	return vocabulary.Unproven, field.DeliveredOn
}

func (d *rowDecoder) remarkIfFuture(day rules.Day) {
	if day > d.options.Today {
		d.addRemark(futureEvent, day.String())
	}
}
