package holds

import (
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A wrong unit may affect only a few records, too few to move a file's typical day. The
// sign is an absurd day: one file gives a SIM more use on one day than a phone produces, or
// a large quantity that is far beyond the SIM's usual day. The limits are lower in a tainted
// file, which is known to contain wrong units. The other reading divides the day's large
// records by the likely factor, as often as it takes to make the day plausible.

var absurdQuantity = &pattern{cause: Implausible, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("%v has more use on one day than a phone produces, or far more than its subscriber otherwise has (%v).",
		"%v nennt für einen Tag mehr Nutzung, als ein Telefon erzeugt, oder weit mehr, als der Teilnehmer sonst hat (%v).", s.files, s.days), unitRemedy
}}

// dayLimits say what is absurd for one day of a service.
type dayLimits struct {
	// most is what no phone exceeds.
	most int64
	// A day above high is absurd if it is also more than ratio times the SIM's usual day.
	high, ratio int64
	// taintedRatio takes the place of ratio in a tainted file.
	taintedRatio int64
	// factor is the factor between the two units that were most likely mistaken for each other.
	factor int64
}

func dayLimitsOf(service rules.Service) dayLimits {
	switch {
	case service == rules.Data:
		return dayLimits{most: 300 * gigabyte, high: 30 * gigabyte, ratio: 200, taintedRatio: 15, factor: 1024}
	case isCall(service):
		return dayLimits{most: 24 * hour, high: 4 * hour, ratio: 30, taintedRatio: 10, factor: 60}
	default:
		return dayLimits{most: 2000, high: 2000, ratio: 1, taintedRatio: 1, factor: 1000}
	}
}

// inTaintedFile returns the lower limits that apply in a tainted file.
func (l dayLimits) inTaintedFile() dayLimits {
	return dayLimits{most: l.most, high: l.high / 100, ratio: l.taintedRatio, factor: l.factor}
}

// largestTrueDay returns the largest quantity that is not absurd for a SIM. usual is the SIM's usual day, or 0 if that is unknown.
func (l dayLimits) largestTrueDay(usual int64) int64 {
	if usual == 0 {
		return min(l.most, 10*l.high)
	}
	return min(l.most, max(l.high, min(usual, l.most)*l.ratio))
}

// fileDay is the records of one service on one day in one file.
type fileDay struct {
	fileService
	day rules.Day
}

func fileDayOf(r rules.Record) fileDay {
	return fileDay{fileService: fileService{file: r.File, service: r.Service}, day: r.Day}
}

// taintedFiles tells which files are known to contain wrong units for a service: their whole side abroad is suspect, or several
// probes have absurd days in them. The fault may lie in only some days or partners of such a file, and a small quantity
// in the wrong unit stays under the ordinary limits.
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

// absurdDays doubts a SIM that has an absurd day. The other reading divides the records that make the day absurd.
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

// absurdRecords returns the records that make a day absurd, each with the divisor that makes the day plausible.
// It first converts the parts that the survey suspects of a wrong unit, since their days have a sign already.
func (in *Inspector) absurdRecords(sim *SIM) map[recordKey]int64 {
	if !in.hasHighDay(sim.Records) {
		return nil
	}
	converted := *sim
	for _, wrong := range in.units.wrong {
		if !wrong.home && slices.ContainsFunc(sim.Records, wrong.covers) {
			converted.Records = slices.Clone(converted.Records)
			wrong.divide(&converted)
		}
	}
	sums := map[fileDay]int64{}
	for _, r := range converted.Records {
		sums[fileDayOf(r)] += r.Quantity
	}
	usual := map[rules.Service]int64{}
	divisors := map[recordKey]int64{}
	for _, r := range converted.Records {
		limits, sum := dayLimitsOf(r.Service), sums[fileDayOf(r)]
		if in.tainted[fileDayOf(r).fileService] {
			limits = limits.inTaintedFile()
		}
		// Beside one absurd record, the day's small records may be true.
		if sum <= limits.high || r.Quantity < sum/limits.factor {
			continue
		}
		if _, known := usual[r.Service]; !known {
			usual[r.Service] = in.usualDay(converted, r.Service)
		}
		limit := limits.largestTrueDay(usual[r.Service])
		for divisor := int64(1); sum/divisor > limit; divisor *= limits.factor {
			divisors[keyOf(r)] = divisor * limits.factor
		}
	}
	return divisors
}

// hasHighDay reports whether any day has so much of a service that it could be absurd. Few SIMs have one, so this check saves time.
func (in *Inspector) hasHighDay(records []rules.Record) bool {
	for day := range byDay(records) {
		var sums [rules.Attach + 1]int64
		for i := range day {
			sums[day[i].Service] += day[i].Quantity
		}
		for service, sum := range sums {
			limits := dayLimitsOf(rules.Service(service))
			if len(in.tainted) > 0 {
				limits = limits.inTaintedFile()
			}
			if sum > limits.high {
				return true
			}
		}
	}
	return false
}

// usualDay returns a SIM's median day of data or of calls made, leaving out the records of tainted files.
// It returns 0 if the SIM has too few such days, and for any other service.
func (in *Inspector) usualDay(sim SIM, service rules.Service) int64 {
	const leastDays = 10
	sim.Records = pick.Where(sim.Records, func(r rules.Record) bool { return !in.tainted[fileService{file: r.File, service: service}] })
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
