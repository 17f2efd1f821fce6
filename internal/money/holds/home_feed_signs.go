package holds

import (
	"math"
	"slices"
	"time"

	"fairroam/rules"
)

// leastGroup is the fewest contracts of the sample that can be a sign.
const leastGroup = 5

// sighting is where a contract was seen on a day.
type sighting uint8

const (
	active sighting = 1 << iota
	seen
	atHome
	dataAtHome
	voiceAtHome
)

func (s sighting) has(flag sighting) bool { return s&flag != 0 }

func (s sighting) away() bool { return s.has(seen) && !s.has(atHome) }

// lacks reports whether a contract that was not away shows nothing of some kind.
func (s sighting) lacks(flag sighting) bool { return s.has(active) && !s.away() && !s.has(flag) }

func (s sighting) silent() bool { return s.has(active) && !s.has(seen) }

// base is the sample over the covered days. Travellers are seen abroad, so
// summer is no sign, and contracts count only while they are active, so churn is none.
type base struct {
	days      []rules.Day
	keys      []SortKeys
	sightings [][]sighting // by contract, and by index of the day
}

func (in *Inspector) newBase() base {
	var b base
	for _, span := range in.survey.Covered {
		b.days = slices.AppendSeq(b.days, span.Days())
	}
	for _, p := range in.survey.Sample {
		row := make([]sighting, len(b.days))
		for i, d := range b.days {
			if !p.Term.Contains(d) {
				continue
			}
			row[i] = active
			for j, days := range []DaySet{p.Seen, p.Home, p.HomeData, p.HomeVoice} {
				if days.Has(d) {
					row[i] |= seen << j
				}
			}
		}
		b.keys = append(b.keys, p.Keys)
		b.sightings = append(b.sightings, row)
	}
	return b
}

func (in *Inspector) findHomeGaps() []homeGap {
	b := in.newBase()
	cuts := in.cutsInOrder(b)
	// A cut says whom it concerns. The others may lack records for another reason.
	b = b.changed(func(s sighting, contract, day int) sighting {
		if slices.ContainsFunc(cuts, func(cut homeGap) bool { return cut.days.Contains(b.days[day]) && cut.beyondCut(b.keys[contract]) }) {
			return 0
		}
		return s
	})
	// Until a day's roaming records are loaded, whoever is silent may be away, and only a gross loss shows.
	unroamed := b.daysWithoutRoaming(in.survey.ServiceDays)
	wary := b.changed(func(s sighting, _, day int) sighting {
		if unroamed[day] && s.has(active) {
			return s | seen
		}
		return s
	})
	low := slices.Concat(
		b.lowDays(seen, 0.55), b.vanishing(atHome, 1, 0.12),
		wary.lowDays(seen, 0.8), wary.lowDays(dataAtHome, 0.7), wary.lowDays(voiceAtHome, 0.5),
		wary.vanishing(atHome, 1, 0.08), wary.vanishing(atHome, 5, 0.02), wary.vanishing(atHome, 16, 0.005), wary.vanishing(dataAtHome, 5, 0.02),
		wary.thinDays(in.survey.ServiceDays), wary.neverAtHome(),
	)
	gaps := slices.Concat(cuts, in.rowLimits(cuts))
	if len(low) > 0 {
		gaps = append(gaps, in.newHomeGap(fewAtHome, low))
	}
	return gaps
}

// changed returns a copy with each sighting passed through a function.
func (b base) changed(change func(s sighting, contract, day int) sighting) base {
	b.sightings = slices.Clone(b.sightings)
	for contract, row := range b.sightings {
		b.sightings[contract] = make([]sighting, len(row))
		for day, s := range row {
			b.sightings[contract][day] = change(s, contract, day)
		}
	}
	return b
}

func weekend(d rules.Day) bool {
	weekday := d.Time().Weekday()
	return weekday == time.Saturday || weekday == time.Sunday
}

func quantile(values []float64, q float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[int(q*float64(len(values)-1))]
}

// lowDays returns the days on which far fewer than usual show something. The
// usual is that of the good days, on working days or at weekends, whichever is lower.
func (b base) lowDays(shows sighting, leastShare float64) rules.Spans {
	expected, showing := make([]float64, len(b.days)), make([]float64, len(b.days))
	for _, row := range b.sightings {
		for i, s := range row {
			if !s.has(active) || s.away() && shows != seen {
				continue
			}
			expected[i]++
			if s.has(shows) {
				showing[i]++
			}
		}
	}
	rates := map[bool][]float64{}
	for i, d := range b.days {
		rates[weekend(d)] = append(rates[weekend(d)], showing[i]/max(1, expected[i]))
	}
	usual := min(quantile(rates[false], 0.9), quantile(rates[true], 0.9))
	var low rules.Spans
	for i, d := range b.days {
		mean := usual * expected[i]
		noise := math.Sqrt(mean * (1 - usual))
		if showing[i] < leastShare*mean && mean-showing[i] >= max(leastGroup, 5*noise) {
			low = low.With(d)
		}
	}
	return low
}

// neverAtHome finds a group that is missing from the first day on: holidaymakers who never came home.
func (b base) neverAtHome() rules.Spans {
	const longestHoliday, leastTravellers, leastDays = 21, 15, 90
	travellers, homeless := 0, 0
	for _, row := range b.sightings {
		abroad := len(where(row, sighting.away))
		if abroad == 0 || abroad > longestHoliday || len(where(row, func(s sighting) bool { return s.has(active) })) < leastDays {
			continue
		}
		travellers++
		if !slices.ContainsFunc(row, func(s sighting) bool { return s.has(atHome) }) {
			homeless++
		}
	}
	if homeless < leastTravellers || 10*homeless < travellers {
		return nil
	}
	return rules.Spans{{First: b.days[0], Last: b.days[len(b.days)-1]}}
}
