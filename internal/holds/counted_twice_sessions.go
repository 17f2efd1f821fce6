package holds

import (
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

func sessionStepsOf(records []rules.Record) []step {
	const longestPause = 24 * 60 * 60
	type session struct {
		id      string
		service rules.Service
	}
	var steps []step
	last := map[session]rules.Record{}
	for _, r := range slices.SortedFunc(slices.Values(records), rules.CompareRecords) {
		if r.ID == "" || r.Quantity == 0 {
			continue
		}
		key := session{id: r.ID, service: r.Service}
		if before, seen := last[key]; seen && r.StartUnix > before.StartUnix && r.StartUnix-before.StartUnix <= longestPause {
			steps = append(steps, step{from: before, to: r})
		}
		last[key] = r
	}
	return steps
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

// sessionSteps is how the probes' sessions run.
type sessionSteps struct {
	byFile map[rules.FileID]trend
	all    trend
}

func stepsOf(probes []SIM) sessionSteps {
	found := sessionSteps{byFile: map[rules.FileID]trend{}}
	for i := range probes {
		for _, s := range sessionStepsOf(probes[i].Records) {
			found.byFile[s.to.File] = found.byFile[s.to.File].with(s)
			found.all = found.all.with(s)
		}
	}
	return found
}

// running judges a SIM's sessions in one file. A few of them say little, so then the file's count, or all files'.
func (s sessionSteps) running(own trend, file rules.FileID) bool {
	const enough, leastRises = 10, 3
	t := own
	for _, wider := range []trend{s.byFile[file], s.all} {
		if t.rises+t.falls < enough && wider.rises+wider.falls > t.rises+t.falls {
			t = wider
		}
	}
	return t.rises >= leastRises && 10*t.falls <= t.rises
}

func (in *Inspector) runningTotals(sim *SIM) []doubt {
	steps := sessionStepsOf(sim.Records)
	own := map[rules.FileID]trend{}
	for _, s := range steps {
		own[s.to.File] = own[s.to.File].with(s)
	}
	sign := Sign{pattern: runningSessions}
	counted := map[recordKey]int64{} // what the record before has counted already
	for _, s := range steps {
		if s.to.Quantity >= s.from.Quantity && own[s.to.File].rises > 0 && in.sessions.running(own[s.to.File], s.to.File) {
			sign.files = append(sign.files, s.to.File)
			sign.days = append(sign.days, oneDay(s.to.Day))
			counted[keyOf(s.to)] = s.from.Quantity
		}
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
