package decode

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) billed(batch *parsed.Batch) {
	row := parsed.BilledRow{Line: d.row.Line, Name: d.name()}
	row.Month = d.month()
	row.NetEUR = d.signed(field.NetEUR, maxAmount, func() words.Text {
		return words.T("a net amount in EUR, such as 12.50, or -12.50 for a credit",
			"ein Nettobetrag in EUR, etwa 12,50, oder -12,50 für eine Gutschrift")
	})
	d.assumed.Charge = row.NetEUR.IsPositive()
	row.Ground = choice(d, field.Ground, vocabulary.ChargeGrounds, "data_cap, fair_use, no_proof", rules.NotCharged)
	row.Service, row.HasService = d.billedService()
	row.Quantity = d.billedQuantity()
	row.LineID = d.identifier(field.LineID)
	if d.valid() {
		batch.Billed = append(batch.Billed, row)
	}
}

// month reads a month, or a date in it.
func (d *rowDecoder) month() rules.Month {
	month, err := value.Month(d.text(field.Month))
	if err != nil {
		s, err := d.parseStamp(field.Month, d.text(field.Month))
		if err != nil {
			d.fail(field.Month, words.T("a month such as 2026-09, 09.2026 or September 2026", "ein Monat wie 2026-09, 09.2026 oder September 2026"))
		}
		month = d.clock.Day(d.clock.Unix(s)).Month()
	}
	d.checkPlausible(field.Month, month.First())
	return month
}

// signed reads a number that may be negative.
func (d *rowDecoder) signed(f field.Field, limit int64, expected func() words.Text) decimal.Decimal {
	text, negative := value.CutMinus(d.text(f))
	n := d.number(f, text, limit, expected)
	if negative {
		return n.Neg()
	}
	return n
}

func (d *rowDecoder) billedService() (service rules.Service, known bool) {
	text := d.optional(field.Service)
	if text == "" {
		return 0, false
	}
	if service, bare := vocabulary.UndirectedServices.Find(text); bare {
		// Only a message that was sent can be surcharged, but calls in both directions can.
		return service, service == rules.SMSOut
	}
	return choice(d, field.Service, vocabulary.Services, "voice_out, voice_in, sms_out, data"), true
}

// billedQuantity reads the optional quantity. It drops the minus sign that a credit's quantity may have.
func (d *rowDecoder) billedQuantity() int64 {
	if d.optional(field.Quantity) == "" {
		return 0
	}
	expected := func() words.Text {
		return words.T("a whole number of seconds, messages or kB, or nothing", "eine ganze Zahl von Sekunden, Nachrichten oder kB oder nichts")
	}
	n := d.signed(field.Quantity, maxQuantity(rules.Data), expected).Abs()
	if !n.IsInteger() {
		d.fail(field.Quantity, expected())
	}
	return n.IntPart()
}
