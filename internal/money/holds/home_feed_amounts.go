package holds

import "fairroam/rules"

// A network has several switches, and each may deliver a file. If one of these files is
// missing, nearly everyone is still seen at home, but with only a part of their use. The
// sign is that a service has far fewer records and a far smaller quantity at home than
// usual, for longer than a long weekend. Another sign is that data or calls have records
// abroad and none at home. The other reading is that the SIM used as much at home as usual.

// daysWithLittleUse returns the days on which some service is used far less at home than usual.
func (s sample) daysWithLittleUse(totals []ServiceDay) rules.Spans {
	// Calls and messages follow the holidays more than data does.
	leastShares := map[rules.Service]float64{rules.Data: 0.8, rules.VoiceOut: 0.55, rules.SMSOut: 0.2, rules.Attach: 0.5}
	present := s.presentContracts()
	var days rules.Spans
	for service, leastShare := range leastShares {
		days = append(days, lasting(s.daysWithLittleOf(service, leastShare, totals, present))...)
	}
	return days
}

// presentContracts counts for each day the contracts that are active and not away.
func (s sample) presentContracts() []float64 {
	present := make([]float64, len(s.days))
	for _, row := range s.sightings {
		for day, sighted := range row {
			if sighted.has(active) && !sighted.away() {
				present[day]++
			}
		}
	}
	return present
}

// daysWithLittleOf returns the days on which one service has less than a share of its usual use at home, or is used only abroad.
func (s sample) daysWithLittleOf(service rules.Service, leastShare float64, totals []ServiceDay, present []float64) rules.Spans {
	const leastContracts, leastRecords, quantityMargin = 100, 20, 0.05
	records, quantities := s.sumsByDay(totals, func(t ServiceDay) bool { return t.Home && t.Service == service })
	recordsAbroad, _ := s.sumsByDay(totals, func(t ServiceDay) bool { return !t.Home && t.Service == service })
	usualRecords, usualQuantities := s.usualAmounts(records, present), s.usualAmounts(quantities, present)
	expectedAtHome := service == rules.Data || service == rules.VoiceOut
	var days rules.Spans
	for i, d := range s.days {
		fewRecords := usualRecords[i] >= leastRecords && records[i] < leastShare*usualRecords[i]
		// Fewer records with the same quantity are only another form of export.
		smallQuantity := quantities[i] <= (leastShare+quantityMargin)*usualQuantities[i]
		onlyAbroad := expectedAtHome && records[i] == 0 && recordsAbroad[i] >= leastRecords
		if present[i] >= leastContracts && (fewRecords && smallQuantity || onlyAbroad) {
			days = days.With(d)
		}
	}
	return days
}

// usualAmounts returns what each day would have if the contracts that are present used as much as on a good day.
// Working days are compared with working days, and weekends with weekends.
func (s sample) usualAmounts(amounts, present []float64) []float64 {
	const goodDay = 0.8
	onWorkdays, atWeekends := s.usualRates(amounts, present, goodDay)
	usual := make([]float64, len(s.days))
	for i, d := range s.days {
		rate := onWorkdays
		if weekend(d) {
			rate = atWeekends
		}
		usual[i] = rate * present[i]
	}
	return usual
}

// lasting joins runs of days across short pauses, and leaves out a run that has no more days than a long weekend.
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
