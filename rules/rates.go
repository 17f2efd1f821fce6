package rules

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"
)

// Rates are net EUR per GB of data, per minute of a call, and per SMS sent.
type Rates struct {
	Data, VoiceOut, VoiceIn, SMSOut decimal.Decimal
}

// chargedServices returns the services that can carry a surcharge, in the order
// of their names. An SMS received never does (Reg. 2022/612 Art. 8(1)).
func chargedServices() []Service { return []Service{Data, SMSOut, VoiceIn, VoiceOut} }

// Of returns a service's rate, which is zero if it is not charged.
func (r Rates) Of(service Service) decimal.Decimal {
	switch service {
	case Data:
		return r.Data
	case VoiceOut:
		return r.VoiceOut
	case VoiceIn:
		return r.VoiceIn
	case SMSOut:
		return r.SMSOut
	default:
		return decimal.Zero
	}
}

func ratesFrom(rate func(Service) decimal.Decimal) Rates {
	return Rates{Data: rate(Data), VoiceOut: rate(VoiceOut), VoiceIn: rate(VoiceIn), SMSOut: rate(SMSOut)}
}

// RateEntry is a dated table of caps or prices in the policy.
type RateEntry struct {
	Data     *decimal.Decimal `toml:"data_per_gb"`
	VoiceOut *decimal.Decimal `toml:"voice_out_per_minute"`
	SMSOut   *decimal.Decimal `toml:"sms_out"`
	VoiceIn  *decimal.Decimal `toml:"voice_in_per_minute"`
	Source   string           `toml:"source,omitempty"`
}

// rate returns the policy key of a charged service, and its rate if the entry has one.
func (e RateEntry) rate(service Service) (key string, rate *decimal.Decimal) {
	switch service {
	case Data:
		return "data_per_gb", e.Data
	case VoiceOut:
		return "voice_out_per_minute", e.VoiceOut
	case VoiceIn:
		return "voice_in_per_minute", e.VoiceIn
	default:
		return "sms_out", e.SMSOut
	}
}

type datedRates struct {
	from Day
	RateEntry
}

// schedule lists rates in order of date. Each entry is in force until the next begins.
type schedule []datedRates

// newSchedule orders a table of rates by date. It notes a fault for each heading that is no date.
func newSchedule(f *faults, table string, entries map[string]RateEntry) schedule {
	var s schedule
	for _, date := range slices.Sorted(maps.Keys(entries)) { // ISO dates sort as text.
		from, err := ParseDay(date)
		if err != nil {
			f.add(table+"."+date, needsDate(table))
			continue
		}
		s = append(s, datedRates{from: from, RateEntry: entries[date]})
	}
	return s
}

func (s schedule) on(d Day) (datedRates, bool) {
	for _, entry := range slices.Backward(s) {
		if entry.from <= d {
			return entry, true
		}
	}
	return datedRates{}, false
}

// CapsOn returns the wholesale caps in force on d. There are none before the
// policy's first entry.
func (p *Policy) CapsOn(d Day) (Rates, bool) {
	entry, ok := p.caps.on(d)
	if !ok {
		return Rates{}, false
	}
	return Rates{Data: *entry.Data, VoiceOut: *entry.VoiceOut, VoiceIn: *entry.VoiceIn, SMSOut: *entry.SMSOut}, true
}

// PricesOn returns the Zone 1 prices on d: the caps, or the policy's lower
// prices. When a cap falls below such a price, the cap applies.
func (p *Policy) PricesOn(d Day) (Rates, bool) {
	caps, ok := p.CapsOn(d)
	own, _ := p.prices.on(d)
	return ratesFrom(func(service Service) decimal.Decimal {
		if _, price := own.rate(service); price != nil {
			return decimal.Min(*price, caps.Of(service))
		}
		return caps.Of(service)
	}), ok
}

// WithVAT returns a net amount plus VAT, unrounded.
func (p *Policy) WithVAT(netEUR decimal.Decimal) decimal.Decimal {
	return netEUR.Mul(vatFactor(p.VATPercent))
}

func vatFactor(percent decimal.Decimal) decimal.Decimal {
	return percent.Shift(-2).Add(decimal.NewFromInt(1))
}

// divideDown and divideUp round the exact quotient of two non-negative numbers.
// decimal.Div would round at 16 places first.
func divideDown(a, b decimal.Decimal, places int32) decimal.Decimal {
	quotient, _ := a.QuoRem(b, places)
	return quotient
}

func divideUp(a, b decimal.Decimal, places int32) decimal.Decimal {
	quotient, remainder := a.QuoRem(b, places)
	if remainder.IsZero() {
		return quotient
	}
	return quotient.Add(decimal.New(1, -places))
}
