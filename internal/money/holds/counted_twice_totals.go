package holds

import (
	"maps"
	"slices"

	"fairroam/rules"
)

// This file compares what two files have for one SIM, day and service. Late
// records add a part of a day. The same traffic in another form adds all of it again.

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
	isTotal bool
}

// mayInclude reports whether both are totals, and this one is no less in any network that they share.
func (p dayPart) mayInclude(other dayPart) bool {
	return p.isTotal && other.isTotal && !slices.ContainsFunc(p.records, func(own rules.Record) bool {
		return slices.ContainsFunc(other.records, func(r rules.Record) bool {
			return r.Quantity > own.Quantity && (r.Network == own.Network || len(other.records) == 1)
		})
	})
}

// sharedDay is a day and service that two files have.
type sharedDay struct{ older, newer dayPart }

func sharedDaysOf(records []rules.Record) map[filePair][]sharedDay {
	several := map[serviceDay]map[rules.FileID]dayPart{}
	for day := range byDay(records) {
		var first [rules.Attach + 1]*rules.Record
		for i := range day {
			if r := &day[i]; first[r.Service] == nil {
				first[r.Service] = r
			} else if first[r.Service].File != r.File {
				several[serviceDayOf(*r)] = map[rules.FileID]dayPart{}
			}
		}
	}
	if len(several) == 0 {
		return nil
	}
	holdsTotals := filesOfTotals(records)
	for _, r := range records {
		if parts := several[serviceDayOf(r)]; parts != nil {
			part := parts[r.File]
			parts[r.File] = dayPart{records: append(part.records, r), sum: part.sum + r.Quantity, isTotal: holdsTotals[r.File]}
		}
	}
	shared := map[filePair][]sharedDay{}
	for _, parts := range several {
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

// smaller returns the part that is taken for the repetition.
func (d sharedDay) smaller() dayPart {
	if d.older.sum < d.newer.sum {
		return d.older
	}
	return d.newer
}

// within reports whether the sums differ by no more than one in so many.
func (d sharedDay) within(oneIn int64) bool {
	larger := max(d.older.sum, d.newer.sum)
	return larger-d.smaller().sum <= larger/oneIn
}

// recut reports whether the same bytes seem to be cut into other sessions.
func (d sharedDay) recut() bool {
	return d.service() == rules.Data && len(d.older.records) != len(d.newer.records) && d.smaller().sum >= megabyte && d.within(10_000)
}

// agreement counts the shared days of data and calls. Messages are too few on a day to tell anything.
type agreement struct {
	days int
	// near and equal have about the same sum, and all but the same.
	near, equal int
	// raised and lowered have two totals, of which the newer includes the older, or the older the newer.
	raised, lowered int
	// nearTotals have a total, and neither sum is under half of the other.
	nearTotals int
}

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

// repeats reports whether many days show a second export.
func (a agreement) repeats() bool {
	return a.days >= enoughDays && (2*a.near >= a.days || 10*max(a.raised, a.lowered) >= 9*a.days && 2*a.nearTotals >= a.days)
}

// overlaps is how the probes' shared days agree.
type overlaps struct {
	byPair map[filePair]agreement
	// innocent are the days of all pairs that are no second export.
	innocent agreement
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
		if !o.byPair[pair].repeats() {
			o.innocent = o.innocent.with(days)
		}
	}
	return o
}

// repeat judges two files by the probes, and by a SIM's own days.
func (o overlaps) repeat(pair filePair, own agreement) bool {
	const leastEqual = 3
	switch {
	case o.byPair[pair].repeats() || own.repeats():
		return true
	case own.equal >= leastEqual && 5*own.equal >= 4*own.days:
		return true
	case own.days == 0 || o.byPair[pair].days >= enoughDays:
		return false
	case o.innocent.days >= enoughDays && 5*o.innocent.nearTotals >= o.innocent.days && !o.innocent.repeats():
		// Here late records often come near a total, so that alone is no sign.
		return own.nearTotals == own.days && own.equal == own.days
	default:
		return 2*max(own.nearTotals, own.raised) >= own.days
	}
}

// repeatedDays finds day totals beside the single records that they sum up or beside newer
// totals, and records whose times and quantities differ too much to be paired up.
func (o overlaps) repeatedDays(records []rules.Record) repeats {
	found := repeats{}
	for pair, days := range sharedDaysOf(records) {
		if !o.repeat(pair, agreement{}.with(days)) {
			days = where(days, sharedDay.recut)
		}
		for _, d := range days {
			found[pair] = append(found[pair], d.smaller().records...)
		}
	}
	return found
}

// startsDay reports whether a record is stamped with a day's start or end, as a total is.
func startsDay(r rules.Record) bool {
	const day, minute = 24 * 60 * 60, 60
	_, offset := r.Start().Zone()
	inVienna := (r.StartUnix + int64(offset)) % day
	return inVienna == 0 || inVienna >= day-minute || r.StartUnix%day == 0
}

// filesOfTotals returns the files in which nearly all of a SIM's records are stamped as totals.
func filesOfTotals(records []rules.Record) map[rules.FileID]bool {
	all, stamped := map[rules.FileID]int{}, map[rules.FileID]int{}
	for _, r := range records {
		all[r.File]++
		if startsDay(r) {
			stamped[r.File]++
		}
	}
	totals := map[rules.FileID]bool{}
	for file, n := range all {
		totals[file] = 5*stamped[file] >= 4*n
	}
	return totals
}
