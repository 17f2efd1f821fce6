package month_test

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/billingfile"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/tools/suite"
	"fairroam/rules"
)

var histories = flag.Uint64("histories", 2, "the number of random histories")

// history is half a year of a team's work, with the slips that it makes, beside a billing system that keeps its own books.
// In every second history billing makes the charges itself.
type history struct {
	*ot.Team
	*rand.Rand
	t *testing.T
	truth
	billing billingSystem
	// month is the one that the team is working on. All months before it are closed.
	month rules.Month
	files int
	// shown is what the month's last analysis showed, and causes names what has happened since.
	shown  map[string]string
	causes []string
	seen   map[string]int
}

// After every closing, each subscriber has paid for each month the lesser of what billing took and what is owed. So nobody
// pays more than is owed, and nothing is paid back twice or beyond what was billed. Each difference between two analyses
// is in changes.csv, with one of the things that happened between them. For more histories, add -histories 50 in the full suite.
func TestRandomHistoriesWithSlips(t *testing.T) {
	suite.SkipUnlessFull(t)
	t.Parallel()
	seen := map[string]int{}
	for seed := range *histories {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			h := &history{Team: ot.New(t), Rand: rand.New(rand.NewPCG(seed, 21)), t: t, truth: newTruth(), seen: seen}
			h.billing = billingSystem{makesCharges: seed%2 == 1, taken: map[string]bool{}}
			h.run()
		})
	}
	t.Log(seen)
	for _, step := range []string{
		"restore", "copy", "renewal", "renamed tariff", "adopted policy", "refund", "changed charge", "changed refund", "refused id",
		"export with ids", "export of sums", "export of the year", "two invoices", "two cycles", "cancellation", "corrected export", "cents", "wrong sign",
	} {
		if seen[step] == 0 {
			t.Errorf("no history had any %s", step)
		}
	}
}

func (h *history) run() {
	h.start()
	for h.month = firstMonth; h.month <= lastMonth; h.month++ {
		h.t.Logf("working on %s", h.month)
		h.shown = nil
		h.load(ot.UsageHeader + usageOf(h.month.Span()))
		h.analyse()
		// The last month is quiet, so that its closing pays whatever is still due.
		if h.month < lastMonth {
			h.export()
			h.leastSeen(map[string]func(){"waiver": h.waive, "pack": h.buyPack})
			h.analyse()
			h.leastSeen(map[string]func(){"drop": h.drop, "adopted policy": h.adopt, "waiver ": h.waive})
			h.analyse()
			h.payHeldRefunds()
			h.leastSeen(map[string]func(){"closing": h.close, "restore": h.closeAndRestore, "copy": h.closeInTwoCopies})
			h.leastSeen(map[string]func(){"renewal": h.renew, "renamed tariff": h.rename})
		} else {
			h.close()
		}
	}
}

// leastSeen takes a step that no history has had yet, or else any.
func (h *history) leastSeen(steps map[string]func()) {
	names := slices.Sorted(maps.Keys(steps))
	if unseen := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return h.seen[name] > 0 }); len(unseen) > 0 {
		names = unseen
	}
	name := names[h.IntN(len(names))]
	h.t.Log(name)
	h.seen[name]++
	steps[name]()
}

// load imports a new file, and returns its path.
func (h *history) load(content string) string {
	h.files++
	name := fmt.Sprintf("file-%03d.csv", h.files)
	if len(content) < 1000 {
		h.t.Logf("%s:\n%s", name, content)
	}
	h.Import(h.Write("in/"+name, content))
	h.causes = append(h.causes, name)
	return h.Path("in/" + name)
}

// analyse analyses the month, and checks changes.csv against the files of this analysis and the last.
func (h *history) analyse() {
	h.Analyse(h.month.String())
	now := map[string]string{}
	sum := func(file, kind, column string) {
		for row := range strings.Lines(h.Columns(file, "subscriber", "month", column)) {
			if cells := strings.Fields(row); len(cells) == 3 && cells[2] != "0.00" {
				item := cells[0] + " " + cells[1] + " " + kind
				now[item] = eur(cmp.Or(now[item], "0")).Add(eur(cells[2])).StringFixed(2)
			}
		}
	}
	sum("out/charges.csv", "charge", "net_eur")
	sum("out/corrections.csv", "refund", "refund_net_eur")
	for row := range strings.Lines(h.Columns("out/findings.csv", "subscriber", "status")) {
		if cells := strings.Fields(row); cells[1] == "warn" && !strings.Contains(h.Read("out/held.csv"), cells[0]+","+h.month.String()+",permanent") {
			now[fmt.Sprint(cells[0], " ", h.month, " warning")] = "due"
		}
	}
	var want []string
	both := maps.Clone(now)
	maps.Copy(both, h.shown)
	for _, item := range slices.Sorted(maps.Keys(both)) {
		if before := h.shown[item]; h.shown != nil && before != now[item] {
			kind := strings.Fields(item)[2]
			h.seen["changed "+kind]++
			amounts := " " + cmp.Or(before, "0.00") + " " + cmp.Or(now[item], "0.00")
			if kind == "warning" {
				amounts = "  "
			}
			want = append(want, item+amounts)
		}
	}
	h.Same("changes.csv", h.Columns("out/changes.csv", "subscriber", "month", "kind", "before_net_eur", "now_net_eur"), strings.Join(want, "\n"))
	for cause := range strings.Lines(h.Columns("out/changes.csv", "cause")) {
		if !slices.ContainsFunc(h.causes, func(happened string) bool { return strings.Contains(cause, happened) }) {
			h.t.Errorf("the cause %q is none of %q", cause, h.causes)
		}
	}
	h.shown, h.causes = now, nil
}

// closeInto closes the month, and hands its billing file to billing.
func (h *history) closeInto(team *ot.Team) {
	team.Do(ot.Closing(h.month.String(), month.Closing{Out: team.Path("billing")}))
	lines, err := billingfile.Read(team.Path("billing/"+ledger.FileName(h.month)), h.month)
	h.Check(err)
	for _, line := range lines {
		h.seen[string(line.Kind)]++
		if !h.billing.take(line) {
			h.seen["refused id"]++
		}
	}
}

// payHeldRefunds pays the refunds that wait. Only one may: for what billing has charged in the month of a renewal.
func (h *history) payHeldRefunds() {
	for row := range strings.Lines(h.Columns("out/corrections.csv", "kind", "subscriber", "month", "cause")) {
		if cells := strings.Fields(row); cells[0] == "held_refund" {
			h.Same("a held refund", strings.Join(cells[2:], " "), fmt.Sprint(h.renewedIn[rules.SubscriberID(cells[1])], " ", ledger.TermsUndated))
			h.Do(ot.Deciding(cells[2], holds.Pay, "renewed", cells[1]))
			h.causes = append(h.causes, "renewed")
			h.analyse()
		}
	}
}

func (h *history) close() {
	h.closeInto(h.Team)
	for m := firstMonth; m <= h.month; m++ {
		for _, id := range everyone() {
			key := ledger.Key{Subscriber: id, Month: m}
			charged, paid := h.billing.balance(key)
			if want := decimal.Min(charged, h.owed(key)); !paid.Equal(want) {
				h.t.Fatalf("%v owes %s, was charged %s, and has paid %s", key, h.owed(key), charged, paid)
			}
			if !h.billing.makesCharges && m == h.month && !charged.Equal(h.owed(key)) {
				h.t.Fatalf("%v owes %s, and is charged %s", key, h.owed(key), charged)
			}
		}
	}
}

// closeInTwoCopies lets a colleague close the month in a copy of the workspace too. Billing gets both files.
func (h *history) closeInTwoCopies() {
	h.closeInto(h.Copy(h.t))
	h.close()
}

// closeAndRestore loses a decision and the closing to a restore. The team then takes the billing file in.
func (h *history) closeAndRestore() {
	backup, shown := h.Copy(h.t), h.shown
	if key := h.someAccount(h.month); h.owed(key).IsPositive() {
		h.Do(ot.Deciding(key.Month.String(), holds.Drop, "lost", string(key.Subscriber)))
		h.dropped[key] = true
	}
	h.close()
	handedOver := h.Read("billing/" + ledger.FileName(h.month))
	h.Check(errors.Join(os.RemoveAll(h.Workspace), os.CopyFS(h.Workspace, os.DirFS(backup.Workspace))))
	h.shown, h.causes = shown, nil
	h.waive()
	h.analyse()
	closing := month.Closing{Out: h.Path("billing")}
	if err := h.Try(ot.Closing(h.month.String(), closing)); err != nil {
		h.Contains(err.Error(), "--take-in")
		closing.TakeIn = true
		h.Do(ot.Closing(h.month.String(), closing))
	}
	h.Same("the billing file", h.Read("billing/"+ledger.FileName(h.month)), handedOver)
}
