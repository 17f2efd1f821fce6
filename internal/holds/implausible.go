package holds

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

var impossibleQuantity = &pattern{cause: Implausible, describe: func(s shown) (seen, remedy words.Text) {
	return words.T("%v has more use on one day than a phone produces (%v).", "%v nennt für einen Tag mehr Nutzung, als ein Telefon erzeugt (%v).", s.files, s.days),
		words.T("Correct those rows or their unit, unload the file, and load it again.", "Berichtigen Sie diese Zeilen oder ihre Einheit, entladen Sie die Datei und laden Sie sie neu.")
}}

// dayLimit returns what no phone exceeds in a day, and the unit that was most likely mistaken.
func dayLimit(service rules.Service) (most, unit int64) {
	switch service {
	case rules.Data:
		return 300 << 30, 1024
	case rules.VoiceOut, rules.VoiceIn:
		return 24 * 60 * 60, 60
	default:
		return 2000, 1000
	}
}

func (in *Inspector) impossibleDays(sim *SIM) []doubt {
	type cell struct {
		day     rules.Day
		service rules.Service
	}
	sums := map[cell]int64{}
	for _, r := range sim.Records {
		if !in.units.suspects(r.File, r.Service) {
			sums[cell{day: r.Day, service: r.Service}] += r.Quantity
		}
	}
	sign := Sign{pattern: impossibleQuantity}
	divisors := map[recordKey]int64{}
	for _, r := range sim.Records {
		most, unit := dayLimit(r.Service)
		sum := sums[cell{day: r.Day, service: r.Service}]
		// Beside one absurd record, the day's others may be true.
		if sum <= most || r.Quantity < sum/unit {
			continue
		}
		divisor := unit
		for sum/divisor > most {
			divisor *= unit
		}
		divisors[keyOf(r)] = divisor
		sign.files = append(sign.files, r.File)
		sign.days = append(sign.days, oneDay(r.Day))
	}
	if len(divisors) == 0 {
		return nil
	}
	sign.files = distinct(sign.files)
	return []doubt{{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
		for i, r := range sim.Records {
			sim.Records[i].Quantity /= max(1, divisors[keyOf(r)])
		}
	}}}
}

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
	records = where(records, func(r rules.Record) bool { return r.Service == m.service && r.Quantity > 0 })
	slices.SortFunc(records, func(a, b rules.Record) int { return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Day, b.Day)) })
	var sum int64
	for i, r := range records {
		sum += r.Quantity
		if next := i + 1; next == len(records) || records[next].File != r.File || records[next].Day != r.Day {
			day := Typical{Days: 1, LogSum: math.Log(float64(sum))}
			byFile[r.File] = byFile[r.File].plus(day)
			all = all.plus(day)
			sum = 0
		}
	}
	return byFile, all
}
