package holds

import (
	"slices"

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
	records := where(sim.Records, func(r rules.Record) bool { return r.Quantity > 0 && r.Regulated })
	slices.SortFunc(records, rules.CompareRecords)
	found := in.twins(records)
	spare := found.keys()
	for pair, more := range repeatedTotals(where(records, func(r rules.Record) bool { return !spare[keyOf(r)] })) {
		found[pair] = append(found[pair], more...)
	}
	if len(found) == 0 {
		return nil
	}
	sign := Sign{pattern: sameTraffic}
	for pair, repeated := range found {
		sign.files = append(sign.files, pair.newer)
		sign.others = append(sign.others, pair.older)
		for _, r := range repeated {
			sign.days = append(sign.days, oneDay(r.Day))
		}
	}
	sign.days = sign.days.Joined()
	spare = found.keys()
	return []doubt{{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
		sim.Records = slices.DeleteFunc(sim.Records, func(r rules.Record) bool { return spare[keyOf(r)] })
	}}}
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
	unlike  likeness = iota
	similar          // as two true records can be now and then
	same             // as two true records hardly ever are
)

// twins pairs up records, which must be in order of time. Two files are suspect
// if one pair is beyond chance, or if most of what they share is in pairs.
func (in *Inspector) twins(records []rules.Record) repeats {
	const reach = 26 * 60 * 60 // more than any two clocks differ
	const leastSimilar = 3
	found, certain := repeats{}, map[filePair]bool{}
	taken := make([]bool, len(records))
	for i, a := range records {
		if taken[i] {
			continue
		}
		paired := map[rules.FileID]bool{}
		for j := i + 1; j < len(records) && records[j].StartUnix-a.StartUnix <= reach; j++ {
			b := records[j]
			if taken[j] || a.Service != b.Service || paired[b.File] {
				continue
			}
			if like := in.likeness(a, b); like != unlike {
				pair := pairOf(a.File, b.File)
				taken[j], paired[b.File] = true, true
				found[pair] = append(found[pair], b)
				certain[pair] = certain[pair] || like == same
			}
		}
	}
	for pair, repeated := range found {
		if !certain[pair] && (len(repeated) < leastSimilar || 2*len(repeated) < shared(records, pair)) {
			delete(found, pair)
		}
	}
	return found
}

// shared counts the records of the file that has fewer, on the days that both have.
// For one file, it is most of its records: those of an export that was written twice.
func shared(records []rules.Record, pair filePair) int {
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
	if pair.older == pair.newer {
		return count * 3 / 4
	}
	return count
}

// likeness compares a record with a later one of the same service.
func (in *Inspector) likeness(a, b rules.Record) likeness {
	const megabyte = 1 << 20
	apart := b.StartUnix - a.StartUnix
	equal := a.Quantity == b.Quantity
	switch {
	case !equal && !roundedAlike(a, b):
		return unlike
	case a.Network != b.Network && in.run.Policy.Place(a.Network) != in.run.Policy.Place(b.Network):
		return unlike
	case a.File == b.File:
		// Identical rows of one file all count, unless that is how the whole file is.
		if equal && apart == 0 && distinctive(a) {
			return similar
		}
		return unlike
	case equal && distinctive(a):
		return same
	case equal && a.ID != "" && a.ID == b.ID && a.Service != rules.SMSOut && apart%3600 == 0 && apart <= 3*3600:
		return same
	case !sameMoment(a, apart):
		return unlike
	case equal && a.Service == rules.Data && a.Quantity >= megabyte:
		return same
	case equal && apart == 0 && a.Quantity > 1 && a.Service != rules.Data:
		return same
	default:
		return similar
	}
}

// sameMoment allows for seconds that were cut off, and for UTC that was read as Vienna time.
func sameMoment(a rules.Record, apart int64) bool {
	const minute = 60
	_, offset := a.Start().Zone()
	return apart < minute || max(apart-int64(offset), int64(offset)-apart) < minute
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

// distinctive reports whether a volume has so many digits that no other record shares it by chance.
func distinctive(r rules.Record) bool {
	const leastDistinct = 100_000
	quantity := r.Quantity
	for _, unit := range []int64{1024, 1024, 1024, 1000, 1000, 1000} {
		if quantity%unit == 0 {
			quantity /= unit
		}
	}
	return r.Service == rules.Data && quantity >= leastDistinct
}
