package rules

import (
	"slices"

	"github.com/shopspring/decimal"
)

const secondsPerMinute = 60

// Share is the EU part of all consumption, as an exact fraction.
type Share struct {
	eu, all decimal.Decimal
}

// Percent returns the share with two decimals, rounded half up. With no
// consumption there is no share.
func (s Share) Percent() decimal.NullDecimal {
	if s.all.IsZero() {
		return decimal.NullDecimal{}
	}
	return decimal.NewNullDecimal(s.eu.Shift(2).DivRound(s.all, 2))
}

func (s Share) over(percent int) bool {
	return Share{eu: decimal.NewFromInt(int64(percent)), all: decimal.NewFromInt(100)}.compare(s) < 0
}

// compare orders two shares. It cross-multiplies, so it is exact. A share of no
// consumption equals every other, and so is over no threshold.
func (s Share) compare(other Share) int { return s.eu.Mul(other.all).Cmp(other.eu.Mul(s.all)) }

// share weighs minutes, SMS and data together.
//
// FUP point 2 says that they are "considered and checked together" and gives
// no formula, so the policy chooses one.
func (p *Policy) share(eu, domestic Use, on Day) Share {
	all := eu.Plus(domestic)
	if p.Consumption == EveryService {
		return lowestShare(eu, all)
	}
	worth := p.Worth(on)
	return Share{eu: p.weigh(eu, worth), all: p.weigh(all, worth)}
}

// Worth returns what a GB, a minute and an SMS each weigh in a span that ends on a day.
func (p *Policy) Worth(on Day) Rates {
	if p.Consumption == Wholesale {
		caps, _ := p.CapsOn(on) // Before the first cap nothing has a worth, and no ground applies.
		return caps
	}
	one := decimal.NewFromInt(1)
	return Rates{Data: decimal.NewFromInt(p.Kilo), VoiceOut: one, SMSOut: one}
}

// weigh returns the worth of consumption, times 60 GB so that nothing is divided.
func (p *Policy) weigh(use Use, worth Rates) decimal.Decimal {
	callsAndSMS := worth.VoiceOut.Mul(decimal.NewFromInt(use.VoiceSeconds)).
		Add(worth.SMSOut.Mul(decimal.NewFromInt(use.SMS * secondsPerMinute)))
	data := worth.Data.Mul(decimal.NewFromInt(use.DataBytes)).Mul(decimal.NewFromInt(secondsPerMinute))
	return callsAndSMS.Mul(decimal.NewFromInt(p.BytesPerGB())).Add(data)
}

// lowestShare returns the lowest EU share among the services that were used.
func lowestShare(eu, all Use) Share {
	var used []Share
	for _, s := range [][2]int64{{eu.VoiceSeconds, all.VoiceSeconds}, {eu.SMS, all.SMS}, {eu.DataBytes, all.DataBytes}} {
		if s[1] > 0 {
			used = append(used, Share{eu: decimal.NewFromInt(s[0]), all: decimal.NewFromInt(s[1])})
		}
	}
	if len(used) == 0 {
		return Share{}
	}
	return slices.MinFunc(used, Share.compare)
}

// prevailing checks that a span is prevailingly abroad. Prevailing presence or
// prevailing consumption at home each prove fair use (CIR Art. 4(4)), and so
// does a tie.
func (p *Policy) prevailing(t Tally) Checks {
	limit := p.Permanent.EUShareOverPercent
	return Checks{
		{Condition: MostDaysAbroad, Met: t.EUDays > t.DomesticDays, Value: t.EUDays, Limit: t.DomesticDays},
		{Condition: MostUseAbroad, Met: t.Share.over(limit), Value: 0, Limit: limit},
	}
}
