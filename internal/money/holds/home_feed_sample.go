package holds

import (
	"slices"

	"fairroam/internal/calendar"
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

	anythingAtHome = atHome | dataAtHome | voiceAtHome
)

func (s sighting) has(flag sighting) bool { return s&flag != 0 }

// away reports whether the contract was seen abroad only.
func (s sighting) away() bool { return s.has(seen) && !s.has(atHome) }

func flagIf(is bool, flag sighting) sighting {
	if is {
		return flag
	}
	return 0
}

// contractDay is one day of a contract in the sample.
type contractDay struct {
	sighting
	// due are the flags that the contract could have. It has none while it is away or not active, or while a sign excuses it.
	due sighting
}

// lacks reports whether a flag is missing although it is due.
func (d contractDay) lacks(flag sighting) bool { return d.due.has(flag) && !d.has(flag) }

// countDays returns the number of a contract's days that meet a condition.
func countDays(row []contractDay, is func(contractDay) bool) (n int) {
	for _, d := range row {
		if is(d) {
			n++
		}
	}
	return n
}

func everHas(row []contractDay, flag sighting) bool {
	return slices.ContainsFunc(row, func(d contractDay) bool { return d.has(flag) })
}

// sample is a table of where each contract of the survey's sample was seen on each covered day. Travellers
// are seen abroad, so summer is no sign. A contract counts only while it is active, so churn is no sign either.
// Days off are compared with days off, so a public holiday is no sign.
//
// In its methods, a contract is an index into keys, and a day is an index into days.
type sample struct {
	days   []rules.Day
	dayOff []bool
	keys   []SortKeys
	rows   [][]contractDay // a row for each contract, with an element for each day
}

// leastGroup is the fewest contracts of the sample that can make a sign. Fewer may be one family, who act together.
const leastGroup = 5

func (in *Inspector) newSample() sample {
	var s sample
	for _, span := range in.survey.Covered {
		for d := range span.Days() {
			s.days, s.dayOff = append(s.days, d), append(s.dayOff, calendar.IsDayOff(d))
		}
	}
	for _, p := range in.survey.Sample {
		row := make([]contractDay, len(s.days))
		for i, d := range s.days {
			if p.Term.Contains(d) {
				sighted := active | flagIf(p.Seen.Has(d), seen) | flagIf(p.Home.Has(d), atHome) | flagIf(p.HomeData.Has(d), dataAtHome) | flagIf(p.HomeVoice.Has(d), voiceAtHome)
				row[i] = contractDay{sighting: sighted, due: flagIf(!sighted.away(), anythingAtHome)}
			}
		}
		excuseSilenceBesideTrips(row)
		s.keys, s.rows = append(s.keys, p.Keys), append(s.rows, row)
	}
	return s
}

// excuseSilenceBesideTrips excuses the few silent days before and after a day abroad.
// A phone that rests at the weekend rests on a holiday too, and is then not seen to be away.
func excuseSilenceBesideTrips(row []contractDay) {
	for day, d := range row {
		if !d.away() {
			continue
		}
		for _, way := range []direction{backwards, forwards} {
			for apart := 1; apart <= longestBreak; apart++ {
				near := day + apart*int(way)
				if near < 0 || near >= len(row) || row[near].has(seen) {
					break
				}
				row[near].due = 0
			}
		}
	}
}

// excuse says that a sign explains why a contract lacks some flags on some days.
func (s sample) excuse(contract int, days rules.Span, flags sighting) {
	from, _ := slices.BinarySearch(s.days, days.First)
	for day := from; day < len(s.days) && s.days[day] <= days.Last; day++ {
		s.rows[contract][day].due &^= flags
	}
}

// hardlyAny is the part of the usual roaming records below which a day's export has not been loaded. Late records alone make about that much.
const hardlyAny = 0.1

// excuseDaysWithoutRoaming excuses everyone on the days whose roaming records are not loaded, when every traveller looks silent.
func (s sample) excuseDaysWithoutRoaming(totals []ServiceDay) {
	records, _ := s.sumsByDay(totals, func(t ServiceDay) bool { return !t.Home })
	usual := quantile(pick.Where(records, func(n float64) bool { return n > 0 }), half)
	for day, n := range records {
		// Adding 1 keeps the days of a base that has only a few roaming records in any case.
		if usual == 0 || n+1 <= hardlyAny*usual {
			for _, row := range s.rows {
				row[day].due = 0
			}
		}
	}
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
