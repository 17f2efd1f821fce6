package ingest

import (
	"strings"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) event(batch *Batch) {
	row := EventRow{Line: d.row.Line, Name: d.name()}
	row.Kind = d.eventKind(fEvent)
	row.Note = d.text(fNote)
	row.Withdraws = choice(d, fWithdrawn, answers, "yes, no", false)
	row.Until = rules.Never
	wasSent := isMessage(row.Kind) && !row.Withdraws
	if wasSent && d.layout.hasAny(anyOf{fDelivered, fDeliveredOn}) {
		d.reportedMessage(row, batch)
		return
	}
	d.assumed.delivery = wasSent
	row.Date = d.day(d.dateField(row))
	lasts := row.Kind == rules.Waiver || row.Kind == rules.LimitLifted
	if lasts {
		row.Until = d.end(fUntil, row.Date)
	}
	if !d.valid() {
		return
	}
	batch.Events = append(batch.Events, row)
	if !lasts && !row.Withdraws {
		d.remarkIfFuture(row.Date)
	}
}

func isMessage(kind rules.EventKind) bool {
	return kind == rules.WarningSent || kind == rules.CapNoticeSent
}

// dateField returns where an event's date stands. A withdrawal must name the day that was stored.
func (d *rowDecoder) dateField(row EventRow) field {
	if row.Withdraws && d.hasDate(fDeliveredOn) {
		return fDeliveredOn
	}
	return d.layout.firstOf(anyOf{fDate, fDeliveredOn})
}

func (d *rowDecoder) eventKind(f field) rules.EventKind {
	return choice(d, f, eventKinds,
		"warning_sent, proof_requested, proof_provided, proof_failed, waived, dispute_opened, dispute_closed, cap_notice_sent, limit_lifted")
}

// reportedMessage reads a message of which a gateway says whether it arrived.
func (d *rowDecoder) reportedMessage(row EventRow, batch *Batch) {
	state, dated := d.deliveryState()
	sent := fDate
	if !d.hasDate(fDate) && d.hasDate(dated) {
		sent = dated
	}
	if state == unproven || state == undelivered && !d.hasDate(sent) {
		if d.valid() {
			d.remark(unprovenMessage, d.text(d.layout.firstOf(anyOf{fDelivered, fDeliveredOn})))
			d.skip = true
		}
		return
	}
	row.Date = d.day(sent)
	if state == delivered && d.hasDate(dated) {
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
	if state == undelivered {
		d.remark(failedMessage, d.text(fDelivered))
		batch.Undelivered = append(batch.Undelivered, row)
		return
	}
	// A gateway is also "done" with a message that it has given up on.
	row.Delivered = d.layout.has(fDelivered) || !strings.HasPrefix(d.layout.headingOf(fDeliveredOn).key, "done")
	d.assumed.delivery = !d.layout.has(fDelivered)
	batch.Events = append(batch.Events, row)
}

// deliveryState returns what the gateway reports, and the field that may hold the day of it.
func (d *rowDecoder) deliveryState() (state delivery, dated field) {
	if !d.layout.has(fDelivered) {
		if d.hasDate(fDeliveredOn) {
			return delivered, fDeliveredOn
		}
		return unproven, fDeliveredOn
	}
	text := value.WithoutZeroFraction(d.optional(fDelivered))
	if state, ok := gatewayStates.find(text); ok {
		return state, fDeliveredOn
	}
	if state, ok := otherStates.find(text); ok {
		return state, fDeliveredOn
	}
	switch {
	case !d.hasDate(fDelivered):
	case looksLikeDate(text):
		return delivered, fDelivered
	default:
		d.fail(fDelivered, expectedOneOf(fDelivered, "delivered, failed, pending"))
	}
	return unproven, fDeliveredOn
}

func (d *rowDecoder) remarkIfFuture(day rules.Day) {
	if day > d.options.Today {
		d.remark(futureEvent, day.String())
	}
}
