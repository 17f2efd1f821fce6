package decode

import (
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) usage(batch *parsed.Batch) {
	row := parsed.UsageRow{Name: d.name()}
	row.Line = d.row.Line
	start := d.startOfRecord()
	if d.layout.Has(field.Zone) || d.layout.Watches != nil {
		start = d.inRowsZone(field.Timestamp, start)
	}
	row.StartUnix = d.clock.Unix(start)
	row.Day = d.clock.Day(row.StartUnix)
	d.checkPlausible(field.Timestamp, row.Day)
	row.Network = d.network()
	row.ID = d.recordID()
	row.Regulated = !d.layout.Has(field.Regulated) || d.isRegulated()
	before := len(batch.Usage)
	if d.layout.Has(field.Service) {
		row.Service = d.service()
		row.Quantity = d.quantityOf(row.Service)
		batch.Usage = append(batch.Usage, row)
	} else {
		d.dailyTotals(row, batch)
	}
	for i := before; i < len(batch.Usage) && d.hasStates; i++ {
		d.countWhatTookPlace(&batch.Usage[i])
	}
	if !d.valid() {
		batch.Usage = batch.Usage[:before]
	}
}

// countWhatTookPlace takes off a record what was no use: ringing, a call or message
// that failed, or a running total that a later one includes. The record still shows presence.
func (d *rowDecoder) countWhatTookPlace(row *parsed.UsageRow) {
	timed := unit.DimensionOf(row.Service) == unit.InSeconds && row.Service != rules.Attach && d.optional(field.TalkTime) != ""
	if timed {
		row.Quantity = min(row.Quantity, d.number(field.TalkTime, d.text(field.TalkTime), maxQuantity(row.Service), func() words.Text { return expectedQuantity(row.Service) }).IntPart())
	}
	// Seconds of talk show that a call was answered, whatever ended it.
	if row.Quantity > 0 && row.Service != rules.Data && row.Service != rules.Attach && !timed && !d.wentThrough() || d.isOvertaken(row) {
		row.Service, row.Quantity = rules.Attach, 0
	}
}

func (d *rowDecoder) wentThrough() bool {
	text := d.optional(field.Outcome)
	yes, known := vocabulary.WentThrough(text)
	switch {
	case text == "":
		d.assumed.WentThrough = !d.layout.Has(field.Outcome)
	case known && !yes:
		d.addRemark(failedUse, text)
		return false
	case !known && d.layout.Translations[field.Outcome] != nil && !vocabulary.Untroubled.Has(text):
		d.fail(field.Outcome, expectedOneOf(field.Outcome, "answered, failed"))
	}
	return true
}

// lastAnswer remembers the last cell of the column "regulated" and its meaning, since nearly every row repeats it.
type lastAnswer struct {
	text       string
	yes, known bool
}

func (d *rowDecoder) isRegulated() bool {
	if text := d.text(field.Regulated); !d.regulated.known || text != d.regulated.text {
		yes := choice(d, field.Regulated, vocabulary.YesOrNo, "yes, no", true)
		d.regulated = lastAnswer{text: text, yes: yes, known: d.fault == nil}
	}
	return d.regulated.yes
}

func (d *rowDecoder) recordID() string {
	id := d.identifier(field.RecordID)
	if id == "" || !d.layout.Has(field.RecordPart) {
		return id
	}
	if part := d.identifier(field.RecordPart); part != "" {
		return id + "/" + part
	}
	return id
}

func (d *rowDecoder) service() rules.Service {
	text := d.text(field.Service)
	if service, ok := rules.ParseService(text); ok {
		return service
	}
	service, needsDirection := vocabulary.UndirectedServices.Exact(text)
	if !needsDirection {
		if service, ok := vocabulary.Services.Find(text); ok {
			return service
		}
		service, needsDirection = vocabulary.UndirectedServices.Find(text)
	}
	switch {
	case !needsDirection:
		return choice(d, field.Service, vocabulary.Services, "voice_out, voice_in, sms_out, sms_in, data, attach")
	case !d.layout.Has(field.Direction):
		d.fail(field.Service, words.T(`a service that says who called, such as %v or %v. Export a column direction (MO, MT) too; or, if all are outgoing, put %q = "%v" under [values.service] in a mapping`,
			`ein Dienst, der sagt, wer anrief, etwa %v oder %v. Exportieren Sie auch eine Spalte direction (MO, MT); oder schreiben Sie, falls alle abgehend sind, %q = "%v" unter [values.service] in eine Zuordnung`,
			service, received(service), value.Shorten(text), service))
	case choice(d, field.Direction, vocabulary.IsIncoming, "MO, MT, out, in"):
		return received(service)
	}
	return service
}

// received returns the incoming counterpart of a call or a message.
func received(service rules.Service) rules.Service {
	if service == rules.VoiceOut {
		return rules.VoiceIn
	}
	return rules.SMSIn
}

// dailyTotals reads a row that has a column for each service, and makes a record of each that is not zero. A row of zeros
// becomes one record that only shows presence.
func (d *rowDecoder) dailyTotals(row parsed.UsageRow, batch *parsed.Batch) {
	before := len(batch.Usage)
	for service := range rules.Attach {
		row.Service = service
		row.Quantity, _ = d.firstQuantity(service)
		if row.Quantity > 0 {
			batch.Usage = append(batch.Usage, row)
		}
	}
	if len(batch.Usage) == before {
		row.Service = rules.Attach
		batch.Usage = append(batch.Usage, row)
	}
}
