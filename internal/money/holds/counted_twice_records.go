package holds

import (
	"slices"
	"sync"

	"fairroam/rules"
)

// This file compares each record of a SIM with the records that other files have shortly before it. Two copies of one
// record have about the same quantity and about the same time. True records are sometimes alike too, above all where a
// gateway closes each record at a volume limit. So each likeness is weighed by how common the quantity is and by how many
// records it was compared with, and the sign is that two files have more likenesses than chance explains.

const (
	// reach is how far apart two copies can lie, in seconds. No two clocks differ by more than a day and two hours.
	reach = 26 * hour
	// nearTime is how far the times of two copies can differ once seconds were cut off.
	nearTime = minute
	// mostZoneHours is how many whole hours two records with one id can lie apart through a wrong European time zone.
	mostZoneHours = 3
	// nearQuantity is the part by which the quantities of two copies can differ. Taking 1,000 for 1,024 makes 2.4% in kB and 4.9% in MB.
	nearQuantity = 0.05
	// likelyCopy is the chance below which a likeness counts as a copy, once its two files are suspect.
	likelyCopy chance = 0.05
)

// likeness is a record and the most similar earlier record of another file.
type likeness struct {
	repeat
	// ofTime is the chance that some unrelated record is as close in time, and ofQuantity that it is then as close in quantity.
	ofTime, ofQuantity chance
	// rivals counts the records of the other file that it was compared with. Any of them could have had the quantity.
	rivals int
}

// comparison is the result of comparing a SIM's records in two files.
type comparison struct {
	likenesses []likeness
	// inStep counts the records that were compared, and those among them that share their time with a record of another
	// quantity. Where two systems write by the same clock, that is most of them, and a shared time proves nothing.
	inStep share
}

func (c comparison) chanceOf(l likeness) chance {
	if l.ofTime == 1 {
		return min(1, chance(l.rivals)*l.ofQuantity)
	}
	return max(l.ofTime, chance(c.inStep.met)/chance(c.inStep.of)) * l.ofQuantity
}

func (c comparison) coincidences() coincidences {
	all := coincidences{comparisons: c.inStep.of}
	for _, l := range c.likenesses {
		all.close = append(all.close, c.chanceOf(l))
	}
	return all
}

// copyEvidence is what the probes show about copies.
type copyEvidence struct {
	quantities quantities
	suspect    map[pool]bool
}

func (in *Inspector) copiesAmongProbes() copyEvidence {
	var records []rules.Record
	for i := range in.survey.Probes {
		records = append(records, in.survey.Probes[i].countable...)
	}
	evidence := copyEvidence{quantities: quantitiesOf(records), suspect: map[pool]bool{}}
	pooled := map[pool]coincidences{}
	for i := range in.survey.Probes {
		for pair, c := range in.compareRecords(in.survey.Probes[i].countable, evidence.quantities) {
			for _, p := range in.poolsOf(pair) {
				pooled[p] = pooled[p].plus(c.coincidences())
			}
		}
	}
	for p, all := range pooled {
		evidence.suspect[p] = all.chance().isSign(len(pooled))
	}
	return evidence
}

// copiedRecords returns the records that seem to be copies of records in another file. The
// two files must be suspect by the probes, or by this SIM alone. The records must be in order of time.
func (in *Inspector) copiedRecords(records []rules.Record) repeats {
	found := repeats{}
	compared := in.compareRecords(records, in.copies.quantities)
	for pair, c := range compared {
		byProbes := slices.ContainsFunc(in.poolsOf(pair), func(p pool) bool { return in.copies.suspect[p] })
		if !byProbes && !c.coincidences().chance().isSign(in.simsLookedAt()*len(compared)) {
			continue
		}
		// Where the quantities are all the same, a copy is itself like the next true record. So each record is used once.
		used := map[recordKey]bool{}
		for _, l := range c.likenesses {
			// An equally long call counts too. Where data is at the cost limit anyway, only the calls make a difference.
			isCopy := c.chanceOf(l) <= likelyCopy || isCall(l.record.Service)
			if isCopy && !used[keyOf(l.original)] {
				found[pair] = append(found[pair], l.repeat)
				used[keyOf(l.record)], used[keyOf(l.original)] = true, true
			}
		}
	}
	return found
}

// compareRecords compares each record with the earlier records of other files that lie within reach.
func (in *Inspector) compareRecords(records []rules.Record, ofProbes quantities) map[filePair]comparison {
	compared := map[filePair]comparison{}
	own := sync.OnceValue(func() quantities { return quantitiesOf(records) })
	lastOfOtherFile := -1
	var matches []match
	for i := range records {
		b := &records[i]
		if i > 0 && records[i-1].File != b.File {
			lastOfOtherFile = i - 1
		}
		matches = matches[:0]
		for j := lastOfOtherFile; j >= 0 && b.StartUnix-records[j].StartUnix <= reach; j-- {
			if a := &records[j]; a.File != b.File && a.Service == b.Service && in.sameCountry(a.Network, b.Network) {
				matches = withRival(matches, records, j, i)
			}
		}
		for _, m := range matches {
			pair := pairOf(m.file, b.File)
			c := compared[pair]
			c.inStep.add(m.sharesTime && m.moments == reach)
			if m.original >= 0 {
				l := likeness{repeat: repeat{record: *b, original: records[m.original]}, rivals: m.rivals, ofTime: 1}
				if m.moments < reach {
					// The parts of a session follow each other closely, so a time is only as telling as it is far from the others.
					l.ofTime = min(1, chance(m.moments)/chance(min(reach/int64(m.rivals), pauseAround(records, i), pauseAround(records, m.original))))
				}
				l.ofQuantity = max(own().chanceOfLikeness(l.repeat), ofProbes.chanceOfLikeness(l.repeat))
				c.likenesses = append(c.likenesses, l)
			}
			compared[pair] = c
		}
	}
	return compared
}

func (in *Inspector) sameCountry(a, b rules.Network) bool {
	return a == b || in.run.Policy.Place(a) == in.run.Policy.Place(b)
}

// match is how one record compares with the records of one other file.
type match struct {
	file   rules.FileID
	rivals int
	// original is the index of the rival with a like quantity that is closest in time, or -1. moments is that closeness.
	original int
	moments  int64
	// sharesTime says that some rival has about the same time, whatever its quantity.
	sharesTime bool
}

// withRival adds the comparison of a record with an earlier one to the later record's matches.
func withRival(matches []match, records []rules.Record, earlier, later int) []match {
	a, b := &records[earlier], &records[later]
	i := slices.IndexFunc(matches, func(m match) bool { return m.file == a.File })
	if i < 0 {
		i, matches = len(matches), append(matches, match{file: a.File, original: -1, moments: reach})
	}
	m, moments := &matches[i], momentsAsClose(a, b)
	m.rivals++
	m.sharesTime = m.sharesTime || moments < reach
	alike := a.Quantity == b.Quantity || moments < reach && roundedAlike(a, b)
	if alike && (m.original < 0 || moments < m.moments) {
		m.original, m.moments = earlier, moments
	}
	return matches
}

// pauseAround returns the seconds from a record to the nearest other record of its file and service. It is at least 1, and at most reach.
func pauseAround(records []rules.Record, i int) int64 {
	r, pause := &records[i], int64(reach)
	for _, way := range []direction{backwards, forwards} {
		for j := i + int(way); j >= 0 && j < len(records) && int64(way)*(records[j].StartUnix-r.StartUnix) < pause; j += int(way) {
			if records[j].File == r.File && records[j].Service == r.Service {
				pause = int64(way) * (records[j].StartUnix - r.StartUnix)
			}
		}
	}
	return max(1, pause)
}

// momentsAsClose returns in how many seconds a copy could start and be as close to a record as the later one is. A copy's
// time may have lost its seconds, or be UTC that was read as Vienna time. The result is reach if the two are not close.
func momentsAsClose(earlier, later *rules.Record) int64 {
	apart := later.StartUnix - earlier.StartUnix
	switch {
	case apart > mostZoneHours*hour+nearTime || min(apart%hour, hour-apart%hour) > nearTime || stampedAsTotal(*earlier):
		return reach
	case apart == 0:
		return 1
	}
	_, offset := earlier.Start().Zone()
	off := min(apart, max(apart-int64(offset), int64(offset)-apart))
	if apart%hour == 0 && earlier.ID != "" && earlier.ID == later.ID {
		off = 0
	}
	if off > nearTime {
		return reach
	}
	// These are the moments after the record, and those on both sides of the offset.
	return (off + 1) + (off + 1 + off)
}

// roundedAlike reports whether two quantities may differ only by rounding. A volume may be given in
// whole kB, or be converted with 1,000 in place of 1,024. A call may be given in whole minutes.
func roundedAlike(a, b *rules.Record) bool {
	larger := max(a.Quantity, b.Quantity)
	difference := larger - min(a.Quantity, b.Quantity)
	if isCall(a.Service) {
		return difference < minute && larger%minute == 0
	}
	return a.Service == rules.Data && float64(difference) <= max(kilobyte, nearQuantity*float64(larger))
}

// quantities has the quantities of some records in rising order, by service.
type quantities [rules.Attach + 1][]int64

func quantitiesOf(records []rules.Record) (all quantities) {
	for i := range records {
		all[records[i].Service] = append(all[records[i].Service], records[i].Quantity)
	}
	for _, sorted := range all {
		slices.Sort(sorted)
	}
	return all
}

// chanceOfLikeness estimates the chance that an unrelated record has a quantity as close as a repeat's is to its
// original. A quantity is as telling as it is far from all others: next to a volume limit, they crowd together.
func (all quantities) chanceOfLikeness(r repeat) chance {
	const pair = 2
	sorted := all[r.record.Service]
	low, high := min(r.record.Quantity, r.original.Quantity), max(r.record.Quantity, r.original.Quantity)
	from, _ := slices.BinarySearch(sorted, low)
	to, _ := slices.BinarySearch(sorted, high+1)
	others := chance(max(1, len(sorted)-pair))
	if to-from > pair {
		return chance(to-from-pair) / others
	}
	gap := high
	if from > 0 {
		gap = min(gap, low-sorted[from-1])
	}
	if to < len(sorted) {
		gap = min(gap, sorted[to]-high)
	}
	return min(1, chance(max(high-low, roundness(r.record.Service, high)))/chance(gap)) / others
}

// roundness returns the largest unit in which a quantity is whole: 1 MB for exactly 3 MB, and 1 for an odd number of bytes.
func roundness(service rules.Service, quantity int64) int64 {
	const wholeInEveryUnit = gigabyte * decimalKilo * decimalKilo * decimalKilo
	if service == rules.Data {
		return gcd(quantity, wholeInEveryUnit)
	}
	return gcd(quantity, minute)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
