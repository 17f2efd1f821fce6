// Package drill tries the holds on invented operators. It loads an operator's sound exports, makes one of the
// mistakes that a team makes, and compares the result with that of the sound data. Such a mistake is called a slip.
// A seed decides the operator, its traits and the size of each slip. docs/holds.md has the figures.
package drill

import (
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/tools/suite"
	"fairroam/rules"
)

var (
	firstSeed  = flag.Uint64("seed", 201, "the seed of the first operator")
	seeds      = flag.Uint64("seeds", 1, "into how many operators to inject the slips")
	soundSeeds = flag.Uint64("sound", 1, "how many operators to try on their sound data, if that is more")
	allSlips   = flag.Bool("all", suite.Full(), "try every slip, and not only the quick ones; FAIRROAM_FULL_TESTS=1 does the same")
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

// figures are the drill's results. The slips add to them in parallel.
type figures struct {
	sync.Mutex
	byCause map[holds.Cause]*tally
	// On sound data, due counts those with a charge or a message. The rest count who is held: for their own big day, for a
	// group that really went quiet, and for anything else. suspect counts the operators with a line that nothing allows.
	operators, due, forBigDay, forQuietGroup, otherwise, suspect int
}

func TestDrill(t *testing.T) {
	slips := slices.Concat(twiceSlips(), homeSlips(), unitSlips(), listSlips())
	sum := &figures{byCause: map[holds.Cause]*tally{}}
	for _, cause := range holds.AllCauses() {
		sum.byCause[cause] = &tally{}
	}
	t.Cleanup(func() { sum.report(t) })
	for n := range max(*seeds, *soundSeeds) {
		seed := *firstSeed + n
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			o, dir := newOperator(seed), t.TempDir()
			t.Log(o.traits)
			sound := soundOutcome(t, o, dir, sum)
			for _, s := range slips {
				if n >= *seeds || !s.quick && !*allSlips {
					continue
				}
				t.Run(fmt.Sprintf("%v: %v", s.cause, s.name), func(t *testing.T) {
					t.Parallel()
					d := dice{rand.New(rand.NewPCG(seed, uint64(crc32.ChecksumIEEE([]byte(s.name)))))}
					tr := &trial{dice: d, operator: o, sound: sound, touched: map[string]bool{}, cleared: map[string]bool{}}
					s.inject(tr)
					atImport, got := makeSlip(t, tr, dir)
					sum.Lock()
					defer sum.Unlock()
					harmful := checkOutcome(t, tr, s, got, sum.byCause[s.cause])
					checkCauses(t, tr, s, atImport, got, harmful)
				})
			}
		})
	}
}

func (sum *figures) report(t *testing.T) {
	t.Helper()
	t.Logf("sound data of %d operators: of %d with a charge or message, %d held for their own big day, %d for a quiet group, and %d otherwise; %d operators with a suspect file",
		sum.operators, sum.due, sum.forBigDay, sum.forQuietGroup, sum.otherwise, sum.suspect)
	if 100*sum.otherwise >= sum.due {
		t.Errorf("%d of %d are held on sound data, want under 1 in 100", sum.otherwise, sum.due)
	}
	var harmful, caught int
	for _, cause := range holds.AllCauses() {
		if own := *sum.byCause[cause]; own.tried > 0 {
			t.Logf("%v: %+v", cause, own)
			harmful, caught = harmful+own.harmful, caught+own.caught
		}
	}
	// One operator has fewer than 50 harmful slips, so there all must be caught.
	if 50*(harmful-caught) > harmful {
		t.Errorf("%d of %d harmful slips wrong nobody, want at least 49 in 50", caught, harmful)
	}
}

// soundOutcome loads the sound files into a new workspace, and returns its result. It loads September's exports one by
// one, as they would arrive. The test fails if any file is called suspect, unless a group has really gone quiet.
func soundOutcome(t *testing.T, o *operator, dir string, sum *figures) (sound outcome) {
	t.Helper()
	var atImport []holds.Fault
	inWorkspace(t, dir, func(w workspace) {
		earlier := o.exports[:len(o.exports)-3]
		atImport = w.load(slices.Concat(o.lists(), o.filesOf(earlier...)))
		for _, e := range o.exports[len(earlier):] {
			atImport = append(atImport, w.load(o.filesOf(e))...)
		}
		sound = w.analyse()
	})
	sum.Lock()
	defer sum.Unlock()
	sum.operators++
	sum.due += len(sound.found)
	example := "nobody is held on sound data without an allowed reason"
	for _, p := range o.people {
		switch h, held := sound.holds[rules.SubscriberID(p.id)]; {
		case !held:
		case p.bigDay != 0 && slices.Equal(h.Causes, holds.Causes{holds.Implausible}):
			sum.forBigDay++
		case o.quiet != "" && slices.Equal(h.Causes, holds.Causes{holds.HomeFeed}):
			sum.forQuietGroup++
		default:
			sum.otherwise++
			example = fmt.Sprintf("%v is held on sound data: %v", p.id, h.Detail)
		}
	}
	t.Log(example)
	// A line that holds someone has been counted above.
	lines := slices.Concat(atImport, slices.DeleteFunc(slices.Clone(sound.faults), func(f holds.Fault) bool { return f.Subscribers > 0 }))
	if lines = slices.DeleteFunc(lines, func(f holds.Fault) bool { return f.Cause == holds.HomeFeed && o.quiet != "" }); len(lines) > 0 {
		sum.suspect++
		t.Errorf("on sound data: %v", lines[0].Text)
	}
	return sound
}

// makeSlip makes the slip in a copy of the sound workspace. It returns the faults that the imports reported, and the result.
func makeSlip(t *testing.T, tr *trial, soundDir string) (atImport []holds.Fault, got outcome) {
	t.Helper()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(soundDir)))
	inWorkspace(t, dir, func(w workspace) {
		w.unload(tr.unload)
		atImport = slices.Concat(w.load(tr.added), w.load(tr.replacements))
		got = w.analyse()
	})
	return atImport, got
}

// checkOutcome logs who is wronged in spite of the holds, and fails the test if many bystanders are held.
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
				t.Logf("%v gets %v, and on sound data %v\n%v", p.id, got.leaving[p.id], right, tr.diaryOf(p))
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
	for _, fault := range got.faults {
		if escaped > 0 {
			t.Log(fault.Text)
		}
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

// checkCauses fails the test if the analysis reports a fault under another cause than the slip's, which the sound data does
// not have. It also fails it if the import did not report a harmful slip that an import can show.
func checkCauses(t *testing.T, tr *trial, s slip, atImport []holds.Fault, got outcome, harmful bool) {
	t.Helper()
	has := func(faults []holds.Fault, cause holds.Cause) bool {
		return slices.ContainsFunc(faults, func(f holds.Fault) bool { return f.Cause == cause })
	}
	for _, fault := range got.faults {
		// A true big day may begin to matter through a slip.
		if fault.Cause != s.cause && !has(tr.sound.faults, fault.Cause) && (fault.Cause != holds.Implausible || fault.Subscribers == 0 || fault.Subscribers > tr.bigDays) {
			t.Errorf("want no line but for %v, got: %v", s.cause, fault.Text)
		}
	}
	if harmful && !s.analysisOnly && !has(atImport, s.cause) && len(tr.added)+len(tr.replacements) > 0 {
		t.Errorf("the import did not tell of it, but of %v", atImport)
	}
}
