package holds

import (
	"cmp"
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Traffic that is loaded twice doubles a subscriber's use. Records that are alike in every
// way count once when they are loaded. The counted_twice files find the same traffic in
// different shapes, such as with other ids, times, rounding or names for the network:
//
//   - Single records of two files are more alike than chance explains (counted_twice_records.go).
//   - Two files have about the same sums for a day, or one has totals (counted_twice_totals.go).
//   - One file has whole days twice (counted_twice_rows.go).
//   - A session's records are running totals (counted_twice_sessions.go).
//
// The other reading for all of them counts the traffic once.

var sameTraffic = &pattern{name: "same_traffic", cause: CountedTwice, sameIf: sameFeeds, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("The traffic in %v seems to be in %v too, in another form (%v), and both count. It may also be that two systems each report a part of the use.",
			"Der Verkehr in %v steht offenbar in anderer Form auch in %v (%v), und beides zählt. Es kann auch sein, dass zwei Systeme je einen Teil der Nutzung melden.", s.files, s.others, s.days),
		words.T("To find out, compare %v. If that is the same use, replace both files with one complete export. Unloading only one of them also takes out the true records that the other lacks.",
			"Vergleichen Sie zur Klärung %v. Ist es dieselbe Nutzung, ersetzen Sie beide Dateien durch einen vollständigen Export. Entladen Sie nur eine, entfallen auch die echten Datensätze, die der anderen fehlen.", s.example)
}}

// filePair is two files in the order of their import. For a repetition within one file, both are that file.
type filePair struct{ older, newer rules.FileID }

func pairOf(a, b rules.FileID) filePair { return filePair{older: min(a, b), newer: max(a, b)} }

func comparePairs(a, b filePair) int {
	return cmp.Or(cmp.Compare(a.newer, b.newer), cmp.Compare(a.older, b.older))
}

// pool is a set of file pairs whose evidence is added up: one file, with another file or with all files of another feed.
// A second export of a whole month shows too little beside any one daily file.
type pool struct {
	file, otherFile rules.FileID
	otherFeed       string
}

func (in *Inspector) poolsOf(pair filePair) []pool {
	files := in.survey.Files
	return []pool{
		{file: pair.older, otherFile: pair.newer}, {file: pair.older, otherFeed: files[pair.newer].Feed}, {file: pair.newer, otherFeed: files[pair.older].Feed},
	}
}

// countedOnce returns a copy of a SIM without all that seems to count twice.
func (in *Inspector) countedOnce(sim *SIM) SIM {
	once := sim.clone()
	for _, d := range slices.Concat(in.countedTwice(sim), in.runningTotals(sim)) {
		d.reread(&in.run, &once)
	}
	return once
}

// repeat is a record that seems to repeat another. The original may be the first of several records that a total repeats.
type repeat struct{ record, original rules.Record }

// repeats are the repeats among a SIM's records, by the pair of files that contain the two copies.
type repeats map[filePair][]repeat

// countedTwice returns a doubt for each pair of files that seem to contain the same traffic of a SIM. It first pairs up
// single records, and then compares the day sums of the records that are left. The other reading removes the repeats.
func (in *Inspector) countedTwice(sim *SIM) []doubt {
	records := sim.countable
	found := in.copiedRecords(records)
	maps.Copy(found, in.repeatedRows(records))
	if paired := keysOfRepeats(slices.Concat(slices.Collect(maps.Values(found))...)); len(paired) > 0 {
		records = pick.Where(records, func(r rules.Record) bool { return !paired[keyOf(r)] })
	}
	for pair, more := range in.repeatedDays(records) {
		found[pair] = append(found[pair], more...)
	}
	var doubts []doubt
	// The order of a map must not show in a report.
	for _, pair := range slices.SortedFunc(maps.Keys(found), comparePairs) {
		repeated := keysOfRepeats(found[pair])
		doubts = append(doubts, doubt{Sign: in.signOfRepeats(pair, found[pair]), reread: func(_ *rules.Run, sim *SIM) {
			sim.Records = slices.DeleteFunc(sim.Records, func(r rules.Record) bool { return repeated[keyOf(r)] })
		}})
	}
	return doubts
}

func (in *Inspector) signOfRepeats(pair filePair, found []repeat) Sign {
	sign := Sign{pattern: sameTraffic, files: []rules.FileID{pair.newer}, others: []rules.FileID{pair.older}}
	if pair.older == pair.newer {
		sign.pattern = sameRows
	}
	for _, r := range found {
		sign.days = append(sign.days, oneDay(r.record.Day))
	}
	sign.days = sign.days.Joined()
	sign.example = in.twoLines(slices.MinFunc(found, func(a, b repeat) int { return rules.CompareRecords(a.record, b.record) }))
	return sign
}

// twoLines says where a repeat and its original stand.
func (in *Inspector) twoLines(r repeat) words.Text {
	return words.T("%v with %v", "%v mit %v", in.lineOf(r.record), in.lineOf(r.original))
}

func (in *Inspector) lineOf(r rules.Record) words.Text {
	return words.T("line %v of %v", "Zeile %v in %v", words.Bare(r.Line), in.survey.Files[r.File].Title)
}

func keysOfRepeats(all []repeat) map[recordKey]bool {
	keys := map[recordKey]bool{}
	for _, r := range all {
		keys[keyOf(r.record)] = true
	}
	return keys
}
