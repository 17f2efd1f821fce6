package holds

import (
	"hash/maphash"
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
// reading subtracts from each record what the record before it has counted.

var runningSessions = &pattern{cause: CountedTwice, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("In %v, the records of one session seem to be running totals, so the same use counts several times.",
			"In %v sind die Datensätze einer Sitzung offenbar laufende Summen, sodass dieselbe Nutzung mehrfach zählt.", s.files),
		words.T("Unload it, and export either the increments or each session's last record.", "Entladen Sie die Datei und exportieren Sie entweder die Zuwächse oder den letzten Datensatz jeder Sitzung.")
}}

// step is two records of one session, of which the second follows the first.
type step struct{ from, to rules.Record }

func (s step) rises() bool { return s.to.Quantity > s.from.Quantity }

// sessionSteps returns the steps between records that have the same id and service. The records must be in order of time.
func sessionSteps(records []rules.Record) []step {
	const longestPause = 24 * hour
	// Most ids occur once. A mark for the hash of each id spares looking back for an id that has not occurred yet.
	seed, seen := maphash.MakeSeed(), make([]bool, 16*len(records))
	var steps []step
	for i := range records {
		r := &records[i]
		mark := &seen[maphash.String(seed, r.ID)%uint64(len(seen))]
		again := *mark && r.ID != ""
		*mark = true
		for j := i - 1; again && j >= 0 && r.StartUnix-records[j].StartUnix <= longestPause; j-- {
			if before := &records[j]; before.Service == r.Service && before.ID == r.ID {
				if r.StartUnix > before.StartUnix {
					steps = append(steps, step{from: *before, to: *r})
				}
				break
			}
		}
	}
	return steps
}

// daySteps returns the steps between the data records of each file, network and day, whatever their ids are.
func daySteps(records []rules.Record) map[exportPart][]step {
	runs, last := map[exportPart][]step{}, map[exportPart]rules.Record{}
	for _, r := range records {
		if r.Service != rules.Data {
			continue
		}
		at := exportPart{file: r.File, network: r.Network, day: r.Day}
		if before, seen := last[at]; seen && r.StartUnix > before.StartUnix {
			runs[at] = append(runs[at], step{from: before, to: r})
		}
		last[at] = r
	}
	return runs
}

// trend counts the steps that rise and the steps that fall.
type trend struct{ rises, falls int }

func (t trend) with(s step) trend {
	if s.rises() {
		t.rises++
	} else if s.to.Quantity < s.from.Quantity {
		t.falls++
	}
	return t
}

func (t trend) steps() int { return t.rises + t.falls }

// onlyRises reports whether there is at most one fall to ten rises.
func (t trend) onlyRises() bool { return 10*t.falls <= t.rises }

// exportPart selects records by their file, network and day. An empty field selects all, so the zero value is all records.
type exportPart struct {
	file    rules.FileID
	network rules.Network
	day     rules.Day
}

// partsOf returns the parts that contain a record and in which a fault may lie: one partner's
// records in the file, one day of the file, the whole file, and all files.
func partsOf(r rules.Record) []exportPart {
	return []exportPart{{file: r.File, network: r.Network}, {file: r.File, day: r.Day}, {file: r.File}, {}}
}

// sessionTrends counts the steps of all probes.
type sessionTrends struct {
	sessions map[exportPart]trend   // the steps between records with the same id
	days     map[rules.FileID]trend // the steps between the data records of a day
}

func trendsOf(probes []SIM) sessionTrends {
	found := sessionTrends{sessions: map[exportPart]trend{}, days: map[rules.FileID]trend{}}
	for i := range probes {
		records := probes[i].countable
		for _, s := range sessionSteps(records) {
			for _, at := range partsOf(s.to) {
				found.sessions[at] = found.sessions[at].with(s)
			}
		}
		for at, steps := range daySteps(records) {
			// Many people use more in the evening than in the morning, so one step says nothing.
			if len(steps) == 1 {
				continue
			}
			for _, s := range steps {
				found.days[at.file] = found.days[at.file].with(s)
			}
		}
	}
	return found
}

// isRunningTotal reports whether a record that continues a session seems to be a running total. It is one if the probes have
// many steps in a part that contains the record, and these only rise. Otherwise the SIM's own trend in that file decides. If that
// has few steps, the first part with many steps decides instead, or the trend with the most steps if none has many.
func (s sessionTrends) isRunningTotal(r rules.Record, own trend) bool {
	const manySteps, leastRises = 20, 3
	deciding := own
	for _, part := range partsOf(r) {
		t := s.sessions[part]
		if t.steps() >= manySteps && t.onlyRises() {
			return true
		}
		if deciding.steps() < manySteps && t.steps() > deciding.steps() {
			deciding = t
		}
	}
	return deciding.rises >= leastRises && deciding.onlyRises()
}

// risesThroughTheDay reports whether the probes' data in a file rises within a day at least three times as often as it falls.
func (s sessionTrends) risesThroughTheDay(file rules.FileID) bool {
	const leastSteps = 100
	t := s.days[file]
	return t.steps() >= leastSteps && 3*t.falls <= t.rises
}

// runningSteps returns the steps of a SIM whose second record seems to include the first.
func (s sessionTrends) runningSteps(records []rules.Record) []step {
	steps := sessionSteps(records)
	own := map[rules.FileID]trend{}
	for _, each := range steps {
		own[each.to.File] = own[each.to.File].with(each)
	}
	running := pick.Where(steps, func(each step) bool {
		return own[each.to.File].rises > 0 && s.isRunningTotal(each.to, own[each.to.File])
	})
	// In a file where no session id links the SIM's records, each day is taken as one session.
	var rising []rules.FileID
	for file := range s.days {
		if own[file].steps() == 0 && s.risesThroughTheDay(file) {
			rising = append(rising, file)
		}
	}
	for _, run := range daySteps(pick.Where(records, func(r rules.Record) bool { return slices.Contains(rising, r.File) })) {
		running = append(running, run...)
	}
	return pick.Where(running, func(each step) bool { return each.to.Quantity >= each.from.Quantity })
}

// runningTotals doubts a SIM whose records seem to be running totals. The other reading turns them into increments.
func (in *Inspector) runningTotals(sim *SIM) []doubt {
	sign := Sign{pattern: runningSessions}
	counted := map[recordKey]int64{} // For each running total, this is the quantity of the record before it.
	for _, s := range in.sessions.runningSteps(sim.countable) {
		sign.files = append(sign.files, s.to.File)
		sign.days = append(sign.days, oneDay(s.to.Day))
		counted[keyOf(s.to)] = s.from.Quantity
	}
	if len(counted) == 0 {
		return nil
	}
	sign.files = distinct(sign.files)
	sign.days = sign.days.Joined()
	return []doubt{{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
		for i, r := range sim.Records {
			sim.Records[i].Quantity -= counted[keyOf(r)]
		}
	}}}
}
