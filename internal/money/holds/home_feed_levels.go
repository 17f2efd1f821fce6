package holds

import (
	"slices"

	"fairroam/rules"
)

// Without the file of one of several switches, nearly everyone is still seen at home, but with a part of their use.

// feedsByDay returns the sums of the feeds that are wanted, by index of the day.
func (b base) feedsByDay(feeds []ServiceDay, wanted func(ServiceDay) bool) (records, quantities []float64) {
	records, quantities = make([]float64, len(b.days)), make([]float64, len(b.days))
	for _, feed := range feeds {
		if i, covered := slices.BinarySearch(b.days, feed.Day); covered && wanted(feed) {
			records[i] += feed.Records
			quantities[i] += feed.Quantity
		}
	}
	return records, quantities
}

// daysWithoutRoaming tells, by index, the days that have hardly a record from abroad.
func (b base) daysWithoutRoaming(feeds []ServiceDay) []bool {
	records, _ := b.feedsByDay(feeds, func(f ServiceDay) bool { return !f.Home })
	usual := quantile(records, 0.75)
	without := make([]bool, len(records))
	for i, n := range records {
		without[i] = n <= usual/10
	}
	return without
}

// thinDays returns the days on which a service has far less at home than usual for those who are not away.
func (b base) thinDays(feeds []ServiceDay) rules.Spans {
	const leastContracts, leastRecords = 100, 20
	present := make([]float64, len(b.days))
	for _, row := range b.sightings {
		for i, s := range row {
			if s.has(active) && !s.away() {
				present[i]++
			}
		}
	}
	var thin rules.Spans
	// Calls and messages follow the holidays more than data does.
	for service, leastShare := range map[rules.Service]float64{rules.Data: 0.8, rules.VoiceOut: 0.55, rules.SMSOut: 0.2, rules.Attach: 0.5} {
		records, quantities := b.feedsByDay(feeds, func(f ServiceDay) bool { return f.Home && f.Service == service })
		abroad, _ := b.feedsByDay(feeds, func(f ServiceDay) bool { return !f.Home && f.Service == service })
		usualRecords, usualQuantities := b.usualLevels(records, present), b.usualLevels(quantities, present)
		var days rules.Spans
		for i, d := range b.days {
			// Fewer records with the same quantity are only another form of export.
			fewer := usualRecords[i] >= leastRecords && records[i] < leastShare*usualRecords[i] && quantities[i] <= (leastShare+0.05)*usualQuantities[i]
			onlyAbroad := records[i] == 0 && abroad[i] >= leastRecords && (service == rules.Data || service == rules.VoiceOut)
			if present[i] >= leastContracts && (fewer || onlyAbroad) {
				days = days.With(d)
			}
		}
		thin = append(thin, lasting(days)...)
	}
	return thin
}

// usualLevels returns what each day would have at the rate of the good days of its kind.
func (b base) usualLevels(amounts, present []float64) []float64 {
	rates := map[bool][]float64{}
	for i, d := range b.days {
		rates[weekend(d)] = append(rates[weekend(d)], amounts[i]/max(1, present[i]))
	}
	usual := map[bool]float64{false: quantile(rates[false], 0.8), true: quantile(rates[true], 0.8)}
	levels := make([]float64, len(b.days))
	for i, d := range b.days {
		levels[i] = usual[weekend(d)] * present[i]
	}
	return levels
}

// lasting joins days across short breaks, and leaves out what is no longer than a long weekend.
func lasting(days rules.Spans) rules.Spans {
	const longestPause, leastDays = 2, 5
	var runs []rules.Spans
	for i, span := range days {
		if i == 0 || span.First-days[i-1].Last > longestPause+1 {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], span)
	}
	var joined rules.Spans
	for _, run := range runs {
		if run.Len() >= leastDays {
			joined = append(joined, rules.Span{First: run[0].First, Last: run[len(run)-1].Last})
		}
	}
	return joined
}
