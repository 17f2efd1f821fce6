// Package demo invents a population, and writes it as the files that an operator would have.
package demo

import (
	"fmt"
	"time"

	"fairroam/rules"
)

// The demo's records run from May to September 2026, which covers the windows
// of August's warnings and of September's result.
var (
	firstDay = rules.Date(2026, time.May, 1)
	// FirstMonth is the first month that has records.
	FirstMonth = firstDay.Month()
	// AsOf is the day to analyse.
	AsOf = rules.Date(2026, time.September, 30)
)

func on(month time.Month, day int) rules.Day { return rules.Date(2026, month, day) }

// dice is the random number generator SplitMix64. Each person and day has a generator
// of its own, so a day can be written without remembering the day before.
type dice uint64

func (d *dice) next() uint64 {
	*d += 0x9e3779b97f4a7c15
	z := uint64(*d)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// fork returns a new generator that depends on this generator and on a number. It does not advance this generator.
func (d *dice) fork(n int) dice {
	mixed := *d ^ dice(n)*0xd6e8feb86659fd93
	return dice(mixed.next())
}

// between returns a number from low to high, both included.
func (d *dice) between(low, high int) int { return low + int(d.next()%uint64(high-low+1)) }

// percent returns true with a chance of so many percent.
func (d *dice) percent(chance int) bool { return d.between(1, 100) <= chance }

func pick[T any](d *dice, choices ...T) T { return choices[d.between(0, len(choices)-1)] }

// stay is a run of days in one network. The empty network means that the SIM is switched off.
type stay struct {
	days    rules.Span
	network rules.Network
}

// person is one SIM's contract, and how its holder lives.
type person struct {
	rules.Contract
	dice     dice
	products []rules.ProductID
	events   []rules.Event
	stays    []stay
	// commutes names the network in which the person spends each working day.
	commutes rules.Network
	dailyMB  int
	// garbledOn is a day on which the partner network reports bytes as kB, or 0.
	garbledOn rules.Day
}

func (p *person) goes(from, to rules.Day, network rules.Network) {
	p.stays = append(p.stays, stay{days: rules.Span{First: from, Last: to}, network: network})
}

func (p *person) event(kind rules.EventKind, day rules.Day) {
	p.events = append(p.events, rules.Event{Kind: kind, Date: day, Until: rules.Never})
}

// These are the networks abroad. A country is listed more often the more Austrians go there.
var (
	holidayNetworks = []rules.Network{"22201", "22210", "22288", "21901", "21910", "21902", "26201", "26202", "20201", "21401", "20801", "29340", "26801", "28601", "22801", "23415", "90112"}
	livingNetworks  = []rules.Network{"26201", "26202", "26203", "26201", "21601", "21630", "22610", "23101", "21901", "22201", "26002", "21401", "20404", "24001", "23001"}
)

func newPerson(seed uint64, number int) person {
	root := dice(seed)
	p := person{dice: root.fork(number)}
	d := &p.dice
	p.Contract = rules.Contract{
		Subscriber: rules.SubscriberID(fmt.Sprintf("AT%08d", number+1)),
		MSISDN:     fmt.Sprintf("+4367600%07d", number+1),
		Customer:   fmt.Sprintf("C%08d", number+1),
		Activated:  firstDay - rules.Day(d.between(30, 2200)),
		Terminated: rules.Never,
		Type:       pick(d, rules.Consumer, rules.Consumer, rules.Consumer, rules.Consumer, rules.Business, rules.Prepaid),
		Registered: true,
		Language:   pick(d, rules.German, rules.German, rules.German, rules.German, rules.English),
	}
	p.Concluded, p.dailyMB = p.Activated, d.between(30, 260)
	p.products = []rules.ProductID{pick[rules.ProductID](d, "flex-10", "smart-40", "smart-40", "max")}
	if d.percent(8) {
		p.products = append(p.products, pick[rules.ProductID](d, "familybytes-20", "familybytes-50", "familybytes-50"))
	}
	// Each thousand subscribers begin with one of each story, so that even a small demo has them all.
	switch place := number % 1000; {
	case place < len(stories):
		stories[place](&p, number)
	case number < len(stories)+len(faultyStories):
		faultyStories[number-len(stories)](&p)
	case d.percent(1):
		pick(d, stories[2:]...)(&p, number)
	case d.percent(2):
		p.commutes = pick[rules.Network](d, "26201", "21630", "23101", "29340", "29501", "22801")
	case d.percent(60):
		for range d.between(1, 2) {
			from := firstDay + rules.Day(d.between(0, 152))
			p.goes(from, from+rules.Day(d.between(2, 13)), pick(d, holidayNetworks...))
		}
	}
	return p
}

func (p *person) livesAbroad(until rules.Day) {
	p.goes(firstDay+rules.Day(p.dice.between(-20, 25)), until, pick(&p.dice, livingNetworks...))
}

// takesTurn makes the SIM one of a customer's SIMs that are used abroad in turn. Outside its turn it is switched off.
func (p *person) takesTurn(customer int, from, to rules.Day) {
	p.Customer = fmt.Sprintf("C%08d", customer+1)
	p.goes(firstDay, from-1, "")
	p.goes(from, to, "21601")
	p.goes(to+1, AsOf, "")
}

// stories are the lives that lead to a finding, or come close to one.
var stories = []func(p *person, number int){
	// One customer with two SIMs, used abroad one after the other.
	func(p *person, number int) {
		p.takesTurn(number, on(time.June, 10), on(time.August, 4))
		p.Terminated = on(time.August, 4)
	},
	func(p *person, number int) {
		p.takesTurn(number-1, on(time.August, 5), AsOf)
		p.Activated, p.Concluded = on(time.August, 5), on(time.August, 5)
	},
	// Warned at the end of August, and still abroad.
	func(p *person, _ int) {
		p.livesAbroad(AsOf)
		p.event(rules.WarningSent, on(time.September, 1))
	},
	// A student who left in July.
	func(p *person, _ int) {
		p.goes(on(time.July, p.dice.between(8, 24)), AsOf, pick(&p.dice, livingNetworks...))
		p.dailyMB += 150
	},
	// Warned a few days ago.
	func(p *person, _ int) {
		p.livesAbroad(AsOf)
		p.event(rules.WarningSent, on(time.September, p.dice.between(18, 25)))
	},
	// Came home after the warning.
	func(p *person, _ int) {
		p.livesAbroad(on(time.September, p.dice.between(3, 6)))
		p.event(rules.WarningSent, on(time.September, 1))
	},
	// Posted abroad by an Austrian employer.
	func(p *person, _ int) {
		p.livesAbroad(AsOf)
		p.events = []rules.Event{{Kind: rules.Waiver, Date: on(time.August, 15), Until: on(time.December, 31), Note: "Posted abroad by the employer"}}
	},
	// A SIM that lay in a drawer.
	func(p *person, _ int) {
		woken := on(time.August, p.dice.between(10, 25))
		p.goes(firstDay+10, woken-1, "")
		p.goes(woken, AsOf, pick(&p.dice, livingNetworks...))
	},
	// Asked for proof, and had none.
	func(p *person, _ int) {
		p.Type, p.Registered = rules.Prepaid, false
		p.goes(on(time.August, 20), AsOf, pick(&p.dice, livingNetworks...))
		p.event(rules.ProofRequested, on(time.August, 24))
		p.event(rules.ProofFailed, on(time.September, 14))
	},
	// A prepaid SIM that was never registered.
	func(p *person, _ int) { p.Type, p.Registered = rules.Prepaid, false },
	// Streams all through a three-week holiday.
	func(p *person, _ int) {
		p.products, p.dailyMB = []rules.ProductID{"flex-10", "familybytes-50"}, p.dice.between(1400, 2200)
		p.goes(on(time.September, 3), on(time.September, 25), pick(&p.dice, holidayNetworks[:10]...))
	},
	// A long summer by the sea, a few days too short for a warning.
	func(p *person, _ int) { p.goes(on(time.August, p.dice.between(3, 14)), AsOf, "21901") },
	// In London, on a contract from before Brexit, and in dispute.
	func(p *person, _ int) {
		p.Activated, p.Concluded = rules.Date(2019, time.March, 4), rules.Date(2019, time.March, 4)
		p.goes(firstDay, AsOf, "23415")
		p.event(rules.WarningSent, on(time.September, 1))
		p.event(rules.ProofRequested, on(time.September, 8))
		p.event(rules.DisputeOpened, on(time.September, 28))
	},
	// Worked abroad all summer, and is back.
	func(p *person, _ int) {
		p.goes(on(time.June, 25), on(time.September, p.dice.between(8, 14)), pick(&p.dice, livingNetworks...))
	},
}

// faultyStories are the lives whose data has a fault, so that their charges are held. A demo has each of them once.
var faultyStories = []func(p *person){
	// Warned twice by mistake, and so promised two more weeks.
	func(p *person) {
		p.livesAbroad(AsOf)
		p.event(rules.WarningSent, on(time.September, 1))
		p.event(rules.WarningSent, on(time.September, 10))
	},
	// The list of products has the add-on, and lacks the tariff.
	func(p *person) {
		p.products, p.dailyMB = []rules.ProductID{"familybytes-50"}, 1500
		p.goes(on(time.September, 5), on(time.September, 20), "22201")
	},
	// On one day of a holiday, the records are a thousand times too large.
	func(p *person) {
		p.products, p.dailyMB, p.garbledOn = []rules.ProductID{"smart-40"}, 3000, on(time.September, 15)
		p.goes(on(time.September, 12), on(time.September, 18), "21901")
	},
}
