package holds

import (
	"maps"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

var absurdQuantity = &pattern{cause: Implausible, describe: func(s shown) (seen, remedy words.Text) {
	return words.T("%v has more use on one day than a phone produces, or far more than its subscriber otherwise has (%v).",
		"%v nennt für einen Tag mehr Nutzung, als ein Telefon erzeugt, oder weit mehr, als der Teilnehmer sonst hat (%v).", s.files, s.days), unitRemedy
}}

// dayLimits say what is absurd for one day of a service.
type dayLimits struct {
	// most is what no phone exceeds. Above high, a day is absurd if it is ratio times the SIM's usual.
	most, high, ratio int64
	taintedRatio      int64
	unit              int64 // that was most likely mistaken
}

func dayLimitsOf(service rules.Service) dayLimits {
	const hour = 60 * 60
	switch {
	case service == rules.Data:
		return dayLimits{most: 300 << 30, high: 30 << 30, ratio: 200, taintedRatio: 15, unit: 1024}
	case isCall(service):
		return dayLimits{most: 24 * hour, high: 4 * hour, ratio: 30, taintedRatio: 10, unit: 60}
	default:
		return dayLimits{most: 2000, high: 2000, ratio: 1, taintedRatio: 1, unit: 1000}
	}
}

// tainted returns the limits in a file that has other faults of the kind.
func (l dayLimits) tainted() dayLimits {
	return dayLimits{most: l.most, high: l.high / 100, ratio: l.taintedRatio, unit: l.unit}
}

// given returns the most that a true day has, for a SIM's usual day. If that is not known, it is 0.
func (l dayLimits) given(usual int64) int64 {
	if usual == 0 {
		return min(l.most, 10*l.high)
	}
	return min(l.most, max(l.high, min(usual, l.most)*l.ratio))
}

// fileDay is what one file has of a service on a day.
type fileDay struct {
	fileService
	day rules.Day
}

func fileDayOf(r rules.Record) fileDay {
	return fileDay{fileService: fileService{file: r.File, service: r.Service}, day: r.Day}
}

// taintedFiles returns those that are suspect as a whole, or in which several probes have absurd days.
// Only some of their days or partners may be in the wrong unit, and not all of that is absurd.
func (in *Inspector) taintedFiles() map[fileService]bool {
	const leastProbes = 3
	tainted := map[fileService]bool{}
	probes := map[fileService]int{}
	for i := range in.survey.Probes {
		counted := map[fileService]bool{}
		for r := range in.absurdRecords(&in.survey.Probes[i]) {
			counted[fileService{file: r.file, service: r.service}] = true
		}
		for at := range counted {
			probes[at]++
			tainted[at] = probes[at] >= leastProbes
		}
	}
	for _, wrong := range in.units.wrong {
		if !wrong.home && wrong.network == "" {
			tainted[fileService{file: wrong.file, service: wrong.service}] = true
		}
	}
	return tainted
}

func (in *Inspector) absurdDays(sim *SIM) []doubt {
	if len(in.absurdRecords(sim)) == 0 {
		return nil
	}
	// A day that is absurd only because it counts twice has its cause already.
	once := sim.clone()
	for _, d := range slices.Concat(in.countedTwice(sim), in.runningTotals(sim)) {
		d.reread(&in.run, &once)
	}
	divisors := in.absurdRecords(&once)
	if len(divisors) == 0 {
		return nil
	}
	sign := Sign{pattern: absurdQuantity}
	for _, r := range sim.Records {
		if divisors[keyOf(r)] > 0 {
			sign.files = append(sign.files, r.File)
			sign.days = append(sign.days, oneDay(r.Day))
		}
	}
	sign.files = distinct(sign.files)
	sign.days = sign.days.Joined()
	return []doubt{{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
		for i, r := range sim.Records {
			sim.Records[i].Quantity /= max(1, divisors[keyOf(r)])
		}
	}}}
}

// absurdRecords returns a divisor for each record whose day stays absurd when the suspect files are read in the usual unit.
func (in *Inspector) absurdRecords(sim *SIM) map[recordKey]int64 {
	if !in.hasHighDay(sim.Records) {
		return nil
	}
	mended := *sim
	for _, wrong := range in.units.wrong {
		if !wrong.home && slices.ContainsFunc(sim.Records, wrong.covers) {
			mended.Records = slices.Clone(mended.Records)
			wrong.divide(&mended)
		}
	}
	sums := map[fileDay]int64{}
	for _, r := range mended.Records {
		sums[fileDayOf(r)] += r.Quantity
	}
	usual := map[rules.Service]int64{}
	divisors := map[recordKey]int64{}
	for _, r := range mended.Records {
		limits, sum := dayLimitsOf(r.Service), sums[fileDayOf(r)]
		if in.tainted[fileDayOf(r).fileService] {
			limits = limits.tainted()
		}
		// Beside one absurd record, the day's others may be true.
		if sum <= limits.high || r.Quantity < sum/limits.unit {
			continue
		}
		if _, known := usual[r.Service]; !known {
			usual[r.Service] = in.usualDay(mended, r.Service)
		}
		limit := limits.given(usual[r.Service])
		for divisor := int64(1); sum/divisor > limit; divisor *= limits.unit {
			divisors[keyOf(r)] = divisor * limits.unit
		}
	}
	return divisors
}

// hasHighDay reports whether any day has so much of a service that it could be absurd. Few SIMs have one.
func (in *Inspector) hasHighDay(records []rules.Record) bool {
	for day := range byDay(records) {
		var sums [rules.Attach + 1]int64
		for i := range day {
			sums[day[i].Service] += day[i].Quantity
		}
		for service, sum := range sums {
			limits := dayLimitsOf(rules.Service(service))
			if len(in.tainted) > 0 {
				limits = limits.tainted()
			}
			if sum > limits.high {
				return true
			}
		}
	}
	return false
}

// usualDay returns a SIM's median day of data, or of calls made, outside the tainted files. It is 0 if few days show it.
func (in *Inspector) usualDay(sim SIM, service rules.Service) int64 {
	const leastDays = 10
	sim.Records = where(sim.Records, func(r rules.Record) bool { return !in.tainted[fileService{file: r.File, service: service}] })
	days := map[rules.Day]int64{}
	for _, total := range sim.forRules().Totals {
		if service == rules.Data && total.Use.DataBytes > 0 {
			days[total.Day] += total.Use.DataBytes
		}
		if isCall(service) && total.Use.VoiceSeconds > 0 {
			days[total.Day] += total.Use.VoiceSeconds
		}
	}
	if len(days) < leastDays {
		return 0
	}
	return slices.Sorted(maps.Values(days))[len(days)/2]
}
