package holds

import (
	"math"

	"fairroam/rules"
)

// An export can lose a group of subscribers, such as one tariff or one range of numbers,
// that is too small to show in a day's count. People also stop using their phones, but each
// on a day of their own. So the sign is that many regular users vanish at home on one and
// the same day, or come back on one day. The other reading is that the SIM was at home as
// usual while the group was missing.

// vanishedGroup says what a group must be like to count as a sign.
type vanishedGroup struct {
	lacks      sighting // what the members no longer show
	leastDays  int      // for how many days each member must lack it, not counting days away
	leastShare float64  // how large the group must be, as a share of the active contracts
}

// direction is a step to the next day or to the day before.
type direction int

const (
	backwards direction = -1
	forwards  direction = 1
)

// daysWithout returns the days on which such a group is missing. A group is followed
// forwards from the day on which it vanished, or backwards from the last day before it came back.
func (s sample) daysWithout(wanted vanishedGroup) rules.Spans {
	// For each day, these list the regular users whose lapse begins on it, and the regular users whose lapse ends on it.
	beginning, ending := make([][]int, len(s.days)), make([][]int, len(s.days))
	for contract, row := range s.sightings {
		for _, l := range lapses(row, wanted.lacks, wanted.leastDays) {
			if showsNearlyDaily(row, wanted.lacks, l.first-1, backwards) {
				beginning[l.first] = append(beginning[l.first], contract)
			}
			if showsNearlyDaily(row, wanted.lacks, l.last+1, forwards) {
				ending[l.last] = append(ending[l.last], contract)
			}
		}
	}
	var days rules.Spans
	for way, groups := range map[direction][][]int{forwards: beginning, backwards: ending} {
		for day, group := range groups {
			if s.standsOut(groups, day, wanted.leastShare) {
				end := s.endOfLapse(group, wanted.lacks, day, way)
				days = append(days, rules.Span{First: s.days[min(day, end)], Last: s.days[max(day, end)]})
			}
		}
	}
	return days
}

// lapse is a run of days on which an active contract does not have some flag. Its ends are indexes into the sample's days.
type lapse struct{ first, last int }

// lapses returns a contract's lapses that travel does not explain. In such a lapse the contract is not away
// on at least leastDays days, and on at least a fifth of its days. That includes a commuter whose home
// records are lost, who is seen abroad on working days and is silent at weekends.
func lapses(row []sighting, flag sighting, leastDays int) []lapse {
	var all []lapse
	for i := 0; i < len(row); i++ {
		first, unexplained := i, 0
		for ; i < len(row) && row[i].has(active) && !row[i].has(flag); i++ {
			if row[i].lacks(flag) {
				unexplained++
			}
		}
		if unexplained >= leastDays && 5*unexplained >= i-first {
			all = append(all, lapse{first: first, last: i - 1})
		}
	}
	return all
}

// showsNearlyDaily reports whether a contract has a flag on six days out of seven, over the two weeks that lead away from a day.
// It looks at fewer days where the contract's term or the sample ends sooner.
func showsNearlyDaily(row []sighting, flag sighting, from int, way direction) bool {
	const mostDays, leastDays = 14, 5
	days, showing := 0, 0
	for i := from; days < mostDays && i >= 0 && i < len(row) && row[i].has(active); i += int(way) {
		days++
		if row[i].has(flag) {
			showing++
		}
	}
	return days >= leastDays && 7*showing >= 6*days
}

// standsOut reports whether the group of one day is far larger than is usual for that day of the week.
// The excess must be a share of the active contracts, and too large for chance.
func (s sample) standsOut(groups [][]int, day int, leastShare float64) bool {
	const leastDeviations = 6
	if len(groups[day]) < leastGroup {
		return false
	}
	usual := s.usualSizeOnWeekday(groups, day)
	excess := float64(len(groups[day])) - usual
	return excess >= max(leastGroup, leastShare*s.activeContracts(day), leastDeviations*math.Sqrt(usual))
}

// usualSizeOnWeekday returns the median size of the groups on the same day of the other weeks.
func (s sample) usualSizeOnWeekday(groups [][]int, day int) float64 {
	var sizes []float64
	for i, group := range groups {
		if i != day && (s.days[i]-s.days[day])%week == 0 {
			sizes = append(sizes, float64(len(group)))
		}
	}
	return quantile(sizes, median)
}

func (s sample) activeContracts(day int) (n float64) {
	for _, row := range s.sightings {
		if row[day].has(active) {
			n++
		}
	}
	return n
}

// endOfLapse follows a group from a day in one direction.
// It returns the last day on which most of the active members are without the flag.
func (s sample) endOfLapse(group []int, flag sighting, day int, way direction) int {
	for next := day + int(way); next >= 0 && next < len(s.days); next += int(way) {
		showing, lacking := 0, 0
		for _, contract := range group {
			if sighted := s.sightings[contract][next]; sighted.has(flag) {
				showing++
			} else if sighted.has(active) {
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
