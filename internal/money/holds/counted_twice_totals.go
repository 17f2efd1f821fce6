package holds

import (
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// Two files can contain the same traffic although no records can be paired up: one has day
// totals, or cuts the sessions differently. So this file compares the sums that two files
// have for one SIM, day and service. Late records add a small part of a day, whereas a second
// export adds all of it again. The sign is that the sums agree on many days, or that the
// totals of one file include the totals of the other. The other reading keeps only the file
// with the larger sum on each such day.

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
type sharedDay struct{ older, newer dayPart }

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
				shared[pair] = append(shared[pair], sharedDay{older: parts[older], newer: parts[newer]})
			}
		}
	}
	return shared
}

func (d sharedDay) service() rules.Service { return d.older.records[0].Service }

// smaller returns the part with the smaller sum, which is taken for the repetition.
func (d sharedDay) smaller() dayPart {
	if d.older.sum < d.newer.sum {
		return d.older
	}
	return d.newer
}

// within reports whether the sums differ by no more than a fraction of the larger sum. With oneIn = 20, that is 5%.
func (d sharedDay) within(oneIn int64) bool {
	larger := max(d.older.sum, d.newer.sum)
	return larger-d.smaller().sum <= larger/oneIn
}

// cutDifferently reports whether the two files seem to have the same bytes, cut into different
// sessions: the numbers of records differ, and yet the sums agree to 0.01%.
func (d sharedDay) cutDifferently() bool {
	return d.service() == rules.Data && len(d.older.records) != len(d.newer.records) && d.smaller().sum >= megabyte && d.within(10_000)
}

// agreement counts how well two files agree on their shared days of data and of calls.
// Messages are left out, because a day has too few of them to tell anything.
type agreement struct {
	days int
	// near counts the days whose sums are within 5%, and equal the days whose sums are within 0.5%.
	near, equal int
	// raised counts the days on which the newer total may include the older total, and lowered the reverse.
	raised, lowered int
	// nearTotals counts the days on which at least one file has a total, and neither sum is under half of the other.
	nearTotals int
}

// with returns the counts with more days added.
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
		a.days++
		count(&a.near, d.within(20))
		count(&a.equal, d.within(200))
		count(&a.raised, d.newer.mayInclude(d.older))
		count(&a.lowered, d.older.mayInclude(d.newer))
		count(&a.nearTotals, (d.older.isTotal || d.newer.isTotal) && d.within(2))
	}
	return a
}

// enoughDays is how many shared days it takes to tell a second export from late records.
const enoughDays = 20

// showsSecondExport reports whether there are enough days, and they look like the same traffic exported twice.
func (a agreement) showsSecondExport() bool {
	halfAreNear := 2*a.near >= a.days
	// A later export of totals contains late records too. Its sums are then not near, but nine in ten differ in the same direction.
	updatedTotals := 10*max(a.raised, a.lowered) >= 9*a.days && 2*a.nearTotals >= a.days
	return a.days >= enoughDays && (halfAreNear || updatedTotals)
}

// overlaps says how well the files agree on the shared days of all probes.
type overlaps struct {
	byPair map[filePair]agreement
	// lateRecords adds up all pairs of files that show no second export. It tells what an ordinary overlap looks like here.
	lateRecords agreement
}

func overlapsOf(probes []SIM) overlaps {
	shared := map[filePair][]sharedDay{}
	for i := range probes {
		for pair, days := range sharedDaysOf(probes[i].countable) {
			shared[pair] = append(shared[pair], days...)
		}
	}
	o := overlaps{byPair: map[filePair]agreement{}}
	for pair, days := range shared {
		o.byPair[pair] = agreement{}.with(days)
		if !o.byPair[pair].showsSecondExport() {
			o.lateRecords = o.lateRecords.with(days)
		}
	}
	return o
}

// isSecondExport reports whether two files seem to contain the same traffic of one SIM. It goes by the probes and
// by own, the agreement on that SIM's shared days. Where both have few days, weaker evidence is enough.
func (o overlaps) isSecondExport(pair filePair, own agreement) bool {
	const leastEqual = 3
	probes := o.byPair[pair]
	mostlyEqual := own.equal >= leastEqual && 5*own.equal >= 4*own.days
	switch {
	case probes.showsSecondExport() || own.showsSecondExport() || mostlyEqual:
		return true
	case own.days == 0 || probes.days >= enoughDays:
		// There is nothing to compare, or the probes have shown that these two files overlap in the ordinary way.
		return false
	case o.lateRecordsComeNearTotals():
		return own.nearTotals == own.days && own.equal == own.days
	default:
		return 2*max(own.nearTotals, own.raised) >= own.days
	}
}

// lateRecordsComeNearTotals reports whether late records reach half of a day's total on at least
// a fifth of the days in this workspace. A sum that is near a total is then no sign by itself.
func (o overlaps) lateRecordsComeNearTotals() bool {
	late := o.lateRecords
	return late.days >= enoughDays && 5*late.nearTotals >= late.days && !late.showsSecondExport()
}

// repeatedDays returns the records of the smaller part of each shared day that seems to be counted twice. That is
// every shared day of two files that look like a second export, and otherwise only a day that is cut differently.
func (o overlaps) repeatedDays(records []rules.Record) repeats {
	found := repeats{}
	for pair, days := range sharedDaysOf(records) {
		if !o.isSecondExport(pair, agreement{}.with(days)) {
			days = pick.Where(days, sharedDay.cutDifferently)
		}
		for _, d := range days {
			found[pair] = append(found[pair], d.smaller().records...)
		}
	}
	return found
}

// stampedAsTotal reports whether a record has the time that a day total is given:
// midnight in Vienna or in UTC, or the last minute of the day in Vienna.
func stampedAsTotal(r rules.Record) bool {
	const day = 24 * hour
	_, offset := r.Start().Zone()
	inVienna := (r.StartUnix + int64(offset)) % day
	return inVienna == 0 || inVienna >= day-minute || r.StartUnix%day == 0
}

// filesOfTotals tells for each file whether at least four in five of a SIM's records in it are stamped as totals.
func filesOfTotals(records []rules.Record) map[rules.FileID]bool {
	all, stamped := map[rules.FileID]int{}, map[rules.FileID]int{}
	for _, r := range records {
		all[r.File]++
		if stampedAsTotal(r) {
			stamped[r.File]++
		}
	}
	totals := map[rules.FileID]bool{}
	for file, n := range all {
		totals[file] = 5*stamped[file] >= 4*n
	}
	return totals
}
