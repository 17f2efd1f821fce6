package holds

import (
	"cmp"
	"math"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A wrong unit moves a whole file's typical day by a factor of 60, 1,000 or more.

var (
	unitRemedy = words.T("If the unit is wrong, load the file anew with `fairroam import --again` and a mapping that names the unit. If rows are wrong, unload it and load a corrected one.",
		"Ist die Einheit falsch, laden Sie die Datei mit `fairroam import --again` und einer Zuordnung, die die Einheit nennt, neu. Sind Zeilen falsch, entladen Sie sie und laden Sie eine berichtigte.")
	tooLarge = &pattern{cause: Implausible, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("The quantities in %v are far above the usual, as after a wrong unit.", "Die Mengen in %v liegen weit über dem Üblichen, wie bei einer falschen Einheit.", s.files), unitRemedy
	}}
	tooSmall = &pattern{cause: Implausible, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("The quantities at home in %v are far below the usual, as after a wrong unit.", "Die Inlandsmengen in %v liegen weit unter dem Üblichen, wie bei einer falschen Einheit.", s.files), unitRemedy
	}}
)

// measure holds what is out of line for the typical day of one service.
type measure struct {
	service rules.Service
	of      func(TypicalUse) Typical
	// Many subscribers' typical day is suspect if it is ratio times the usual
	// and above high, or that far below the usual and below low. Above absurd it
	// is suspect whatever is usual.
	ratio, low, high, absurd float64
	units                    []int64 // that may have been mistaken, from the smallest
}

func measures() []measure {
	return []measure{
		{service: rules.Data, of: func(v TypicalUse) Typical { return v.Data }, ratio: 100, low: 1e6, high: 2 << 30, absurd: 20 << 30, units: []int64{8, 1 << 10, 1 << 20, 1 << 30}},
		{service: rules.VoiceOut, of: func(v TypicalUse) Typical { return v.Voice }, ratio: 20, low: 20, high: 30 * 60, absurd: 3 * 60 * 60, units: []int64{60, 1000, 60_000}},
	}
}

// manyNames is how many subscribers it takes for their typical day to mean something.
const manyNames = 20

func (t Typical) mean() float64 { return math.Exp(t.LogSum / float64(t.Days)) }

func (t Typical) plus(other Typical) Typical {
	return Typical{Days: t.Days + other.Days, LogSum: t.LogSum + other.LogSum}
}

// feedPart is a file's records at home, abroad, or in one network abroad.
type feedPart struct {
	file    rules.FileID
	home    bool
	network rules.Network
}

type partVolume struct {
	feedPart
	Typical
	names int64
}

// wrongUnit is a part whose quantities of one service seem to be off by a factor.
type wrongUnit struct {
	Sign
	feedPart
	service rules.Service
	factor  int64
}

type fileService struct {
	file    rules.FileID
	service rules.Service
}

// units is what the survey shows of the files' units.
type units struct {
	wrong []wrongUnit
	// vouchedFor are the files in which many subscribers abroad use about as much as in others.
	vouchedFor map[fileService]bool
}

func (u units) suspects(file rules.FileID, service rules.Service) bool {
	return slices.ContainsFunc(u.wrong, func(w wrongUnit) bool { return !w.home && w.file == file && w.scales(service) })
}

func (in *Inspector) findUnits() units {
	found := units{vouchedFor: map[fileService]bool{}}
	for _, m := range measures() {
		sides, networks := in.partVolumes(m)
		homeSide, abroadSide := newSide(sides, true), newSide(sides, false)
		isMainFeed := in.mainFeeds(homeSide)
		for _, part := range slices.Concat(sides, networks) {
			if part.network != "" && found.covers(part.feedPart, m.service) {
				continue
			}
			home, abroad := homeSide.usual(part), abroadSide.usual(part)
			ratio := m.excess(part, cmp.Or(home, abroad))
			if part.home {
				ratio = m.shortfall(part, max(home, abroad), isMainFeed(part))
			}
			if ratio > 0 {
				found.wrong = append(found.wrong, in.newWrongUnit(m, part.feedPart, ratio))
			} else if !part.home && part.network == "" && part.names >= manyNames && (abroad == 0 || part.mean() < abroad*m.ratio) {
				found.vouchedFor[fileService{file: part.file, service: m.service}] = true
			}
		}
		found.wrong = append(found.wrong, in.shiftedParts(m, found)...)
		found.wrong = append(found.wrong, found.restOfFeed(m.service, sides, in.survey.Files)...)
	}
	return found
}

// covers reports whether a part is suspect already, by itself or with its whole file.
func (u units) covers(part feedPart, service rules.Service) bool {
	return slices.ContainsFunc(u.wrong, func(w wrongUnit) bool {
		return w.service == service && (w.feedPart == part || w.feedPart == feedPart{file: part.file, home: part.home})
	})
}

// restOfFeed follows a unit that is wrong in most files abroad into the others,
// such as those of late records, whose days are too small to show it.
func (u units) restOfFeed(service rules.Service, sides []partVolume, files map[rules.FileID]File) []wrongUnit {
	const smallerBy = 6
	var suspect, all Typical
	var rest []partVolume
	for _, part := range where(sides, func(p partVolume) bool { return !p.home }) {
		all = all.plus(part.Typical)
		if u.covers(part.feedPart, service) {
			suspect = suspect.plus(part.Typical)
		} else {
			rest = append(rest, part)
		}
	}
	if 3*suspect.Days <= 2*all.Days {
		return nil
	}
	like := u.wrong[slices.IndexFunc(u.wrong, func(w wrongUnit) bool { return w.service == service && !w.home && w.network == "" })]
	var more []wrongUnit
	for _, part := range rest {
		if smallerBy*part.mean() >= suspect.mean() {
			like.feedPart, like.Sign = part.feedPart, part.sign(files)
			more = append(more, like)
		}
	}
	return more
}

// partVolumes returns each file's two sides, from the smallest typical day to
// the largest, and each network abroad that has many subscribers in a file.
func (in *Inspector) partVolumes(m measure) (sides, networks []partVolume) {
	index := map[feedPart]int{}
	for _, v := range in.survey.TypicalUses {
		if m.of(v).Days == 0 {
			continue
		}
		side := feedPart{file: v.File, home: in.run.Policy.IsHome(v.Network)}
		if _, seen := index[side]; !seen {
			index[side] = len(sides)
			sides = append(sides, partVolume{feedPart: side})
		}
		sum := &sides[index[side]]
		sum.Typical = sum.plus(m.of(v))
		sum.names += v.Names
		if !side.home && v.Names >= manyNames {
			networks = append(networks, partVolume{feedPart: feedPart{file: v.File, network: v.Network}, Typical: m.of(v), names: v.Names})
		}
	}
	slices.SortStableFunc(sides, func(a, b partVolume) int { return cmp.Compare(a.mean(), b.mean()) })
	return sides, networks
}

// side is all files' parts at home, or all those abroad, from the smallest typical day to the largest.
type side struct {
	parts       []partVolume
	daysUpTo    []int64 // with each part's own
	placeOf     map[feedPart]int
	days, names int64
}

func newSide(sides []partVolume, home bool) side {
	s := side{parts: where(sides, func(p partVolume) bool { return p.home == home }), placeOf: map[feedPart]int{}}
	for i, p := range s.parts {
		s.days += p.Days
		s.names += p.names
		s.daysUpTo, s.placeOf[p.feedPart] = append(s.daysUpTo, s.days), i
	}
	return s
}

// usual returns the median day without a part's own file, or 0 if too few show it.
func (s side) usual(without partVolume) float64 {
	const leastNames = manyNames / 2
	var own partVolume
	place, has := s.placeOf[feedPart{file: without.file, home: without.home}]
	if has {
		own = s.parts[place]
	}
	if s.names-own.names < leastNames {
		return 0
	}
	half := (s.days - own.Days + 1) / 2
	median, _ := slices.BinarySearch(s.daysUpTo, half)
	if median >= place {
		median, _ = slices.BinarySearch(s.daysUpTo, half+own.Days)
	}
	return s.parts[median].mean()
}

// excess returns by how much a part abroad seems too large, or 0. A few subscribers may well be heavy users.
func (m measure) excess(part partVolume, usual float64) float64 {
	typical := part.mean()
	ratio := typical / cmp.Or(usual, m.high/10)
	switch {
	case part.names >= manyNames && (typical >= m.absurd || usual > 0 && typical >= m.high && ratio >= m.ratio):
		return max(ratio, m.ratio)
	case typical >= m.absurd && ratio >= 3*m.ratio:
		return ratio
	default:
		return 0
	}
}

// shortfall returns by how much a part at home seems too small, or 0.
func (m measure) shortfall(part partVolume, usual float64, mainFeed bool) float64 {
	if ratio := usual / part.mean(); mainFeed && part.names >= manyNames && part.mean() < m.low && ratio >= m.ratio {
		return ratio
	}
	return 0
}

// mainFeeds tells a file of home records from one of late records, whose few and small quantities mean nothing.
func (in *Inspector) mainFeeds(home side) func(partVolume) bool {
	perDay := func(p partVolume) int64 { return p.Days / int64(max(1, in.survey.Files[p.file].Days.Len())) }
	var most int64
	for _, p := range home.parts {
		most = max(most, perDay(p))
	}
	return func(p partVolume) bool { return 4*perDay(p) >= most }
}

func (in *Inspector) newWrongUnit(m measure, part feedPart, ratio float64) wrongUnit {
	return wrongUnit{Sign: part.sign(in.survey.Files), feedPart: part, service: m.service, factor: m.unitFor(ratio)}
}

func (p feedPart) sign(files map[rules.FileID]File) Sign {
	sign := Sign{pattern: tooLarge, files: []rules.FileID{p.file}, days: rules.Spans{files[p.file].Days}}
	if p.home {
		sign.pattern = tooSmall
	}
	return sign
}

// unitFor returns the smallest unit that explains a ratio. One that is too
// small could leave the charges at the cost limit, and so hold nothing.
func (m measure) unitFor(ratio float64) int64 {
	const slack = 3
	for _, unit := range m.units {
		if ratio <= slack*float64(unit) {
			return unit
		}
	}
	return m.units[len(m.units)-1]
}
