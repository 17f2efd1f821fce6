package holds

import (
	"slices"
	"time"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// sighting says where a contract was seen on one day. It is a set of flags.
type sighting uint8

const (
	active      sighting = 1 << iota // The day lies within the contract's term.
	seen                             // The contract has a record, at home or abroad.
	atHome                           // It has a record at home.
	dataAtHome                       // It used data at home.
	voiceAtHome                      // It made a call at home.
)

func (s sighting) has(flag sighting) bool { return s&flag != 0 }

// away reports whether the contract was seen abroad only.
func (s sighting) away() bool { return s.has(seen) && !s.has(atHome) }

// lacks reports whether a flag is missing although the contract was active and not away.
func (s sighting) lacks(flag sighting) bool { return s.has(active) && !s.away() && !s.has(flag) }

// silent reports whether an active contract has no record at all.
func (s sighting) silent() bool { return s.has(active) && !s.has(seen) }

// countDays returns the number of a contract's days that have a flag.
func countDays(row []sighting, flag sighting) int {
	return len(pick.Where(row, func(s sighting) bool { return s.has(flag) }))
}

// sample is a table of where each contract of the survey's sample was seen on each covered day. Travellers
// are seen abroad, so summer is no sign. A contract counts only while it is active, so churn is no sign either.
//
// In its methods, a contract is an index into keys, and a day is an index into days.
type sample struct {
	days      []rules.Day
	keys      []SortKeys
	sightings [][]sighting // a row for each contract, with an element for each day
}

// leastGroup is the fewest contracts of the sample that can make a sign.
const leastGroup = 5

func (in *Inspector) newSample() sample {
	var s sample
	for _, span := range in.survey.Covered {
		s.days = slices.AppendSeq(s.days, span.Days())
	}
	for _, p := range in.survey.Sample {
		row := make([]sighting, len(s.days))
		for i, d := range s.days {
			row[i] = p.sightingOn(d)
		}
		s.keys = append(s.keys, p.Keys)
		s.sightings = append(s.sightings, row)
	}
	return s
}

func (p Presence) sightingOn(d rules.Day) sighting {
	if !p.Term.Contains(d) {
		return 0
	}
	flagIf := func(days DaySet, flag sighting) sighting {
		if days.Has(d) {
			return flag
		}
		return 0
	}
	return active | flagIf(p.Seen, seen) | flagIf(p.Home, atHome) | flagIf(p.HomeData, dataAtHome) | flagIf(p.HomeVoice, voiceAtHome)
}

// without returns a copy in which a contract beyond a cut is not active on the days of that cut.
func (s sample) without(cuts []homeGap) sample {
	return s.changed(func(was sighting, contract, day int) sighting {
		if slices.ContainsFunc(cuts, func(cut homeGap) bool { return cut.days.Contains(s.days[day]) && cut.beyondCut(s.keys[contract]) }) {
			return 0
		}
		return was
	})
}

// awayWhereRoamingIsMissing returns a copy in which silent contracts count as away on the days that have hardly
// a record from abroad. The roaming records of such a day may not be loaded yet, so every traveller looks silent.
func (s sample) awayWhereRoamingIsMissing(totals []ServiceDay) sample {
	const hardlyOneIn = 10
	records, _ := s.sumsByDay(totals, func(t ServiceDay) bool { return !t.Home })
	usual := quantile(records, 0.75)
	return s.changed(func(was sighting, _, day int) sighting {
		if records[day] <= usual/hardlyOneIn && was.has(active) {
			return was | seen
		}
		return was
	})
}

// changed returns a copy in which each sighting is replaced by what change returns for it.
func (s sample) changed(change func(was sighting, contract, day int) sighting) sample {
	s.sightings = slices.Clone(s.sightings)
	for contract, row := range s.sightings {
		s.sightings[contract] = make([]sighting, len(row))
		for day, was := range row {
			s.sightings[contract][day] = change(was, contract, day)
		}
	}
	return s
}

// sumsByDay adds up the wanted totals, and returns the records and the quantities of each of the sample's days.
func (s sample) sumsByDay(totals []ServiceDay, wanted func(ServiceDay) bool) (records, quantities []float64) {
	records, quantities = make([]float64, len(s.days)), make([]float64, len(s.days))
	for _, total := range totals {
		if day, covered := slices.BinarySearch(s.days, total.Day); covered && wanted(total) {
			records[day] += total.Records
			quantities[day] += total.Quantity
		}
	}
	return records, quantities
}

// usualRates divides each day's amount by its number of contracts. It returns the
// quantile q of these rates, for working days and for weekends.
func (s sample) usualRates(amounts, contracts []float64, q float64) (onWorkdays, atWeekends float64) {
	var workdays, weekends []float64
	for i, d := range s.days {
		rate := amounts[i] / max(1, contracts[i])
		if weekend(d) {
			weekends = append(weekends, rate)
		} else {
			workdays = append(workdays, rate)
		}
	}
	return quantile(workdays, q), quantile(weekends, q)
}

func weekend(d rules.Day) bool {
	weekday := d.Time().Weekday()
	return weekday == time.Saturday || weekday == time.Sunday
}

// median is the quantile in the middle.
const median = 0.5

// quantile returns the value below which the share q of the values lies, or 0 if there are none.
func quantile(values []float64, q float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[int(q*float64(len(values)-1))]
}
