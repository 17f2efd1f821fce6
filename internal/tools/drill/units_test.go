package drill

import (
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// tooLarge multiplies the quantities of the records for which wrong returns true.
// It stays below the limits at which the import refuses a row.
func (t *trial) tooLarge(e export, factor int64, wrong func(*record) bool) {
	t.rewrite(e, func(r *record) bool {
		most := int64(31 * 24 * 3600)
		if r.service == rules.Data {
			most = 9e12
		}
		if wrong(r) {
			r.quantity = min(most, r.quantity*factor)
		}
		return true
	})
}

// tooSmall divides the quantities of the home records for which wrong returns true.
func (t *trial) tooSmall(months rules.Span, factor int64, wrong func(*record) bool) {
	for month := months.First.Month(); month <= months.Last.Month(); month++ {
		t.rewrite(t.home(month), func(r *record) bool {
			if wrong(r) {
				r.quantity /= factor
			}
			return true
		})
	}
}

func isData(r *record) bool { return r.service == rules.Data }

func isCall(r *record) bool { return r.service == rules.VoiceOut || r.service == rules.VoiceIn }

func (t *trial) kilo() int64 { return oneOf[int64](t.dice, 1000, 1024) }

func unitSlips() []slip {
	return ofCause(holds.Implausible, []slip{
		{name: "bytes read as kB", inject: func(t *trial) { t.tooLarge(t.roaming(september), t.kilo(), isData) }},
		{name: "bits read as bytes", quick: true, inject: func(t *trial) { t.tooLarge(t.roaming(september), 8, isData) }},
		{name: "an earlier month abroad", inject: func(t *trial) {
			t.tooLarge(t.roaming(september-rules.Month(1+t.IntN(2))), oneOf(t.dice, 8, t.kilo()), isData)
		}},
		{name: "every month abroad", inject: func(t *trial) {
			factor := oneOf(t.dice, 8, t.kilo())
			for month := march; month <= september; month++ {
				t.tooLarge(t.roaming(month), factor, isData)
				t.tooLarge(t.late(month), factor, isData)
			}
		}},
		{name: "the late records", inject: func(t *trial) { t.tooLarge(t.late(september), t.kilo(), isData) }},
		{name: "one partner", inject: func(t *trial) {
			network := oneOf(t.dice, partners[:9]...)
			t.tooLarge(t.roaming(september), oneOf(t.dice, 8, t.kilo()), func(r *record) bool { return isData(r) && r.network == network })
		}},
		{name: "the last days of a file", holdsBystanders: true, inject: func(t *trial) {
			from := september.Last() - t.days(2, 20)
			t.tooLarge(t.roaming(september), t.kilo(), func(r *record) bool { return isData(r) && r.day >= from })
		}},
		{name: "seconds read as minutes", inject: func(t *trial) { t.tooLarge(t.roaming(september), oneOf[int64](t.dice, 60, 60, 1000), isCall) }},
		{name: "only calls received", inject: func(t *trial) {
			t.tooLarge(t.roaming(september), oneOf[int64](t.dice, 60, 1000), func(r *record) bool { return r.service == rules.VoiceIn })
		}},
		{name: "kB read as bytes at home", quick: true, inject: func(t *trial) { t.tooSmall(t.summer(), t.kilo(), isData) }},
		{name: "an eighth at home", inject: func(t *trial) { t.tooSmall(t.summer(), 8, isData) }},
		{name: "every month at home", inject: func(t *trial) { t.tooSmall(season, t.kilo(), isData) }},
		{name: "minutes read as seconds at home", inject: func(t *trial) { t.tooSmall(t.summer(), 60, isCall) }},
		{name: "one absurd record", analysisOnly: true, inject: func(t *trial) {
			roaming := t.roaming(september)
			capped := slices.DeleteFunc(slices.Clone(roaming.records), func(r record) bool {
				return !isData(&r) || r.who.tariff == "basic" || r.network == britain || r.network == switzerland || r.network == partners[len(partners)-1]
			})
			absurd := oneOf(t.dice, capped...)
			t.rewrite(roaming, func(r *record) bool {
				if *r == absurd {
					r.quantity = int64(t.around(400<<30, 1))
				}
				return true
			})
		}},
	})
}
