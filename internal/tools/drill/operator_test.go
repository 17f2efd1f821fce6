package drill

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"fairroam/rules"
)

const (
	subscribers = 1200
	homeNetwork = "23203"
	britain     = "23415"
	megabyte    = 1 << 20
)

var (
	september = rules.Date(2026, time.September, 1).Month()
	march     = september - 6
	season    = rules.Span{First: march.First(), Last: september.Last()}
	// partners are the networks abroad. The popular networks are listed twice, so that they are drawn more often.
	// The last network is outside Zone 1.
	partners = []string{"26201", "26201", "26202", "22201", "22201", "21901", "21901", "21601", "21401", "22801"}
)

// dice is the seeded source of all that is random in the drill.
type dice struct{ *rand.Rand }

func (d dice) chance(p float64) bool { return d.Float64() < p }

func (d dice) between(low, high float64) float64 { return low + d.Float64()*(high-low) }

func (d dice) days(least, most int) rules.Day { return rules.Day(least + d.IntN(most-least+1)) }

func (d dice) dayIn(s rules.Span) rules.Day { return s.First + d.days(0, s.Len()-1) }

// around draws from a log-normal distribution, which is how real use is spread.
func (d dice) around(median, spread float64) float64 {
	return median * math.Exp(spread*d.NormFloat64())
}

func oneOf[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// stay is a run of days in one network. On its first and last day, the SIM is also seen where it would otherwise be.
type stay struct {
	days     rules.Span
	network  string
	appetite float64 // the use of data, as a multiple of the person's usual use
}

// commute is how someone crosses the border for work.
type commute uint8

const (
	never commute = iota
	daily
	weekly
)

// person is a contract, and how its holder lives.
type person struct {
	id, number, customer string
	term, inUse          rules.Span
	concluded            rules.Day
	tariff               string
	hasPack              bool
	warnedOn             rules.Day

	daysInUse   float64 // the chance that the phone is used on a day
	bytes       float64 // half of a usual day's data
	seconds     float64 // the length of a usual call
	officeHours bool
	commute     commute
	workplace   string
	stays       []stay // A later stay interrupts an earlier stay.
}

func newPerson(d dice, n int) *person {
	p := &person{
		id: fmt.Sprintf("A%05d", n), number: fmt.Sprintf("+43676%03d%04d", 100+d.IntN(900), n), customer: fmt.Sprintf("C%d", n),
		term:   rules.Span{First: season.First - d.days(200, 1800), Last: rules.Never},
		tariff: oneOf(d, "basic", "smart", "smart", "flat"), hasPack: d.chance(0.2), warnedOn: rules.Never,
		daysInUse: d.between(0.9, 1.05), bytes: d.around(70*megabyte, 0.9), seconds: d.around(110, 0.5),
	}
	if n%12 == 1 {
		p.customer = fmt.Sprintf("C%d", n-1) // a family
	}
	p.inUse = p.term
	switch churn := d.Float64(); {
	case churn < 0.08:
		p.term.First = d.dayIn(season)
		p.inUse.First = p.term.First + d.days(0, 5)
	case churn < 0.16:
		p.term.Last = d.dayIn(season).Month().Last()
		p.inUse.Last = p.term.Last - oneOf(d, 0, d.days(0, 40))
	case churn < 0.18:
		p.inUse.Last = d.dayIn(season) // The SIM goes into a drawer.
	}
	p.concluded = p.term.First
	p.chooseLife(d)
	return p
}

func (p *person) chooseLife(d dice) {
	inZone1 := oneOf(d, partners[:len(partners)-1]...)
	switch life := d.Float64(); {
	case life < 0.06:
		p.moveAbroad(d, inZone1)
		return
	case life < 0.07:
		// Britain is a third country for this contract, so the warning founds no case.
		p.stays = []stay{{days: rules.Span{First: rules.Always, Last: rules.Never}, network: britain, appetite: 1}}
		p.travel(d, september.First()+d.days(3, 15), d.days(4, 9), inZone1, 1)
		p.warnedOn = (september - 1).First() + 2
		return
	case life < 0.12:
		p.commute, p.workplace = oneOf(d, daily, daily, weekly), inZone1
		if d.chance(0.3) {
			p.warnedOn = (september - 1).First() + 2 // by mistake
		}
	case life < 0.16:
		// A long summer, about as long as the rule allows.
		p.travel(d, (september-3).First()+d.days(0, 60), d.days(35, 75), inZone1, d.between(0.3, 1.3))
		return
	case life < 0.20:
		p.tariff, p.bytes = "smart", d.around(400*megabyte, 0.4)
		p.travel(d, september.First()+d.days(0, 12), d.days(8, 20), inZone1, d.between(1, 3))
	case life < 0.32:
		p.daysInUse, p.bytes = d.between(0.03, 0.5), d.around(5*megabyte, 1)
	case life < 0.38:
		p.officeHours = true
	}
	if d.chance(0.6) {
		day := (september - 2).First() + d.days(-10, 75)
		saturday := day + rules.Day(time.Saturday-day.Time().Weekday())
		p.travel(d, oneOf(d, day, saturday, saturday), oneOf[rules.Day](d, 7, 7, 14, 21), oneOf(d, partners...), d.around(1.2, 0.5))
	}
	for range d.IntN(3) {
		p.travel(d, d.dayIn(season), d.days(1, 4), oneOf(d, partners...), 1)
	}
}

func (p *person) travel(d dice, from, nights rules.Day, network string, appetite float64) {
	p.stays = append(p.stays, stay{days: rules.Span{First: from, Last: from + nights}, network: network, appetite: appetite * d.around(1, 0.1)})
}

// moveAbroad makes the person a permanent roamer, for whom the rule is meant. The team warns most of them, on the third of a month.
func (p *person) moveAbroad(d dice, network string) {
	moved := season.First + d.days(-120, 140)
	p.stays = []stay{{days: rules.Span{First: moved, Last: rules.Never}, network: network, appetite: d.between(1, 2)}}
	for range d.IntN(3) {
		p.travel(d, d.dayIn(season), d.days(2, 10), homeNetwork, 1)
	}
	if d.chance(0.15) {
		p.daysInUse = d.between(0.6, 0.9)
	}
	if month := max(september-2, (moved+70).Month()+1); month <= september && d.chance(0.85) {
		p.warnedOn = month.First() + 2
	}
}

// whereabouts returns the networks in which a person is on a day, and their use of data as a multiple of the usual.
func (p *person) whereabouts(day rules.Day) (networks []string, appetite float64) {
	networks, appetite = []string{homeNetwork}, 1
	switch weekday := day.Time().Weekday(); {
	case p.commute == never || weekend(day):
	case p.commute == daily || weekday == time.Monday || weekday == time.Friday:
		networks = []string{p.workplace, homeNetwork}
	default:
		networks = []string{p.workplace}
	}
	for _, s := range p.stays {
		if day == s.days.First || day == s.days.Last {
			networks = []string{networks[len(networks)-1], s.network}
		} else if s.days.Contains(day) {
			networks, appetite = []string{s.network}, s.appetite
		}
	}
	return networks, appetite
}

func weekend(day rules.Day) bool {
	weekday := day.Time().Weekday()
	return weekday == time.Saturday || weekday == time.Sunday
}

// live returns a person's records of one day, in order of time for each service and network.
func (p *person) live(d dice, day rules.Day, midnight int64) []record {
	if !p.inUse.Contains(day) || !d.chance(p.daysInUse) || p.officeHours && weekend(day) {
		return nil
	}
	const hour = 3600
	var records []record
	networks, appetite := p.whereabouts(day)
	// Use grows over the year, and the weekend has more data and fewer calls.
	appetite *= 1 + float64(day-season.First)/1500
	calls := 0.8
	if weekend(day) {
		appetite, calls = appetite*1.15, 0.55
	}
	for _, network := range networks {
		add := func(service rules.Service, second int64, quantity float64) {
			records = append(records, record{who: p, day: day, start: midnight + second, network: network, service: service, quantity: 1 + int64(quantity)})
		}
		sessions := 1 + d.Int64N(2)
		if network != homeNetwork {
			sessions += d.Int64N(3)
		}
		for i := range sessions {
			add(rules.Data, (i*23*hour+d.Int64N(23*hour))/sessions, d.around(2*p.bytes*appetite, 0.8)/float64(sessions)/float64(len(networks)))
		}
		if d.chance(calls) {
			add(rules.VoiceOut, 7*hour+d.Int64N(15*hour), d.around(p.seconds, 0.9))
		}
		if network != homeNetwork && d.chance(calls) {
			add(rules.VoiceIn, 7*hour+d.Int64N(15*hour), d.around(p.seconds, 0.9))
		}
		if d.chance(0.1) {
			add(rules.SMSOut, 7*hour+d.Int64N(15*hour), 0)
		}
	}
	return records
}
