package holds

import (
	"math"

	"fairroam/rules"
)

// lapse is a run of days on which a contract shows nothing of some kind, by their indexes.
type lapse struct{ first, last int }

// lapses returns those in which being away does not explain at least so many
// days, and a fifth of all. A commuter whose home records are lost is silent at weekends.
func lapses(row []sighting, flag sighting, leastDays int) []lapse {
	var all []lapse
	for i := 0; i < len(row); i++ {
		first, lacking := i, 0
		for ; i < len(row) && row[i].has(active) && !row[i].has(flag); i++ {
			if row[i].lacks(flag) {
				lacking++
			}
		}
		if lacking >= leastDays && 5*lacking >= i-first {
			all = append(all, lapse{first: first, last: i - 1})
		}
	}
	return all
}

// direction is the way along the days.
type direction int

const (
	backwards direction = -1
	forwards  direction = 1
)

// regular reports whether a contract showed something nearly daily in the two weeks from a day.
func regular(row []sighting, flag sighting, from int, way direction) bool {
	const weeks, leastDays = 14, 5
	days, showing := 0, 0
	for i := from; days < weeks && i >= 0 && i < len(row) && row[i].has(active); i += int(way) {
		days++
		if row[i].has(flag) {
			showing++
		}
	}
	return days >= leastDays && 7*showing >= 6*days
}

// vanishing returns the days on which a group of regular users shows nothing
// of some kind, having gone, or come back, on one and the same day.
func (b base) vanishing(flag sighting, leastDays int, leastShare float64) rules.Spans {
	going, coming := make([][]int, len(b.days)), make([][]int, len(b.days))
	for contract, row := range b.sightings {
		for _, l := range lapses(row, flag, leastDays) {
			if regular(row, flag, l.first-1, backwards) {
				going[l.first] = append(going[l.first], contract)
			}
			if regular(row, flag, l.last+1, forwards) {
				coming[l.last] = append(coming[l.last], contract)
			}
		}
	}
	var days rules.Spans
	for way, groups := range map[direction][][]int{forwards: going, backwards: coming} {
		for day, group := range groups {
			if len(group) < leastGroup {
				continue
			}
			usual := b.usualOnWeekday(groups, day)
			if float64(len(group))-usual >= max(leastGroup, leastShare*b.count(day, active), 6*math.Sqrt(usual)) {
				end := b.endOfLapse(group, flag, day, way)
				days = append(days, rules.Span{First: b.days[min(day, end)], Last: b.days[max(day, end)]})
			}
		}
	}
	return days
}

func (b base) usualOnWeekday(groups [][]int, day int) float64 {
	var sizes []float64
	for i, group := range groups {
		if i != day && (b.days[i]-b.days[day])%7 == 0 {
			sizes = append(sizes, float64(len(group)))
		}
	}
	return quantile(sizes, 0.5)
}

func (b base) count(day int, flag sighting) (n float64) {
	for _, row := range b.sightings {
		if row[day].has(flag) {
			n++
		}
	}
	return n
}

// endOfLapse follows a group to the last day before most of it shows again.
func (b base) endOfLapse(group []int, flag sighting, day int, way direction) int {
	for next := day + int(way); next >= 0 && next < len(b.days); next += int(way) {
		showing, lacking := 0, 0
		for _, contract := range group {
			if s := b.sightings[contract][next]; s.has(flag) {
				showing++
			} else if s.has(active) {
				lacking++
			}
		}
		if showing >= lacking {
			break
		}
		day = next
	}
	return day
}
