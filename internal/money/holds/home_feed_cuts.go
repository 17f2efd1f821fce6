package holds

import (
	"cmp"
	"math"
	"slices"

	"fairroam/rules"
)

// rowLimits finds a file of home records that ends exactly where some tool stops, and that
// no other continues. It leaves a file to the cut that says whom it concerns.
func (in *Inspector) rowLimits(cuts []homeGap) []homeGap {
	limits := []int64{1000, 5000, 10_000, 20_000, 30_000, 50_000, 1 << 16, 100_000, 150_000, 200_000, 250_000, 500_000, 1_000_000, 1 << 20, 5_000_000, 10_000_000}
	var gaps []homeGap
	files := in.homeFiles()
	for _, id := range files {
		file := in.survey.Files[id]
		// The header may be one of the rows. The same number of rows on each day is a whole export.
		if !slices.Contains(limits, file.Rows) && !slices.Contains(limits, file.Rows+1) || file.Rows%int64(max(1, file.Days.Len())) == 0 {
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

// cutsInOrder finds, month by month, an export that is sorted by subscriber and ends part-way.
func (in *Inspector) cutsInOrder(b base) []homeGap {
	var gaps []homeGap
	orders := b.orders()
	for from := 0; from < len(b.days); {
		to := from
		for to < len(b.days) && b.days[to].Month() == b.days[from].Month() {
			to++
		}
		var cuts []func(SortKeys) bool
		for _, o := range orders {
			if beyond := b.cut(o, from, to); beyond != nil {
				cuts = append(cuts, beyond)
			}
		}
		if len(cuts) > 0 {
			gap := in.newHomeGap(cutShort, rules.Spans{{First: b.days[from], Last: b.days[to-1]}})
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
	// lastFirst are the sample's contracts that have the key, from the export's end backwards.
	lastFirst []int
}

// orders returns each key as text and as a number, rising and falling.
func (b base) orders() []order {
	var orders []order
	for key := range len(SortKeys{}) {
		asText := func(a, b SortKeys) int { return cmp.Compare(a[key], b[key]) }
		asNumber := func(a, b SortKeys) int { return cmp.Or(cmp.Compare(len(a[key]), len(b[key])), asText(a, b)) }
		for _, compare := range []func(a, b SortKeys) int{asText, asNumber} {
			var rising []int
			for i, keys := range b.keys {
				if keys[key] != "" {
					rising = append(rising, i)
				}
			}
			slices.SortFunc(rising, func(i, j int) int { return compare(b.keys[i], b.keys[j]) })
			falling := slices.Clone(rising)
			slices.Reverse(falling)
			orders = append(orders,
				order{compare: compare, lastFirst: falling},
				order{compare: func(a, b SortKeys) int { return compare(b, a) }, lastFirst: rising})
		}
	}
	return orders
}

// cut looks for contracts at the end of an order that have no home record on
// some days, too many of them silent for chance. It returns who is among them.
func (b base) cut(o order, from, to int) func(SortKeys) bool {
	const leastDays, byChance = 7, 1e-5
	lastAtHome := -1
	var silentAtEnd, silentBefore, before float64
	for _, contract := range o.lastFirst {
		row := b.sightings[contract][from:to]
		days := len(where(row, func(s sighting) bool { return s.has(active) }))
		home := slices.ContainsFunc(row, func(s sighting) bool { return s.has(atHome) })
		silent := !home && days >= leastDays && 2*len(where(row, sighting.silent)) >= days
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
	if lastAtHome < 0 || math.Pow((silentBefore+1)/(before+2), silentAtEnd) > byChance {
		return nil
	}
	// The last one with records may lack some too.
	return func(keys SortKeys) bool { return o.compare(keys, b.keys[lastAtHome]) >= 0 }
}
