package drill

import (
	"cmp"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// summer draws one to three months of September's window.
func (t *trial) summer() rules.Span {
	first := september - rules.Month(t.IntN(4))
	return rules.Span{First: first.First(), Last: min(september, first+rules.Month(t.IntN(3))).Last()}
}

// fromSomeDay draws a day between May and August, and returns the days from it to the end of September.
func (t *trial) fromSomeDay() rules.Span {
	return rules.Span{First: (september - 4).First() + t.days(0, 110), Last: season.Last}
}

// loseAtHome removes the home records on the given days for which lost returns true.
func (t *trial) loseAtHome(days rules.Span, lost func(*record) bool) {
	for month := days.First.Month(); month <= min(september, days.Last.Month()); month++ {
		t.rewrite(t.home(month), func(r *record) bool { return !days.Contains(r.day) || !lost(r) })
	}
}

// cut returns a slip that sorts the home exports of one to three months by subscriber, and keeps only so many rows of each.
func cut(rows func(t *trial, all int) int) func(*trial) {
	return func(t *trial) {
		order := oneOf(t.dice,
			func(a, b record) int { return cmp.Compare(a.who.id, b.who.id) },
			func(a, b record) int { return cmp.Compare(b.who.id, a.who.id) },
			func(a, b record) int { return cmp.Compare(a.who.number, b.who.number) })
		months := t.summer()
		for month := months.First.Month(); month <= months.Last.Month(); month++ {
			e := t.home(month)
			e.records = slices.SortedStableFunc(slices.Values(e.records), order)
			left := rows(t, len(e.records))
			t.rewrite(e, func(*record) bool {
				left--
				return left >= 0
			})
		}
	}
}

// formerSIMs lets the people with a long stay abroad get a new SIM for it. No list has the ids of their former SIMs.
func formerSIMs(t *trial) {
	former := map[*person]*person{}
	for _, p := range t.people {
		if len(p.stays) > 0 && p.stays[0].days.Len() > 35 && p.stays[0].days.First > (september-4).First() && t.chance(0.5) {
			old := *p
			old.id, old.number = "OLD-"+p.id, "OLD-"+p.id
			former[p] = &old
		}
	}
	for _, e := range t.exports {
		t.rewrite(e, func(r *record) bool {
			if old := former[r.who]; old != nil && r.day < r.who.stays[0].days.First {
				r.who = old
			}
			return true
		})
	}
}

func homeSlips() []slip {
	return ofCause(holds.HomeFeed, []slip{
		{name: "cut at a row limit", inject: cut(func(t *trial, _ int) int { return oneOf(t.dice, 10_000, 30_000, 50_000) })},
		{name: "cut part-way through its order", quick: true, inject: cut(func(t *trial, all int) int { return int(t.between(0.3, 0.97) * float64(all)) })},
		{name: "a group for some weeks", inject: func(t *trial) {
			group, from := t.share(0.05, 0.6), t.fromSomeDay().First
			t.loseAtHome(rules.Span{First: from, Last: from + t.days(5, 70)}, func(r *record) bool { return group[r.who] })
		}},
		{name: "a small group from some day on", quick: true, inject: func(t *trial) {
			group := t.share(0.015, 0.08)
			t.loseAtHome(t.fromSomeDay(), func(r *record) bool { return group[r.who] })
		}},
		{name: "nearly everyone from some day on", inject: func(t *trial) {
			spared := t.share(0.02, 0.2)
			t.loseAtHome(t.fromSomeDay(), func(r *record) bool { return !spared[r.who] })
		}},
		{name: "one tariff in every export", holdsBystanders: true, inject: func(t *trial) {
			tariff := oneOf(t.dice, "basic", "smart", "flat")
			t.loseAtHome(season, func(r *record) bool { return r.who.tariff == tariff })
		}},
		{name: "two ranges of ids", inject: func(t *trial) {
			t.loseAtHome(t.summer(), func(r *record) bool { return r.who.id >= "A01000" || r.who.id >= "A00300" && r.who.id < "A00600" })
		}},
		{name: "other subscribers on each day", holdsBystanders: true, inject: func(t *trial) {
			lost, share := map[record]bool{}, t.between(0.25, 0.7)
			t.loseAtHome(t.summer(), func(r *record) bool {
				key := record{who: r.who, day: r.day}
				if _, drawn := lost[key]; !drawn {
					lost[key] = t.chance(share)
				}
				return lost[key]
			})
		}},
		{name: "one service from some day on", inject: func(t *trial) {
			service := oneOf(t.dice, rules.Data, rules.Data, rules.VoiceOut)
			t.loseAtHome(t.fromSomeDay(), func(r *record) bool { return r.service == service })
		}},
		{name: "data in every export", holdsBystanders: true, inject: func(t *trial) {
			t.loseAtHome(season, func(r *record) bool { return r.service == rules.Data })
		}},
		{name: "the data of a group", inject: func(t *trial) {
			group := t.share(0.1, 0.5)
			t.loseAtHome(t.fromSomeDay(), func(r *record) bool { return group[r.who] && r.service == rules.Data })
		}},
		{name: "a partner in a third country stops", analysisOnly: true, inject: func(t *trial) {
			from := (september - 3).First() + t.days(-20, 45)
			for month := from.Month(); month <= september; month++ {
				for _, e := range []export{t.roaming(month), t.late(month)} {
					t.rewrite(e, func(r *record) bool { return r.network != switzerland || r.day < from })
				}
			}
		}},
		{name: "the records of former SIMs", holdsBystanders: true, analysisOnly: true, inject: formerSIMs},
		{name: "the file of one of several switches", inject: func(t *trial) {
			switches := 2 + t.IntN(2)
			t.loseAtHome(t.summer(), func(*record) bool { return t.IntN(switches) == 0 })
		}},
	})
}
