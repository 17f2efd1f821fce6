package drill

import (
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// otherIDs is added to a record's id to make an id that no sound record has.
const otherIDs = 1 << 40

// part draws the roaming records that are exported again: a whole month, some of its days, a group of people, or one partner.
func (t *trial) part(month rules.Month) []record {
	from, who, network := t.dayIn(month.Span()), t.share(0.1, 0.6), oneOf(t.dice, partners[:7]...)
	days := rules.Span{First: from - t.days(0, 6), Last: from + t.days(1, 9)}
	wanted := oneOf(t.dice,
		func(record) bool { return true },
		func(r record) bool { return days.Contains(r.day) },
		func(r record) bool { return who[r.who] },
		func(r record) bool { return r.network == network })
	return slices.DeleteFunc(slices.Clone(t.roaming(month).records), func(r record) bool { return !wanted(r) })
}

func (t *trial) addAgain(records []record) {
	for _, r := range records {
		t.touched[r.who.customer] = true
	}
	t.add(export{name: "again.csv", records: records}.file())
}

// again returns a slip that exports a part of September a second time, with a change to each record.
func again(change func(*trial) func(*record)) func(*trial) {
	return func(t *trial) {
		records, apply := t.part(september), change(t)
		for i := range records {
			apply(&records[i])
		}
		t.addAgain(records)
	}
}

// runningTotals returns a slip that turns each day's data into one session whose records give the sum so far.
// With sessionIDs, the records of a session share one id, and the slip may affect only one partner.
func runningTotals(sessionIDs bool) func(*trial) {
	return func(t *trial) {
		network := ""
		if sessionIDs {
			network = oneOf(t.dice, "", partners[0])
		}
		last := map[record]record{}
		t.rewrite(t.roaming(september), func(r *record) bool {
			if r.service != rules.Data || network != "" && r.network != network {
				return true
			}
			session := record{who: r.who, day: r.day, network: r.network}
			if before, begun := last[session]; begun {
				r.quantity += before.quantity
				if sessionIDs {
					r.id = before.id
				}
			}
			last[session] = *r
			return true
		})
	}
}

func twiceSlips() []slip {
	spellings := map[string]string{"26201": "DEUD1", "26202": "DE", "22201": "ITA", "21901": "219", "21601": "HU", "21401": "ES", "22801": "CH", switzerland: "CHE", britain: "GB"}
	return ofCause(holds.CountedTwice, []slip{
		{name: "other ids", inject: again(func(*trial) func(*record) {
			return func(r *record) { r.id += otherIDs }
		})},
		{name: "no ids, and other names for the networks", inject: again(func(*trial) func(*record) {
			return func(r *record) { r.id, r.network = 0, spellings[r.network] }
		})},
		{name: "another time zone", inject: again(func(t *trial) func(*record) {
			hours := oneOf[int64](t.dice, -2, -1, 1, 2, 6)
			return func(r *record) { r.start += hours * 3600 }
		})},
		{name: "times without seconds", inject: again(func(*trial) func(*record) {
			return func(r *record) { r.start, r.id = r.start/60*60-60, 0 }
		})},
		{name: "end times, and quantities as billed", quick: true, inject: again(func(t *trial) func(*record) {
			units := map[rules.Service]int64{rules.Data: oneOf[int64](t.dice, 1024, 50<<10), rules.VoiceOut: 60, rules.VoiceIn: 1, rules.SMSOut: 1}
			return func(r *record) {
				r.id += otherIDs
				r.start += 1 + t.Int64N(1800)
				r.quantity = roundUp(r.quantity, units[r.service])
			}
		})},
		{name: "day totals beside records", inject: func(t *trial) {
			totals, hour := dayTotals(t.part(september)), oneOf[int64](t.dice, 0, 0, 12)
			for i := range totals {
				totals[i].start += hour * 3600
			}
			t.addAgain(totals)
		}},
		{name: "day totals beside newer totals", quick: true, inject: func(t *trial) {
			older := t.roaming(september)
			newer := dayTotals(slices.Concat(older.records, t.late(september).records))
			older.records = dayTotals(older.records)
			t.replaceExport(older)
			t.replaceExport(export{name: t.late(september).name})
			t.addAgain(newer)
		}},
		{name: "an earlier month", inject: func(t *trial) {
			records := slices.Clone(t.roaming(september - rules.Month(1+t.IntN(2))).records)
			for i := range records {
				records[i].id += otherIDs
			}
			t.addAgain(records)
		}},
		{name: "among the late records", holdsBystanders: true, inject: func(t *trial) {
			late := t.late(september)
			late.records = slices.Clone(late.records)
			for _, r := range t.part(september) {
				r.id += otherIDs
				t.touched[r.who.customer] = true
				late.records = append(late.records, r)
			}
			t.replaceExport(late)
		}},
		{name: "within one file", inject: func(t *trial) {
			roaming := t.roaming(september)
			roaming.records = slices.Clone(roaming.records)
			for _, r := range t.part(september) {
				r.id += otherIDs
				t.touched[r.who.customer] = true
				roaming.records = append(roaming.records, r)
			}
			t.replaceExport(roaming)
		}},
		{name: "running totals", quick: true, inject: runningTotals(true)},
		{name: "running totals with an id each", inject: runningTotals(false)},
	})
}

func ofCause(cause holds.Cause, slips []slip) []slip {
	for i := range slips {
		slips[i].cause = cause
	}
	return slips
}
