package holds

import (
	"fmt"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// An export can lose a group of subscribers, such as one tariff or one range of numbers,
// that is too small to show in a day's count. People also stop using their phones, but each
// on a day of their own. So the sign is that far more regular users vanish at home on one
// day, or come back on one day, than do on other days. A group that no export has ever had
// shows no such day. Its sign is that too many holidaymakers are never seen at home.

var (
	quietGroup = &pattern{name: "quiet_group", cause: HomeFeed, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("A group of subscribers has none of its usual home records in %v: %v. Their records may be missing, or they may really have gone quiet, as after an outage or the loss of a large customer.",
			"Einer Gruppe von Teilnehmern fehlen in %v die gewohnten Inlandsdaten: %v. Ihre Datensätze können fehlen, oder die Gruppe ist wirklich verstummt, etwa nach einer Störung oder dem Abgang eines Großkunden.", s.files, s.days), exportAgain
	}}
	neverHome = &pattern{name: "never_home", cause: HomeFeed, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("Many subscribers who travel only briefly are never seen at home in %v. The exports may lack a group, or these SIMs may really be used only on trips.",
			"Viele Teilnehmer, die nur kurz verreisen, erscheinen in %v nie im Inland. Den Exporten kann eine Gruppe fehlen, oder diese SIMs werden wirklich nur auf Reisen genutzt.", s.files), exportAgain
	}}
)

const (
	// A regular user shows up on six in seven of the last 14 days that they were not away. It takes five such days to tell.
	regularShare, habitDays, leastHabitDays = 6.0 / 7, 14, 5
	// A lapse is counted if it lasts a day, a short week, or three weeks. The longer it is, the rarer it is in life, and the smaller a group can show.
	shortLapse, longLapse = 4, 15
	// dayToDay is how many times more lapses than usual one day may really bring, as with bad weather or the start of school holidays.
	dayToDay = 2
	// smallGroup is the part of the regular users up to which a group is more likely real than a lost export.
	smallGroup = 0.2
	// nearWeeks is how many weeks before and after a day show what is usual in its season.
	nearWeeks = 3

	// A holidaymaker is away for three weeks at most, and could have been seen at home for nine weeks.
	longestHoliday, leastDueDays = 21, 63
	// travelSIMs is the chance that a holidaymaker's SIM is really used on trips alone.
	travelSIMs chance = 0.05
)

// direction is a step to the next day or to the day before.
type direction int

const (
	backwards direction = -1
	forwards  direction = 1
)

// missingGroups returns a gap for each group whose lapses have one of some lengths, the clearest first. It excuses their members.
// Data comes first, since a phone without its data records is often not seen at all.
func (s sample) missingGroups(lengths ...int) (gaps []homeGap) {
	for _, flag := range []sighting{dataAtHome, atHome, voiceAtHome} {
		for _, way := range []direction{forwards, backwards} {
			for _, off := range []bool{false, true} {
				if off && flag == voiceAtHome {
					continue // Hardly anyone calls on each day off.
				}
				w := walk{sample: s, flag: flag, way: way, steps: s.daysOfKind(off, way)}
				for g := w.clearestGroup(lengths); g.members != nil; g = w.clearestGroup(lengths) {
					gaps = append(gaps, w.follow(g))
				}
			}
		}
	}
	return gaps
}

// daysOfKind returns the working days or the days off, in one direction.
func (s sample) daysOfKind(off bool, way direction) []int {
	var days []int
	for day := range s.days {
		if s.dayOff[day] == off {
			days = append(days, day)
		}
	}
	if way == backwards {
		slices.Reverse(days)
	}
	return days
}

// walk goes through the days of one kind, and looks for contracts that lose a flag. Backwards, it finds those that gain the flag.
type walk struct {
	sample
	flag  sighting
	way   direction
	steps []int // the days, in the order of the walk
}

// lapse is a run of days on which a regular user lacks the flag. Days on which it is not due do not count.
type lapse struct{ contract, days int }

// lapses returns the lapses that begin at each step, and the number of regular users who could have begun one.
func (w walk) lapses() (lapses [][]lapse, regulars []float64) {
	lapses, regulars = make([][]lapse, len(w.steps)), make([]float64, len(w.steps))
	var due []int
	for contract, row := range w.rows {
		due = due[:0]
		for step, day := range w.steps {
			if row[day].due.has(w.flag) {
				due = append(due, step)
			}
		}
		shows := func(i int) bool { return i >= 0 && row[w.steps[due[i]]].has(w.flag) }
		shown := 0 // on the habitDays before
		for i, step := range due {
			if habit := (share{met: shown, of: min(i, habitDays)}); i >= leastHabitDays && shows(i-1) && habit.atLeast(regularShare) {
				regulars[step]++
				end := i
				for end < len(due) && !shows(end) {
					end++
				}
				if end > i {
					lapses[step] = append(lapses[step], lapse{contract: contract, days: end - i})
				}
			}
			if shows(i) {
				shown++
			}
			if shows(i - habitDays) {
				shown--
			}
		}
	}
	return lapses, regulars
}

// group is the regular users whose lapses begin at one step.
type group struct {
	members []int
	from    int
	isSmall bool
}

// clearestGroup returns the group whose lapses begin together most clearly. It has no members if no group is a sign.
func (w walk) clearestGroup(lengths []int) (clearest group) {
	const kindsOfGroup = 30 // three lengths on each of ten walks
	lapses, regulars := w.lapses()
	least := chance(1)
	for _, length := range lengths {
		isLong := func(l lapse) bool { return l.days >= length }
		counts := make([]float64, len(lapses))
		for step, beginning := range lapses {
			counts[step] = float64(len(pick.Where(beginning, isLong)))
		}
		for step, count := range counts {
			if count < leastGroup {
				continue
			}
			usual := regulars[step] * w.usualRate(counts, regulars, step, length > 1)
			if c := chanceOfMany(count, dayToDay*usual); c < least && c.isSign(kindsOfGroup*len(counts)) {
				least, clearest = c, group{from: step, isSmall: count < smallGroup*regulars[step]}
				for _, l := range pick.Where(lapses[step], isLong) {
					clearest.members = append(clearest.members, l.contract)
				}
			}
		}
	}
	return clearest
}

// usualRate returns the part of the regular users who usually begin a lapse at a step like this one: over all other steps, or on
// the same weekday in that season, whichever is more. Lasting lapses also begin on the days that the walk passes over.
func (w walk) usualRate(counts, regulars []float64, step int, lasting bool) float64 {
	apart := func(a, b int) int { return int(w.way) * int(w.days[w.steps[a]]-w.days[w.steps[b]]) }
	lapses, chances := 1.0, 1.0 // Adding 1 keeps the estimate above zero.
	var sameWeekday []float64
	for other, count := range counts {
		if other == step || regulars[other] == 0 {
			continue
		}
		lapses, chances = lapses+count, chances+regulars[other]
		if days := apart(other, step); days%week == 0 && max(days, -days) <= nearWeeks*week {
			sameWeekday = append(sameWeekday, count/regulars[other])
		}
	}
	rate := lapses / chances
	if lasting {
		usualStep := float64(apart(len(counts)-1, 0)) / float64(len(counts)-1)
		rate *= max(1, float64(apart(step, step-1))/usualStep)
	}
	if len(sameWeekday) == 0 {
		return rate
	}
	// The upper of two middle values is taken, since the first week of a season has only half of its neighbours in that season.
	return max(rate, slices.Sorted(slices.Values(sameWeekday))[len(sameWeekday)/2])
}

// follow follows a group from the step at which it vanishes until half of its members have been seen again, and returns that gap.
// It excuses the members, and every other contract that is missing throughout.
func (w walk) follow(g group) homeGap {
	back := map[int]bool{}
	to := g.from
	for ; to+1 < len(w.steps); to++ {
		for _, contract := range g.members {
			if w.rows[contract][w.steps[to+1]].has(w.flag) {
				back[contract] = true
			}
		}
		if (share{met: len(back), of: len(g.members)}).atLeast(half) {
			break
		}
	}
	gap := homeGap{Sign: Sign{pattern: quietGroup, variant: fmt.Sprint(w.flag), since: w.days[w.steps[g.from]], missing: w.idsOf(g.members)}, lacks: w.flag, fewConcerned: g.isSmall}
	// The days of the other kind belong to the gap if most members lack them too. That includes those just before and after it.
	first, last := min(w.steps[g.from], w.steps[to]), max(w.steps[g.from], w.steps[to])
	start := first
	for start > 0 && w.dayOff[start-1] != w.dayOff[first] {
		start--
	}
	var core []int
	for day := start; day < len(w.days) && (day <= last || w.dayOff[day] != w.dayOff[last]); day++ {
		if !w.mostLack(g.members, day) {
			continue
		}
		gap.days = gap.days.With(w.days[day])
		if first <= day && day <= last {
			core, gap.core = append(core, day), gap.core.With(w.days[day])
		}
	}
	for contract, row := range w.rows {
		has := func(flag sighting) bool {
			return slices.ContainsFunc(core, func(day int) bool { return row[day].has(flag) })
		}
		if has(w.flag) && !slices.Contains(g.members, contract) {
			continue
		}
		for _, days := range gap.days {
			w.excuse(contract, days, w.flag|flagIf(w.flag == dataAtHome, atHome)|flagIf(!has(atHome), anythingAtHome))
		}
	}
	return gap
}

// mostLack reports whether fewer than half of some contracts have the flag on a day, leaving out those who are away.
func (w walk) mostLack(contracts []int, day int) bool {
	var showing share
	for _, contract := range contracts {
		if d := w.rows[contract][day]; d.has(active) && !d.away() {
			showing.add(d.has(w.flag))
		}
	}
	return !showing.atLeast(half)
}

func (s sample) idsOf(contracts []int) []string {
	ids := make([]string, len(contracts))
	for i, contract := range contracts {
		ids[i] = s.keys[contract][0]
	}
	return ids
}

// neverAtHome returns a gap over all days if too many holidaymakers are never seen at home. A real holidaymaker comes home.
func (s sample) neverAtHome() []homeGap {
	var never []int
	holidaymakers := 0
	for contract, row := range s.rows {
		daysAway := countDays(row, contractDay.away)
		if daysAway == 0 || daysAway > longestHoliday || countDays(row, func(d contractDay) bool { return d.due != 0 }) < leastDueDays {
			continue
		}
		holidaymakers++
		if !everHas(row, atHome) {
			never = append(never, contract)
		}
	}
	if len(never) < leastGroup || !chanceOfShare(len(never), holidaymakers, travelSIMs).isSign(1) {
		return nil
	}
	days := rules.Spans{{First: s.days[0], Last: s.days[len(s.days)-1]}}
	return []homeGap{{Sign: Sign{pattern: neverHome, days: days, missing: s.idsOf(never)}, lacks: atHome, core: days}}
}
