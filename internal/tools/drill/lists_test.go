package drill

import (
	"fmt"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// surcharged draws at least two of the people who were warned before September and are charged in it, but not for passing the data cap.
func (t *trial) surcharged() []*person {
	all := slices.DeleteFunc(slices.Clone(t.people), func(p *person) bool {
		return p.warnedOn >= september.First() || p.commute != never || p.term.Last != rules.Never ||
			!t.sound.found[p.id].netEUR.IsPositive() || t.sound.found[p.id].capNotice
	})
	t.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all[:min(len(all), 2+t.IntN(1+len(all)/2))]
}

// clear notes that the people must not be billed, because in truth they owe nothing or less than the rules find.
func (t *trial) clear(people []*person) {
	for _, p := range people {
		t.touched[p.customer], t.cleared[p.id] = true, true
	}
}

// relisted returns everyone for a new subscriber list, with a change to the rows of the given people.
func (t *trial) relisted(people []*person, change func(*person)) []*person {
	listed := slices.Clone(t.people)
	for _, p := range people {
		row := *p
		change(&row)
		listed[slices.Index(t.people, p)] = &row
		t.touched[p.customer] = true
	}
	return listed
}

// lateTariffs returns a slip in which the tariffs of a group of people begin on a later day.
func lateTariffs(from func(*trial) rules.Day) func(*trial) {
	return func(t *trial) {
		group := t.share(0.1, 0.9)
		t.replace(subscriptionList(t.people, func(p *person) rules.Day {
			if !group[p] {
				return p.term.First
			}
			t.touched[p.customer] = true
			return max(p.term.First, from(t))
		}))
	}
}

// swapNumbers swaps the numbers of surcharged people with those of other people, in a list that has no dates.
// That list is loaded before September's records, although the records are from before the swap.
func swapNumbers(t *trial) {
	movers := t.surcharged()
	others := slices.DeleteFunc(slices.Clone(t.people), func(p *person) bool { return p.term.Last != rules.Never || p.warnedOn != rules.Never })
	numbers := map[string]string{}
	for i, mover := range movers {
		numbers[mover.id], numbers[others[i].id] = others[i].number, mover.number
	}
	t.add(subscriberList("newer-list.csv", t.relisted(slices.Concat(movers, others[:len(movers)]), func(p *person) { p.number = numbers[p.id] })))
	for _, f := range t.filesOf(t.home(september), t.roaming(september), t.late(september)) {
		t.replace(f)
	}
}

func listSlips() []slip {
	return []slip{
		{cause: holds.Products, name: "add-ons without their tariffs", analysisOnly: true, inject: lateTariffs(func(*trial) rules.Day { return rules.Never })},
		{cause: holds.Products, name: "a snapshot without the tariffs that ended", analysisOnly: true, inject: lateTariffs(func(t *trial) rules.Day { return t.dayIn(september.Span()) })},
		{cause: holds.Products, name: "a new fee with no date", quick: true, inject: func(t *trial) {
			for _, p := range t.people {
				t.touched[p.customer] = t.touched[p.customer] || p.tariff == "smart"
			}
			t.add(priceList("newer-prices.csv", t.between(0.3, 0.9)*soundFee))
		}},
		{cause: holds.Products, name: "a tariff that has ended runs on", analysisOnly: true, inject: func(t *trial) {
			// The whole volume of "basic" applies in the EU, so it has no cap. Beside "smart" it has one.
			t.add(list("former-tariffs.csv", "subscriber,product,from", t.people, func(p *person) string {
				if p.tariff != "basic" || p.term.First >= september.First() {
					return ""
				}
				t.touched[p.customer] = true
				return fmt.Sprintf("%v,smart,%v\n", p.id, p.term.First+1)
			}))
		}},
		{cause: holds.HolderChanged, name: "contracts pass to other customers", quick: true, analysisOnly: true, inject: func(t *trial) {
			people := t.surcharged()
			t.clear(people)
			t.add(subscriberList("newer-list.csv", t.relisted(people, func(p *person) { p.customer = "new-" + p.id })))
		}},
		{cause: holds.HolderChanged, name: "numbers pass to other contracts", quick: true, inject: swapNumbers},
		{cause: holds.Notice, name: "warnings that never arrived", quick: true, analysisOnly: true, inject: func(t *trial) {
			people := t.surcharged()
			t.clear(people)
			t.add(list("gateway.csv", "msisdn,date,event,delivered", people, func(p *person) string {
				return fmt.Sprintf("%v,%v,warning_sent,%v\n", p.number, p.warnedOn+t.days(0, 2), oneOf(t.dice, "UNDELIV", "expired"))
			}))
		}},
		{cause: holds.Notice, name: "warnings of which one part never arrived", analysisOnly: true, inject: func(t *trial) {
			people := t.surcharged()
			t.clear(people)
			t.add(list("gateway.csv", "msisdn,date,event,delivered", people, func(p *person) (rows string) {
				for part, failed := 0, t.IntN(3); part < 3; part++ {
					rows += fmt.Sprintf("%v,%v 09:00:0%d,warning_sent,%v\n", p.number, p.warnedOn, part, map[bool]string{true: "UNDELIV", false: "DELIVRD"}[part == failed])
				}
				return rows
			}))
		}},
		{cause: holds.Notice, name: "warnings sent a second time", analysisOnly: true, inject: func(t *trial) {
			people := t.surcharged()
			t.clear(people)
			t.add(list("reminders.csv", "subscriber,date,event", people, func(p *person) string {
				return fmt.Sprintf("%v,%v,warning_sent\n", p.id, september.First()+t.days(0, 20))
			}))
		}},
		{cause: holds.ContractZone, name: "contracts from before Britain left", chargesOnly: true, analysisOnly: true, inject: func(t *trial) {
			people := slices.DeleteFunc(slices.Clone(t.people), func(p *person) bool {
				return len(p.stays) == 0 || p.stays[0].network != britain || p.inUse.Intersect(season) != season
			})
			t.replace(subscriberList("subscribers.csv", t.relisted(people, func(p *person) { p.concluded = rules.Date(2019, 1, 1) + t.days(0, 360) })))
		}},
	}
}
