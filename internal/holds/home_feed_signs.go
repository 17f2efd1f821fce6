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
	gaps := slices.Concat(in.cutsInOrder(b), in.rowLimits())
	var explained rules.Spans
	for _, gap := range gaps {
		explained = append(explained, gap.days...)
	}
	low := slices.Concat(
		b.lowDays(seen, 0.8), b.lowDays(dataAtHome, 0.7), b.lowDays(voiceAtHome, 0.5),
		b.vanishing(1, 0.08), b.vanishing(5, 0.02), b.neverAtHome(),
	)
	// A cut shows in these ways too, and says better whom it concerns.
	var unexplained rules.Spans
	for _, span := range low.Joined() {
		unexplained = append(unexplained, explained.Missing(span)...)
	}
	if len(unexplained) > 0 {
		gaps = append(gaps, in.newHomeGap(fewAtHome, unexplained))
	}
	return gaps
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
			if onlyAbroad := s.has(seen) && !s.has(atHome); !s.has(active) || onlyAbroad && shows != seen {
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

// silence is a run of silent days, by their indexes.
type silence struct{ first, last int }

func silences(row []sighting, leastDays int) []silence {
	var all []silence
	for i := 0; i < len(row); i++ {
		first := i
		for i < len(row) && row[i].silent() {
			i++
		}
		if i-first >= leastDays {
			all = append(all, silence{first: first, last: i - 1})
		}
	}
	return all
}

// regular reports whether a contract was at home nearly daily in the two weeks
// from a day onwards, or backwards, and on that day itself.
func regular(row []sighting, from, direction int) bool {
	const weeks, leastDays = 14, 5
	days, home := 0, 0
	for i := from; days < weeks && i >= 0 && i < len(row) && row[i].has(active); i += direction {
		days++
		if row[i].has(atHome) {
			home++
		}
	}
	return days >= leastDays && row[from].has(atHome) && 7*home >= 6*days
}

// vanishing returns the days on which a group of regular users is silent,
// having gone, or come back, on one and the same day.
func (b base) vanishing(leastDays int, leastShare float64) rules.Spans {
	going, coming := make([][]silence, len(b.days)), make([][]silence, len(b.days))
	for _, row := range b.sightings {
		for _, s := range silences(row, leastDays) {
			if regular(row, s.first-1, -1) {
				going[s.first] = append(going[s.first], s)
			}
			if regular(row, s.last+1, 1) {
				coming[s.last] = append(coming[s.last], s)
			}
		}
	}
	var days rules.Spans
	for _, edges := range [][][]silence{going, coming} {
		for i, group := range edges {
			if len(group) < leastGroup {
				continue
			}
			usual := b.usualOnWeekday(edges, i)
			if float64(len(group))-usual >= max(leastGroup, leastShare*b.count(i, active), 6*math.Sqrt(usual)) {
				days = append(days, b.daysOf(group))
			}
		}
	}
	return days
}

func (b base) usualOnWeekday(edges [][]silence, day int) float64 {
	var sizes []float64
	for i, group := range edges {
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

// daysOf returns the days that a group's silences have in common. A trip
// abroad cuts a silence short, so the longer ones count for more.
func (b base) daysOf(group []silence) rules.Span {
	var firsts, lasts []float64
	for _, s := range group {
		firsts = append(firsts, float64(s.first))
		lasts = append(lasts, float64(s.last))
	}
	return rules.Span{First: b.days[int(quantile(firsts, 0.25))], Last: b.days[int(quantile(lasts, 0.75))]}
}

// neverAtHome finds a group that is missing from the first day on: holidaymakers who never came home.
func (b base) neverAtHome() rules.Spans {
	const longestHoliday, leastTravellers, leastDays = 21, 15, 90
	travellers, homeless := 0, 0
	for _, row := range b.sightings {
		abroad := len(where(row, func(s sighting) bool { return s.has(seen) && !s.has(atHome) }))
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
