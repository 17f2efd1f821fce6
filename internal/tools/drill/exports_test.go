package drill

import (
	"fmt"
	"maps"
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
	gateway             int
}

// file is something to import.
type file struct {
	name string
	text []byte
}

// export is a month's usage from one source. An operator may write it into many files.
type export struct {
	name       string
	month      rules.Month
	home, late bool
	records    []record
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

// operator is a population with its sound exports.
type operator struct {
	traits
	people  []*person
	exports []export
	serial  int64 // the last record's id
	// texts has the sound files of each export, by their names.
	texts map[string]map[string][]byte
}

func newOperator(seed uint64) *operator {
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	o := &operator{traits: drawTraits(seed), texts: map[string]map[string][]byte{}}
	for n := range subscribers {
		o.people = append(o.people, newPerson(d, n, o.traits))
	}
	for month := march; month <= september; month++ {
		home, roaming, late := o.liveThrough(d, month)
		if o.totalsAtHome {
			home = dayTotals(home)
		}
		if o.totalsAbroad {
			roaming, late = dayTotals(roaming), dayTotals(late)
		}
		o.exports = append(o.exports,
			export{name: fmt.Sprintf("%v-home.csv", month), month: month, home: true, records: home},
			export{name: fmt.Sprintf("%v-roaming.csv", month), month: month, records: roaming},
			export{name: fmt.Sprintf("%v-stragglers.csv", month), month: month, late: true, records: late})
	}
	for _, e := range o.exports {
		o.texts[e.name] = o.write(e)
	}
	return o
}

// liveThrough returns a month's records: at home, abroad, and abroad but late.
func (o *operator) liveThrough(d dice, month rules.Month) (home, roaming, late []record) {
	for day := range month.Span().Days() {
		now, lateShare := today{day: day, midnight: midnightOf(day), mood: d.around(1, 0.07)}, 0.02
		if day > month.Last()-4 {
			lateShare = 0.3
		}
		for _, p := range o.people {
			for _, r := range o.live(d, p, now) {
				if o.wholeKB && r.service == rules.Data {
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
	return home, roaming, late
}

// write returns the files into which the operator puts an export, by their names.
func (o *operator) write(e export) map[string][]byte {
	byFile := map[place][]record{}
	for _, r := range e.records {
		at := o.placeOf(e, r)
		byFile[at] = append(byFile[at], r)
	}
	texts := map[string][]byte{}
	for at, records := range byFile {
		name := strings.TrimSuffix(e.name, ".csv") + at.source
		if at.day != 0 {
			name += "-" + at.day.String()
		}
		texts[name+".csv"] = export{home: e.home, records: records}.file().text
	}
	return texts
}

// place is the file of an export that a record goes to.
type place struct {
	source string
	day    rules.Day
}

func (o *operator) placeOf(e export, r record) (at place) {
	if o.dailyFiles && !e.late {
		at.day = r.day
	}
	switch {
	case e.late:
	case !e.home && o.twoGateways:
		at.source = []string{"-vienna", "-graz"}[r.gateway]
	case !e.home && o.dailyFiles:
		at.source = r.network[:3]
	case !e.home:
	case o.ownFiles && r.who.device != phone:
		at.source = map[device]string{telemetry: "-telemetry", router: "-routers"}[r.who.device]
	case r.service == rules.VoiceOut && r.who.volte && r.day >= changeDay:
		at.source = "-volte"
	}
	return at
}

// filesOf returns the sound files of some exports.
func (o *operator) filesOf(exports ...export) (files []file) {
	for _, e := range exports {
		for _, name := range slices.Sorted(maps.Keys(o.texts[e.name])) {
			files = append(files, file{name: name, text: o.texts[e.name][name]})
		}
	}
	return files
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

// lists returns the sound files that are not usage.
func (o *operator) lists() []file {
	warned := slices.DeleteFunc(slices.Clone(o.people), func(p *person) bool { return !p.term.Contains(p.warnedOn) || p.warnedOn == rules.Never })
	return []file{
		subscriberList("subscribers.csv", o.people),
		priceList("products.csv", soundFee),
		subscriptionList(o.people, func(p *person) rules.Day { return p.term.First }),
		list("warnings.csv", "subscriber,date,event", warned, func(p *person) string { return fmt.Sprintf("%v,%v,warning_sent\n", p.id, p.warnedOn) }),
	}
}
