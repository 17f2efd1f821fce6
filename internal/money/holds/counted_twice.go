package holds

import (
	"cmp"
	"slices"
	"sync"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Records that are alike in every way count once when they are loaded. This
// file finds the traffic that two files hold in different shapes.

var sameTraffic = &pattern{cause: CountedTwice, describe: func(s shown) (seen, remedy words.Text) {
	return words.T("The traffic in %v seems to be in %v too, in another form (%v), and both count.",
			"Der Verkehr in %v steht offenbar in anderer Form auch in %v (%v), und beides zählt.", s.files, s.others, s.days),
		words.T("Unload one of the two exports.", "Entladen Sie einen der beiden Exporte.")
}}

var sameRows = &pattern{cause: CountedTwice, describe: func(s shown) (seen, remedy words.Text) {
	return words.T("%v seems to have the same records twice (%v), and both count.", "%v enthält dieselben Datensätze offenbar zweimal (%v), und beide zählen.", s.files, s.days),
		words.T("Unload it, and export it again with each record once.", "Entladen Sie die Datei und exportieren Sie sie neu, mit jedem Datensatz nur einmal.")
}}

// filePair is two files in the order of their import.
type filePair struct{ older, newer rules.FileID }

func pairOf(a, b rules.FileID) filePair { return filePair{older: min(a, b), newer: max(a, b)} }

// recordKey tells a record from all others.
type recordKey struct {
	file    rules.FileID
	line    int64
	service rules.Service
}

func keyOf(r rules.Record) recordKey {
	return recordKey{file: r.File, line: r.Line, service: r.Service}
}

// repeats are the records of a SIM that seem to repeat others, by the files concerned.
type repeats map[filePair][]rules.Record

func (in *Inspector) countedTwice(sim *SIM) []doubt {
	records := sim.countable
	found := in.twins(records)
	if paired := found.keys(); len(paired) > 0 {
		records = where(records, func(r rules.Record) bool { return !paired[keyOf(r)] })
	}
	for pair, more := range in.overlaps.repeatedDays(records) {
		found[pair] = append(found[pair], more...)
	}
	var doubts []doubt
	for pair, repeated := range found {
		sign := Sign{pattern: sameTraffic, files: []rules.FileID{pair.newer}, others: []rules.FileID{pair.older}}
		if pair.older == pair.newer {
			sign.pattern = sameRows
		}
		for _, r := range repeated {
			sign.days = append(sign.days, oneDay(r.Day))
		}
		sign.days = sign.days.Joined()
		spare := repeats{pair: repeated}.keys()
		doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
			sim.Records = slices.DeleteFunc(sim.Records, func(r rules.Record) bool { return spare[keyOf(r)] })
		}})
	}
	// The order of a map must not show in a report.
	slices.SortFunc(doubts, func(a, b doubt) int {
		return cmp.Or(cmp.Compare(a.files[0], b.files[0]), cmp.Compare(a.others[0], b.others[0]))
	})
	return doubts
}

// countable returns the records that add to a bill.
func countable(records []rules.Record) []rules.Record {
	free := func(r rules.Record) bool { return r.Quantity == 0 || !r.Regulated }
	if !slices.ContainsFunc(records, free) {
		return records
	}
	return slices.DeleteFunc(slices.Clone(records), free)
}

func (r repeats) keys() map[recordKey]bool {
	keys := map[recordKey]bool{}
	for _, records := range r {
		for _, record := range records {
			keys[keyOf(record)] = true
		}
	}
	return keys
}

// likeness is how far two records look like one.
type likeness uint8

const (
	unlike   likeness = iota
	possible          // as two true records often are
	similar           // as two true records can be now and then
	same              // as two true records hardly ever are
)

// twins pairs up records, which must be in order of time. Two files are suspect
// if one pair is beyond chance, or if most of what they share is in pairs.
func (in *Inspector) twins(records []rules.Record) repeats {
	const reach = 26 * 60 * 60 // more than any two clocks differ
	const leastSimilar = 3
	found, likely, certain := repeats{}, repeats{}, map[filePair]bool{}
	taken := make([]bool, len(records))
	habitual := sync.OnceValue(func() map[int64]bool { return habitualVolumes(records) })
	// otherFile is the next record of another file than the present one's.
	otherFile := 0
	for i := range records {
		a := &records[i]
		for otherFile < len(records) && (otherFile <= i || records[otherFile].File == a.File) {
			otherFile++
		}
		// Within one file, only records of the same second can be twins.
		alone := (i+1 == len(records) || records[i+1].StartUnix > a.StartUnix) && (otherFile == len(records) || records[otherFile].StartUnix-a.StartUnix > reach)
		if taken[i] || alone {
			continue
		}
		var paired []rules.FileID
		for j := i + 1; j < len(records) && records[j].StartUnix-a.StartUnix <= reach; j++ {
			b := &records[j]
			if taken[j] || a.Service != b.Service || slices.Contains(paired, b.File) {
				continue
			}
			pair := pairOf(a.File, b.File)
			switch like := in.likeness(*a, *b, habitual); like {
			case unlike:
			case possible:
				likely[pair] = append(likely[pair], *b)
			case similar, same:
				taken[j] = true
				paired = append(paired, b.File)
				found[pair] = append(found[pair], *b)
				certain[pair] = certain[pair] || like == same
			}
		}
	}
	for pair, repeated := range found {
		if certain[pair] || len(repeated) >= leastSimilar && 2*len(repeated) >= shared(records, pair, repeated) {
			// Where data is at the cost limit anyway, only the calls make a difference.
			found[pair] = append(repeated, where(likely[pair], func(r rules.Record) bool { return isCall(r.Service) })...)
		} else {
			delete(found, pair)
		}
	}
	return found
}

// shared counts the records of the file that has fewer, on the days that both have. For
// one file, it is most of its records on the days with pairs: those were written twice.
func shared(records []rules.Record, pair filePair, repeated []rules.Record) int {
	if pair.older == pair.newer {
		return len(where(records, func(r rules.Record) bool {
			return r.File == pair.older && r.Service != rules.SMSOut && slices.ContainsFunc(repeated, func(twin rules.Record) bool { return twin.Day == r.Day })
		})) * 2 / 3
	}
	older, newer := map[rules.Day]int{}, map[rules.Day]int{}
	for _, r := range records {
		if r.File == pair.older {
			older[r.Day]++
		}
		if r.File == pair.newer {
			newer[r.Day]++
		}
	}
	count := 0
	for day, n := range older {
		count += min(n, newer[day])
	}
	return count
}

// habitualVolumes returns those that a file has on several days, as when a network cuts sessions at a fixed size.
func habitualVolumes(records []rules.Record) map[int64]bool {
	first := map[int64]*rules.Record{}
	habitual := map[int64]bool{}
	for i, r := range records {
		if r.Service != rules.Data {
			continue
		}
		if before := first[r.Quantity]; before == nil {
			first[r.Quantity] = &records[i]
		} else if before.File == r.File && before.Day != r.Day {
			habitual[r.Quantity] = true
		}
	}
	return habitual
}

// likeness compares a record with a later one of the same service.
func (in *Inspector) likeness(a, b rules.Record, habitual func() map[int64]bool) likeness {
	const hour = 60 * 60
	apart := b.StartUnix - a.StartUnix
	equal := a.Quantity == b.Quantity
	switch {
	case !equal && !roundedAlike(a, b):
		return unlike
	case a.File == b.File && (!equal || apart > 0):
		return unlike
	case a.Network != b.Network && in.run.Policy.Place(a.Network) != in.run.Policy.Place(b.Network):
		return unlike
	case a.File == b.File:
		// Identical rows of one file all count, unless that is how whole days are.
		if variety(a) >= 1000 && !habitual()[a.Quantity] || isCall(a.Service) && a.Quantity%30 != 0 {
			return similar
		}
		return unlike
	case equal && variety(a) >= 100_000 && !habitual()[a.Quantity]:
		return same
	case equal && a.ID != "" && a.ID == b.ID && a.Service != rules.SMSOut && apart%hour == 0 && apart <= 3*hour:
		return same
	case !sameMoment(a, apart) && equal:
		return possible
	case !sameMoment(a, apart):
		return unlike
	case !equal || startsDay(a):
		// All day totals begin at the same moment, so that says nothing.
		return similar
	case a.Service == rules.Data && a.Quantity >= megabyte:
		return same
	case apart == 0 && a.Quantity > 1 && isCall(a.Service):
		return same
	default:
		return similar
	}
}

const megabyte = 1 << 20

func isCall(service rules.Service) bool { return service == rules.VoiceOut || service == rules.VoiceIn }

// sameMoment allows for seconds that were cut off, and for UTC that was read as Vienna time.
func sameMoment(a rules.Record, apart int64) bool {
	const minute = 60
	_, offset := a.Start().Zone()
	return apart <= minute || max(apart-int64(offset), int64(offset)-apart) < minute
}

// roundedAlike allows for volumes in whole kB or in another kilo, and for calls in whole minutes.
func roundedAlike(a, b rules.Record) bool {
	larger := max(a.Quantity, b.Quantity)
	difference := larger - min(a.Quantity, b.Quantity)
	switch a.Service {
	case rules.Data:
		return difference <= max(1024, larger/20)
	case rules.VoiceOut, rules.VoiceIn:
		return difference < 60 && larger%60 == 0
	default:
		return false
	}
}

// variety is a volume without the unit that it was rounded to. The larger it is, the less likely another record shares it by chance.
func variety(r rules.Record) int64 {
	if r.Service != rules.Data {
		return 0
	}
	quantity := r.Quantity
	for _, unit := range []int64{1024, 1024, 1024, 1000, 1000, 1000} {
		if quantity%unit == 0 {
			quantity /= unit
		}
	}
	return quantity
}
