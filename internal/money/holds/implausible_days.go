package holds

import (
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A wrong unit may affect only a few records, too few to move a file's median subscriber. The
// sign is an absurd day: one file gives a SIM more use on one day than a phone produces, or
// a large quantity that is far beyond the SIM's usual day. The limits are lower in a tainted
// file, which is known to contain wrong units. The other reading divides the day's large
// records by the likely factor, as often as it takes to make the day plausible.

var (
	absurdQuantity = &pattern{name: "absurd_days", cause: Implausible, sameIf: sameFiles | sameDays, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v has more use on one day than a phone produces, or far more than its subscribers otherwise have (%v).",
			"%v nennt für einen Tag mehr Nutzung, als ein Telefon erzeugt, oder weit mehr, als die Teilnehmer sonst haben (%v).", s.files, s.days), unitRemedy
	}}
	bigDay = &pattern{name: "big_day", cause: Implausible, sameIf: sameSubscriber | sameDays, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v gives a subscriber far more use on one day than they otherwise have (%v). That may be a wrong row, or a really big day.",
			"%v nennt für einen Tag weit mehr Nutzung, als der Teilnehmer sonst hat (%v). Das kann eine falsche Zeile sein oder wirklich ein starker Tag.", s.files, s.days), unitRemedy
	}}
)

const (
	// No phone has more than this on one day. The data is 28 Mbit/s around the clock.
	mostData, mostCalls, mostMessages = 300 * gigabyte, wholeDay, 2000
	// Anyone can have a day up to this.
	highData, highCalls = 30 * gigabyte, 4 * hour
	// Beyond that, a day of calls may be this many times the SIM's usual day, which is half of what minutes for seconds make.
	highCallsRatio = 30
	// In a tainted file a hundredth of a high day is enough, at this many times the usual day.
	taintedPart, taintedRatio = 100, 15
	// several is how many absurd days, or subscribers with such days, point to the file and no longer to someone's life.
	several = 3
	// leastUsualDays is how many days it takes to know a SIM's usual day.
	leastUsualDays = 10
)

// dayLimits say what is absurd for one day of a service.
type dayLimits struct {
	// most is what no phone exceeds.
	most int64
	// A day above high is absurd if it is also more than ratio times the SIM's usual day.
	high, ratio int64
	// factor is the factor between the two units that were most likely mistaken for each other.
	factor int64
}

func dayLimitsOf(service rules.Service, tainted bool) dayLimits {
	limits := dayLimits{most: mostMessages, high: mostMessages, ratio: 1, factor: decimalKilo}
	switch {
	case service == rules.Data:
		limits = dayLimits{most: mostData, high: highData, ratio: farMoreData, factor: kilobyte}
	case isCall(service):
		limits = dayLimits{most: mostCalls, high: highCalls, ratio: highCallsRatio, factor: minute}
	}
	if tainted {
		limits.high, limits.ratio = limits.high/taintedPart, taintedRatio
	}
	return limits
}

// largestTrueDay returns the largest quantity that is not absurd for a SIM. usual is the SIM's usual day, or 0 if that is unknown.
func (l dayLimits) largestTrueDay(usual int64) int64 {
	if usual == 0 {
		return min(l.most, l.high*taintedRatio)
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

func sumsByFileDay(records []rules.Record) map[fileDay]int64 {
	sums := map[fileDay]int64{}
	for _, r := range records {
		sums[fileDayOf(r)] += r.Quantity
	}
	return sums
}

// taintedFiles tells which files are known to contain wrong units for a service: they are suspect as a whole, or several probes
// have days in that feed and month that point to the file. The fault may lie in only some days of such a file, and a small
// quantity in the wrong unit stays under the ordinary limits. Other people's big days taint nothing.
func (in *Inspector) taintedFiles() map[fileService]bool {
	type feedMonth struct {
		feed    string
		month   rules.Month
		service rules.Service
	}
	probes := map[feedMonth]int{}
	for i := range in.survey.Probes {
		counted := map[feedMonth]bool{}
		for _, a := range in.absurdities(&in.survey.Probes[i]) {
			if at := (feedMonth{feed: in.survey.Files[a.File].Feed, month: a.Day.Month(), service: a.Service}); a.pointsToFile && !counted[at] {
				counted[at] = true
				probes[at]++
			}
		}
	}
	tainted := map[fileService]bool{}
	for at, n := range probes {
		for id, file := range in.survey.Files {
			if n >= several && file.Feed == at.feed && file.Days.Intersect(at.month.Span()).Len() > 0 {
				tainted[fileService{file: id, service: at.service}] = true
			}
		}
	}
	for _, wrong := range in.units.wrong {
		if !wrong.home && wrong.network == "" {
			tainted[fileService{file: wrong.file, service: wrong.service}] = true
		}
	}
	return tainted
}

// inRightUnits returns a SIM with the parts converted that the survey suspects of a wrong unit, since their days have a sign already.
func (in *Inspector) inRightUnits(sim *SIM) SIM {
	doubts := in.wrongUnits(sim)
	if len(doubts) == 0 {
		return *sim
	}
	converted := sim.clone()
	for _, d := range doubts {
		d.reread(&in.run, &converted)
	}
	return converted
}

// absurdDays doubts each absurd day of a SIM. The other reading divides the records that make the day absurd.
func (in *Inspector) absurdDays(sim *SIM) []doubt {
	var doubts []doubt
	for all := in.absurdities(sim); len(all) > 0; {
		day := all[0].Day
		sign, divisors := Sign{pattern: bigDay, days: rules.Spans{oneDay(day)}}, map[recordKey]int64{}
		for ; len(all) > 0 && all[0].Day == day; all = all[1:] {
			sign.files, divisors[keyOf(all[0].Record)] = append(sign.files, all[0].File), all[0].divisor
			if all[0].pointsToFile {
				sign.pattern = absurdQuantity
			}
		}
		doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
			for i, r := range sim.Records {
				if r.Day == day {
					sim.Records[i].Quantity /= max(1, divisors[keyOf(r)])
				}
			}
		}})
	}
	return doubts
}

// absurdities returns the records that make a SIM's days absurd, in order. A day that is absurd only because it counts twice has its cause already.
func (in *Inspector) absurdities(sim *SIM) []absurdity {
	if !in.hasHighDay(sim.Records) || len(in.absurdRecords(sim)) == 0 {
		return nil
	}
	return in.absurdRecords(new(in.countedOnce(sim)))
}

// absurdity is a record that makes its day absurd, with the divisor that makes the day plausible.
type absurdity struct {
	rules.Record
	divisor int64
	// unlikeSIM says that no credible usual day of the SIM explains the day. It points
	// to the file if no phone does either, if the SIM has several such days, or if the file is tainted.
	unlikeSIM, pointsToFile bool
}

// absurdRecords returns the records that make a day absurd.
func (in *Inspector) absurdRecords(sim *SIM) []absurdity {
	converted := in.inRightUnits(sim)
	sums := sumsByFileDay(converted.Records)
	usual := map[rules.Service]int64{}
	var found []absurdity
	var unlikeDays rules.Spans
	for _, r := range converted.Records {
		at := fileDayOf(r)
		limits, sum := dayLimitsOf(r.Service, in.tainted[at.fileService]), sums[at]
		// Beside one absurd record, the day's small records may be true.
		if sum <= limits.high || r.Quantity < sum/limits.factor {
			continue
		}
		if _, known := usual[r.Service]; !known {
			usual[r.Service] = in.usualDay(converted, r.Service)
		}
		own := usual[r.Service]
		a := absurdity{Record: r, divisor: 1, unlikeSIM: own > limits.most || sum > own*limits.ratio}
		for sum/a.divisor > limits.largestTrueDay(own) {
			a.divisor *= limits.factor
		}
		if a.divisor == 1 {
			continue
		}
		a.pointsToFile = a.unlikeSIM && sum > limits.most || in.tainted[at.fileService]
		found = append(found, a)
		if a.unlikeSIM {
			unlikeDays = append(unlikeDays, oneDay(r.Day)).Joined()
		}
	}
	for i := range found {
		found[i].pointsToFile = found[i].pointsToFile || found[i].unlikeSIM && unlikeDays.Len() >= several
	}
	return found
}

// hasHighDay reports whether any day has so much of a service that it could be absurd. Few SIMs have one, so this check saves time.
func (in *Inspector) hasHighDay(records []rules.Record) bool {
	for day := range byDay(records) {
		var sums [rules.Attach + 1]int64
		for i := range day {
			sums[day[i].Service] += day[i].Quantity
		}
		for service, sum := range sums {
			if sum > dayLimitsOf(rules.Service(service), len(in.tainted) > 0).high {
				return true
			}
		}
	}
	return false
}

// usualDay returns a SIM's median day of data or of calls made, leaving out the records of tainted files.
// It returns 0 if the SIM has too few such days, and for any other service.
func (in *Inspector) usualDay(sim SIM, service rules.Service) int64 {
	sim.Records = pick.Where(sim.Records, func(r rules.Record) bool { return !in.tainted[fileService{file: r.File, service: service}] })
	days := map[rules.Day]float64{}
	for _, m := range pick.Where(measures(), func(m measure) bool { return m.scales(service) }) {
		for _, total := range sim.forRules().Totals {
			if quantity := *m.in(&total.Use); quantity > 0 {
				days[total.Day] += float64(quantity)
			}
		}
	}
	if len(days) < leastUsualDays {
		return 0
	}
	return int64(quantile(slices.Collect(maps.Values(days)), half))
}
