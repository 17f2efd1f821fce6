package holds

import (
	"cmp"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A wrong unit moves the typical day of a whole file, or of one partner in it, by a factor
// of 60, 1,000 or more. The sign is a typical day abroad that is far above the usual day, or
// a typical day at home that is far below it. If most of the roaming feed has the wrong unit,
// its smaller files are suspected too. The other reading divides the quantities abroad, or
// multiplies the quantities at home, by the unit that best explains the difference.

var (
	unitRemedy = words.T("If the unit is wrong, load the file anew with `fairroam import --again` and a mapping that names the unit. If rows are wrong, unload it and load a corrected one.",
		"Ist die Einheit falsch, laden Sie die Datei mit `fairroam import --again` und einer Zuordnung, die die Einheit nennt, neu. Sind Zeilen falsch, entladen Sie sie und laden Sie eine berichtigte.")
	tooLarge = &pattern{cause: Implausible, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("The quantities in %v are far above the usual, as after a wrong unit.", "Die Mengen in %v liegen weit über dem Üblichen, wie bei einer falschen Einheit.", s.files), unitRemedy
	}}
	tooSmall = &pattern{cause: Implausible, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("The quantities at home in %v are far below the usual, as after a wrong unit.", "Die Inlandsmengen in %v liegen weit unter dem Üblichen, wie bei einer falschen Einheit.", s.files), unitRemedy
	}}
)

// measure has the thresholds for the typical day of one service, in bytes or in seconds.
type measure struct {
	service rules.Service
	of      func(TypicalUse) Typical
	// ratio is how many times larger or smaller than usual a typical day must be to be suspect.
	ratio float64
	// A typical day at home must also be below low, and a typical day abroad must also reach high.
	low, high float64
	// absurd is a typical day abroad that is suspect in many subscribers, whatever is usual.
	absurd float64
	// factors are the factors between units that may have been mistaken for each other, from the smallest.
	factors []int64
}

func measures() []measure {
	const bitsPerByte, millisecondsPerSecond = 8, 1000
	return []measure{
		{
			service: rules.Data, of: func(use TypicalUse) Typical { return use.Data },
			ratio: 100, low: 1e6, high: 2 * gigabyte, absurd: 20 * gigabyte,
			factors: []int64{bitsPerByte, kilobyte, megabyte, gigabyte},
		},
		{
			service: rules.VoiceOut, of: func(use TypicalUse) Typical { return use.Voice },
			ratio: 20, low: 20, high: 30 * minute, absurd: 3 * hour,
			factors: []int64{minute, millisecondsPerSecond, minute * millisecondsPerSecond},
		},
	}
}

// wrongUnit is a part of a file in which the quantities of one service seem to be off by a factor.
type wrongUnit struct {
	Sign
	filePart
	service rules.Service
	factor  int64
}

// fileService is the records of one service in one file.
type fileService struct {
	file    rules.FileID
	service rules.Service
}

// unitFindings is what the survey shows about the units of the files.
type unitFindings struct {
	wrong []wrongUnit
	// vouchedFor are the files in which many subscribers abroad have a typical day that is not out of line.
	vouchedFor map[fileService]bool
}

// suspectsAbroad reports whether any of a file's records from abroad seem to have the wrong unit for a service.
func (u unitFindings) suspectsAbroad(file rules.FileID, service rules.Service) bool {
	return slices.ContainsFunc(u.wrong, func(w wrongUnit) bool { return !w.home && w.file == file && w.scales(service) })
}

// findWrongUnits runs the detectors that need only the survey. Each passes over the parts that an earlier one suspects.
func (in *Inspector) findWrongUnits() unitFindings {
	found := unitFindings{vouchedFor: map[fileService]bool{}}
	for _, m := range measures() {
		sides, networks := in.partUses(m)
		in.compareTypicalDays(m, sides, networks, &found)
		found.wrong = append(found.wrong, in.shiftedParts(m, found)...)
		found.wrong = append(found.wrong, found.restOfFeed(m.service, sides, in.survey.Files)...)
	}
	return found
}

// compareTypicalDays adds to found the parts whose typical day is out of line, and the files that can be vouched for.
// A part abroad is compared with the usual day at home or, if that is unknown, with the usual day abroad.
// A part at home is compared with the larger of the two.
func (in *Inspector) compareTypicalDays(m measure, sides, networks []partUse, found *unitFindings) {
	homeFeed, roamingFeed := newFeed(sides, true), newFeed(sides, false)
	isMainFile := in.mainFiles(homeFeed)
	for _, part := range slices.Concat(sides, networks) {
		if part.network != "" && found.covers(part.filePart, m.service) {
			continue
		}
		home, abroad := homeFeed.usualDayWithout(part), roamingFeed.usualDayWithout(part)
		var ratio float64
		switch {
		case !part.home:
			ratio = m.excess(part, cmp.Or(home, abroad))
		case isMainFile(part):
			ratio = m.shortfall(part, max(home, abroad))
		}
		if ratio > 0 {
			found.wrong = append(found.wrong, in.newWrongUnit(m, part.filePart, ratio))
		} else if m.vouchesFor(part, abroad) {
			found.vouchedFor[fileService{file: part.file, service: m.service}] = true
		}
	}
}

// vouchesFor reports whether a part is a file's whole side abroad, has many subscribers, and is not far above the usual day abroad.
func (m measure) vouchesFor(part partUse, usualAbroad float64) bool {
	wholeSideAbroad := !part.home && part.network == ""
	inLine := usualAbroad == 0 || part.mean() < usualAbroad*m.ratio
	return wholeSideAbroad && part.subscribers >= manySubscribers && inLine
}

// covers reports whether a part is suspect already, by itself or with the whole side of its file.
func (u unitFindings) covers(part filePart, service rules.Service) bool {
	return slices.ContainsFunc(u.wrong, func(w wrongUnit) bool {
		return w.service == service && (w.filePart == part || w.filePart == part.side())
	})
}

// restOfFeed returns more suspect files if over two thirds of all days abroad have a wrong unit. Files of late records have
// only a part of each day, which is too small to show the unit. So a file is suspected of the same unit unless its
// typical day is far smaller than that of the suspect files.
func (u unitFindings) restOfFeed(service rules.Service, sides []partUse, files map[rules.FileID]File) []wrongUnit {
	const mostTimesSmaller = 6
	var suspect, all Typical
	var rest []partUse
	for _, part := range pick.Where(sides, func(p partUse) bool { return !p.home }) {
		all = all.plus(part.Typical)
		if u.covers(part.filePart, service) {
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
		if mostTimesSmaller*part.mean() >= suspect.mean() {
			like.filePart, like.Sign = part.filePart, part.sign(files)
			more = append(more, like)
		}
	}
	return more
}

// excess returns how many times too large the typical day of a part abroad seems to be, or 0 if it is not suspect.
// usual is 0 if the usual day is unknown.
func (m measure) excess(part partUse, usual float64) float64 {
	typical := part.mean()
	ratio := typical / cmp.Or(usual, m.high/10)
	absurd := typical >= m.absurd
	farAboveUsual := usual > 0 && typical >= m.high && ratio >= m.ratio
	switch {
	case part.subscribers >= manySubscribers && (absurd || farAboveUsual):
		return max(ratio, m.ratio)
	case absurd && ratio >= 3*m.ratio:
		// A few subscribers may well be heavy users, so they must be further out of line.
		return ratio
	default:
		return 0
	}
}

// shortfall returns how many times too small the typical day of a part at home seems to be, or 0 if it is not suspect.
func (m measure) shortfall(part partUse, usual float64) float64 {
	if ratio := usual / part.mean(); part.subscribers >= manySubscribers && part.mean() < m.low && ratio >= m.ratio {
		return ratio
	}
	return 0
}

func (in *Inspector) newWrongUnit(m measure, part filePart, ratio float64) wrongUnit {
	return wrongUnit{Sign: part.sign(in.survey.Files), filePart: part, service: m.service, factor: m.factorFor(ratio)}
}

func (p filePart) sign(files map[rules.FileID]File) Sign {
	sign := Sign{pattern: tooLarge, files: []rules.FileID{p.file}, days: rules.Spans{files[p.file].Days}}
	if p.home {
		sign.pattern = tooSmall
	}
	return sign
}

// factorFor returns the smallest factor that is at least a third of a ratio, or else the largest factor.
// A smaller factor could leave the charges at the cost limit, and so hold nothing.
func (m measure) factorFor(ratio float64) int64 {
	const slack = 3
	for _, factor := range m.factors {
		if ratio <= slack*float64(factor) {
			return factor
		}
	}
	return m.factors[len(m.factors)-1]
}
