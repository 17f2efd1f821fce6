package holds

import (
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// One file may have a row twice and be right: two messages can share a second, and a file with dates
// alone can have two equal parts of a session. So the sign is that most rows of some days stand there twice,
// several with quantities that are neither round nor common for the SIM. The other reading keeps one row of each pair.

var sameRows = &pattern{name: "same_rows", cause: CountedTwice, sameIf: sameFeeds, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("%v seems to have the same records twice (%v), and both count.", "%v enthält dieselben Datensätze offenbar zweimal (%v), und beide zählen.", s.files, s.days),
		words.T("To find out, compare %v. If that is one record, replace the file with an export that has each record once.",
			"Vergleichen Sie zur Klärung %v. Ist es ein und derselbe Datensatz, ersetzen Sie die Datei durch einen Export, der jeden nur einmal enthält.", s.example)
}}

const (
	// leastTwins is how many pairs of equal rows it takes. The rules say that one or two such pairs simply count.
	leastTwins = 3
	// mostRows is the part of a day's rows that must stand there twice. The rest may have come from another partner.
	mostRows = 2.0 / 3
	// leastVariety is how many of its own round units a volume must have for its double to be remarkable. 3 MB has 3.
	leastVariety = 1000
	// billingStep is the length in seconds to which calls are commonly rounded, so that equal calls are nothing special.
	billingStep = 30
)

// filesWithRowsTwice returns the files in which several probes have rows twice. There, one such pair is enough for any SIM.
func (in *Inspector) filesWithRowsTwice() map[rules.FileID]bool {
	probes, files := map[filePair]int{}, map[rules.FileID]bool{}
	for i := range in.survey.Probes {
		for file := range in.repeatedRows(in.survey.Probes[i].countable) {
			probes[file]++
			files[file.newer] = probes[file] >= several
		}
	}
	return files
}

// repeatedRows returns the rows that one file has twice, in the feeds where that is a sign. The records must be in order of time.
func (in *Inspector) repeatedRows(records []rules.Record) repeats {
	feedOf := func(r rules.Record) string { return in.survey.Files[r.File].Feed }
	twins := map[string][]repeat{}
	for i := range records {
		b := &records[i]
		for j := i - 1; j >= 0 && records[j].StartUnix == b.StartUnix; j-- {
			if a := &records[j]; a.File == b.File && a.Service == b.Service && a.Quantity == b.Quantity && in.sameCountry(a.Network, b.Network) {
				twins[feedOf(*b)] = append(twins[feedOf(*b)], repeat{record: *b, original: *a})
				break
			}
		}
	}
	found := repeats{}
	for feed, all := range twins {
		odd := pick.Where(all, func(twin repeat) bool { return isOdd(twin.record, records) })
		onThoseDays := func(r rules.Record) bool {
			return r.Service != rules.SMSOut && feedOf(r) == feed && slices.ContainsFunc(odd, func(twin repeat) bool { return twin.record.Day == r.Day })
		}
		pairs := len(pick.Where(all, func(twin repeat) bool { return onThoseDays(twin.record) }))
		isSign := len(odd) >= leastTwins && share{met: pairs + pairs, of: len(pick.Where(records, onThoseDays))}.atLeast(mostRows)
		for _, twin := range all {
			if file := twin.record.File; isSign || in.rowsTwice[file] {
				found[pairOf(file, file)] = append(found[pairOf(file, file)], twin)
			}
		}
	}
	return found
}

// isOdd reports whether a record's quantity is unlikely to occur twice. A volume that comes
// again on another day is not, since a gateway may cut every session at that size.
func isOdd(r rules.Record, all []rules.Record) bool {
	if isCall(r.Service) {
		return r.Quantity%billingStep != 0
	}
	return r.Service == rules.Data && r.Quantity/roundness(r.Service, r.Quantity) >= leastVariety &&
		!slices.ContainsFunc(all, func(other rules.Record) bool { return other.Quantity == r.Quantity && other.Day != r.Day })
}
