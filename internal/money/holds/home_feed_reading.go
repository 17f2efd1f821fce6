package holds

import (
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// This file has the other reading for every sign of lost home records: the SIM was at home
// as usual. It first picks the days of a gap on which the SIM may have been at home, and then
// gives these days the use that they lack. Both follow the SIM's own habits (see
// home_feed_habits.go), so that a commuter gets their evenings at home back, and someone who
// has really moved abroad gets nothing.

// atHomeAsUsual adds to a SIM the use at home that its faulty days may lack.
func (in *Inspector) atHomeAsUsual(policy *rules.Policy, sim *SIM, faulty rules.Spans) {
	days := diaryOf(policy, sim)
	sound := in.soundDays(days, sim.Contract.Term(), faulty)
	for _, gap := range faulty {
		gap = gap.Intersect(sim.Contract.Term())
		usual := habitsAround(gap, days, sound)
		home := usual.daysAtHome(gap, days, in.run.AsOf)
		use := usual.lackingUse(home, days)
		for _, d := range home {
			sim.FileTotals = append(sim.FileTotals, FileTotal{DayTotal: rules.DayTotal{Day: d, Network: rules.Network(rules.Austria), Use: use}})
		}
	}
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
	unaffected := h.seemsUnaffected(gap, days)
	credit := h.homeMidStay.of - 1 // Starting here rounds the number of days at home up.
	var home []rules.Day
	for d := range gap.Days() {
		var isHome bool
		switch {
		case days[d].home:
			isHome = true
		case !days[d].abroad:
			// A silent day was spent at home, unless the phone lay unused abroad or the SIM is silent as often as ever.
			isHome = !away(d) && !unaffected
		case !away(d-1) || !away(d+1):
			// The SIM left or came back on this day.
			isHome = true
		case h.homeMidStay.of >= leastEvidence:
			// In the middle of a stay it was at home as often as is its habit. The credit spreads those days evenly.
			credit += h.homeMidStay.met
			isHome = credit >= h.homeMidStay.of
			credit %= h.homeMidStay.of
		default:
			// Its habit during a stay is unknown. It may commute, unless it stays over a weekend and its life at home is known.
			lifeAtHomeKnown := unaffected || h.silent.of >= 2*leastEvidence
			isHome = !lifeAtHomeKnown || !awayForOverAWeek(d, away)
		}
		if isHome {
			home = append(home, d)
		}
	}
	return home
}

// idleAbroad reports whether a day without a record abroad seems to be one on which the phone lay unused there.
// The day must be a silent day in a break, of a SIM that does not usually spend its breaks at home.
func (h habits) idleAbroad(d rules.Day, days diary) bool {
	around, isBreak := days.breakAt(d)
	goesHomeInBreaks := h.homeInBreaks.met > 0 && 2*h.homeInBreaks.met >= h.homeInBreaks.of
	if !isBreak || days[d].home || goesHomeInBreaks {
		return false
	}
	neverHomeMidStay := h.homeMidStay.of >= leastEvidence && h.homeMidStay.met == 0
	if around.Len() == 1 {
		hasSilentDays := h.silent.met > 0
		return hasSilentDays || neverHomeMidStay
	}
	hasBreaks := h.homeInBreaks.of > 0
	return hasBreaks && neverHomeMidStay
}

// seemsUnaffected reports whether a gap seems to have spared a SIM: it is seen at home in the gap, and is silent
// hardly more often than usual. Only the days on which it was not away count.
func (h habits) seemsUnaffected(gap rules.Span, days diary) bool {
	var silent share
	for d := range gap.Days() {
		if day := days[d]; !day.abroad && !h.idleAbroad(d, days) {
			silent.add(!day.home)
		}
	}
	if h.silent.of == 0 {
		// No sound day shows what is usual, so it must be silent on less than a fifth of the days.
		return 5*silent.met < silent.of
	}
	seenAtHome := silent.met < silent.of
	// With one silent day set aside, its share of silent days is less than 1.5 times the usual share.
	aboutAsSilent := 2*(silent.met-1)*h.silent.of < 3*h.silent.met*silent.of
	return seenAtHome && aboutAsSilent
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

// lackingUse returns the use to add to each of the days at home. A service lacks nothing if its recorded use is
// nearly the usual use. Otherwise it is filled up to more than the usual use, to give the subscriber the benefit of the doubt.
func (h habits) lackingUse(home []rules.Day, days diary) rules.Use {
	const nearlyUsual, filledUpTo = 0.9, 1.5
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
		usual := float64(daily) * float64(wholeDays)
		if float64(recorded) >= nearlyUsual*usual {
			return 0
		}
		return int64(min((filledUpTo*usual-float64(recorded))/float64(len(home)), largestQuantity))
	})
}
