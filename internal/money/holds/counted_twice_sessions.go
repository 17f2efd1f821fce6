package holds

import (
	"hash/maphash"
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A long session is reported in several records. Each should give the use since the record
// before, but some systems give the use since the session began. Adding these running totals
// up counts the same use several times. True parts of a session fall about as often as they
// rise, so the sign is that the quantities nearly always rise from one record to the next.
// Where the records share no session id, a day's data is taken as one session. The other
// reading subtracts from each record what the records before it have counted.

var runningSessions = &pattern{name: "running_totals", cause: CountedTwice, sameIf: sameFeeds, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("In %v, the quantities of one session only rise. They may be running totals, so that the same use counts several times, or the use may really have grown.",
			"In %v steigen die Mengen einer Sitzung nur. Es können laufende Summen sein, sodass dieselbe Nutzung mehrfach zählt, oder die Nutzung ist wirklich gewachsen.", s.files),
		words.T("To find out, compare %v, and ask whether the later quantity includes the earlier. If it does, replace the file with an export of the increments.",
			"Vergleichen Sie zur Klärung %v und fragen Sie nach, ob die spätere Menge die frühere enthält. Wenn ja, ersetzen Sie die Datei durch einen Export der Zuwächse.", s.example)
}}

const (
	// runningRises is the part of the steps that rise among running totals. The rest are sessions that began anew under the same id.
	runningRises = 0.9
	// leastRises is how many rises make a sign in a workspace that has no other sessions to learn from.
	leastRises = 3
	// eveningRises is the chance that a day's next record is the larger in sound data, since people use more as the day goes on.
	eveningRises chance = 0.7
)

// step is two records of one session, of which the second follows the first.
type step struct {
	from, to rules.Record
	// most is the largest quantity of the session before the step.
	most int64
}

// sessionSteps returns the steps between records that have the same id and service. The records must be in order of time.
func sessionSteps(records []rules.Record) []step {
	// Most ids occur once. A mark for the hash of each id spares looking back for an id that has not occurred yet.
	const marksPerRecord = 16
	seed, seen := maphash.MakeSeed(), make([]bool, marksPerRecord*len(records))
	var steps []step
	most := map[int]int64{} // by the index of a record that continues a session
	for i := range records {
		r := &records[i]
		mark := &seen[maphash.String(seed, r.ID)%uint64(len(seen))]
		again := *mark && r.ID != ""
		*mark = true
		for j := i - 1; again && j >= 0 && r.StartUnix-records[j].StartUnix <= wholeDay; j-- {
			if before := &records[j]; before.Service == r.Service && before.ID == r.ID {
				if r.StartUnix > before.StartUnix {
					most[i] = max(most[j], before.Quantity)
					steps = append(steps, step{from: *before, to: *r, most: most[i]})
				}
				break
			}
		}
	}
	return steps
}

// daySteps returns the steps between the data records of each network and day, whatever their files and ids are.
func daySteps(records []rules.Record) map[exportPart][]step {
	runs, last := map[exportPart][]step{}, map[exportPart]step{}
	for _, r := range records {
		if r.Service != rules.Data {
			continue
		}
		at := exportPart{network: r.Network, day: r.Day}
		before, seen := last[at]
		last[at] = step{from: before.to, to: r, most: max(before.most, before.to.Quantity)}
		if seen {
			runs[at] = append(runs[at], last[at])
		}
	}
	return runs
}

// trend counts the steps that rise and the steps that fall.
type trend struct{ rises, falls int }

func (t trend) with(s step) trend {
	switch {
	case s.to.StartUnix == s.from.StartUnix:
		// Records of one second are sorted by their quantity.
	case s.to.Quantity > farMoreData*s.from.Quantity:
		// That is more like another unit than like the next total.
	case s.to.Quantity > s.from.Quantity:
		t.rises++
	case s.to.Quantity < s.from.Quantity:
		t.falls++
	}
	return t
}

func (t trend) steps() int { return t.rises + t.falls }

func (t trend) onlyRises() bool { return share{met: t.rises, of: t.steps()}.atLeast(runningRises) }

// isSign reports whether the steps only rise, and are too many for chance. True parts of a session rise half of the time.
func (t trend) isSign(looks int) bool {
	return t.onlyRises() && chanceOfShare(t.rises, t.steps(), half).isSign(looks)
}

// exportPart selects records by their file, network and day. An empty field selects all, so the zero value is all records.
type exportPart struct {
	file    rules.FileID
	network rules.Network
	day     rules.Day
}

// partsOf returns the parts that contain a record and in which a fault may lie: one partner's
// records in the file, one day of the file, and the whole file.
func partsOf(r rules.Record) []exportPart {
	return []exportPart{{file: r.File, network: r.Network}, {file: r.File, day: r.Day}, {file: r.File}}
}

// sessionTrends counts the steps of all probes.
type sessionTrends struct {
	sessions map[exportPart]trend // the steps between records with the same id
	// rising are the files in which the data of a day seems to be running totals.
	rising []rules.FileID
}

func trendsOf(probes []SIM) sessionTrends {
	found := sessionTrends{sessions: map[exportPart]trend{}}
	byFile := map[rules.FileID]trend{}
	for i := range probes {
		records := probes[i].countable
		for _, s := range sessionSteps(records) {
			for _, at := range append(partsOf(s.to), exportPart{}) {
				found.sessions[at] = found.sessions[at].with(s)
			}
		}
		for _, steps := range daySteps(records) {
			// Many people use more in the evening than in the morning, so one step says nothing.
			if len(steps) == 1 {
				continue
			}
			for _, s := range steps {
				byFile[s.to.File] = byFile[s.to.File].with(s)
			}
		}
	}
	found.rising = risingFiles(byFile)
	return found
}

// isRunningTotal reports whether a record that continues a session seems to be a running total: by the probes in any part
// that contains it, or by the SIM's own trend in its file. A few rises are enough where hardly any session is known to fall.
func (in *Inspector) isRunningTotal(r rules.Record, own trend) bool {
	parts := in.sessions.sessions
	if own.isSign(in.simsLookedAt()) || slices.ContainsFunc(partsOf(r), func(part exportPart) bool { return parts[part].isSign(len(parts)) }) {
		return true
	}
	known := own
	if all := parts[exportPart{}]; all.steps() > own.steps() {
		known = all
	}
	return known.rises >= leastRises && known.onlyRises() && own.onlyRises()
}

// risingFiles returns the files whose data rises within a day more often than people's habits explain.
// A small file cannot show that, so it is enough that too many files only rise, and that it is one of them.
func risingFiles(trends map[rules.FileID]trend) []rules.FileID {
	chanceOf := func(t trend) chance { return chanceOfShare(t.rises, t.steps(), eveningRises) }
	files := coincidences{comparisons: len(trends)}
	for _, t := range trends {
		if t.onlyRises() {
			files.close = append(files.close, chanceOf(t))
		}
	}
	tooMany := files.chance().isSign(1)
	return pick.Where(slices.Sorted(maps.Keys(trends)), func(file rules.FileID) bool {
		return chanceOf(trends[file]).isSign(len(trends)) || tooMany && trends[file].onlyRises()
	})
}

// has reports whether the probes show running totals in a file.
func (s sessionTrends) has(file rules.FileID) bool {
	return slices.Contains(s.rising, file) || s.sessions[exportPart{file: file}].isSign(len(s.sessions))
}

// runningSteps returns the steps of a SIM whose second record seems to include the first.
func (in *Inspector) runningSteps(records []rules.Record) []step {
	steps := sessionSteps(records)
	own := map[rules.FileID]trend{}
	for _, each := range steps {
		own[each.to.File] = own[each.to.File].with(each)
	}
	running := pick.Where(steps, func(each step) bool {
		return own[each.to.File].rises > 0 && in.isRunningTotal(each.to, own[each.to.File])
	})
	// In a file whose data rises through the day, each day is taken as one session.
	for _, run := range daySteps(pick.Where(records, func(r rules.Record) bool { return slices.Contains(in.sessions.rising, r.File) })) {
		running = append(running, run...)
	}
	return running
}

// runningTotals returns a doubt for each file in which a SIM's records seem to be running totals. The other reading turns them into increments.
func (in *Inspector) runningTotals(sim *SIM) []doubt {
	byFile := map[rules.FileID][]step{}
	for _, s := range in.runningSteps(sim.countable) {
		byFile[s.to.File] = append(byFile[s.to.File], s)
	}
	var doubts []doubt
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		first := slices.MinFunc(byFile[file], func(a, b step) int { return rules.CompareRecords(a.to, b.to) })
		sign := Sign{pattern: runningSessions, files: []rules.FileID{file}, example: in.twoLines(repeat{record: first.to, original: first.from})}
		counted := map[recordKey]int64{} // For each running total, this is what the records before it have counted.
		for _, s := range byFile[file] {
			sign.days = append(sign.days, oneDay(s.to.Day))
			counted[keyOf(s.to)] = max(counted[keyOf(s.to)], min(s.most, s.to.Quantity))
		}
		sign.days = sign.days.Joined()
		doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
			for i, r := range sim.Records {
				sim.Records[i].Quantity -= counted[keyOf(r)]
			}
		}})
	}
	return doubts
}
