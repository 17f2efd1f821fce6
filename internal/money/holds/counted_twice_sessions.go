package holds

import (
	"hash/maphash"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

var runningSessions = &pattern{cause: CountedTwice, describe: func(s shown) (seen, remedy words.Text) {
	return words.T("In %v, the records of one session seem to be running totals, so the same use counts several times.",
			"In %v sind die Datensätze einer Sitzung offenbar laufende Summen, sodass dieselbe Nutzung mehrfach zählt.", s.files),
		words.T("Unload it, and export either the increments or each session's last record.", "Entladen Sie die Datei und exportieren Sie entweder die Zuwächse oder den letzten Datensatz jeder Sitzung.")
}}

// step is two records of one session that follow each other.
type step struct{ from, to rules.Record }

func (s step) rises() bool { return s.to.Quantity > s.from.Quantity }

// sessionSteps follows the sessions that have an id. The records must be in order of time.
func sessionSteps(records []rules.Record) []step {
	const longestPause = 24 * 60 * 60
	// Most ids occur once, and a mark for each hash spares looking back for them.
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

// dayRuns returns the steps of each day's data in a file and network, for sessions that have no id in common.
func dayRuns(records []rules.Record) map[place][]step {
	runs, last := map[place][]step{}, map[place]rules.Record{}
	for _, r := range records {
		if r.Service != rules.Data {
			continue
		}
		at := place{file: r.File, network: r.Network, day: r.Day}
		if before, seen := last[at]; seen && r.StartUnix > before.StartUnix {
			runs[at] = append(runs[at], step{from: before, to: r})
		}
		last[at] = r
	}
	return runs
}

// trend counts steps. The true parts of a session fall about as often as they rise.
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

func (t trend) onlyRises() bool { return 10*t.falls <= t.rises }

// place is a part of the exports. Its empty fields stand for all.
type place struct {
	file    rules.FileID
	network rules.Network
	day     rules.Day
}

// placesOf returns the parts in which a fault may lie: one partner's records, one day's, or the file's.
func placesOf(r rules.Record) []place {
	return []place{{file: r.File, network: r.Network}, {file: r.File, day: r.Day}, {file: r.File}}
}

// sessionTrends is how the probes' sessions run, and how their days do.
type sessionTrends struct {
	sessions map[place]trend
	days     map[rules.FileID]trend
}

func trendsOf(probes []SIM) sessionTrends {
	found := sessionTrends{sessions: map[place]trend{}, days: map[rules.FileID]trend{}}
	for i := range probes {
		records := probes[i].countable
		for _, s := range sessionSteps(records) {
			for _, at := range append(placesOf(s.to), place{}) {
				found.sessions[at] = found.sessions[at].with(s)
			}
		}
		for at, steps := range dayRuns(records) {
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

// running judges a step by the SIM's own in that file, and by the probes'. If all those are few, then by all files'.
func (s sessionTrends) running(to rules.Record, own trend) bool {
	const enough, leastRises = 20, 3
	widest := own
	if own.steps() >= enough && own.onlyRises() {
		return true
	}
	for _, at := range append(placesOf(to), place{}) {
		t := s.sessions[at]
		if t.steps() >= enough && t.onlyRises() {
			return true
		}
		if widest.steps() < enough && t.steps() > widest.steps() {
			widest = t
		}
	}
	return widest.rises >= leastRises && widest.onlyRises()
}

// daysRun reports whether a file's data rises through the day far more often than it falls.
func (s sessionTrends) daysRun(file rules.FileID) bool {
	const enough = 100
	t := s.days[file]
	return t.steps() >= enough && 3*t.falls <= t.rises
}

// runningSteps returns the steps whose second record seems to include the first.
func (s sessionTrends) runningSteps(records []rules.Record) []step {
	steps := sessionSteps(records)
	own := map[rules.FileID]trend{}
	for _, each := range steps {
		own[each.to.File] = own[each.to.File].with(each)
	}
	running := where(steps, func(each step) bool { return own[each.to.File].rises > 0 && s.running(each.to, own[each.to.File]) })
	var rising []rules.FileID
	for file := range s.days {
		if own[file].steps() == 0 && s.daysRun(file) {
			rising = append(rising, file)
		}
	}
	for _, run := range dayRuns(where(records, func(r rules.Record) bool { return slices.Contains(rising, r.File) })) {
		running = append(running, run...)
	}
	return where(running, func(each step) bool { return each.to.Quantity >= each.from.Quantity })
}

func (in *Inspector) runningTotals(sim *SIM) []doubt {
	sign := Sign{pattern: runningSessions}
	counted := map[recordKey]int64{} // what the record before has counted already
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
