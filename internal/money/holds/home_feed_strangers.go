package holds

import (
	"cmp"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Records under an id that no subscriber list has count for nobody. Most are those of visitors, of test SIMs or of
// contracts that have ended. But after a change of SIM, or where two systems name a subscriber differently, they are
// the days at home of someone who is known. The sign is that such a stranger and a SIM take turns: the one stops just
// as the other starts, and they are never both at home. The other reading gives the SIM the stranger's days.

var unknownID = &pattern{name: "unknown_id", cause: HomeFeed, sameIf: sameSubscriber | sameNames, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("Home records under an id that no subscriber list has (%v) stop just where a subscriber's own records start, or start where they stop: %v. They may be that subscriber's, as after a change of SIM, or someone else's.",
			"Inlandsdaten unter einer Kennung, die in keiner Teilnehmerliste steht (%v), enden genau dort, wo die eigenen Datensätze eines Teilnehmers beginnen, oder umgekehrt: %v. Sie können ihm gehören, etwa nach einem SIM-Tausch, oder jemand anderem.", s.names, s.days),
		words.T("To find out, look that id up in the customer system. If it is theirs, add it to their row in the subscriber list.",
			"Schlagen Sie zur Klärung diese Kennung im Kundensystem nach. Gehört sie dem Teilnehmer, ergänzen Sie sie in seiner Zeile der Teilnehmerliste.")
}}

// LeastStrangerDays is how many days at home a stranger must have. With fewer it is most likely a visitor to Austria.
const LeastStrangerDays = 14

// seam is where a stranger's stay at home begins or ends. The direction leads from the day into the stay.
type seam struct {
	day rules.Day
	way direction
}

// strangerIndex lists the strangers by the seams of their stays.
type strangerIndex map[seam][]*Stranger

func indexStrangers(strangers []Stranger) strangerIndex {
	index := strangerIndex{}
	for i := range strangers {
		home := strangers[i].Home
		for _, stay := range append(lasting(home, week), rules.Span{First: home[0].First, Last: home[len(home)-1].Last}) {
			for _, at := range []seam{{day: stay.First, way: forwards}, {day: stay.Last, way: backwards}} {
				index[at] = append(index[at], &strangers[i])
			}
		}
	}
	return index
}

// underUnknownID returns a doubt for each stranger that takes turns with a SIM.
func (in *Inspector) underUnknownID(sim *SIM) []doubt {
	if len(in.strangers) == 0 {
		return nil
	}
	days := diaryOf(in.run.Policy, sim)
	var fitting []*Stranger
	for _, at := range in.seamsOf(days, sim.Contract.Term()) {
		// The SIM may be silent for a few days in between, as after any break.
		for apart := range rules.Day(longestBreak + 1 + 1) {
			for _, s := range in.strangers[seam{day: at.day + apart*rules.Day(at.way), way: at.way}] {
				if days.atHomeOn(s.Home) <= 1 {
					fitting = append(fitting, s)
				}
			}
		}
	}
	slices.SortFunc(fitting, func(a, b *Stranger) int { return cmp.Compare(a.Name, b.Name) })
	var doubts []doubt
	for _, s := range slices.Compact(fitting) {
		doubts = append(doubts, doubt{Sign: Sign{pattern: unknownID, names: []string{s.Name}, days: s.Home}, reread: func(_ *rules.Run, sim *SIM) {
			for _, stay := range s.Home {
				for d := range stay.Days() {
					sim.FileTotals = append(sim.FileTotals, dayAtHome(d, s.DailyUse))
				}
			}
		}})
	}
	return doubts
}

// seamsOf returns each day on which a SIM is seen, or is seen at home, next to a week in which it is not.
// That week must lie within the contract's term, and within the days of which the SIM's records are known.
func (in *Inspector) seamsOf(days diary, term rules.Span) []seam {
	var seams []seam
	for d, own := range days {
		for _, way := range []direction{forwards, backwards} {
			end, flag := d+week*rules.Day(way), seen
			if own.home {
				flag = atHome
			}
			empty := term.Contains(end) && in.survey.Covered.Contains(end)
			for next := end; empty && next != d; next -= rules.Day(way) {
				empty = !days[next].sighting().has(flag)
			}
			if empty {
				seams = append(seams, seam{day: d, way: way})
			}
		}
	}
	return seams
}

// atHomeOn counts the days among some on which the SIM is seen at home.
func (days diary) atHomeOn(some rules.Spans) (n int) {
	for d, own := range days {
		if own.home && some.Contains(d) {
			n++
		}
	}
	return n
}
