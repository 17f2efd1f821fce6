package holds

import (
	"slices"
	"sync"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// This file pairs up single records of a SIM that look like two copies of one record: they
// have the same service and country, about the same quantity and about the same time. True
// records are sometimes alike too. So the sign is one pair that chance does not explain, or
// many pairs where the files overlap. The other reading removes the later record of each pair.

// likeness says how much two records look like copies of one record.
type likeness uint8

const (
	unlike   likeness = iota
	possible          // Two true records are often this much alike.
	similar           // Two true records are this much alike now and then.
	same              // Two true records are hardly ever this much alike.
)

// pairing is the result of comparing a SIM's records. Of each pair of records it keeps the later one.
type pairing struct {
	paired   repeats           // the pairs that are similar or the same
	possible repeats           // the pairs that are only possible
	certain  map[filePair]bool // the files that have a pair which is the same
}

// pairedRecords returns the records that seem to repeat an earlier record. The records must be in order of time. Two files
// are suspect if one of their pairs is beyond chance, or if at least half of the records in their overlap are paired.
func (in *Inspector) pairedRecords(records []rules.Record) repeats {
	const leastSimilar = 3
	p := in.pairUp(records)
	found := repeats{}
	for files, repeated := range p.paired {
		if p.certain[files] || len(repeated) >= leastSimilar && 2*len(repeated) >= overlapSize(records, files, repeated) {
			// In suspect files a possible pair of calls counts too. Where data is at the cost limit anyway, only the calls make a difference.
			found[files] = append(repeated, pick.Where(p.possible[files], func(r rules.Record) bool { return isCall(r.Service) })...)
		}
	}
	return found
}

// pairUp compares each record with the records that follow it closely. A record gets at most one copy in each file.
func (in *Inspector) pairUp(records []rules.Record) pairing {
	const reach = 26 * hour // No two clocks differ by more.
	p := pairing{paired: repeats{}, possible: repeats{}, certain: map[filePair]bool{}}
	isCopy := make([]bool, len(records))
	habitual := sync.OnceValue(func() map[int64]bool { return habitualVolumes(records) })
	nextOfOtherFile := 0 // the index of the next record that is not in the present record's file
	for i := range records {
		a := &records[i]
		for nextOfOtherFile < len(records) && (nextOfOtherFile <= i || records[nextOfOtherFile].File == a.File) {
			nextOfOtherFile++
		}
		// A copy in the same file starts in the same second. Most records have no candidate, and are passed over quickly.
		sameSecondFollows := i+1 < len(records) && records[i+1].StartUnix <= a.StartUnix
		otherFileFollows := nextOfOtherFile < len(records) && records[nextOfOtherFile].StartUnix-a.StartUnix <= reach
		if isCopy[i] || !sameSecondFollows && !otherFileFollows {
			continue
		}
		var filesWithCopy []rules.FileID
		for j := i + 1; j < len(records) && records[j].StartUnix-a.StartUnix <= reach; j++ {
			b := &records[j]
			if isCopy[j] || a.Service != b.Service || slices.Contains(filesWithCopy, b.File) {
				continue
			}
			files := pairOf(a.File, b.File)
			switch like := in.likeness(*a, *b, habitual); like {
			case unlike:
			case possible:
				p.possible[files] = append(p.possible[files], *b)
			case similar, same:
				isCopy[j] = true
				filesWithCopy = append(filesWithCopy, b.File)
				p.paired[files] = append(p.paired[files], *b)
				p.certain[files] = p.certain[files] || like == same
			}
		}
	}
	return p
}

// overlapSize returns the number of records with which the number of pairs is compared. For two files, each day
// counts with the records of the file that has fewer on it. For one file, it is two thirds of the file's records on the
// days with pairs, messages aside: to be suspect, most records of those days must have been written twice.
func overlapSize(records []rules.Record, files filePair, repeated []rules.Record) int {
	if files.older == files.newer {
		onDaysWithPairs := pick.Where(records, func(r rules.Record) bool {
			return r.File == files.older && r.Service != rules.SMSOut &&
				slices.ContainsFunc(repeated, func(other rules.Record) bool { return other.Day == r.Day })
		})
		return len(onDaysWithPairs) * 2 / 3
	}
	older, newer := map[rules.Day]int{}, map[rules.Day]int{}
	for _, r := range records {
		if r.File == files.older {
			older[r.Day]++
		}
		if r.File == files.newer {
			newer[r.Day]++
		}
	}
	count := 0
	for day, n := range older {
		count += min(n, newer[day])
	}
	return count
}

// habitualVolumes returns the volumes that one file has on several days, as when a network
// cuts sessions at a fixed size. That two records share such a volume proves little.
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

// likeness compares a record with a later record of the same service.
func (in *Inspector) likeness(a, b rules.Record, habitual func() map[int64]bool) likeness {
	equal := a.Quantity == b.Quantity
	identical := equal && a.StartUnix == b.StartUnix
	switch {
	case !equal && !roundedAlike(a, b):
		return unlike
	case a.File == b.File && !identical:
		return unlike
	case a.Network != b.Network && in.run.Policy.Place(a.Network) != in.run.Policy.Place(b.Network):
		return unlike
	case a.File == b.File:
		return likenessInOneFile(a, habitual)
	case equal:
		return likenessOfEqualQuantities(a, b, habitual)
	case sameMoment(a, b):
		return similar
	default:
		return unlike
	}
}

// likenessInOneFile judges a record that one file has twice, with the same time and quantity. Such rows may both be true,
// so they are at most similar, and only if the quantity is not a round one. Whole days of them make a sign.
func likenessInOneFile(r rules.Record, habitual func() map[int64]bool) likeness {
	const leastVariety, roundSeconds = 1000, 30
	oddVolume := variety(r) >= leastVariety && !habitual()[r.Quantity]
	oddDuration := isCall(r.Service) && r.Quantity%roundSeconds != 0
	if oddVolume || oddDuration {
		return similar
	}
	return unlike
}

// likenessOfEqualQuantities compares a record with a later record of another file that has the same quantity.
func likenessOfEqualQuantities(a, b rules.Record, habitual func() map[int64]bool) likeness {
	const leastVariety = 100_000
	apart := b.StartUnix - a.StartUnix
	rareVolume := variety(a) >= leastVariety && !habitual()[a.Quantity]
	sameID := a.ID != "" && a.ID == b.ID && a.Service != rules.SMSOut
	inAnotherTimeZone := apart%hour == 0 && apart <= 3*hour
	largeVolume := a.Service == rules.Data && a.Quantity >= megabyte
	callInSameSecond := isCall(a.Service) && a.Quantity > 1 && apart == 0
	switch {
	case rareVolume || sameID && inAnotherTimeZone:
		return same
	case !sameMoment(a, b):
		return possible
	case stampedAsTotal(a):
		// All day totals begin at the same moment, so the time says nothing.
		return similar
	case largeVolume || callInSameSecond:
		return same
	default:
		return similar
	}
}

// sameMoment reports whether a later record may have the same time as an earlier one.
// It allows for seconds that were cut off, and for UTC that was read as Vienna time.
func sameMoment(earlier, later rules.Record) bool {
	apart := later.StartUnix - earlier.StartUnix
	_, offset := earlier.Start().Zone()
	return apart <= minute || max(apart-int64(offset), int64(offset)-apart) < minute
}

// roundedAlike reports whether two quantities may differ only by rounding. A volume may be given in
// whole kB, or be converted with 1,000 in place of 1,024. A call may be given in whole minutes.
func roundedAlike(a, b rules.Record) bool {
	larger := max(a.Quantity, b.Quantity)
	difference := larger - min(a.Quantity, b.Quantity)
	switch a.Service {
	case rules.Data:
		return difference <= max(kilobyte, larger/20)
	case rules.VoiceOut, rules.VoiceIn:
		return difference < minute && larger%minute == 0
	default:
		return false
	}
}

// variety returns a record's volume, counted in the largest unit that divides it: 3 for exactly 3 MB. The larger the
// result, the less likely it is that another record has the same volume by chance. It is 0 for a record that is not data.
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
