package holds

import (
	"cmp"
	"math"
	"slices"

	"fairroam/internal/money/pick"
)

// Bits read as bytes make a factor of only 8, and a file of heavy users can have such a
// typical day too. So this file compares each subscriber with their own days at home. The
// sign is a file, or one partner in it, in which the median subscriber uses several times
// more abroad than usual, or several times less at home. The other reading converts the
// quantities, as for any wrong unit.

// shiftedParts returns the parts of files whose shift is out of line, and that are not known to be suspect yet.
func (in *Inspector) shiftedParts(m measure, known unitFindings) []wrongUnit {
	shifts := pick.Where(in.survey.Shifts, func(s Shift) bool { return s.Service == m.service })
	sides := pick.Where(shifts, func(s Shift) bool { return s.Network == "" })
	networks := pick.Where(shifts, func(s Shift) bool { return s.Network != "" })
	homeInDoubt := slices.ContainsFunc(known.wrong, func(w wrongUnit) bool { return w.home && w.service == m.service })
	usual := usualShiftsOf(sides, homeInDoubt)

	found := unitFindings{wrong: slices.Clone(known.wrong)}
	for _, s := range slices.Concat(sides, networks) {
		part := filePart{file: s.File, home: s.Home, network: s.Network}
		// Running totals make a file's quantities larger too, and they have a cause of their own.
		hasRunningTotals := !s.Home && in.sessions.risesThroughTheDay(s.File)
		if found.covers(part, m.service) || hasRunningTotals {
			continue
		}
		if ratio, suspect := usual.judge(s); suspect {
			found.wrong = append(found.wrong, in.newWrongUnit(m, part, ratio))
		}
	}
	return found.wrong[len(known.wrong):]
}

// usualShifts is the yardstick for the shifts of one service.
type usualShifts struct {
	// atHome is the LogRatio of a file of home records that has the right unit.
	atHome float64
	// abroad has the shift of each file's side abroad.
	abroad []Shift
	// wholeFeedTooLarge says that the files abroad are too large as a whole, so that none stands out among them.
	wholeFeedTooLarge bool
}

func usualShiftsOf(sides []Shift, homeInDoubt bool) usualShifts {
	// A wrong unit at home can only harm by being too small, so the larger days are taken for the true ones.
	const largerDays = 0.8
	// People use somewhat more on holiday, but not five times as much.
	const leastFeedRatio = 5
	usual := usualShifts{abroad: pick.Where(sides, func(s Shift) bool { return !s.Home })}
	usual.atHome, _ = quantileOfShifts(largerDays, pick.Where(sides, func(s Shift) bool { return s.Home }))
	allAbroad, known := quantileOfShifts(median, usual.abroad)
	usual.wholeFeedTooLarge = known && !homeInDoubt && math.Exp(allAbroad-usual.atHome) >= leastFeedRatio
	return usual
}

// judge returns how many times too small a part at home is, or how many times too large a part abroad is, and whether that is suspect.
// A part abroad must be large compared with the days at home. It must also stand out among the other files abroad, unless they
// are all too large.
func (u usualShifts) judge(s Shift) (ratio float64, suspect bool) {
	ratio, least := math.Exp(s.LogRatio-u.atHome), leastRatio(s.Names)
	many := s.Names >= manySubscribers
	if s.Home {
		return 1 / ratio, many && 1/ratio >= least
	}
	if ratio < 0.75*least {
		return ratio, false
	}
	others, known := quantileOfShifts(median, pick.Where(u.abroad, func(other Shift) bool { return other.File != s.File }))
	aboveOtherFiles := known && math.Exp(s.LogRatio-others) >= least
	return ratio, aboveOtherFiles || u.wholeFeedTooLarge && many
}

// leastRatio returns a ratio that the median of so many subscribers does not reach by chance. For very few, no ratio is enough.
func leastRatio(subscribers int64) float64 {
	switch {
	case subscribers >= 15:
		return 4
	case subscribers >= 5:
		return 30
	default:
		return math.Inf(1)
	}
}

// quantileOfShifts returns the quantile q of the shifts, in which each weighs as much as it has days.
// It also reports whether the shifts have enough subscribers to mean something. It sorts the shifts.
func quantileOfShifts(q float64, shifts []Shift) (logRatio float64, known bool) {
	slices.SortFunc(shifts, func(a, b Shift) int { return cmp.Compare(a.LogRatio, b.LogRatio) })
	var subscribers, days, below int64
	for _, s := range shifts {
		subscribers += s.Names
		days += s.Days
	}
	for _, s := range shifts {
		below += s.Days
		if float64(below) >= q*float64(days) {
			return s.LogRatio, subscribers >= manySubscribers
		}
	}
	return 0, false
}
