package holds

import (
	"cmp"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// One home record of anyone covers a day. This file and the next deal with a
// feed that has some, and lacks those of a part of the base.

func homePattern(seen func(s shown) words.Text) *pattern {
	return &pattern{cause: HomeFeed, describe: func(s shown) (words.Text, words.Text) {
		return seen(s), words.T("Export the home records of these days again, in full, and load them.", "Exportieren Sie die Inlandsdaten dieser Tage noch einmal vollständig und laden Sie sie.")
	}}
}

var (
	fewAtHome = homePattern(func(s shown) words.Text {
		return words.T("Home records seem to be missing for part of the subscribers in %v: %v.", "In %v fehlen offenbar die Inlandsdaten eines Teils der Teilnehmer: %v.", s.files, s.days)
	})
	cutShort = homePattern(func(s shown) words.Text {
		return words.T("%v seems to be cut short, so that home records are missing for part of the subscribers: %v.", "%v ist offenbar abgeschnitten, sodass Inlandsdaten eines Teils der Teilnehmer fehlen: %v.", s.files, s.days)
	})
)

// homeGap is some days on which home records seem to be missing.
type homeGap struct {
	Sign
	// beyondCut tells whom it concerns. If it is nil, that may be anyone.
	beyondCut func(SortKeys) bool
}

func (in *Inspector) missingAtHome(sim *SIM) []doubt {
	var signs []Sign
	var faulty rules.Spans
	for _, gap := range in.gaps {
		if gap.beyondCut == nil || gap.beyondCut(sim.Keys) {
			signs = append(signs, gap.Sign)
			faulty = append(faulty, gap.days...)
		}
	}
	faulty = faulty.Joined()
	var doubts []doubt
	for _, sign := range merged(signs) {
		doubts = append(doubts, doubt{Sign: sign, reread: func(run *rules.Run, sim *SIM) { in.atHomeAsUsual(run.Policy, sim, faulty) }})
	}
	return doubts
}

// simDay is where a SIM was seen on a day.
type simDay struct {
	home, abroad    bool
	homeUse, allUse rules.Use
}

func daysOf(policy *rules.Policy, sim *SIM) map[rules.Day]simDay {
	days := map[rules.Day]simDay{}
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

// habits are what a SIM does on the days whose feed is sound.
type habits struct {
	daysAbroad, alsoAtHome int
	use                    rules.Use // on a day
}

// habitsAround takes the days abroad that are nearest to a gap, since people start and stop commuting.
func (in *Inspector) habitsAround(gap rules.Span, days map[rules.Day]simDay, faulty rules.Spans) habits {
	const mostDaysAbroad = 28
	var homeUse, allUse rules.Use
	var homeDays int64
	var abroad []rules.Day
	for d, day := range days {
		allUse = allUse.Plus(day.allUse)
		if faulty.Contains(d) || !in.survey.Covered.Contains(d) {
			continue
		}
		if day.home {
			homeDays++
			homeUse = homeUse.Plus(day.homeUse)
		}
		if day.abroad {
			abroad = append(abroad, d)
		}
	}
	distance := func(d rules.Day) rules.Day { return max(gap.First-d, d-gap.Last) }
	slices.SortFunc(abroad, func(a, b rules.Day) int { return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(a, b)) })
	abroad = abroad[:min(len(abroad), mostDaysAbroad)]
	return habits{
		daysAbroad: len(abroad),
		alsoAtHome: len(where(abroad, func(d rules.Day) bool { return days[d].home })),
		use:        larger(perDay(homeUse, homeDays), perDay(allUse, int64(len(days)))),
	}
}

func perDay(use rules.Use, days int64) rules.Use {
	days = max(1, days)
	return rules.Use{VoiceSeconds: use.VoiceSeconds / days, SMS: use.SMS / days, DataBytes: use.DataBytes / days}
}

func larger(a, b rules.Use) rules.Use {
	return rules.Use{VoiceSeconds: max(a.VoiceSeconds, b.VoiceSeconds), SMS: max(a.SMS, b.SMS), DataBytes: max(a.DataBytes, b.DataBytes)}
}

// atHomeAsUsual gives the faulty days the home use that they may lack. A SIM
// was at home on its silent days, and when it left or came back. On other days
// abroad it was also at home as often as its sound days show: always for a
// commuter, and never for someone who has moved. Without such days, always.
func (in *Inspector) atHomeAsUsual(policy *rules.Policy, sim *SIM, faulty rules.Spans) {
	const leastDaysAbroad = 10
	days := daysOf(policy, sim)
	for _, span := range faulty {
		usual := in.habitsAround(span, days, faulty)
		credit := usual.daysAbroad - 1 // so that the share is rounded up
		for d := range span.Intersect(sim.Contract.Term()).Days() {
			day := days[d]
			travels := day.abroad && (!days[d-1].abroad || d < in.run.AsOf && !days[d+1].abroad)
			if day.abroad && !day.home && !travels && usual.daysAbroad >= leastDaysAbroad {
				credit += usual.alsoAtHome
				if credit < usual.daysAbroad {
					continue
				}
				credit -= usual.daysAbroad
			}
			whole := larger(day.homeUse, usual.use)
			lacking := rules.Use{VoiceSeconds: whole.VoiceSeconds - day.homeUse.VoiceSeconds, SMS: whole.SMS - day.homeUse.SMS, DataBytes: whole.DataBytes - day.homeUse.DataBytes}
			sim.FileTotals = append(sim.FileTotals, FileTotal{DayTotal: rules.DayTotal{Day: d, Network: rules.Network(rules.Austria), Use: lacking}})
		}
	}
}

// newHomeGap names the files that have home records on some days.
func (in *Inspector) newHomeGap(p *pattern, days rules.Spans) homeGap {
	gap := homeGap{Sign: Sign{pattern: p, days: days.Joined()}}
	for _, file := range in.homeFiles() {
		if slices.ContainsFunc(gap.days, func(s rules.Span) bool { return s.Intersect(in.survey.Files[file].Days).Len() > 0 }) {
			gap.files = append(gap.files, file)
		}
	}
	return gap
}

func (in *Inspector) homeFiles() []rules.FileID {
	var files []rules.FileID
	for _, v := range in.survey.Volumes {
		if in.run.Policy.IsHome(v.Network) {
			files = append(files, v.File)
		}
	}
	return distinct(files)
}
