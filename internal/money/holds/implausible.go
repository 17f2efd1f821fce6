package holds

import (
	"maps"
	"math"
	"slices"

	"fairroam/rules"
)

// wrongUnits reads the SIM's part of each suspect file in the usual unit.
func (in *Inspector) wrongUnits(sim *SIM) []doubt {
	var doubts []doubt
	for _, wrong := range slices.Concat(in.units.wrong, in.outOfOwnLine(sim)) {
		if wrong.home && slices.ContainsFunc(sim.FileTotals, func(t FileTotal) bool { return t.File == wrong.file }) {
			doubts = append(doubts, doubt{Sign: wrong.Sign, reread: func(run *rules.Run, sim *SIM) { wrong.multiply(run.Policy, sim) }})
		}
		if !wrong.home && slices.ContainsFunc(sim.Records, wrong.covers) {
			doubts = append(doubts, doubt{Sign: wrong.Sign, reread: func(_ *rules.Run, sim *SIM) { wrong.divide(sim) }})
		}
	}
	return doubts
}

// outOfOwnLine finds a file that is too small to be judged by itself, or is
// only somewhat out of line, by the SIM's own days abroad in other files.
func (in *Inspector) outOfOwnLine(sim *SIM) []wrongUnit {
	const leastDays = 5
	var found []wrongUnit
	for _, m := range measures() {
		byFile, all := m.ownDays(sim.Records)
		for _, file := range slices.Sorted(maps.Keys(byFile)) {
			own := byFile[file]
			others := Typical{Days: all.Days - own.Days, LogSum: all.LogSum - own.LogSum}
			if others.Days < max(leastDays, own.Days) || in.units.suspects(file, m.service) || in.units.vouchedFor[fileService{file: file, service: m.service}] {
				continue
			}
			if ratio := own.mean() / others.mean(); ratio >= 2*m.ratio && own.mean() >= m.high/4 {
				found = append(found, in.newWrongUnit(m, feedPart{file: file}, ratio))
			}
		}
	}
	return found
}

// ownDays returns a SIM's typical day in each file, and in all.
func (m measure) ownDays(records []rules.Record) (byFile map[rules.FileID]Typical, all Typical) {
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

// scales reports whether a service is in the wrong unit. Calls made and received share theirs.
func (w wrongUnit) scales(service rules.Service) bool {
	return service == w.service || service == rules.VoiceIn && w.service == rules.VoiceOut
}

func (w wrongUnit) covers(r rules.Record) bool {
	return r.File == w.file && w.scales(r.Service) && (w.network == "" || r.Network == w.network)
}

func (w wrongUnit) divide(sim *SIM) {
	for i, r := range sim.Records {
		if w.covers(r) {
			sim.Records[i].Quantity /= w.factor
		}
	}
}

func (w wrongUnit) multiply(policy *rules.Policy, sim *SIM) {
	const most = 1 << 50 // keeps the sums of all days within an int64
	scaled := func(n int64) int64 { return min(n, most/w.factor) * w.factor }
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
