package holds

import (
	"math"
	"slices"

	"fairroam/internal/calendar"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A loss need not hit the same subscribers on each day, and may hit people who have no regular habits.
// It then shows only in the level of the whole base. One sign is that far fewer contracts are seen at home
// than usual. Another is that a service has far fewer records and a far smaller quantity, for longer than
// a long weekend, as when the file of one of several switches is missing. Such signs concern every SIM.

var lowLevel = &pattern{name: "low_level", cause: HomeFeed, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("%v has far fewer subscribers or records at home than usual: %v. Records may be missing, or these may really have been quiet days.",
		"%v enthält weit weniger Teilnehmer oder Datensätze im Inland als üblich: %v. Es können Datensätze fehlen, oder es waren wirklich ruhige Tage.", s.files, s.days), exportAgain
}}

const (
	// goodDay is the quantile of the days that is taken as usual. A loss must leave a fifth of the days whole, or nothing shows it.
	goodDay = 0.8
	// These are the least parts of the usual that a quiet spell leaves. Phones use data by themselves, whereas calls follow the holidays, and messages even more.
	quietData, quietCalls, quietMessages = 0.8, 0.55, 0.2
	// A low level of a service must last longer than a long weekend. It may be broken by a weekend.
	leastLowDays, longestPause = 5, 2
	// A service is missing from every export if so many contracts at home never use it, while it has so many records abroad each day.
	manyContracts, manyRecords = 100, 20
)

// lowLevels returns a gap for each run of days on which the level at home is low.
func (s sample) lowLevels(totals []ServiceDay) []homeGap {
	days := s.daysWithFewContracts()
	for _, service := range []struct {
		rules.Service
		flag  sighting
		quiet float64
	}{{rules.Data, dataAtHome, quietData}, {rules.VoiceOut, voiceAtHome, quietCalls}, {rules.Attach, atHome, quietCalls}, {rules.SMSOut, atHome, quietMessages}} {
		days = append(days, lasting(s.daysWithLittleOf(service.Service, service.flag, service.quiet, totals), leastLowDays)...)
	}
	var gaps []homeGap
	for _, run := range lasting(days.Joined(), 1) {
		gap := homeGap{Sign: Sign{pattern: lowLevel, days: rules.Spans{run}, since: run.First}}
		if run.First == s.days[0] {
			gap.since = 0 // It began before the survey, whose first day moves on from month to month.
		}
		gaps = append(gaps, gap)
	}
	return gaps
}

// level says, for each day, how many contracts have a flag, and how many would by their habits.
type level struct {
	// due counts the contracts that could have the flag, and shown those that do.
	due, shown []float64
	// expected adds up how often each of the contracts that are due has the flag. quiet does so for a spell in which they are half as active.
	expected, quiet []float64
}

func (s sample) levelOf(flag sighting) level {
	series := func() []float64 { return make([]float64, len(s.days)) }
	l := level{due: series(), shown: series(), expected: series(), quiet: series()}
	for _, row := range s.rows {
		due, lacking := countDays(row, func(d contractDay) bool { return d.due.has(flag) }), countDays(row, func(d contractDay) bool { return d.lacks(flag) })
		silence := float64(lacking) / float64(max(1, due))
		inQuietSpell := math.Pow(silence, half)
		for day, d := range row {
			if d.due.has(flag) {
				l.due[day]++
				l.expected[day] += 1 - silence
				l.quiet[day] += 1 - inQuietSpell
				if d.has(flag) {
					l.shown[day]++
				}
			}
		}
	}
	return l
}

// usual returns the amount that each day would have if its contracts were as active as on a good day of its kind.
// A day off is measured by the lower of the working days and the weekends.
func (s sample) usual(amounts, expected []float64) []float64 {
	var working, weekends []float64
	for day, d := range s.days {
		switch {
		case expected[day] == 0:
		case calendar.IsWeekend(d):
			weekends = append(weekends, amounts[day]/expected[day])
		case !s.dayOff[day]:
			working = append(working, amounts[day]/expected[day])
		}
	}
	rates := map[bool]float64{false: quantile(working, goodDay), true: min(quantile(working, goodDay), quantile(weekends, goodDay))}
	usual := make([]float64, len(s.days))
	for day := range usual {
		usual[day] = rates[s.dayOff[day]] * expected[day]
	}
	return usual
}

// daysWithFewContracts returns the days on which fewer contracts are seen at home than a quiet spell and chance explain.
// Such a spell hides many of the people who are seldom seen, and hardly any who are seen daily.
func (s sample) daysWithFewContracts() (low rules.Spans) {
	l := s.levelOf(atHome)
	for day, usual := range s.usual(l.shown, l.expected) {
		if usual == 0 {
			continue
		}
		missing, usuallyMissing := l.due[day]-l.shown[day], share{met: int(max(0, l.due[day]-usual)), of: int(l.due[day])}
		beyondLife := l.shown[day] < usual*min(quietData, l.quiet[day]/l.expected[day])
		if beyondLife && missing >= leastGroup && chanceOfShare(int(missing), int(l.due[day]), usuallyMissing.chanceOfNext()).isSign(len(s.days)) {
			low = low.With(s.days[day])
		}
	}
	return low
}

// daysWithLittleOf returns the days on which a service has less than the part quiet of its usual use at home, or is used only abroad.
func (s sample) daysWithLittleOf(service rules.Service, flag sighting, quiet float64, totals []ServiceDay) (low rules.Spans) {
	l := s.levelOf(flag)
	records, quantities := s.sumsByDay(totals, func(t ServiceDay) bool { return t.Home && t.Service == service })
	abroad, _ := s.sumsByDay(totals, func(t ServiceDay) bool { return !t.Home && t.Service == service })
	usualRecords, usualQuantities := s.usual(records, l.expected), s.usual(quantities, l.expected)
	for day, d := range s.days {
		// A contract's records come and go together, so chance goes by the number of contracts. The run of days is the rest of the test.
		units, part := min(usualRecords[day], l.expected[day]), records[day]/max(1, usualRecords[day])
		fewRecords := part < quiet && chanceOfFew(part*units, units) < falseSigns
		// Fewer records with the same quantity are only another form of export.
		smallQuantity := quantities[day] <= quiet*usualQuantities[day]
		onlyAbroad := flag != atHome && records[day] == 0 && abroad[day] >= manyRecords && l.due[day] >= manyContracts
		if fewRecords && smallQuantity && !calendar.IsHoliday(d) || onlyAbroad {
			low = low.With(d)
		}
	}
	return low
}

// lasting joins runs of days across short pauses, and leaves out a run that has fewer than so many days.
func lasting(days rules.Spans, least int) rules.Spans {
	var runs []rules.Spans
	for i, span := range days {
		if i == 0 || span.First-days[i-1].Last > longestPause+1 {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], span)
	}
	var joined rules.Spans
	for _, run := range slices.DeleteFunc(runs, func(run rules.Spans) bool { return run.Len() < least }) {
		joined = append(joined, rules.Span{First: run[0].First, Last: run[len(run)-1].Last})
	}
	return joined
}
