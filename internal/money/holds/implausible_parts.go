package holds

import (
	"cmp"
	"math"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// This file works out the typical days that implausible_units.go compares. A file has
// two sides, which may have different units: its records at home and its records abroad.

// manySubscribers is how many subscribers it takes for their typical day to mean something.
const manySubscribers = 20

// mean returns the quantity of the typical day.
func (t Typical) mean() float64 { return math.Exp(t.LogSum / float64(t.Days)) }

func (t Typical) plus(other Typical) Typical {
	return Typical{Days: t.Days + other.Days, LogSum: t.LogSum + other.LogSum}
}

// filePart is one side of a file or, if it has a network, the file's records in that network abroad.
type filePart struct {
	file    rules.FileID
	home    bool
	network rules.Network
}

// side returns the whole side of the file to which the part belongs.
func (p filePart) side() filePart { return filePart{file: p.file, home: p.home} }

// partUse is the typical day of one service in a part of a file.
type partUse struct {
	filePart
	Typical
	subscribers int64
}

// partUses returns the sides of all files, from the smallest typical day to the largest.
// It also returns each network abroad that has many subscribers in a file.
func (in *Inspector) partUses(m measure) (sides, networks []partUse) {
	index := map[filePart]int{}
	for _, use := range in.survey.TypicalUses {
		typical := m.of(use)
		if typical.Days == 0 {
			continue
		}
		side := filePart{file: use.File, home: in.run.Policy.IsHome(use.Network)}
		if _, seen := index[side]; !seen {
			index[side] = len(sides)
			sides = append(sides, partUse{filePart: side})
		}
		sum := &sides[index[side]]
		sum.Typical = sum.plus(typical)
		sum.subscribers += use.Names
		if !side.home && use.Names >= manySubscribers {
			networks = append(networks, partUse{filePart: filePart{file: use.File, network: use.Network}, Typical: typical, subscribers: use.Names})
		}
	}
	slices.SortStableFunc(sides, func(a, b partUse) int { return cmp.Compare(a.mean(), b.mean()) })
	return sides, networks
}

// feed is the home sides of all files, or the sides abroad of all files, from the smallest typical day to the largest.
type feed struct {
	parts             []partUse
	daysUpTo          []int64 // For each part, this is the sum of its days and the days of all parts before it.
	indexOf           map[filePart]int
	days, subscribers int64
}

func newFeed(sides []partUse, home bool) feed {
	f := feed{parts: pick.Where(sides, func(p partUse) bool { return p.home == home }), indexOf: map[filePart]int{}}
	for i, p := range f.parts {
		f.days += p.Days
		f.subscribers += p.subscribers
		f.daysUpTo = append(f.daysUpTo, f.days)
		f.indexOf[p.filePart] = i
	}
	return f
}

// usualDayWithout returns the median of the feed's typical days, in which each file weighs as much as it has days. It leaves out
// the side to which a part belongs, so that a faulty file is not its own yardstick. It returns 0 if too few subscribers are left.
func (f feed) usualDayWithout(part partUse) float64 {
	const leastSubscribers = manySubscribers / 2
	var own partUse
	ownIndex, inFeed := f.indexOf[part.side()]
	if inFeed {
		own = f.parts[ownIndex]
	}
	if f.subscribers-own.subscribers < leastSubscribers {
		return 0
	}
	half := (f.days - own.Days + 1) / 2
	middle, _ := slices.BinarySearch(f.daysUpTo, half)
	if middle >= ownIndex {
		middle, _ = slices.BinarySearch(f.daysUpTo, half+own.Days)
	}
	return f.parts[middle].mean()
}

// mainFiles returns a function that tells a main file of home records from a file of late records, whose few and small
// quantities mean nothing. A main file has at least a quarter as many subscribers a day as the fullest file.
func (in *Inspector) mainFiles(home feed) func(partUse) bool {
	perDay := func(p partUse) int64 { return p.Days / int64(max(1, in.survey.Files[p.file].Days.Len())) }
	var most int64
	for _, p := range home.parts {
		most = max(most, perDay(p))
	}
	return func(p partUse) bool { return 4*perDay(p) >= most }
}
