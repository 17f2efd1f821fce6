package holds

import (
	"cmp"
	"math"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// An export of home records may end before its last row. This file has two detectors.
//
// The first sign is a file with exactly as many rows as some tool allows. It does not show
// whose records were cut off, so it concerns every SIM.
//
// The second sign is that the contracts at one end of a sort order have no home record in a
// month. It concerns only the SIMs at that end.
//
// The other reading for both is that the SIM was at home as usual on the export's days.

// rowLimits returns a gap for each file of home records that ends at a row limit, unless another file continues it.
// It passes over a file that one of the cuts blames already, because a cut also says whom it concerns.
func (in *Inspector) rowLimits(cuts []homeGap) []homeGap {
	var gaps []homeGap
	files := in.homeFiles()
	for _, id := range files {
		file := in.survey.Files[id]
		if !file.endsAtRowLimit() {
			continue
		}
		continued := slices.ContainsFunc(files, func(other rules.FileID) bool {
			return other != id && in.survey.Files[other].Days.Contains(file.Days.Last)
		})
		explained := slices.ContainsFunc(cuts, func(cut homeGap) bool { return slices.Contains(cut.files, id) })
		if !continued && !explained {
			gaps = append(gaps, homeGap{Sign: Sign{pattern: cutShort, files: []rules.FileID{id}, days: rules.Spans{file.Days}}})
		}
	}
	return gaps
}

// endsAtRowLimit reports whether a file has exactly the number of rows at which some tool stops.
func (f File) endsAtRowLimit() bool {
	const oldExcel, excel = 1 << 16, 1 << 20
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
func (in *Inspector) cutsInOrder(s sample) []homeGap {
	var gaps []homeGap
	orders := s.orders()
	for from := 0; from < len(s.days); {
		to := from
		for to < len(s.days) && s.days[to].Month() == s.days[from].Month() {
			to++
		}
		var cuts []func(SortKeys) bool
		for _, o := range orders {
			if beyond := s.findCut(o, from, to); beyond != nil {
				cuts = append(cuts, beyond)
			}
		}
		if len(cuts) > 0 {
			gap := in.newHomeGap(cutShort, rules.Spans{{First: s.days[from], Last: s.days[to-1]}})
			gap.beyondCut = func(keys SortKeys) bool {
				return slices.ContainsFunc(cuts, func(beyond func(SortKeys) bool) bool { return beyond(keys) })
			}
			gaps = append(gaps, gap)
		}
		from = to
	}
	return gaps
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

// findCut looks at the days s.days[from:to]. There is a cut if the last contracts
// of the order have no home record, and too many of them are silent for chance. It returns a function that tells
// whether a contract lies beyond the cut, or nil if there is no cut.
func (s sample) findCut(o order, from, to int) func(SortKeys) bool {
	const leastActiveDays, mostChance = 7, 1e-5
	lastAtHome := -1 // the last contract in the order that has a home record
	var silentAtEnd, silentBefore, before float64
	for _, contract := range o.lastFirst {
		row := s.sightings[contract][from:to]
		activeDays := countDays(row, active)
		home := slices.ContainsFunc(row, func(sighted sighting) bool { return sighted.has(atHome) })
		// A contract that is mostly abroad, or is active for only a few days, says nothing either way.
		silent := !home && activeDays >= leastActiveDays && 2*len(pick.Where(row, sighting.silent)) >= activeDays
		if home && lastAtHome < 0 {
			if silentAtEnd < leastGroup {
				return nil
			}
			lastAtHome = contract
		}
		switch {
		case silent && lastAtHome < 0:
			silentAtEnd++
		case silent:
			silentBefore++
			before++
		case home:
			before++
		}
	}
	// The contracts before the cut show how likely one contract is to be silent. Adding 1 and 2 keeps that estimate above zero.
	chanceOfSilence := (silentBefore + 1) / (before + 2)
	if lastAtHome < 0 || math.Pow(chanceOfSilence, silentAtEnd) > mostChance {
		return nil
	}
	// The export may end among the records of the last contract that has any, so that contract is beyond the cut too.
	return func(keys SortKeys) bool { return o.compare(keys, s.keys[lastAtHome]) >= 0 }
}
