package holds

import (
	"cmp"
	"slices"

	"fairroam/rules"
)

// This file learns how a SIM usually lives, from its sound days: the days that are covered
// and lie in no gap of the home feed. home_feed_reading.go fills the gaps from these habits.
//
// A stay is a run of days on which the SIM is seen abroad. A break is a few days between
// two days abroad on which it is not seen abroad. A silent day has no record at all.

const (
	week = 7 // days
	// longestBreak is the most days that a break can have. After more days, a new stay begins.
	longestBreak = 3
	// leastEvidence is the fewest days that show a habit.
	leastEvidence = 6
	// leastWeeks is the fewest weeks that show the habit of one weekday.
	leastWeeks = 3
	// mostMidStayDays is how many of the nearest days in stays show a habit. Older ones may be from another way of life.
	mostMidStayDays = 28
)

// simDay says where a SIM was seen on a day, and what it used.
type simDay struct {
	home, abroad    bool
	homeUse, allUse rules.Use
}

func (d simDay) sighting() sighting {
	return flagIf(d.home || d.abroad, seen) | flagIf(d.home, atHome) | flagIf(d.homeUse.DataBytes > 0, dataAtHome) | flagIf(d.homeUse.VoiceSeconds > 0, voiceAtHome)
}

// diary has an entry for each day on which a SIM has a record.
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

// breakAt widens a day to the run of days on which the SIM was not seen abroad, and reports whether that run is short enough for a break.
// It follows the run for no more than a week.
func (days diary) breakAt(d rules.Day) (around rules.Span, isBreak bool) {
	around = oneDay(d)
	for around.Len() <= week && !days[around.First-1].abroad {
		around.First--
	}
	for around.Len() <= week && !days[around.Last+1].abroad {
		around.Last++
	}
	return around, around.Len() <= longestBreak
}

// midStay reports whether the SIM was abroad on a day, on the day before and on the day after.
func (days diary) midStay(d rules.Day) bool {
	return days[d-1].abroad && days[d].abroad && days[d+1].abroad
}

// habits describe how a SIM lives on its sound days.
type habits struct {
	// silent is the share of all sound days that are silent.
	silent share
	// staysAway says that it was at home on no sound day.
	staysAway bool
	// homeMidStay is the share of the days in the middle of a stay on which the SIM is also
	// seen at home. That is every such day for a daily commuter, and none for someone who has moved.
	homeMidStay share
	// homeToo is, for each weekday, the share of its days abroad on which the SIM is also seen at home.
	// That is each Monday and Friday for a weekly commuter.
	homeToo [week]share
	// homeInBreaks is the share of the days in breaks that the SIM spends at home.
	// A day also counts if the SIM was seen at home on the days before and after its break.
	homeInBreaks share
	// dailyUse is what the SIM uses on a day at home.
	dailyUse rules.Use
}

// habitsAround returns a SIM's habits at the time of a gap. It takes the stays and
// breaks that are nearest to the gap, since people start and stop commuting. It reorders the sound days.
func habitsAround(gap rules.Span, days diary, sound []rules.Day) habits {
	distance := func(d rules.Day) rules.Day { return max(gap.First-d, d-gap.Last) }
	slices.SortFunc(sound, func(a, b rules.Day) int { return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(a, b)) })
	h := habits{staysAway: true, dailyUse: days.dailyUseAtHome(sound)}
	for _, d := range sound {
		day := days[d]
		h.silent.add(!day.home && !day.abroad)
		h.staysAway = h.staysAway && !day.home
		if h.homeMidStay.of == mostMidStayDays {
			continue
		}
		if day.abroad {
			h.homeToo[d%week].add(day.home)
		}
		if days.midStay(d) {
			h.homeMidStay.add(day.home)
		} else if around, isBreak := days.breakAt(d); isBreak && !day.abroad {
			h.homeInBreaks.add(day.home || days[around.First-1].home && days[around.Last+1].home)
		}
	}
	return h
}

// dailyUseAtHome returns the average use on the sound days that the SIM spent wholly at home. Where these days are
// too few, or show no use of a service, the SIM is taken to use at least as much at home as on a day abroad.
func (days diary) dailyUseAtHome(sound []rules.Day) rules.Use {
	var useAtHome, useAbroad rules.Use
	var daysAtHome, daysAbroad int64
	for _, d := range sound {
		if day := days[d]; day.home && !day.abroad {
			daysAtHome++
			useAtHome = useAtHome.Plus(day.homeUse)
		}
	}
	for _, day := range days {
		if day.abroad {
			daysAbroad++
			useAbroad = useAbroad.Plus(day.allUse)
		}
	}
	return eachService(useAtHome, useAbroad, func(home, abroad int64) int64 {
		if home > 0 && daysAtHome >= leastEvidence {
			return home / daysAtHome
		}
		return max(home/max(1, daysAtHome), abroad/max(1, daysAbroad))
	})
}

// eachService combines two uses, service by service.
func eachService(a, b rules.Use, combine func(a, b int64) int64) rules.Use {
	return rules.Use{
		VoiceSeconds: combine(a.VoiceSeconds, b.VoiceSeconds),
		SMS:          combine(a.SMS, b.SMS),
		DataBytes:    combine(a.DataBytes, b.DataBytes),
	}
}
