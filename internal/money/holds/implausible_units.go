package holds

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A wrong unit multiplies the quantities of a whole file, or of one partner in it, by 8, 60, 1,000 or more. This file compares
// each subscriber with their own days at home, so that routers and telemetry SIMs are nothing special. The sign is a part of the
// data in which the median subscriber uses more abroad, or less at home, than life and chance explain.

const (
	// lifeFactor is how many times more than usual a whole group of people may really use, as on a holiday without Wi-Fi.
	lifeFactor = 3
	// leastFactor is the ratio from which the smallest wrong unit, bits for bytes, is a nearer explanation than life.
	leastFactor = 5
	// ownSpread is the standard deviation of the natural logarithm of one subscriber's ratio.
	ownSpread = 1.0
	// highToMedian is how many times the median ratio that of the top tenth may be, if all have the same unit.
	highToMedian = 10
	// manySubscribers is how many subscribers it takes to know what is usual.
	manySubscribers = 20
	// largerDays is the quantile of the days at home that is taken to have the right unit. There, only too little can do harm.
	largerDays = 0.8
)

var (
	unitRemedy = words.T("To find out, compare one of these records with the system that it came from. If the unit is wrong, correct how the file is read, in the menu or with `fairroam import --again` and a mapping. If rows are wrong, replace the file with a corrected one.",
		"Vergleichen Sie zur Klärung einen dieser Datensätze mit dem System, aus dem er stammt. Ist die Einheit falsch, berichtigen Sie, wie die Datei gelesen wird: im Menü oder mit `fairroam import --again` und einer Zuordnung. Sind Zeilen falsch, ersetzen Sie die Datei durch eine berichtigte.")
	tooLarge = &pattern{name: "too_large", cause: Implausible, sameIf: sameFeeds, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("The quantities in %v are far above the usual, as after a wrong unit, unless these subscribers really used that much.",
			"Die Mengen in %v liegen weit über dem Üblichen, wie bei einer falschen Einheit, sofern diese Teilnehmer nicht wirklich so viel genutzt haben.", s.files), unitRemedy
	}}
	tooSmall = &pattern{name: "too_small", cause: Implausible, sameIf: sameFeeds, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("The quantities at home in %v are far below the usual, as after a wrong unit, unless these subscribers really used that little.",
			"Die Inlandsmengen in %v liegen weit unter dem Üblichen, wie bei einer falschen Einheit, sofern diese Teilnehmer nicht wirklich so wenig genutzt haben.", s.files), unitRemedy
	}}
)

// part selects the records of one side, at home or abroad. An empty month or network selects all.
type part struct {
	file    rules.FileID
	month   rules.Month
	home    bool
	network rules.Network
}

func (s Shift) part() part {
	return part{file: s.File, month: s.Month, home: s.Home, network: s.Network}
}

func (p part) has(file rules.FileID, day rules.Day, network rules.Network) bool {
	return p.file == file && (p.network == "" || p.network == network) && (p.month == 0 || p.month == day.Month())
}

// wrongUnit is a part of a file in which the quantities of one service seem to be off by a factor.
type wrongUnit struct {
	Sign
	measure
	part
	factor int64
}

// unitName is the variant of the sign. It keeps an answer on one factor from covering another.
func (w wrongUnit) unitName() string { return fmt.Sprint(w.service, " x", w.factor) }

// covers reports whether a record from abroad has the wrong unit.
func (w wrongUnit) covers(r rules.Record) bool {
	return !w.home && w.scales(r.Service) && w.has(r.File, r.Day, r.Network)
}

// convert divides a SIM's records from abroad, or multiplies its totals at home, that have the wrong unit.
func (w wrongUnit) convert(run *rules.Run, sim *SIM) {
	for i, r := range sim.Records {
		if w.covers(r) {
			sim.Records[i].Quantity /= w.factor
		}
	}
	for i, total := range sim.FileTotals {
		if w.home && w.has(total.File, total.Day, total.Network) && run.Policy.IsHome(total.Network) {
			quantity := w.in(&sim.FileTotals[i].Use)
			// The wrong unit has cut off a fraction, so the quantity is rounded up.
			*quantity = min(*quantity+1, largestQuantity/w.factor) * w.factor
		}
	}
}

// wrongUnits returns a doubt for each suspect part of a file in which the SIM has use.
func (in *Inspector) wrongUnits(sim *SIM) []doubt {
	inFile := map[rules.FileID]bool{}
	for i := 0; i < len(sim.Records) && len(in.units.wrong) > 0; i++ {
		inFile[sim.Records[i].File] = true
	}
	var doubts []doubt
	for _, wrong := range in.units.wrong {
		atHome := wrong.home && slices.ContainsFunc(sim.FileTotals, func(t FileTotal) bool { return wrong.has(t.File, t.Day, t.Network) })
		if atHome || inFile[wrong.file] && slices.ContainsFunc(sim.Records, wrong.covers) {
			doubts = append(doubts, doubt{Sign: wrong.Sign, reread: wrong.convert})
		}
	}
	return doubts
}

// fileService is the records of one service in one file.
type fileService struct {
	file    rules.FileID
	service rules.Service
}

// unitFindings is what the survey shows about the units of the files.
type unitFindings struct {
	wrong []wrongUnit
	// judged are the files whose records from abroad are suspect, or have enough subscribers to be above suspicion.
	judged map[fileService]bool
	// typicalAtHome is the typical day of the base at home.
	typicalAtHome map[rules.Service]float64
}

func (in *Inspector) findWrongUnits() unitFindings {
	found := unitFindings{judged: map[fileService]bool{}, typicalAtHome: map[rules.Service]float64{}}
	for _, m := range measures() {
		y := newYardstick(m, pick.Where(in.survey.Shifts, func(s Shift) bool { return s.Service == m.service }))
		found.typicalAtHome[m.service] = y.typicalAtHome()
		for _, s := range y.shifts {
			if !s.Home && s.Names >= manySubscribers {
				found.judged[fileService{file: s.File, service: m.service}] = true
			}
		}
		for _, wrong := range in.suspectParts(y) {
			found.wrong = append(found.wrong, wrong)
			if !wrong.home {
				found.judged[fileService{file: wrong.file, service: m.service}] = true
			}
		}
	}
	return found
}

// yardstick has the shifts of one service, and says what is usual among them.
type yardstick struct {
	measure
	// shifts has the wider parts first: all files before one file, and all networks before one network.
	shifts []Shift
	byPart map[part]Shift
	// atHome is the LogRatio of records at home that have the right unit. The usual LogRatio
	// abroad, of one file and of all files together, is taken to be no higher than that.
	atHome, oneFileAbroad, allFilesAbroad float64
	// known says, for the side at home and the side abroad, whether some month has enough subscribers to judge by.
	known map[bool]bool
}

func newYardstick(m measure, shifts []Shift) yardstick {
	slices.SortStableFunc(shifts, func(a, b Shift) int {
		return cmp.Or(cmp.Compare(min(a.File, 1), min(b.File, 1)), cmp.Compare(min(len(a.Network), 1), min(len(b.Network), 1)))
	})
	y := yardstick{measure: m, shifts: shifts, byPart: map[part]Shift{}, known: map[bool]bool{}}
	for _, s := range shifts {
		y.byPart[s.part()] = s
		y.known[s.Home] = y.known[s.Home] || s.Names >= manySubscribers
	}
	y.atHome = y.quantileOf(largerDays, func(s Shift) bool { return s.Home && s.File != 0 })
	y.oneFileAbroad = min(y.atHome, y.quantileOf(half, func(s Shift) bool { return !s.Home && s.File != 0 }))
	y.allFilesAbroad = min(y.atHome, y.quantileOf(half, func(s Shift) bool { return !s.Home && s.File == 0 }))
	return y
}

// quantileOf returns the quantile q of the wanted shifts that have all networks. Each weighs as much as it has days.
func (y yardstick) quantileOf(q float64, wanted func(Shift) bool) float64 {
	files := pick.Where(y.shifts, func(s Shift) bool { return s.Network == "" && wanted(s) })
	slices.SortFunc(files, func(a, b Shift) int { return cmp.Compare(a.LogRatio, b.LogRatio) })
	var days, below int64
	for _, s := range files {
		days += s.Days
	}
	for _, s := range files {
		if below += s.Days; float64(below) >= q*float64(days) {
			return s.LogRatio
		}
	}
	return 0
}

func (y yardstick) typicalAtHome() float64 {
	var usual []float64
	for _, s := range y.shifts {
		if s.Home && s.File == 0 && s.Names >= manySubscribers*half {
			usual = append(usual, math.Exp(s.LogUsual))
		}
	}
	return cmp.Or(quantile(usual, half), y.ordinary)
}

// ratio returns how many times too small a part at home seems, or how many times too large a part abroad.
func (y yardstick) ratio(s Shift) float64 {
	switch {
	case s.Home:
		return math.Exp(y.atHome - s.LogRatio)
	case s.File == 0:
		return math.Exp(s.LogRatio - y.allFilesAbroad)
	default:
		return math.Exp(s.LogRatio - y.oneFileAbroad)
	}
}

// factorOf returns the factor by which a part seems to be off. Where only some days of a part
// abroad are wrong, the median subscriber understates it, and those with the highest ratios show it.
func (y yardstick) factorOf(s Shift) int64 {
	if s.Home {
		return y.factorFor(y.ratio(s))
	}
	return y.factorFor(y.ratio(s) * max(1, math.Exp(s.LogHigh-s.LogRatio)/highToMedian))
}

func (y yardstick) isSign(s Shift) bool {
	ratio := y.ratio(s)
	deviations := math.Log(ratio/lifeFactor) / ownSpread * math.Sqrt(float64(s.Names))
	return y.known[s.Home] && s.Names >= leastGroup && ratio >= leastFactor && chanceOfDeviation(deviations).isSign(len(y.shifts))
}

// suspectParts returns the parts of files that seem to have the wrong unit. A sign in all files of a month together
// is laid on each of them that does not speak against it, since a daily file may be too small to show anything.
func (in *Inspector) suspectParts(y yardstick) []wrongUnit {
	var found []wrongUnit
	suspect := map[part]bool{}
	add := func(p part, factor int64) {
		// Running totals make a file's quantities larger too, and they have a cause of their own.
		explained := !p.home && y.service == rules.Data && in.sessions.has(p.file)
		if wholeFile := (part{file: p.file, month: p.month, home: p.home}); !explained && !suspect[p] && !suspect[wholeFile] {
			suspect[p] = true
			found = append(found, in.newWrongUnit(y.measure, p, factor))
		}
	}
	for _, s := range pick.Where(y.shifts, y.isSign) {
		factor := y.factorOf(s)
		switch {
		case !s.Home && math.Exp(s.LogUsual+y.atHome) < y.tiny:
			for _, atHome := range y.shifts {
				if atHome.Home && atHome.File != 0 && math.Exp(atHome.LogUsual+atHome.LogRatio) < y.tiny {
					add(atHome.part(), factor)
				}
			}
		case s.File != 0:
			add(s.part(), factor)
		default:
			for _, p := range in.filesIn(s.part()) {
				if own, compared := y.byPart[p]; !compared || leastFactor*y.ratio(own) > y.ratio(s) {
					add(p, factor)
				}
			}
		}
	}
	return found
}

// filesIn returns what each file has of a part of all files.
func (in *Inspector) filesIn(whole part) []part {
	var parts []part
	for _, id := range slices.Sorted(maps.Keys(in.survey.Files)) {
		file := in.survey.Files[id]
		if file.Days.Intersect(whole.month.Span()).Len() > 0 && slices.ContainsFunc(file.Networks, func(n rules.Network) bool {
			return in.run.Policy.IsHome(n) == whole.home && (whole.network == "" || n == whole.network)
		}) {
			whole.file = id
			parts = append(parts, whole)
		}
	}
	return parts
}

func (in *Inspector) newWrongUnit(m measure, p part, factor int64) wrongUnit {
	w := wrongUnit{measure: m, part: p, factor: factor}
	w.Sign = Sign{pattern: tooLarge, files: []rules.FileID{p.file}, days: rules.Spans{in.survey.Files[p.file].Days.Intersect(p.month.Span())}, variant: w.unitName()}
	if p.home {
		w.pattern = tooSmall
	}
	return w
}
