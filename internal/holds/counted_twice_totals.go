package holds

import (
	"maps"
	"slices"

	"fairroam/rules"
)

// dayPart is what one file has for a SIM on one day, in one service.
type dayPart struct {
	records []rules.Record
	sum     int64
}

// repeatedTotals finds day totals beside the single records that they sum up,
// or beside newer totals. Of the two, the larger is taken for the whole day.
func repeatedTotals(records []rules.Record) repeats {
	type cell struct {
		day     rules.Day
		service rules.Service
	}
	cells := map[cell]map[rules.FileID]dayPart{}
	for _, r := range records {
		at := cell{day: r.Day, service: r.Service}
		if cells[at] == nil {
			cells[at] = map[rules.FileID]dayPart{}
		}
		part := cells[at][r.File]
		cells[at][r.File] = dayPart{records: append(part.records, r), sum: part.sum + r.Quantity}
	}

	holdsTotals := filesOfTotals(records)
	found, agreeing, compared := repeats{}, map[filePair]int{}, map[filePair]int{}
	for _, parts := range cells {
		files := slices.Sorted(maps.Keys(parts))
		for i, older := range files {
			for _, newer := range files[i+1:] {
				pair, a, b := pairOf(older, newer), parts[older], parts[newer]
				compared[pair]++
				if sameDay(a, b, holdsTotals[older], holdsTotals[newer]) {
					agreeing[pair]++
				}
				if a.sum < b.sum {
					b = a
				}
				found[pair] = append(found[pair], b.records...)
			}
		}
	}
	maps.DeleteFunc(found, func(pair filePair, _ []rules.Record) bool { return 2*agreeing[pair] < compared[pair] })
	return found
}

// sameDay reports whether two files seem each to have a whole day. Late records add far less than that.
func sameDay(older, newer dayPart, olderIsTotal, newerIsTotal bool) bool {
	smaller, larger := min(older.sum, newer.sum), max(older.sum, newer.sum)
	switch {
	case olderIsTotal && newerIsTotal:
		return 2*newer.sum >= older.sum
	case olderIsTotal || newerIsTotal:
		return 2*smaller >= larger
	default:
		// The same bytes may be cut into other sessions.
		const megabyte = 1 << 20
		return older.records[0].Service == rules.Data && len(older.records) != len(newer.records) && smaller >= megabyte && larger-smaller <= larger/1000
	}
}

// filesOfTotals returns the files in which nearly all of a SIM's records are stamped with a day's start or end.
func filesOfTotals(records []rules.Record) map[rules.FileID]bool {
	const day, minute = 24 * 60 * 60, 60
	all, stamped := map[rules.FileID]int{}, map[rules.FileID]int{}
	for _, r := range records {
		_, offset := r.Start().Zone()
		inVienna := (r.StartUnix + int64(offset)) % day
		all[r.File]++
		if inVienna == 0 || inVienna >= day-minute || r.StartUnix%day == 0 {
			stamped[r.File]++
		}
	}
	totals := map[rules.FileID]bool{}
	for file, n := range all {
		totals[file] = 5*stamped[file] >= 4*n
	}
	return totals
}
