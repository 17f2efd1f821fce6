// Package figures names the totals of a month. They name nobody, so a workspace
// keeps them when the records and contracts behind them are erased.
package figures

import (
	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Figure is the name of a total. The names are part of the workspace's format, and of statistics.csv.
type Figure string

// The figures that are counted from a month's contracts and records.
const (
	CoveredDays  Figure = "covered_days"
	Subscribers  Figure = "subscribers"
	Zone1Roamers Figure = "roamers.zone1"
	ThirdRoamers Figure = "roamers.third"
)

// Usage names the seconds, messages or bytes of a service in a zone.
func Usage(zone rules.Zone, service rules.Service) Figure {
	name := map[rules.Zone]string{rules.ZoneHome: "home", rules.Zone1: "zone1", rules.ZoneThird: "third"}[zone]
	return Figure("volume." + name + "." + service.String())
}

// The figures that are recorded when a month is closed.
const (
	Cures      Figure = "cures"
	CasesEnded Figure = "cases_ended"
	Charged    Figure = "charged_subscribers"
	OverCap    Figure = "charged_subscribers.data_cap"
	NetEUR     Figure = "charges_net_eur"
	GrossEUR   Figure = "charges_gross_eur"
)

// WithStatus names the number of subscribers who had a status on the month's last day.
func WithStatus(status rules.Status) Figure { return Figure("status." + status) }

// Surcharged names the seconds, messages or kB of a service that were charged on a ground.
func Surcharged(ground rules.ChargeGround, service rules.Service) Figure {
	return Figure("surcharged." + string(ground) + "." + service.String())
}

// Events names the number of events of a kind that are dated in the month.
func Events(kind rules.EventKind) Figure { return Figure("events." + kind) }

// The figures that come from the ledger, in net EUR.
const (
	Credited    Figure = "credited_net_eur"
	FileCharges Figure = "billing_file.charges_net_eur"
	FileRefunds Figure = "billing_file.refunds_net_eur"
)

// Billed names the amount that was billed for the month on a ground. It takes
// [rules.NotCharged] for the rows of billing's export that state no ground.
func Billed(ground rules.ChargeGround) Figure { return byGround("billed_net_eur", ground) }

// Refunded names the amount that later billing files have refunded for the month on a ground.
func Refunded(ground rules.ChargeGround) Figure { return byGround("refunded_net_eur", ground) }

func byGround(name string, ground rules.ChargeGround) Figure {
	if ground == rules.NotCharged {
		ground = "not_stated"
	}
	return Figure(name + "." + string(ground))
}

// Values are the figures of one month.
type Values map[Figure]decimal.Decimal

// Has reports whether a figure is known.
func (v Values) Has(f Figure) bool {
	_, known := v[f]
	return known
}

// Count adds a whole number to a figure.
func (v Values) Count(f Figure, n int64) { v.Add(f, decimal.NewFromInt(n)) }

// Add adds to a figure.
func (v Values) Add(f Figure, n decimal.Decimal) { v[f] = v[f].Add(n) }

// Months are the values of several months.
type Months map[rules.Month]Values

// Of returns a month's values. If it has none yet, an empty set is stored and returned.
func (m Months) Of(month rules.Month) Values {
	if m[month] == nil {
		m[month] = Values{}
	}
	return m[month]
}

// Add adds all figures of other months.
func (m Months) Add(other Months) {
	for month, values := range other {
		for f, n := range values {
			m.Of(month).Add(f, n)
		}
	}
}
