package holds

import (
	"maps"
	"math"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A quantity in the wrong unit can make use abroad look too large, or use at home too small.
// The implausible files look for three signs:
//
//   - Most subscribers in a file use several times more, or less, than they usually do (implausible_units.go).
//   - One SIM uses hundreds of times more in one file than anything else explains (this file).
//   - One day has more use than a phone produces, or than the SIM ever has (implausible_days.go).
//
// The other reading converts the suspect quantities by the factor of the unit that was most
// likely mistaken. Errors that favour the subscriber are not looked for.

// measure says what is known of the quantities of one service, in bytes or in seconds.
type measure struct {
	service rules.Service
	// factors are the factors between units that may have been mistaken for each other, from the smallest.
	factors []int64
	// tiny is a typical day at home so small that the unit at home is taken for the wrong one, and not the unit abroad.
	tiny float64
	// A SIM's typical day in a file is suspect if it reaches large, and is farMore times its typical day in its other files.
	large, farMore float64
	// leastDays is how many days in a file make a typical day. One long call is ordinary.
	leastDays int64
	// A SIM's typical day is also suspect if it reaches absurd, and is farMore times the typical day at home: both its own, and
	// that of the base. If too few are at home to tell, the typical day of the base is taken to be ordinary.
	absurd, ordinary float64
}

const (
	bitsPerByte           = 8
	millisecondsPerSecond = 1000

	tinyData, largeData, absurdData, ordinaryData     = megabyte, 512 * megabyte, 20 * gigabyte, 300 * megabyte
	tinyCalls, largeCalls, absurdCalls, ordinaryCalls = 20, 8 * minute, 3 * hour, 5 * minute
	// These are a fifth of the factor between bytes and kB, and two thirds of the factor between seconds and minutes.
	farMoreData, farMoreCalls = 200, 40
	leastDaysOfCalls          = 3
)

func measures() []measure {
	return []measure{
		{
			service: rules.Data, factors: []int64{bitsPerByte, kilobyte, megabyte, gigabyte},
			tiny: tinyData, large: largeData, farMore: farMoreData, leastDays: 1, absurd: absurdData, ordinary: ordinaryData,
		},
		{
			service: rules.VoiceOut, factors: []int64{minute, millisecondsPerSecond, minute * millisecondsPerSecond},
			tiny: tinyCalls, large: largeCalls, farMore: farMoreCalls, leastDays: leastDaysOfCalls, absurd: absurdCalls, ordinary: ordinaryCalls,
		},
	}
}

// factorFor returns the smallest factor that explains a ratio together with ordinary life, or else the largest factor.
// A smaller factor could leave the charges at the cost limit, and so hold nothing.
func (m measure) factorFor(ratio float64) int64 {
	for _, factor := range m.factors {
		if ratio <= lifeFactor*float64(factor) {
			return factor
		}
	}
	return m.factors[len(m.factors)-1]
}

// scales reports whether a wrong unit of the measure applies to a service. Calls made and calls received have the same unit.
func (m measure) scales(service rules.Service) bool {
	return service == m.service || isCall(service) && isCall(m.service)
}

// in returns the measure's quantity in a day's use.
func (m measure) in(use *rules.Use) *int64 {
	if m.service == rules.Data {
		return &use.DataBytes
	}
	return &use.VoiceSeconds
}

var farMoreForOne = &pattern{name: "far_more", cause: Implausible, sameIf: sameSubscriber | sameFeeds, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("In %v, a subscriber uses many times more than they or others otherwise do. The unit may be wrong, or the use may be real.",
		"In %v nutzt ein Teilnehmer ein Vielfaches dessen, was er oder andere sonst nutzen. Die Einheit kann falsch sein, oder die Nutzung ist echt.", s.files), unitRemedy
}}

// typical gives the quantity of a typical day, as a geometric mean.
type typical struct {
	days int64
	// logSum is the sum of the natural logarithms of the days' quantities.
	logSum float64
}

func (t typical) with(quantity int64) typical {
	if quantity == 0 {
		return t
	}
	return typical{days: t.days + 1, logSum: t.logSum + math.Log(float64(quantity))}
}

// mean returns the quantity of the typical day, or 0 if there are no days.
func (t typical) mean() float64 {
	if t.days == 0 {
		return 0
	}
	return math.Exp(t.logSum / float64(t.days))
}

// largeForThisSIM doubts each file that is far too large for one SIM. This finds a wrong unit in a file that has too few subscribers for the survey.
func (in *Inspector) largeForThisSIM(sim *SIM) []doubt {
	if len(in.farTooLarge(sim)) == 0 {
		return nil
	}
	// A file that is too large only because it counts twice has its cause already.
	return in.farTooLarge(new(in.countedOnce(sim)))
}

func (in *Inspector) farTooLarge(sim *SIM) []doubt {
	var doubts []doubt
	for _, m := range measures() {
		byFile, all := m.typicalDays(sim.Records)
		for _, file := range slices.Sorted(maps.Keys(byFile)) {
			own := byFile[file]
			if own.days < m.leastDays || own.mean() < m.large || in.units.judged[fileService{file: file, service: m.service}] {
				continue
			}
			others := typical{days: all.days - own.days, logSum: all.logSum - own.logSum}
			usual := others.mean()
			if others.days < max(leastEvidence, own.days) {
				usual = math.Inf(1)
			}
			if own.mean() >= m.absurd {
				usual = min(usual, max(in.units.typicalAtHome[m.service], m.typicalAtHome(in.run.Policy, sim).mean()))
			}
			if ratio := own.mean() / usual; ratio >= m.farMore {
				wrong := wrongUnit{measure: m, part: part{file: file}, factor: m.factorFor(ratio)}
				sign := Sign{pattern: farMoreForOne, files: []rules.FileID{file}, days: rules.Spans{in.survey.Files[file].Days}, variant: wrong.unitName()}
				doubts = append(doubts, doubt{Sign: sign, reread: wrong.convert})
			}
		}
	}
	return doubts
}

// typicalDays returns a SIM's typical day abroad in each file, and in all files together.
func (m measure) typicalDays(records []rules.Record) (byFile map[rules.FileID]typical, all typical) {
	byFile = map[rules.FileID]typical{}
	var files []rules.FileID
	var sums []int64
	for own := range byDay(records) {
		files, sums = files[:0], sums[:0]
		for i := range own {
			if r := &own[i]; r.Service == m.service && r.Quantity > 0 {
				if !slices.Contains(files, r.File) {
					files, sums = append(files, r.File), append(sums, 0)
				}
				sums[slices.Index(files, r.File)] += r.Quantity
			}
		}
		for i, file := range files {
			byFile[file], all = byFile[file].with(sums[i]), all.with(sums[i])
		}
	}
	return byFile, all
}

func (m measure) typicalAtHome(policy *rules.Policy, sim *SIM) (t typical) {
	for _, total := range sim.FileTotals {
		if policy.IsHome(total.Network) {
			t = t.with(*m.in(&total.Use))
		}
	}
	return t
}
