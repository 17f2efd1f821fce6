package holds

import (
	"math"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// This file lists the signs of lost home records that do not show whose records are lost,
// so that each of them concerns every SIM. It also has the detectors for two of them: days
// on which far fewer contracts are seen than usual, and many holidaymakers who are never
// seen at home. The other reading is that the SIM was at home as usual on those days.

// daysWithLosses returns the days on which any detector finds that home records are missing.
func (s sample) daysWithLosses(totals []ServiceDay) rules.Spans {
	// Until a day's roaming records are loaded, whoever is silent may be away. Only a gross loss is a sign on such a day.
	cautious := s.awayWhereRoamingIsMissing(totals)
	return slices.Concat(
		s.grossLosses(),
		cautious.daysWithFewContracts(),
		cautious.daysWithoutAGroup(),
		cautious.daysWithLittleUse(totals),
		cautious.neverAtHome(),
	)
}

// grossLosses returns the days on which so many contracts are silent that missing roaming records do not explain it.
func (s sample) grossLosses() rules.Spans {
	veryFewSeen := s.daysBelow(0.55, seen)
	veryLargeGroup := s.daysWithout(vanishedGroup{lacks: atHome, leastDays: 1, leastShare: 0.12})
	return slices.Concat(veryFewSeen, veryLargeGroup)
}

// daysWithFewContracts returns the days on which far fewer contracts than usual are seen at all, use data at home, or call from home.
func (s sample) daysWithFewContracts() rules.Spans {
	fewSeen := s.daysBelow(0.8, seen)
	fewWithData := s.daysBelow(0.7, dataAtHome)
	fewWithCalls := s.daysBelow(0.5, voiceAtHome)
	return slices.Concat(fewSeen, fewWithData, fewWithCalls)
}

// daysWithoutAGroup returns the days on which a group of regular users is missing at home.
// The longer a group is missing, the smaller it may be.
func (s sample) daysWithoutAGroup() rules.Spans {
	largeForADay := s.daysWithout(vanishedGroup{lacks: atHome, leastDays: 1, leastShare: 0.08})
	smallForDays := s.daysWithout(vanishedGroup{lacks: atHome, leastDays: 5, leastShare: 0.02})
	tinyForWeeks := s.daysWithout(vanishedGroup{lacks: atHome, leastDays: 16, leastShare: 0.005})
	withoutData := s.daysWithout(vanishedGroup{lacks: dataAtHome, leastDays: 5, leastShare: 0.02})
	return slices.Concat(largeForADay, smallForDays, tinyForWeeks, withoutData)
}

// daysBelow returns the days on which the number of contracts with a flag is below a share of the usual number, and is
// too low for chance. The usual rate is that of a good working day or of a good day at the weekend, whichever is lower.
func (s sample) daysBelow(share float64, flag sighting) rules.Spans {
	const goodDay, leastDeviations = 0.9, 5
	could, did := s.contractsWith(flag)
	onWorkdays, atWeekends := s.usualRates(did, could, goodDay)
	usualRate := min(onWorkdays, atWeekends)
	var low rules.Spans
	for i, d := range s.days {
		expected := usualRate * could[i]
		deviation := math.Sqrt(expected * (1 - usualRate)) // the standard deviation of a binomial count
		beyondChance := expected-did[i] >= max(leastGroup, leastDeviations*deviation)
		if did[i] < share*expected && beyondChance {
			low = low.With(d)
		}
	}
	return low
}

// contractsWith counts for each day the contracts that could have had a flag, and the contracts that did have it.
// A contract that is away can be seen, but can have none of the flags for use at home.
func (s sample) contractsWith(flag sighting) (could, did []float64) {
	could, did = make([]float64, len(s.days)), make([]float64, len(s.days))
	for _, row := range s.sightings {
		for day, sighted := range row {
			if !sighted.has(active) || sighted.away() && flag != seen {
				continue
			}
			could[day]++
			if sighted.has(flag) {
				did[day]++
			}
		}
	}
	return could, did
}

// neverAtHome returns all days if a group is missing from every home export. No day stands out then. But many
// contracts are abroad for no longer than a holiday and are never seen at home, whereas a real holidaymaker comes home.
func (s sample) neverAtHome() rules.Spans {
	const longestHoliday, leastActiveDays = 21, 90
	const leastNeverHome, leastOneIn = 15, 10
	holidaymakers, neverHome := 0, 0
	for _, row := range s.sightings {
		daysAway := len(pick.Where(row, sighting.away))
		if daysAway == 0 || daysAway > longestHoliday || countDays(row, active) < leastActiveDays {
			continue
		}
		holidaymakers++
		if countDays(row, atHome) == 0 {
			neverHome++
		}
	}
	if neverHome < leastNeverHome || leastOneIn*neverHome < holidaymakers {
		return nil
	}
	return rules.Spans{{First: s.days[0], Last: s.days[len(s.days)-1]}}
}
