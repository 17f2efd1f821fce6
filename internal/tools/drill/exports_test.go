package drill

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"fairroam/rules"
)

// record is a row of usage. Its id is 0 if it has none.
type record struct {
	who                 *person
	network             string
	start, quantity, id int64
	day                 rules.Day
	service             rules.Service
}

// file is something to import.
type file struct {
	name string
	text []byte
}

// export is a file of usage.
type export struct {
	name    string
	month   rules.Month
	home    bool
	records []record
}

// file writes the export as CSV. It names subscribers by id at home and by number abroad, as two systems would.
func (e export) file() file {
	text := []byte("subscriber,timestamp,network,service,quantity,record_id\n")
	for _, r := range e.records {
		name := r.who.number
		if e.home {
			name = r.who.id
		}
		text = append(append(text, name...), ',')
		text = time.Unix(r.start, 0).UTC().AppendFormat(text, time.RFC3339)
		text = append(append(text, ','), r.network...)
		text = append(append(text, ','), r.service.String()...)
		text = append(strconv.AppendInt(append(text, ','), r.quantity, 10), ',')
		if r.id != 0 {
			text = strconv.AppendInt(append(text, 'R'), r.id, 10)
		}
		text = append(text, '\n')
	}
	return file{name: e.name, text: text}
}

func midnightOf(day rules.Day) int64 {
	year, month, date := day.Time().Date()
	return time.Date(year, month, date, 0, 0, 0, 0, rules.Vienna()).Unix()
}

// dayTotals sums records up by person, day, network and service.
func dayTotals(records []record) []record {
	var totals []record
	index := map[record]int{}
	for _, r := range records {
		key := record{who: r.who, day: r.day, network: r.network, service: r.service}
		if _, seen := index[key]; !seen {
			index[key] = len(totals)
			total := key
			total.start = midnightOf(r.day)
			totals = append(totals, total)
		}
		totals[index[key]].quantity += r.quantity
	}
	return totals
}

// operator is a population with its sound exports. The seed also decides whether the exports
// contain single records or day totals, and whether volumes are rounded to whole kB.
type operator struct {
	people  []*person
	exports []export
}

func newOperator(seed uint64) *operator {
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	o := &operator{}
	for n := range subscribers {
		o.people = append(o.people, newPerson(d, n))
	}
	totalsAtHome, wholeKB, totalsAbroad := seed%2 == 0, seed%3 == 0, seed%5 == 0
	var serial int64
	for month := march; month <= september; month++ {
		var home, roaming, late []record
		for day := range month.Span().Days() {
			midnight := midnightOf(day)
			lateShare := 0.02
			if day > month.Last()-4 {
				lateShare = 0.3
			}
			for _, p := range o.people {
				for _, r := range p.live(d, day, midnight) {
					serial++
					r.id = serial
					if wholeKB && r.service == rules.Data {
						r.quantity = roundUp(r.quantity, 1024)
					}
					switch {
					case r.network == homeNetwork:
						home = append(home, r)
					case d.chance(lateShare):
						late = append(late, r)
					default:
						roaming = append(roaming, r)
					}
				}
			}
		}
		if totalsAtHome {
			home = dayTotals(home)
		}
		if totalsAbroad {
			roaming, late = dayTotals(roaming), dayTotals(late)
		}
		o.exports = append(o.exports,
			export{name: fmt.Sprintf("%v-home.csv", month), month: month, home: true, records: home},
			export{name: fmt.Sprintf("%v-roaming.csv", month), month: month, records: roaming},
			export{name: fmt.Sprintf("%v-stragglers.csv", month), month: month, records: late})
	}
	return o
}

func roundUp(n, unit int64) int64 { return (n + unit - 1) / unit * unit }

func (o *operator) home(month rules.Month) export    { return o.exports[3*(month-march)] }
func (o *operator) roaming(month rules.Month) export { return o.exports[3*(month-march)+1] }
func (o *operator) late(month rules.Month) export    { return o.exports[3*(month-march)+2] }

func list(name, header string, people []*person, rows func(p *person) string) file {
	var text strings.Builder
	text.WriteString(header + "\n")
	for _, p := range people {
		text.WriteString(rows(p))
	}
	return file{name: name, text: []byte(text.String())}
}

func lastDay(s rules.Span) string {
	if s.Last == rules.Never {
		return ""
	}
	return s.Last.String()
}

func subscriberList(name string, people []*person) file {
	return list(name, "subscriber,activated,terminated,contract_date,msisdn,customer", people, func(p *person) string {
		return fmt.Sprintf("%v,%v,%v,%v,%v,%v\n", p.id, p.term.First, lastDay(p.term), p.concluded, p.number, p.customer)
	})
}

// priceList has two tariffs with a cap, and one whose whole volume may be used abroad.
func priceList(name string, smartFee float64) file {
	return file{name: name, text: fmt.Appendf(nil, `product,kind,monthly_fee,domestic_gb
basic,tariff,9.90,10
smart,tariff,%.2f,60
flat,tariff,24.90,unlimited
pack,addon,3.00,20
`, smartFee)}
}

const soundFee = 9.90

// subscriptionList lists each person's products. tariffFrom gives the first day of the tariff, or rules.Never to leave the tariff out.
func subscriptionList(people []*person, tariffFrom func(*person) rules.Day) file {
	return list("products-held.csv", "subscriber,product,from,to", people, func(p *person) (rows string) {
		if from := tariffFrom(p); from <= min(p.term.Last, season.Last) {
			rows = fmt.Sprintf("%v,%v,%v,%v\n", p.id, p.tariff, from, lastDay(p.term))
		}
		if p.hasPack {
			rows += fmt.Sprintf("%v,pack,%v,%v\n", p.id, p.term.First, lastDay(p.term))
		}
		return rows
	})
}

// files returns all sound files. The last three are September's exports.
func (o *operator) files() []file {
	warned := slices.DeleteFunc(slices.Clone(o.people), func(p *person) bool { return !p.term.Contains(p.warnedOn) || p.warnedOn == rules.Never })
	files := []file{
		subscriberList("subscribers.csv", o.people),
		priceList("products.csv", soundFee),
		subscriptionList(o.people, func(p *person) rules.Day { return p.term.First }),
		list("warnings.csv", "subscriber,date,event", warned, func(p *person) string { return fmt.Sprintf("%v,%v,warning_sent\n", p.id, p.warnedOn) }),
	}
	for _, e := range o.exports {
		files = append(files, e.file())
	}
	return files
}
