package holds

import (
	"cmp"
	"slices"

	"fairroam/rules"
)

// This file works out "at home as usual" from the SIM's own days on which the feed is sound.

// simDay is where a SIM was seen on a day.
type simDay struct {
	home, abroad    bool
	homeUse, allUse rules.Use
}

type diary map[rules.Day]simDay

func diaryOf(policy *rules.Policy, sim *SIM) diary {
	days := diary{}
	for _, total := range sim.forRules().Totals {
		day := days[total.Day]
		day.allUse = day.allUse.Plus(total.Use)
		if policy.IsHome(total.Network) {
			day.home = true
			day.homeUse = day.homeUse.Plus(total.Use)
		} else if total.Network != rules.Forwarded {
			day.abroad = true
		}
		days[total.Day] = day
	}
	return days
}

// longestBreak is the most days without a record abroad that may lie within one stay.
const longestBreak = 3

// breakAt returns the days around one on which the SIM was not seen abroad, if they are few enough for a break in a stay.
func (days diary) breakAt(d rules.Day) (around rules.Span, short bool) {
	around = oneDay(d)
	for around.Len() <= longestBreak && !days[around.First-1].abroad {
		around.First--
	}
	for around.Len() <= longestBreak && !days[around.Last+1].abroad {
		around.Last++
	}
	return around, around.Len() <= longestBreak
}

// midStay reports whether the SIM was abroad on a day and on those beside it.
func (days diary) midStay(d rules.Day) bool {
	return days[d-1].abroad && days[d].abroad && days[d+1].abroad
}

// share is so many of some days.
type share struct{ some, of int }

func (s *share) add(is bool) {
	s.of++
	if is {
		s.some++
	}
}

// habits are what a SIM does on the days whose feed is sound.
type habits struct {
	silent share // of all days
	// These are at home: of the days in the middle of a stay, and of the breaks in one.
	midStay, breaks share
	use             rules.Use // on a day at home
}

// habitsAround takes the stays that are nearest to a gap, since people start and stop commuting.
func habitsAround(gap rules.Span, days diary, sound []rules.Day) habits {
	const mostDays = 28
	distance := func(d rules.Day) rules.Day { return max(gap.First-d, d-gap.Last) }
	slices.SortFunc(sound, func(a, b rules.Day) int { return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(a, b)) })
	var h habits
	var homeUse, allUse rules.Use
	var homeDays int64
	for _, d := range sound {
		day := days[d]
		h.silent.add(!day.home && !day.abroad)
		if day.home && !day.abroad {
			homeDays++
			homeUse = homeUse.Plus(day.homeUse)
		}
		if h.midStay.of == mostDays {
			continue
		}
		if days.midStay(d) {
			h.midStay.add(day.home)
		} else if around, short := days.breakAt(d); short && !day.abroad {
			h.breaks.add(day.home || days[around.First-1].home && days[around.Last+1].home)
		}
	}
	var daysAbroad int64
	for _, day := range days {
		if day.abroad {
			daysAbroad++
			allUse = allUse.Plus(day.allUse)
		}
	}
	// Where nothing says how much it uses at home, that is as much as abroad.
	h.use = eachService(homeUse, allUse, func(home, abroad int64) int64 {
		if home > 0 && homeDays >= leastEvidence {
			return home / homeDays
		}
		return max(home/max(1, homeDays), abroad/max(1, daysAbroad))
	})
	return h
}

// leastEvidence is the fewest days that show a habit.
const leastEvidence = 6

func eachService(a, b rules.Use, f func(a, b int64) int64) rules.Use {
	return rules.Use{VoiceSeconds: f(a.VoiceSeconds, b.VoiceSeconds), SMS: f(a.SMS, b.SMS), DataBytes: f(a.DataBytes, b.DataBytes)}
}

// staysAway reports whether a silent day is only one on which the phone lay unused abroad.
func (h habits) staysAway(d rules.Day, days diary) bool {
	around, short := days.breakAt(d)
	switch {
	case !short || days[d].home || h.breaks.some > 0 && 2*h.breaks.some >= h.breaks.of:
		return false
	case around.Len() == 1:
		return h.silent.some > 0 || h.midStay.of >= leastEvidence && h.midStay.some == 0
	default:
		return h.midStay.of >= leastEvidence && h.midStay.some == 0 && h.breaks.of > 0
	}
}

// asEver reports whether a SIM is seen at home in a gap, and is silent hardly more often than usual.
func (h habits) asEver(gap rules.Span, days diary) bool {
	var silent share
	for d := range gap.Days() {
		if day := days[d]; !day.abroad && !h.staysAway(d, days) {
			silent.add(!day.home)
		}
	}
	if h.silent.of == 0 {
		return 5*silent.some < silent.of
	}
	return silent.some < silent.of && 2*(silent.some-1)*h.silent.of < 3*h.silent.some*silent.of
}

// daysAtHome returns those of a gap on which a SIM was, or may have been, at home: its silent days,
// those on which it left or came back, and those abroad as often as is its habit. That is
// always for a commuter, and never for someone who has moved.
func (h habits) daysAtHome(gap rules.Span, days diary, asOf rules.Day) []rules.Day {
	away := func(d rules.Day) bool { return d > asOf || days[d].abroad || h.staysAway(d, days) }
	asEver := h.asEver(gap, days)
	credit := h.midStay.of - 1 // so that the share is rounded up
	var home []rules.Day
	for d := range gap.Days() {
		var isHome bool
		switch {
		case days[d].home:
			isHome = true
		case !days[d].abroad:
			isHome = !away(d) && !asEver
		case !away(d-1) || !away(d+1):
			isHome = true
		case h.midStay.of >= leastEvidence:
			credit += h.midStay.some
			isHome = credit >= h.midStay.of
			credit %= h.midStay.of
		default:
			// It may commute, unless it stays over the weekends and its life at home is known.
			isHome = !asEver && h.silent.of < 2*leastEvidence || !staysOver(d, away)
		}
		if isHome {
			home = append(home, d)
		}
	}
	return home
}

// staysOver reports whether a day is one of more than a week away.
func staysOver(d rules.Day, away func(rules.Day) bool) bool {
	const week = 7
	stay := oneDay(d)
	for stay.Len() <= week && away(stay.First-1) {
		stay.First--
	}
	for stay.Len() <= week && away(stay.Last+1) {
		stay.Last++
	}
	return stay.Len() > week
}

// lackingUse returns what some days at home lack on average. In doubt that is more than usual, but what is nearly usual lacks nothing.
func (h habits) lackingUse(home []rules.Day, days diary) rules.Use {
	var recorded rules.Use
	var worth int64 // in days; one that is spent abroad too has less at home, unless that is missing
	for _, d := range home {
		recorded = recorded.Plus(days[d].homeUse)
		if !days[d].abroad || !days[d].home {
			worth++
		}
	}
	return eachService(h.use, recorded, func(daily, recorded int64) int64 {
		usual := float64(daily) * float64(worth)
		if float64(recorded) >= 0.9*usual {
			return 0
		}
		return int64(min((1.5*usual-float64(recorded))/float64(len(home)), 1<<50))
	})
}

// atHomeAsUsual gives the faulty days the home use that they may lack.
func (in *Inspector) atHomeAsUsual(policy *rules.Policy, sim *SIM, faulty rules.Spans) {
	days := diaryOf(policy, sim)
	known := rules.Span{First: in.run.AsOf, Last: in.run.AsOf}
	for d := range days {
		known.First = min(known.First, d)
	}
	sound := where(slices.Collect(known.Intersect(sim.Contract.Term()).Days()), func(d rules.Day) bool { return in.survey.Covered.Contains(d) && !faulty.Contains(d) })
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
