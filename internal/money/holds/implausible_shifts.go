package holds

import (
	"cmp"
	"math"
	"slices"
)

// Bits read as bytes make a factor of only 8, which a file of heavy users can
// have too. So this file compares subscribers with their own days at home.

// shiftedParts returns the parts that are out of line, and are not suspect yet.
func (in *Inspector) shiftedParts(m measure, known units) []wrongUnit {
	shifts := where(in.survey.Shifts, func(s Shift) bool { return s.Service == m.service })
	sides := where(shifts, func(s Shift) bool { return s.Network == "" })
	// A wrong unit at home can only harm by being too small, so the larger days are taken for the true ones.
	atHome, _ := shiftAt(0.8, where(sides, func(s Shift) bool { return s.Home }))
	homeInDoubt := slices.ContainsFunc(known.wrong, func(w wrongUnit) bool { return w.home && w.service == m.service })
	// People use somewhat more on holiday, but not five times as much.
	allAbroad, shown := shiftAt(0.5, where(sides, func(s Shift) bool { return !s.Home }))
	wholeFeed := shown && !homeInDoubt && math.Exp(allAbroad-atHome) >= 5

	found := units{wrong: slices.Clone(known.wrong)}
	for _, s := range slices.Concat(sides, where(shifts, func(s Shift) bool { return s.Network != "" })) {
		part := feedPart{file: s.File, home: s.Home, network: s.Network}
		if found.covers(part, m.service) || !s.Home && in.sessions.daysRun(s.File) {
			continue
		}
		ratio, least := math.Exp(s.LogRatio-atHome), leastRatio(s.Names)
		suspect := false
		if s.Home {
			ratio = 1 / ratio
			suspect = s.Names >= manyNames && ratio >= least
		} else if ratio >= 0.75*least {
			abroad, compared := shiftAt(0.5, where(sides, func(other Shift) bool { return !other.Home && other.File != s.File }))
			suspect = compared && math.Exp(s.LogRatio-abroad) >= least || wholeFeed && s.Names >= manyNames
		}
		if suspect {
			found.wrong = append(found.wrong, in.newWrongUnit(m, part, ratio))
		}
	}
	return found.wrong[len(known.wrong):]
}

// leastRatio returns what the median of so many subscribers does not reach by chance.
func leastRatio(names int64) float64 {
	switch {
	case names >= 15:
		return 4
	case names >= 5:
		return 30
	default:
		return math.Inf(1)
	}
}

// shiftAt returns a quantile of the days' shifts, if enough subscribers show it.
func shiftAt(q float64, shifts []Shift) (logRatio float64, known bool) {
	slices.SortFunc(shifts, func(a, b Shift) int { return cmp.Compare(a.LogRatio, b.LogRatio) })
	var names, days, below int64
	for _, s := range shifts {
		names += s.Names
		days += s.Days
	}
	for _, s := range shifts {
		below += s.Days
		if float64(below) >= q*float64(days) {
			return s.LogRatio, names >= manyNames
		}
	}
	return 0, false
}
