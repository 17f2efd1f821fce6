package rules

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"
)

// ChargeGround is the reason for a charge.
type ChargeGround string

// The reasons for a charge.
const (
	NotCharged    ChargeGround = ""
	ChargeDataCap ChargeGround = "data_cap"
	ChargeFairUse ChargeGround = "fair_use"
	ChargeNoProof ChargeGround = "no_proof"
)

// Item is a Zone 1 record of the month, and what it costs.
type Item struct {
	Record
	// DrawnBefore is, for data under a cap, how many bytes of the allowance earlier records drew.
	DrawnBefore int64
	Ground      ChargeGround
	Charged     int64           // seconds, messages or kB
	PriceEUR    decimal.Decimal // net, per minute, message or GB
	// Spared is the kB that the cost limit took off Charged. Lifted says that the limit did not apply that day.
	Spared int64
	Lifted bool

	excessBytes int64
}

// worth returns the price times the charged quantity, not yet divided by [Policy.UnitsPerPrice].
func (i *Item) worth() decimal.Decimal { return i.PriceEUR.Mul(decimal.NewFromInt(i.Charged)) }

// Charge is one billing line: a ground and a service.
type Charge struct {
	Ground   ChargeGround
	Service  Service
	Quantity int64 // seconds, messages or kB
	Days     Span  // from the first charged record to the last
	// LowestPriceEUR and HighestPriceEUR differ if the price changed within those days.
	LowestPriceEUR, HighestPriceEUR decimal.Decimal
	NetEUR                          decimal.Decimal
}

// items returns the month's Zone 1 records that can be charged, in the order of
// [CompareRecords]. Each data record draws on the allowance, charged or not.
func (s *subject) items(allowance *Allowance) []Item {
	billed := Span{First: s.run.AsOf.Month().First(), Last: s.run.AsOf}.Intersect(s.Contract.Term())
	var items []Item
	zones := zoneFinder{policy: s.policy}
	for i, r := range s.Records {
		if billed.Contains(r.Day) && r.Regulated && slices.Contains(chargedServices(), r.Service) &&
			zones.of(r.Network, r.Day, s.Contract.Concluded) == Zone1 {
			items = append(slices.Grow(items, len(s.Records)-i), Item{Record: r})
		}
	}
	slices.SortFunc(items, func(a, b Item) int { return CompareRecords(a.Record, b.Record) })
	for i := range items {
		if items[i].Service == Data && allowance.Capped {
			allowance.draw(&items[i])
		}
	}
	return items
}

// price charges each item at most once, under the first ground that applies to its day.
func (s *subject) price(items []Item, cases []Case, noticeOn Day) {
	for i := range items {
		item := &items[i]
		ground := s.chargeGround(cases, item.Day)
		quantity := item.Quantity
		if ground == ChargeDataCap {
			quantity = item.excessBytes
		}
		noticeMissing := ground == ChargeDataCap && s.policy.CapNotice == NoticeRequired && item.Day <= noticeOn
		if ground == NotCharged || quantity <= 0 || noticeMissing {
			continue
		}
		if prices, priced := s.policy.PricesOn(item.Day); priced {
			item.Ground = ground
			item.Charged = s.policy.increment(item.Service, quantity)
			item.PriceEUR = prices.Of(item.Service)
		}
	}
}

// chargeGround returns the first reason that applies to a day's Zone 1 records.
func (s *subject) chargeGround(cases []Case, d Day) ChargeGround {
	switch {
	case s.waived.Contains(d) || !s.Contract.Term().Contains(d):
		return NotCharged
	case s.noProof.Contains(d):
		return ChargeNoProof
	case slices.ContainsFunc(cases, func(c Case) bool { return s.policy.SurchargeDays(c).Contains(d) }):
		return ChargeFairUse
	default:
		return ChargeDataCap
	}
}

// CompareRecords orders records by time, and the smaller first at equal times.
func CompareRecords(a, b Record) int {
	if a.StartUnix != b.StartUnix {
		return cmp.Compare(a.StartUnix, b.StartUnix)
	}
	return cmp.Or(cmp.Compare(a.Quantity, b.Quantity), cmp.Compare(a.Service, b.Service),
		cmp.Compare(a.Network, b.Network), cmp.Compare(a.ID, b.ID), cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
}

// increment returns the units that are charged for a positive quantity. A call
// made counts at least 30 seconds, and data counts in whole kB (Reg. 2022/612
// Art. 8(1)). The contract's whole minutes (AEB 12.2) and its 50 kB blocks are
// not allowed for a surcharge.
func (p *Policy) increment(service Service, quantity int64) int64 {
	switch service {
	case VoiceOut:
		return max(quantity, int64(p.Increments.MinCallSeconds))
	case Data:
		return wholeUnits(quantity, p.Kilo)
	default:
		return quantity
	}
}

// UnitsPerPrice returns how many charged units one price buys: seconds in a
// minute, kB in a GB, or one message.
func (p *Policy) UnitsPerPrice(service Service) int64 {
	switch service {
	case VoiceOut, VoiceIn:
		return secondsPerMinute
	case Data:
		return p.Kilo * p.Kilo
	default:
		return 1
	}
}

// charges sums items into lines, ordered by ground and service. Each line's exact
// sum is rounded down to the cent, so that no price ever exceeds its cap.
func (p *Policy) charges(items []Item) []Charge {
	var charges []Charge
	for _, ground := range []ChargeGround{ChargeDataCap, ChargeFairUse, ChargeNoProof} {
		for _, service := range chargedServices() {
			line := Charge{Ground: ground, Service: service}
			// The price seldom changes, so quantities are summed as long as it stays.
			var sum, price decimal.Decimal
			var atPrice int64
			for i := range items {
				item := &items[i]
				if item.Ground != ground || item.Service != service || item.Charged == 0 {
					continue
				}
				if line.Quantity == 0 {
					line.Days.First, line.LowestPriceEUR, line.HighestPriceEUR, price = item.Day, item.PriceEUR, item.PriceEUR, item.PriceEUR
				}
				if !item.PriceEUR.Equal(price) {
					sum = sum.Add(price.Mul(decimal.NewFromInt(atPrice)))
					price, atPrice = item.PriceEUR, 0
					line.LowestPriceEUR, line.HighestPriceEUR = decimal.Min(line.LowestPriceEUR, price), decimal.Max(line.HighestPriceEUR, price)
				}
				line.Days.Last = item.Day
				line.Quantity += item.Charged
				atPrice += item.Charged
			}
			if line.Quantity > 0 {
				sum = sum.Add(price.Mul(decimal.NewFromInt(atPrice)))
				line.NetEUR = divideDown(sum, decimal.NewFromInt(p.UnitsPerPrice(service)), 2)
				charges = append(charges, line)
			}
		}
	}
	return charges
}

// GrossEUR returns a subscriber's net total plus VAT, rounded half up to the cent.
func (p *Policy) GrossEUR(netEUR decimal.Decimal) decimal.Decimal { return p.WithVAT(netEUR).Round(2) }
