// Package drill tries the holds on an invented operator. It loads the operator's sound exports, makes one of the
// mistakes that a team makes, and compares the result with that of the sound data. Such a mistake is called a slip.
// A seed decides the operator and the size of each slip. docs/holds.md has the figures.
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
	"fairroam/internal/tools/suite"
	"fairroam/rules"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the seed of the first operator")
	seeds     = flag.Uint64("seeds", 1, "how many operators to try")
	allSlips  = flag.Bool("all", suite.Full(), "try every slip, and not only the quick ones; FAIRROAM_FULL_TESTS=1 does the same")
)

// slip is one way in which a team can get the input wrong.
type slip struct {
	name string
	// cause is the cause under which the slip must be reported.
	cause  holds.Cause
	inject func(*trial)
	// quick says that the slip is also tried without -all.
	quick bool
	// analysisOnly says that only the analysis can show the slip, so the import need not report it.
	analysisOnly bool
	// holdsBystanders says that the sign cannot tell whom it concerns. Bystanders who are held are then counted, and fail no test.
	holdsBystanders bool
	// chargesOnly says that the cause holds no message, so only the charges are compared.
	chargesOnly bool
}

// trial records what one slip does to an operator's inputs.
type trial struct {
	dice
	*operator
	sound outcome
	// unload names the files that are unloaded first. Each element of imports is then loaded by one import.
	unload  []string
	imports [][]file
	// touched are the customers whose inputs differ from the sound inputs. All other customers are bystanders.
	touched map[string]bool
	// cleared are the subscribers who must not be billed at all after the slip.
	cleared map[string]bool
}

// add loads the files in an import of their own.
func (t *trial) add(files ...file) { t.imports = append(t.imports, files) }

// replace unloads the sound file of the same name, and loads f in its place. All replacements go into one import.
func (t *trial) replace(f file) {
	if len(t.unload) == 0 {
		t.add()
	}
	t.unload = append(t.unload, f.name)
	t.imports[len(t.imports)-1] = append(t.imports[len(t.imports)-1], f)
}

// rewrite lets change edit each record of an export, and replaces the export if any record differs.
// A record for which change returns false is left out.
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

// share draws a random group of people. Its size, as a share of all subscribers, lies between least and most.
func (t *trial) share(least, most float64) map[*person]bool {
	size := t.between(least, most)
	drawn := map[*person]bool{}
	for _, i := range t.Perm(subscribers)[:int(size*subscribers)] {
		drawn[t.people[i]] = true
	}
	return drawn
}

// tally adds up the drill's figures for one cause.
type tally struct {
	// A slip is harmful if it wrongs someone without holds, and caught if it then wrongs nobody with them.
	tried, harmful, caught int
	// wronged counts the subscribers who would get a higher charge or a needless message without holds.
	// escaped counts the subscribers who get one in spite of the holds.
	wronged, escaped int
	// Bystanders are rightly due a charge or a message, and the slip did not touch their data.
	bystanders, bystandersHeld int
}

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
					atImport, got := makeSlip(t, tr, dir)
					harmful := checkOutcome(t, tr, s, got, tallies[s.cause])
					checkCauses(t, s, atImport, got, harmful)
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

// soundOutcome loads the sound files into a new workspace, and returns its result. It loads
// September's files one by one, as they would arrive. The test fails if any file is called suspect.
func soundOutcome(t *testing.T, o *operator, dir string) (sound outcome) {
	t.Helper()
	inWorkspace(t, dir, func(w workspace) {
		files := o.files()
		earlier := len(files) - 3
		atImport := w.load(files[:earlier])
		for _, f := range files[earlier:] {
			atImport = append(atImport, w.load([]file{f})...)
		}
		sound = w.analyse()
		for _, fault := range slices.Concat(atImport, sound.faults) {
			t.Errorf("on sound data: %v", fault.Text)
		}
	})
	return sound
}

// makeSlip makes the slip in a copy of the sound workspace. It returns the faults that the imports reported, and the result.
func makeSlip(t *testing.T, tr *trial, soundDir string) (atImport []holds.Fault, got outcome) {
	t.Helper()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(soundDir)))
	inWorkspace(t, dir, func(w workspace) {
		w.unload(tr.unload)
		for _, files := range tr.imports {
			atImport = append(atImport, w.load(files)...)
		}
		got = w.analyse()
	})
	return atImport, got
}

// checkOutcome fails the test if anyone is wronged in spite of the holds, or if many bystanders are held.
// It adds the figures to sum, and reports whether the slip would have wronged anyone without holds.
func checkOutcome(t *testing.T, tr *trial, s slip, got outcome, sum *tally) (harmful bool) {
	t.Helper()
	var wronged, escaped, bystanders int
	var heldBystanders []string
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
				heldBystanders = append(heldBystanders, p.id)
			}
		}
	}
	// A sign may not say whom it concerns, so a few bystanders who are close to a rule's threshold may be held too.
	if !s.holdsBystanders && len(heldBystanders) > 1+bystanders/10 {
		detail := got.holds[rules.SubscriberID(heldBystanders[0])].Detail
		t.Errorf("%d of %d whom the slip did not touch are not served: %v: %v", len(heldBystanders), bystanders, heldBystanders, detail)
	}
	t.Logf("%d wronged without holds, %d with them; %d of %d bystanders held", wronged, escaped, len(heldBystanders), bystanders)
	sum.tried++
	sum.wronged += wronged
	sum.escaped += escaped
	sum.bystanders += bystanders
	sum.bystandersHeld += len(heldBystanders)
	if wronged > 0 {
		sum.harmful++
		if escaped == 0 {
			sum.caught++
		}
	}
	return wronged > 0
}

// checkCauses fails the test if the analysis reports a fault or a hold under another cause than the slip's.
// It also fails it if the import did not report a harmful slip that an import can show.
func checkCauses(t *testing.T, s slip, atImport []holds.Fault, got outcome, harmful bool) {
	t.Helper()
	if len(got.faults) > 1 || len(got.faults) == 1 && got.faults[0].Cause != s.cause {
		t.Errorf("want one line for %v, got %v", s.cause, got.faults)
	}
	if harmful && !s.analysisOnly && !slices.ContainsFunc(atImport, func(f holds.Fault) bool { return f.Cause == s.cause }) {
		t.Errorf("the import did not tell of it, but of %v", atImport)
	}
	for _, id := range slices.Sorted(maps.Keys(got.holds)) {
		if !slices.Contains(got.holds[id].Causes, s.cause) {
			t.Errorf("%v is held for another cause: %v", id, got.holds[id].Detail)
			break
		}
	}
}
