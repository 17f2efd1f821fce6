package holds

import (
	"maps"
	"math"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// Two files can contain the same traffic although no records can be paired up: one has day
// totals, or cuts the sessions differently. So this file compares the sums that two files
// have for one SIM, day and service. Late records add a small part of a day, whereas a second
// export adds all of it again. The sign is that the sums agree more closely than chance
// explains, or that the totals of one file include what the other file has. The other reading
// keeps only the file with the larger sum on each such day.

const (
	// coarsestRounding is the largest unit to which a system rounds volumes. Volumes that are rounder are so by intent.
	coarsestRounding = 10 * megabyte
	// equallyMany is how close two sums of equally many volumes count as being at most, since all may have been closed at one
	// volume limit. Two such days may be chance, and three are a sign.
	equallyMany = 1.0 / 80
	// sumsSpread turns the part by which two sums differ into the chance that unrelated sums differ as little. Two
	// parts of one day's use seldom lie closer than a factor of 1.5, and are within 5% on under a tenth of the days.
	sumsSpread = 2
	// enoughDays is how many shared days show what the overlap of two files looks like.
	enoughDays = 20
	// nearlyAll is the part of the days on which a later export of totals is the larger. Late records are the smaller far less steadily.
	nearlyAll = 0.9
	// stampedRecords is the part of a SIM's records that have a total's time in a file of totals. A few may have been added by hand.
	stampedRecords = 0.8
)

// serviceDay is one service on one day.
type serviceDay struct {
	day     rules.Day
	service rules.Service
}

func serviceDayOf(r rules.Record) serviceDay { return serviceDay{day: r.Day, service: r.Service} }

// dayPart is what one file has for a SIM on one day, in one service.
type dayPart struct {
	records []rules.Record
	sum     int64
	isTotal bool // The file contains day totals, and not single records.
}

// mayInclude reports whether both parts are totals, and this part may be the other part brought up to date: it is no smaller
// in any network that they share. If the other part has only one record, that is compared whatever its network is called.
func (p dayPart) mayInclude(other dayPart) bool {
	return p.isTotal && other.isTotal && !slices.ContainsFunc(p.records, func(own rules.Record) bool {
		return slices.ContainsFunc(other.records, func(r rules.Record) bool {
			return r.Quantity > own.Quantity && (r.Network == own.Network || len(other.records) == 1)
		})
	})
}

// sharedDay is what each of two files has for a SIM on the same day, in the same service.
type sharedDay struct {
	older, newer dayPart
	// tries counts the ways in which the smaller part was joined with the parts of further files.
	tries  int
	joined bool
}

// sharedDayOf compares two of a day's parts. One export may have what several files have between them, such as
// those of two gateways. So the smaller part is joined with one further part, or with all, if that brings it near the larger.
func sharedDayOf(parts map[rules.FileID]dayPart, pair filePair) sharedDay {
	plain := sharedDay{older: parts[pair.older], newer: parts[pair.newer], tries: len(parts) - 1}
	further := pick.Where(slices.Sorted(maps.Keys(parts)), func(file rules.FileID) bool { return file != pair.older && file != pair.newer })
	best := plain
	for _, files := range slices.AppendSeq([][]rules.FileID{further}, slices.Chunk(further, 1)) {
		d := plain
		smaller := &d.newer
		if d.older.sum < d.newer.sum {
			smaller = &d.older
		}
		for _, file := range files {
			d.joined = true
			smaller.records, smaller.sum = slices.Concat(smaller.records, parts[file].records), smaller.sum+parts[file].sum
		}
		if d.isNear() && d.difference() < best.difference() {
			best = d
		}
	}
	return best
}

// sharedDaysOf returns the shared days in a SIM's records, for each pair of files. The records must be in order of time.
func sharedDaysOf(records []rules.Record) map[filePair][]sharedDay {
	inSeveralFiles := map[serviceDay]map[rules.FileID]dayPart{}
	for day := range byDay(records) {
		var first [rules.Attach + 1]*rules.Record
		for i := range day {
			if r := &day[i]; first[r.Service] == nil {
				first[r.Service] = r
			} else if first[r.Service].File != r.File {
				inSeveralFiles[serviceDayOf(*r)] = map[rules.FileID]dayPart{}
			}
		}
	}
	if len(inSeveralFiles) == 0 {
		return nil
	}
	containsTotals := filesOfTotals(records)
	for _, r := range records {
		if parts := inSeveralFiles[serviceDayOf(r)]; parts != nil {
			part := parts[r.File]
			parts[r.File] = dayPart{records: append(part.records, r), sum: part.sum + r.Quantity, isTotal: containsTotals[r.File]}
		}
	}
	shared := map[filePair][]sharedDay{}
	for _, parts := range inSeveralFiles {
		files := slices.Sorted(maps.Keys(parts))
		for i, older := range files {
			for _, newer := range files[i+1:] {
				pair := pairOf(older, newer)
				shared[pair] = append(shared[pair], sharedDayOf(parts, pair))
			}
		}
	}
	return shared
}

func (d sharedDay) service() rules.Service { return d.older.records[0].Service }

// bySize returns the part with the smaller sum, which is taken for the repetition, and then the other part.
func (d sharedDay) bySize() (smaller, larger dayPart) {
	if d.older.sum < d.newer.sum {
		return d.older, d.newer
	}
	return d.newer, d.older
}

// difference returns the part of the larger sum that the smaller sum lacks.
func (d sharedDay) difference() float64 {
	smaller, larger := d.bySize()
	return float64(larger.sum-smaller.sum) / float64(larger.sum)
}

func (d sharedDay) isNear() bool { return d.difference() <= nearQuantity }

// chanceOfCloseness returns the chance that two unrelated parts of a day have sums as close as these. Sums cannot differ
// by less than the unit that all their records share, and sums of many records are closer than sums of few.
func (d sharedDay) chanceOfCloseness() chance {
	var unit int64
	for _, r := range slices.Concat(d.older.records, d.newer.records) {
		unit = gcd(unit, r.Quantity)
	}
	// Round parts of several files add up to a round sum too easily.
	if unit = roundness(d.service(), unit); unit > coarsestRounding && !d.joined {
		unit = 1
	}
	finest := float64(unit) / float64(max(d.older.sum, d.newer.sum))
	if d.service() == rules.Data && len(d.older.records) == len(d.newer.records) {
		finest = max(finest, equallyMany)
	}
	records := float64(min(len(d.older.records), len(d.newer.records)))
	return chance(min(1, sumsSpread*float64(d.tries)*max(d.difference(), finest)*math.Sqrt(records)))
}

// agreement says how well two files agree on their shared days of data and of calls.
// Messages are left out, because a day has too few of them to tell anything.
type agreement struct {
	// sums has a comparison for each day. The close ones are the days whose sums are near each other.
	sums coincidences
	// raised counts the days on which the newer total may include the older total, and lowered the reverse.
	raised, lowered int
	// nearTotals counts the days on which one file has a total, and neither sum is under half of the other.
	nearTotals int
	// included counts the days that are raised, or near a total, or both.
	included int
}

// with returns the agreement with more days added.
func (a agreement) with(days []sharedDay) agreement {
	count := func(n *int, is bool) {
		if is {
			*n++
		}
	}
	for _, d := range days {
		if d.service() != rules.Data && !isCall(d.service()) {
			continue
		}
		a.sums.comparisons++
		if d.isNear() {
			a.sums.close = append(a.sums.close, d.chanceOfCloseness())
		}
		raised, nearTotal := d.newer.mayInclude(d.older), (d.older.isTotal || d.newer.isTotal) && d.difference() <= half
		count(&a.raised, raised)
		count(&a.lowered, d.older.mayInclude(d.newer))
		count(&a.nearTotals, nearTotal)
		count(&a.included, raised || nearTotal)
	}
	return a
}

func (a agreement) days() int { return a.sums.comparisons }

func (a agreement) shareOf(days int) share { return share{met: days, of: a.days()} }

// overlap is what the shared days of two files turn out to be.
type overlap uint8

const (
	unknownOverlap overlap = iota // There are too few days to tell.
	lateRecords
	someDaysTwice // Only the days whose sums are near each other are repeated.
	secondExport
)

// verdict judges an agreement that was found in one of so many looks.
func (a agreement) verdict(looks int) overlap {
	sumsAgree := a.sums.chance().isSign(looks)
	// A later export of totals contains late records too. Its sums are then not near, but differ in the same direction.
	updatedTotals := a.shareOf(max(a.raised, a.lowered)).atLeast(nearlyAll) && a.shareOf(a.nearTotals).atLeast(half)
	switch {
	case sumsAgree && a.shareOf(len(a.sums.close)).atLeast(half), updatedTotals && a.days() >= enoughDays:
		return secondExport
	case sumsAgree:
		return someDaysTwice
	case a.days() >= enoughDays:
		return lateRecords
	default:
		return unknownOverlap
	}
}

// overlaps is what the shared days of all probes show.
type overlaps struct {
	byPool map[pool]overlap
	// included is how often a total may include the other file's part of its day, where the files show no second export.
	included share
}

func (in *Inspector) overlapsAmongProbes() overlaps {
	agreements := map[pool]agreement{}
	for i := range in.survey.Probes {
		for pair, days := range sharedDaysOf(in.survey.Probes[i].countable) {
			for _, p := range in.poolsOf(pair) {
				agreements[p] = agreements[p].with(days)
			}
		}
	}
	o := overlaps{byPool: map[pool]overlap{}}
	for p, a := range agreements {
		o.byPool[p] = a.verdict(len(agreements))
		if p.otherFile != 0 && o.byPool[p] <= lateRecords {
			o.included = share{met: o.included.met + a.included, of: o.included.of + a.days()}
		}
	}
	return o
}

// overlapOf judges a SIM's shared days in two files, by the probes and by the SIM's own agreement.
func (in *Inspector) overlapOf(pair filePair, own agreement, looks int) overlap {
	verdict := own.verdict(looks)
	for _, p := range in.poolsOf(pair) {
		verdict = max(verdict, in.overlaps.byPool[p])
	}
	if verdict != unknownOverlap {
		return verdict
	}
	// A total beside other records of its day is a sign in itself, unless that is ordinary in this workspace.
	usual := in.overlaps.included
	if own.shareOf(own.included).atLeast(half) && (usual.of < enoughDays || chanceOfShare(own.included, own.days(), usual.chanceOfNext()).isSign(looks)) {
		return secondExport
	}
	return lateRecords
}

// repeatedDays returns the records of the smaller part of each shared day that seems to be counted twice.
func (in *Inspector) repeatedDays(records []rules.Record) repeats {
	found := repeats{}
	shared := sharedDaysOf(records)
	for pair, days := range shared {
		verdict := in.overlapOf(pair, agreement{}.with(days), in.simsLookedAt()*len(shared))
		for _, d := range pick.Where(days, func(d sharedDay) bool { return verdict == secondExport || verdict == someDaysTwice && d.isNear() }) {
			smaller, larger := d.bySize()
			for _, r := range smaller.records {
				found[pair] = append(found[pair], repeat{record: r, original: larger.records[0]})
			}
		}
	}
	return found
}

// stampedAsTotal reports whether a record has the time that a day total is given:
// midnight in Vienna or in UTC, or the last minute of the day in Vienna.
func stampedAsTotal(r rules.Record) bool {
	_, offset := r.Start().Zone()
	inVienna := (r.StartUnix + int64(offset)) % wholeDay
	return inVienna == 0 || inVienna >= wholeDay-minute || r.StartUnix%wholeDay == 0
}

// filesOfTotals tells for each file whether it has a SIM's use as day totals.
func filesOfTotals(records []rules.Record) map[rules.FileID]bool {
	stamped := map[rules.FileID]share{}
	for _, r := range records {
		s := stamped[r.File]
		s.add(stampedAsTotal(r))
		stamped[r.File] = s
	}
	totals := map[rules.FileID]bool{}
	for file, s := range stamped {
		totals[file] = s.atLeast(stampedRecords)
	}
	return totals
}
