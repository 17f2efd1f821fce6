package holds

import (
	"maps"
	"math"
	"slices"

	"fairroam/rules"
)

// A quantity in the wrong unit can make use abroad look too large, or use at home too small.
// The implausible files look for four signs:
//
//   - The typical day in a file is far from the typical day in other files (implausible_units.go).
//   - Most subscribers use several times more, or less, in a file than they usually do (implausible_shifts.go).
//   - One SIM uses far more in one file than in its other files (this file).
//   - One day has more use than a phone produces, or than the SIM ever has (implausible_days.go).
//
// The other reading converts the suspect quantities by the factor of the unit that was most
// likely mistaken. Errors that favour the subscriber are not looked for.

// wrongUnits returns a doubt for each suspect part of a file in which the SIM has use.
// The other reading multiplies its quantities at home, or divides its quantities abroad.
func (in *Inspector) wrongUnits(sim *SIM) []doubt {
	var doubts []doubt
	for _, wrong := range slices.Concat(in.units.wrong, in.largeForThisSIM(sim)) {
		if wrong.home && slices.ContainsFunc(sim.FileTotals, func(t FileTotal) bool { return t.File == wrong.file }) {
			doubts = append(doubts, doubt{Sign: wrong.Sign, reread: func(run *rules.Run, sim *SIM) { wrong.multiply(run.Policy, sim) }})
		}
		if !wrong.home && slices.ContainsFunc(sim.Records, wrong.covers) {
			doubts = append(doubts, doubt{Sign: wrong.Sign, reread: func(_ *rules.Run, sim *SIM) { wrong.divide(sim) }})
		}
	}
	return doubts
}

// largeForThisSIM returns the files in which a SIM's typical day abroad is hundreds of times that in its other files for
// data, or dozens of times for calls. This finds a file that the survey could neither suspect nor vouch for.
func (in *Inspector) largeForThisSIM(sim *SIM) []wrongUnit {
	const leastDays = 5
	var found []wrongUnit
	for _, m := range measures() {
		byFile, all := m.typicalDays(sim.Records)
		for _, file := range slices.Sorted(maps.Keys(byFile)) {
			own := byFile[file]
			others := Typical{Days: all.Days - own.Days, LogSum: all.LogSum - own.LogSum}
			canCompare := others.Days >= max(leastDays, own.Days)
			judgedBySurvey := in.units.suspectsAbroad(file, m.service) || in.units.vouchedFor[fileService{file: file, service: m.service}]
			if !canCompare || judgedBySurvey {
				continue
			}
			if ratio := own.mean() / others.mean(); ratio >= 2*m.ratio && own.mean() >= m.high/4 {
				found = append(found, in.newWrongUnit(m, filePart{file: file}, ratio))
			}
		}
	}
	return found
}

// typicalDays returns a SIM's typical day of the measure's service in each file, and in all files together.
func (m measure) typicalDays(records []rules.Record) (byFile map[rules.FileID]Typical, all Typical) {
	byFile = map[rules.FileID]Typical{}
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
			day := Typical{Days: 1, LogSum: math.Log(float64(sums[i]))}
			byFile[file] = byFile[file].plus(day)
			all = all.plus(day)
		}
	}
	return byFile, all
}

// scales reports whether the wrong unit applies to a service. Calls made and calls received have the same unit.
func (w wrongUnit) scales(service rules.Service) bool {
	return service == w.service || service == rules.VoiceIn && w.service == rules.VoiceOut
}

// covers reports whether a record from abroad has the wrong unit.
func (w wrongUnit) covers(r rules.Record) bool {
	return r.File == w.file && w.scales(r.Service) && (w.network == "" || r.Network == w.network)
}

// divide converts the SIM's records from abroad that have the wrong unit.
func (w wrongUnit) divide(sim *SIM) {
	for i, r := range sim.Records {
		if w.covers(r) {
			sim.Records[i].Quantity /= w.factor
		}
	}
}

// multiply converts the SIM's totals at home that have the wrong unit.
func (w wrongUnit) multiply(policy *rules.Policy, sim *SIM) {
	scaled := func(n int64) int64 { return min(n, largestQuantity/w.factor) * w.factor }
	for i, total := range sim.FileTotals {
		switch use := &sim.FileTotals[i].Use; {
		case total.File != w.file || !policy.IsHome(total.Network):
		case w.service == rules.Data:
			use.DataBytes = scaled(use.DataBytes)
		default:
			use.VoiceSeconds = scaled(use.VoiceSeconds)
		}
	}
}
