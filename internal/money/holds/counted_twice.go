package holds

import (
	"cmp"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Traffic that is loaded twice doubles a subscriber's use. Records that are alike in every
// way count once when they are loaded. The counted_twice files find the same traffic in
// different shapes, such as with other ids, times, rounding or names for the network:
//
//   - Single records can be paired up (counted_twice_records.go).
//   - Two files have about the same sums for a day (counted_twice_totals.go).
//   - A session's records are running totals (counted_twice_sessions.go).
//
// The other reading for all of them counts the traffic once.

var sameTraffic = &pattern{cause: CountedTwice, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("The traffic in %v seems to be in %v too, in another form (%v), and both count.",
			"Der Verkehr in %v steht offenbar in anderer Form auch in %v (%v), und beides zählt.", s.files, s.others, s.days),
		words.T("Unload one of the two exports.", "Entladen Sie einen der beiden Exporte.")
}}

var sameRows = &pattern{cause: CountedTwice, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("%v seems to have the same records twice (%v), and both count.", "%v enthält dieselben Datensätze offenbar zweimal (%v), und beide zählen.", s.files, s.days),
		words.T("Unload it, and export it again with each record once.", "Entladen Sie die Datei und exportieren Sie sie neu, mit jedem Datensatz nur einmal.")
}}

// filePair is two files in the order of their import. For a repetition within one file, both are that file.
type filePair struct{ older, newer rules.FileID }

func pairOf(a, b rules.FileID) filePair { return filePair{older: min(a, b), newer: max(a, b)} }

// repeats are the records of a SIM that seem to repeat other records, by the pair of files that contain the two copies.
type repeats map[filePair][]rules.Record

// countedTwice returns a doubt for each pair of files that seem to contain the same traffic of a SIM. It first pairs up
// single records, and then compares the day sums of the records that are left. The other reading removes the repetitions.
func (in *Inspector) countedTwice(sim *SIM) []doubt {
	records := sim.countable
	found := in.pairedRecords(records)
	if paired := found.keys(); len(paired) > 0 {
		records = pick.Where(records, func(r rules.Record) bool { return !paired[keyOf(r)] })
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
		repetitions := repeats{pair: repeated}.keys()
		doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
			sim.Records = slices.DeleteFunc(sim.Records, func(r rules.Record) bool { return repetitions[keyOf(r)] })
		}})
	}
	// The order of a map must not show in a report.
	slices.SortFunc(doubts, func(a, b doubt) int {
		return cmp.Or(cmp.Compare(a.files[0], b.files[0]), cmp.Compare(a.others[0], b.others[0]))
	})
	return doubts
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
