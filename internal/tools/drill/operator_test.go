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
	germany     = "26201"
	// switzerland is the partner of the people who cross its border daily. Holidaymakers use another Swiss network.
	switzerland = "22802"
	megabyte    = 1 << 20
)

var (
	september = rules.Date(2026, time.September, 1).Month()
	march     = september - 6
	season    = rules.Span{First: march.First(), Last: september.Last()}
	// changeDay is when calls move to VoLTE, and when a group goes quiet.
	changeDay = (september - 1).First() + 9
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

// device is what a SIM is in.
type device uint8

const (
	phone device = iota
	telemetry
	router
	unsold
)

// person is a contract, and how its holder lives.
type person struct {
	id, number, customer string
	term, inUse          rules.Span
	concluded            rules.Day
	tariff               string
	hasPack              bool
	warnedOn             rules.Day

	daysInUse float64 // the chance that the phone is used on a day
	bytes     float64 // half of a usual day's data
	seconds   float64 // the length of a usual call
	// daysOff is the chance that a work phone is used on a day off. It is 1 for a private phone.
	daysOff float64
	device  device
	// volte moves the calls at home to another file. goesQuiet makes the person one of the operator's quiet group.
	volte, goesQuiet bool
	bigDay           rules.Day
	commute          commute
	workplace        string
	stays            []stay // A later stay interrupts an earlier stay.
}

func newPerson(d dice, n int, t traits) *person {
	p := &person{
		id: fmt.Sprintf("A%05d", n), number: fmt.Sprintf("+43676%03d%04d", 100+d.IntN(900), n), customer: fmt.Sprintf("C%d", n),
		term:   rules.Span{First: season.First - d.days(200, 1800), Last: rules.Never},
		tariff: oneOf(d, "basic", "smart", "smart", "flat"), hasPack: d.chance(0.2), warnedOn: rules.Never,
		daysInUse: d.between(0.9, 1.05), bytes: d.around(70*megabyte, 0.9), seconds: d.around(110, 0.5), daysOff: 1, volte: d.chance(t.volte),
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
	switch kind := d.Float64(); {
	case float64(n) >= (1-t.unsold)*subscribers:
		p.device, p.term = unsold, rules.Span{First: (september - 2).First(), Last: rules.Never}
		p.concluded = p.term.First
	case n%120 == 7:
		// They live in Germany, and work in Switzerland.
		p.stays = []stay{{days: rules.Span{First: rules.Always, Last: rules.Never}, network: germany, appetite: 1}}
		p.workplace, p.daysInUse = switzerland, 1
	case kind < t.telemetry:
		p.device, p.daysInUse, p.bytes, p.goesQuiet = telemetry, 1, 10_000, t.quiet == seasonEnds && d.chance(0.2)
	case kind < t.telemetry+t.routers:
		p.device, p.daysInUse, p.bytes = router, 1, 13_000*megabyte
		if d.chance(0.2) {
			p.travel(d, d.dayIn(september.Span()), 10, oneOf(d, partners...), 1)
		}
	default:
		p.chooseLife(d, t)
	}
	return p
}

func (p *person) chooseLife(d dice, t traits) {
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
		p.daysOff = 0
	case life < 0.38+float64(t.bigDays)/subscribers:
		p.bigDay = september.First() + d.days(2, 25)
		p.travel(d, p.bigDay-2, 4, inZone1, 1)
		return
	case d.chance(t.workPhones):
		p.daysOff = oneOf(d, 0.1, 0.3, 0.6, 0.9)
	}
	p.goesQuiet = d.chance(map[quieting]float64{noMore3G: 0.04, portedOut: 0.1, outage: 0.15, worksHoliday: 0.08}[t.quiet])
	if p.goesQuiet && t.quiet == portedOut {
		p.inUse.Last, p.term.Last = min(p.inUse.Last, changeDay), max(p.term.First, min(p.term.Last, changeDay.Month().Last()))
	}
	if d.chance(2 * t.august) {
		p.travel(d, (september-1).First()+7*oneOf[rules.Day](d, 0, 1, 1, 2, 2, 3), 14, oneOf(d, "21901", "21901", "22201"), d.around(t.holidayUse, 0.5))
	}
	if d.chance(0.6) {
		day := (september - 2).First() + d.days(-10, 75)
		saturday := day + rules.Day(time.Saturday-day.Time().Weekday())
		p.travel(d, oneOf(d, day, saturday, saturday), oneOf[rules.Day](d, 7, 7, 14, 21), oneOf(d, partners...), d.around(t.holidayUse, 0.5))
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
	case p.commute == never || isDayOff(day):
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
	if p.workplace == switzerland {
		networks = append(networks, switzerland)
	}
	return networks, appetite
}
