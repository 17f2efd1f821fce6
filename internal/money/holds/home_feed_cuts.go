package holds

import (
	"cmp"
	"math"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// An export of home records may end before its last row. This file has two detectors.
//
// The first sign is a file with exactly as many rows as some tool allows. It does not show
// whose records were cut off, so it concerns every SIM.
//
// The second sign is that the contracts at one end of a sort order have no home record in a
// month. It concerns only the SIMs at that end. If none of them has ever been used, they are
// more likely starter packs that are not sold yet.

var (
	rowLimit = &pattern{name: "row_limit", cause: HomeFeed, sameIf: sameFiles, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v has exactly as many rows as some programs allow, so it may be cut short: %v. It may also have that many by chance.",
			"%v hat genau so viele Zeilen, wie manche Programme zulassen, und ist daher womöglich abgeschnitten: %v. Die Zahl kann auch Zufall sein.", s.files, s.days), exportAgain
	}}
	cutShort = &pattern{name: "cut_short", cause: HomeFeed, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v seems to be cut short: the subscribers at one end of its order have no home records (%v). That range may also really be out of use.",
			"%v ist offenbar abgeschnitten: Die Teilnehmer an einem Ende der Sortierung haben keine Inlandsdaten (%v). Dieser Bereich kann auch wirklich ungenutzt sein.", s.files, s.days), exportAgain
	}}
)

// rowLimits returns a gap for each file of home records that ends at a row limit, unless another file continues it.
// It passes over a file that one of the cuts blames already, because a cut also says whom it concerns.
func (in *Inspector) rowLimits(files []rules.FileID, cuts []homeGap) []homeGap {
	var gaps []homeGap
	for _, id := range pick.Where(files, func(id rules.FileID) bool { return in.survey.Files[id].endsAtRowLimit() }) {
		file := in.survey.Files[id]
		continued := slices.ContainsFunc(files, func(other rules.FileID) bool {
			return other != id && in.survey.Files[other].Days.Contains(file.Days.Last)
		})
		explained := slices.ContainsFunc(cuts, func(cut homeGap) bool { return !cut.onlyIfItHolds && slices.Contains(cut.files, id) })
		if !continued && !explained {
			gaps = append(gaps, homeGap{Sign: Sign{pattern: rowLimit, files: []rules.FileID{id}, days: rules.Spans{file.Days}}})
		}
	}
	return gaps
}

// endsAtRowLimit reports whether a file has exactly the number of rows at which some tool stops.
func (f File) endsAtRowLimit() bool {
	const oldExcel, excel = 1 << 16, 1 << 20
	// The round numbers are the defaults of SQL clients and report tools.
	limits := []int64{
		1000, 5000, 10_000, 20_000, 30_000, 50_000, oldExcel, 100_000, 150_000, 200_000, 250_000, 500_000,
		1_000_000, excel, 5_000_000, 10_000_000,
	}
	// The tool may have counted the header as a row.
	atLimit := slices.Contains(limits, f.Rows) || slices.Contains(limits, f.Rows+1)
	// A whole export may have a round number of rows because it has the same number on each day.
	sameEachDay := f.Rows%int64(max(1, f.Days.Len())) == 0
	return atLimit && !sameEachDay
}

// cutsInOrder returns a gap for each month whose home records seem to be sorted by subscriber and to end part-way.
func (s sample) cutsInOrder() []homeGap {
	var gaps []homeGap
	var months []struct{ from, to int }
	for day, d := range s.days {
		if day == 0 || d.Month() != s.days[day-1].Month() {
			months = append(months, struct{ from, to int }{from: day, to: day})
		}
		months[len(months)-1].to++
	}
	orders := s.orders()
	var before cut
	for _, month := range months {
		days := rules.Span{First: s.days[month.from], Last: s.days[month.to-1]}
		var cuts []cut
		for _, o := range orders {
			if c := s.findCut(o, month.from, month.to); len(c.silent) >= leastGroup && c.chance.isSign(len(orders)*len(months)) {
				cuts = append(cuts, c)
			}
		}
		if len(cuts) == 0 {
			before = cut{}
			continue
		}
		gap := homeGap{
			Sign: Sign{pattern: cutShort, days: rules.Spans{days}, since: days.Last.Month().First(), missing: s.idsOf(cuts[0].silent)},
			beyondCut: func(keys SortKeys) bool {
				return slices.ContainsFunc(cuts, func(c cut) bool { return c.isBeyond(keys) })
			},
			onlyIfItHolds: !slices.ContainsFunc(cuts, func(c cut) bool { return c.inUse }),
		}
		// A range that is out of use is the same sign in each month.
		if grown := len(cuts[0].silent) - len(before.silent); max(grown, -grown) < leastGroup {
			gap.since = gaps[len(gaps)-1].since
		} else if month.from == 0 {
			gap.since = 0
		}
		gaps, before = append(gaps, gap), cuts[0]
	}
	return gaps
}

// excuseCuts excuses the contracts beyond each cut.
func (s sample) excuseCuts(cuts []homeGap) {
	for _, c := range cuts {
		for contract, keys := range s.keys {
			if c.beyondCut(keys) {
				s.excuse(contract, c.days[0], anythingAtHome)
			}
		}
	}
}

// order is one way in which an export may be sorted.
type order struct {
	compare func(a, b SortKeys) int
	// lastFirst lists the sample's contracts from the end of the export to its start. It leaves out a contract that lacks the key.
	lastFirst []int
}

// orders returns every way to sort the sample: by each of the keys, as text and as a number, rising and falling.
func (s sample) orders() []order {
	var orders []order
	for key := range len(SortKeys{}) {
		asText := func(a, b SortKeys) int { return cmp.Compare(a[key], b[key]) }
		asNumber := func(a, b SortKeys) int { return cmp.Or(cmp.Compare(len(a[key]), len(b[key])), asText(a, b)) }
		for _, compare := range []func(a, b SortKeys) int{asText, asNumber} {
			var rising []int
			for i, keys := range s.keys {
				if keys[key] != "" {
					rising = append(rising, i)
				}
			}
			slices.SortFunc(rising, func(i, j int) int { return compare(s.keys[i], s.keys[j]) })
			falling := slices.Clone(rising)
			slices.Reverse(falling)
			orders = append(orders,
				order{compare: compare, lastFirst: falling},
				order{compare: func(a, b SortKeys) int { return compare(b, a) }, lastFirst: rising})
		}
	}
	return orders
}

// cut is the end of an order, behind the last contract that has a home record.
type cut struct {
	// silent are the contracts at that end which should have been seen. chance is that of so many being silent.
	silent []int
	chance chance
	// inUse says that some contract among them has been seen, abroad or in another month.
	inUse    bool
	isBeyond func(SortKeys) bool
}

// findCut looks at the days s.days[from:to], and returns the end of an order that has no home record on them.
func (s sample) findCut(o order, from, to int) cut {
	// A contract that is mostly abroad, or is active for less than a week, says nothing either way.
	isSilent := func(row []contractDay) bool {
		unseen := share{met: countDays(row, func(d contractDay) bool { return d.lacks(atHome) }), of: countDays(row, func(d contractDay) bool { return d.has(active) })}
		return unseen.of >= week && unseen.atLeast(half)
	}
	end := slices.IndexFunc(o.lastFirst, func(contract int) bool { return everHas(s.rows[contract][from:to], atHome) })
	if end < leastGroup {
		return cut{}
	}
	// The export may end among the records of the last contract that has any, so that contract is beyond the cut too.
	c := cut{isBeyond: func(keys SortKeys) bool { return o.compare(keys, s.keys[o.lastFirst[end]]) >= 0 }}
	anySeen := false
	for _, contract := range o.lastFirst[:end] {
		anySeen = anySeen || everHas(s.rows[contract], seen)
		if isSilent(s.rows[contract][from:to]) {
			c.silent, c.inUse = append(c.silent, contract), anySeen
		}
	}
	// The contracts before the cut show how likely one contract is to be silent.
	var silence share
	for _, contract := range o.lastFirst[end:] {
		if row := s.rows[contract][from:to]; everHas(row, atHome) || isSilent(row) {
			silence.add(!everHas(row, atHome))
		}
	}
	c.chance = chance(math.Pow(float64(silence.chanceOfNext()), float64(len(c.silent))))
	return c
}
