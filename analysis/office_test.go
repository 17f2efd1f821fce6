package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/input/ingest"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

const (
	homeNetwork   rules.Network = "23203"
	abroadNetwork rules.Network = "26201"
	gigabyte                    = 1 << 30

	usageHeader  = "subscriber,timestamp,network,service,quantity"
	eventsHeader = "subscriber,date,event,until"
	billedHeader = "subscriber,month,net_eur"
)

// officeToday is after all records of these tests.
var officeToday = rules.Date(2027, 2, 1)

// office is a workspace in which a test does the team's monthly work.
type office struct {
	t      *testing.T
	dir    string
	store  *store.Store
	policy *rules.Policy
	files  int
}

func newOffice(t *testing.T) *office {
	t.Helper()
	o := &office{t: t, dir: t.TempDir()}
	var err error
	o.policy, err = rules.ParsePolicy(nil)
	o.check(err)
	o.store, err = store.Open(t.Context(), filepath.Join(o.dir, "workspace"), store.Options{Threads: 1, Policy: o.policy})
	o.check(err)
	t.Cleanup(func() { o.check(o.store.Close()) })
	return o
}

func (o *office) check(err error) {
	o.t.Helper()
	if err != nil {
		o.t.Fatal(err)
	}
}

// write returns the path of a new input file.
func (o *office) write(header string, rows ...string) string {
	o.t.Helper()
	o.files++
	path := filepath.Join(o.dir, fmt.Sprintf("%03d.csv", o.files))
	o.check(os.WriteFile(path, []byte(header+"\n"+strings.Join(rows, "\n")+"\n"), 0o600))
	return path
}

func (o *office) load(paths ...string) {
	o.t.Helper()
	im := importer.Importer{Store: o.store, Options: ingest.Options{Policy: o.policy, Today: officeToday}}
	report, err := im.Import(o.t.Context(), paths)
	o.check(err)
	if len(report.Refused) > 0 {
		o.t.Fatal(report.Refused)
	}
}

func (o *office) unload(path string) {
	o.t.Helper()
	_, err := importer.Unload(o.t.Context(), o.store, []string{path})
	o.check(err)
}

func (o *office) withdraw(id rules.SubscriberID, kind rules.EventKind, date rules.Day) {
	o.t.Helper()
	_, err := importer.Withdraw(o.t.Context(), o.store, string(id), kind, date, "a mistake")
	o.check(err)
}

func (o *office) request(month rules.Month) analysis.Request {
	return analysis.Request{Policy: o.policy, AsOf: month.Last(), Today: officeToday}
}

func (o *office) decide(id rules.SubscriberID, month rules.Month, verdict holds.Verdict) {
	o.t.Helper()
	decisions, err := analysis.Decide(o.t.Context(), o.store, o.request(month), []string{string(id)}, "", verdict, "as agreed")
	o.check(err)
	_, err = o.store.Decide(o.t.Context(), decisions)
	o.check(err)
}

func (o *office) analyse(month rules.Month) *analysis.Result {
	o.t.Helper()
	r, err := analysis.Analyse(o.t.Context(), o.store, o.request(month))
	o.check(err)
	return r
}

func (o *office) close(month rules.Month) *analysis.Result {
	o.t.Helper()
	r, _, err := analysis.Close(o.t.Context(), o.store, o.request(month))
	o.check(err)
	return r
}

func (o *office) purge(before rules.Day) *analysis.Purge {
	o.t.Helper()
	plan, err := analysis.PlanPurge(o.t.Context(), o.store, before)
	o.check(err)
	o.check(plan.Run(o.t.Context(), o.store))
	return plan
}

func in2026(month time.Month, day int) rules.Day { return rules.Date(2026, month, day) }

var (
	august    = in2026(8, 1).Month()
	september = august + 1
	october   = august + 2
	november  = august + 3
)

// stay returns usage rows of 1 GB a day.
func stay(id string, network rules.Network, first, last rules.Day) []string {
	var rows []string
	for d := range (rules.Span{First: first, Last: last}).Days() {
		rows = append(rows, fmt.Sprintf("%s,%sT12:00:00,%s,data,%d", id, d, network, gigabyte))
	}
	return rows
}

// loadResidents loads some who live abroad from February to November, and were warned on 2 July. At 1.10 EUR
// a day each owes 34.10 for August and October, and 33.00 for September and November. It returns the file of home records.
func (o *office) loadResidents(ids ...string) string {
	o.t.Helper()
	contracts := []string{"local,2024-01-01"}
	var usage, warnings []string
	for _, id := range ids {
		contracts = append(contracts, id+",2024-01-01")
		usage = append(usage, stay(id, abroadNetwork, in2026(2, 1), november.Last())...)
		warnings = append(warnings, id+",2026-07-02,warning_sent,")
	}
	home := o.write(usageHeader, stay("local", homeNetwork, in2026(2, 1), november.Last())...)
	o.load(o.write("subscriber,activated", contracts...), o.write(usageHeader, usage...), o.write(eventsHeader, warnings...), home)
	return home
}

func (o *office) same(what string, got []string, want ...string) {
	o.t.Helper()
	if !slices.Equal(got, want) {
		o.t.Errorf("%s: got\n%s\nwant\n%s", what, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// linesOf lists one kind of a billing file's lines.
func linesOf(r *analysis.Result, kind ledger.LineKind) []string {
	var texts []string
	for _, line := range r.Billing.Lines {
		if line.Kind == kind {
			texts = append(texts, fmt.Sprint(line.Subscriber, " ", line.Month, " ", line.NetEUR.StringFixed(2)))
		}
	}
	return texts
}

// listed gives each correction with the amount that stood and the one that stands now, or with the day of its warning.
func listed(corrections []analysis.Correction) []string {
	var texts []string
	for _, c := range corrections {
		text := fmt.Sprintf("%s %s %s %s %s", c.Subscriber, c.Month, c.Kind, c.ClosedEUR.Sub(c.RefundedEUR).StringFixed(2), c.NowEUR.StringFixed(2))
		if c.Kind == analysis.UnfoundedWarning {
			text = fmt.Sprintf("%s %s %s", c.Subscriber, c.Kind, c.WarnedOn)
		}
		texts = append(texts, text)
	}
	return texts
}

// netOf sums some lines by subscriber and month.
func netOf(lines []ledger.Line, kind ledger.LineKind) map[ledger.Key]decimal.Decimal {
	net := map[ledger.Key]decimal.Decimal{}
	for _, line := range lines {
		if line.Kind == kind {
			net[line.Key] = net[line.Key].Add(line.NetEUR.Abs())
		}
	}
	return net
}
