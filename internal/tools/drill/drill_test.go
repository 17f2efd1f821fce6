// Package drill tries the holds on a seeded operator. Into its sound exports go
// the slips that a team makes, one at a time, in random sizes. docs/holds.md has the figures.
package drill

import (
	"flag"
	"fmt"
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the first operator")
	seeds     = flag.Uint64("seeds", 1, "how many operators to try")
	allSlips  = flag.Bool("all", false, "try every slip, and not only the quick choice")
)

// slip is one shape of a fault.
type slip struct {
	name   string
	cause  holds.Cause
	inject func(*trial)
	// quick puts it into the default run.
	quick bool
	// untold says that only the analysis can show it, and not the import.
	untold bool
	// blind says that the sign cannot tell whom it concerns, so that bystanders are only counted.
	blind bool
	// chargesOnly says that the cause holds no message.
	chargesOnly bool
}

// trial is what a slip does to an operator's inputs.
type trial struct {
	dice
	*operator
	sound   outcome
	unload  []string
	imports [][]file
	// touched are the customers whose inputs differ, and cleared the subscribers who in truth owe nothing.
	touched, cleared map[string]bool
}

func (t *trial) add(files ...file) { t.imports = append(t.imports, files) }

// replace loads files in place of those of their names, in one import with all else that is replaced.
func (t *trial) replace(f file) {
	if len(t.unload) == 0 {
		t.add()
	}
	t.unload = append(t.unload, f.name)
	t.imports[len(t.imports)-1] = append(t.imports[len(t.imports)-1], f)
}

// rewrite changes an export's records. Those for which the function returns false are left out.
func (t *trial) rewrite(e export, change func(*record) bool) {
	var records []record
	changed := false
	for _, before := range e.records {
		r := before
		kept := change(&r)
		if kept {
			records = append(records, r)
		}
		if !kept || r != before {
			t.touched[r.who.customer], changed = true, true
		}
	}
	if changed {
		e.records = records
		t.replace(e.file())
	}
}

// share draws a part of the base, of a size between two shares.
func (t *trial) share(least, most float64) map[*person]bool {
	size := t.between(least, most)
	drawn := map[*person]bool{}
	for _, i := range t.Perm(subscribers)[:int(size*subscribers)] {
		drawn[t.people[i]] = true
	}
	return drawn
}

// tally holds the drill's figures.
type tally struct{ tried, harmful, caught, wronged, escaped, bystanders, bystandersHeld int }

func TestDrill(t *testing.T) {
	slips := slices.Concat(twiceSlips(), homeSlips(), unitSlips(), listSlips())
	tallies := map[holds.Cause]*tally{}
	for _, cause := range holds.AllCauses() {
		tallies[cause] = &tally{}
	}
	var soundDue, soundHeld int
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			o, dir := newOperator(seed), t.TempDir()
			sound := soundOutcome(t, o, dir)
			soundDue += len(sound.found)
			soundHeld += len(sound.holds)
			for _, s := range slips {
				if !s.quick && !*allSlips {
					continue
				}
				t.Run(fmt.Sprintf("%v: %v", s.cause, s.name), func(t *testing.T) {
					d := dice{rand.New(rand.NewPCG(seed, uint64(crc32.ChecksumIEEE([]byte(s.name)))))}
					tr := &trial{dice: d, operator: o, sound: sound, touched: map[string]bool{}, cleared: map[string]bool{}}
					s.inject(tr)
					told, got := makeSlip(t, tr, dir)
					harmful := checkOutcome(t, tr, s, got, tallies[s.cause])
					checkLines(t, s, told, got, harmful)
				})
			}
		})
	}
	t.Logf("sound data: %d of %d held", soundHeld, soundDue)
	if 100*soundHeld >= soundDue {
		t.Errorf("%d of %d are held on sound data, want under 1 in 100", soundHeld, soundDue)
	}
	for _, cause := range holds.AllCauses() {
		t.Logf("%v: %+v", cause, *tallies[cause])
	}
}

// soundOutcome loads September's files one by one, as they arrive. None may be called suspect.
func soundOutcome(t *testing.T, o *operator, dir string) (sound outcome) {
	t.Helper()
	inWorkspace(t, dir, func(w workspace) {
		files := o.files()
		earlier := len(files) - 3
		told := w.load(files[:earlier])
		for _, f := range files[earlier:] {
			told = append(told, w.load([]file{f})...)
		}
		sound = w.analyse()
		for _, fault := range slices.Concat(told, sound.faults) {
			t.Errorf("on sound data: %v", fault.Text)
		}
	})
	return sound
}

// makeSlip makes the slip in a copy of the sound workspace.
func makeSlip(t *testing.T, tr *trial, soundDir string) (told []holds.Fault, got outcome) {
	t.Helper()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(soundDir)))
	inWorkspace(t, dir, func(w workspace) {
		w.unload(tr.unload)
		for _, files := range tr.imports {
			told = append(told, w.load(files)...)
		}
		got = w.analyse()
	})
	return told, got
}

// checkOutcome reports whether the slip would have wronged anyone without holds.
func checkOutcome(t *testing.T, tr *trial, s slip, got outcome, sum *tally) (harmful bool) {
	t.Helper()
	var wronged, escaped, bystanders int
	var kept []string
	for _, p := range tr.people {
		right := tr.sound.found[p.id]
		if tr.cleared[p.id] {
			right.netEUR = decimal.Zero
		}
		if s.chargesOnly {
			right.warning, right.capNotice = true, true
		}
		if got.found[p.id].exceeds(right) {
			wronged++
		}
		if got.leaving[p.id].exceeds(right) {
			escaped++
			if escaped <= 3 {
				t.Errorf("%v gets %v, and on sound data %v", p.id, got.leaving[p.id], right)
			}
		}
		if served := tr.sound.leaving[p.id]; !tr.touched[p.customer] && served.exceeds(due{}) {
			bystanders++
			if served.exceeds(got.leaving[p.id]) {
				kept = append(kept, p.id)
			}
		}
	}
	// A sign may not say whom it concerns, so someone at a rule's very edge can be held with the others.
	if !s.blind && len(kept) > 1+bystanders/10 {
		t.Errorf("%d of %d whom the slip did not touch are not served: %v: %v", len(kept), bystanders, kept, got.holds[rules.SubscriberID(kept[0])].Detail)
	}
	t.Logf("%d wronged without holds, %d with them; %d of %d bystanders held", wronged, escaped, len(kept), bystanders)
	sum.tried++
	sum.wronged += wronged
	sum.escaped += escaped
	sum.bystanders += bystanders
	sum.bystandersHeld += len(kept)
	if wronged > 0 {
		sum.harmful++
		if escaped == 0 {
			sum.caught++
		}
	}
	return wronged > 0
}

// checkLines asks for one line with the right cause, and for the import to have said so.
func checkLines(t *testing.T, s slip, told []holds.Fault, got outcome, harmful bool) {
	t.Helper()
	if len(got.faults) > 1 || len(got.faults) == 1 && got.faults[0].Cause != s.cause {
		t.Errorf("want one line for %v, got %v", s.cause, got.faults)
	}
	if harmful && !s.untold && !slices.ContainsFunc(told, func(f holds.Fault) bool { return f.Cause == s.cause }) {
		t.Errorf("the import did not tell of it, but of %v", told)
	}
	for _, id := range slices.Sorted(maps.Keys(got.holds)) {
		if !slices.Contains(got.holds[id].Causes, s.cause) {
			t.Errorf("%v is held for another cause: %v", id, got.holds[id].Detail)
			break
		}
	}
}
