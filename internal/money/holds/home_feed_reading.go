package holds

import (
	"math"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// This file has the other reading for every sign of lost home records: the SIM was at home
// as usual. It first picks the days of a gap on which the SIM may have been at home, and then
// gives these days the use that they lack. Both follow the SIM's own habits (see
// home_feed_habits.go), so that a commuter gets their evenings at home back, and someone who
// has really moved abroad gets nothing.

const (
	// filledUpTo is how many times the usual use the other reading gives to a gap, so that the subscriber has the benefit of the doubt.
	filledUpTo = 1.5
	// knownLifeDays is how many sound days show that someone does not commute.
	knownLifeDays = 12
)

// atHomeAsUsual adds to a SIM the use at home that it may lack in a gap. Its habits are those of the days that are not faulty.
func (in *Inspector) atHomeAsUsual(policy *rules.Policy, sim *SIM, lost homeGap, faulty rules.Spans) {
	days := diaryOf(policy, sim)
	sound := in.soundDays(days, sim.Contract.Term(), faulty)
	for _, gap := range lost.days {
		gap = gap.Intersect(sim.Contract.Term())
		usual := habitsAround(gap, days, sound)
		// Where few are concerned, it takes more than silence to give a first visit to a SIM that is never at home.
		usual.staysAway = usual.staysAway && lost.fewConcerned
		home := usual.daysAtHome(gap, days, in.run.AsOf)
		use := usual.lackingUse(home, days)
		for _, d := range home {
			sim.FileTotals = append(sim.FileTotals, dayAtHome(d, use))
		}
	}
}

func dayAtHome(d rules.Day, use rules.Use) FileTotal {
	return FileTotal{DayTotal: rules.DayTotal{Day: d, Network: rules.Network(rules.Austria), Use: use}}
}

// soundDays returns the days of a contract's term that are covered and not faulty, from its first record to the as-of day.
func (in *Inspector) soundDays(days diary, term rules.Span, faulty rules.Spans) []rules.Day {
	known := oneDay(in.run.AsOf)
	for d := range days {
		known.First = min(known.First, d)
	}
	return pick.Where(slices.Collect(known.Intersect(term).Days()), func(d rules.Day) bool {
		return in.survey.Covered.Contains(d) && !faulty.Contains(d)
	})
}

// daysAtHome returns the days of a gap on which a SIM was, or may have been, at home.
func (h habits) daysAtHome(gap rules.Span, days diary, asOf rules.Day) []rules.Day {
	away := func(d rules.Day) bool { return d > asOf || days[d].abroad || h.idleAbroad(d, days) }
	credit := h.homeMidStay.of - 1 // Starting here rounds the number of days at home up.
	var home []rules.Day
	for d := range gap.Days() {
		var isHome bool
		switch {
		case days[d].home:
			isHome = true
		case !days[d].abroad:
			// A silent day was spent at home, unless the phone lay unused abroad.
			isHome = !away(d)
		case !away(d-1) || !away(d+1):
			// The SIM left or came back on this day.
			isHome = true
		case h.travelsOn(d):
			// A weekly commuter may have come home on the usual day, and left again.
			isHome = true
		case h.homeMidStay.of >= leastEvidence:
			// In the middle of a stay it was at home as often as is its habit. The credit spreads those days evenly.
			credit += h.homeMidStay.met
			isHome = credit >= h.homeMidStay.of
			credit %= h.homeMidStay.of
		default:
			// Its habit during a stay is unknown. It may commute, unless it stays over a weekend and its life at home is known.
			isHome = h.silent.of < knownLifeDays || !awayForOverAWeek(d, away)
		}
		if isHome {
			home = append(home, d)
		}
	}
	return home
}

// travelsOn reports whether the SIM is usually seen both abroad and at home on a day's weekday, although not on most days of a stay.
func (h habits) travelsOn(d rules.Day) bool {
	weekday := h.homeToo[d%week]
	return weekday.met >= leastWeeks && weekday.atLeast(half) && !h.homeMidStay.atLeast(half)
}

// idleAbroad reports whether a day without a record abroad seems to be one on which the phone lay unused there.
// That is a single silent day between two days abroad, unless the SIM spends such breaks at home. A SIM
// that stays away, and is often silent, may be idle for as long as chance explains.
func (h habits) idleAbroad(d rules.Day, days diary) bool {
	around, _ := days.breakAt(d)
	silence := float64(h.silent.met) / float64(max(1, h.silent.of))
	switch {
	case days[d].home || h.homeInBreaks.atLeast(half):
		return false
	case around.Len() == 1:
		neverHomeMidStay := h.homeMidStay.of >= leastEvidence && h.homeMidStay.met == 0
		return silence > 0 || neverHomeMidStay
	default:
		return h.staysAway && around.Len() <= week && !chance(math.Pow(silence, float64(around.Len()))).isSign(1)
	}
}

// awayForOverAWeek reports whether a day lies in a run of more than seven days away.
func awayForOverAWeek(d rules.Day, away func(rules.Day) bool) bool {
	stay := oneDay(d)
	for stay.Len() <= week && away(stay.First-1) {
		stay.First--
	}
	for stay.Len() <= week && away(stay.Last+1) {
		stay.Last++
	}
	return stay.Len() > week
}

// lackingUse returns the use to add to each of the days at home. Each service is filled up to more than the usual use.
func (h habits) lackingUse(home []rules.Day, days diary) rules.Use {
	var recorded rules.Use
	var wholeDays int64
	for _, d := range home {
		recorded = recorded.Plus(days[d].homeUse)
		// A day with records both abroad and at home has less use at home anyway, so no usual use is expected of it.
		if !days[d].abroad || !days[d].home {
			wholeDays++
		}
	}
	return eachService(h.dailyUse, recorded, func(daily, recorded int64) int64 {
		lacking := filledUpTo*float64(daily)*float64(wholeDays) - float64(recorded)
		return int64(min(max(0, lacking)/float64(max(1, len(home))), largestQuantity))
	})
}
