package analysis_test

import (
	"database/sql"
	"errors"
	"path/filepath"
	"slices"
	"testing"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

func TestAPurgeRaisesNoBillAndCancelsNoRefund(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("cured", "held", "runs-on", "unfounded", "waived")
	o.load(o.write("subscriber,date,event,delivered", "held,2026-07-02,warning_sent,no"))
	o.close(august)
	closed := o.close(september)
	// Nothing but these records, which the purge erases, shows that the warning was unfounded.
	o.load(o.write(usageHeader, stay("unfounded", homeNetwork, in2026(3, 1), in2026(5, 31))...))

	if _, err := analysis.PlanPurge(t.Context(), o.store, in2026(6, 3)); !errors.As(err, new(analysis.Incomplete)) {
		t.Errorf("erasing the first day that October needs gives %v", err)
	}
	plan := o.purge(in2026(6, 2))
	o.same("refunds that are due", listed(plan.RefundsDue), "unfounded 2026-08 refund 34.10 0.00", "unfounded 2026-09 refund 33.00 0.00")
	if len(plan.StillHeld) != 1 || plan.StillHeld[0].Subscriber != "held" || plan.StillHeld[0].NetEUR.String() != "33" {
		t.Errorf("said to be held: %v", plan.StillHeld)
	}
	again := o.close(september)
	o.same("the billing file of a purged month", linesOf(again, ledger.Charge), linesOf(closed, ledger.Charge)...)

	// The grace period ran from 3 to 16 July.
	o.load(o.write(usageHeader, stay("cured", homeNetwork, in2026(7, 3), in2026(7, 16))...), o.write(eventsHeader, "waived,2026-09-21,waived,"))
	r := o.close(october)
	o.same("October's charges", linesOf(r, ledger.Charge), "runs-on 2026-10 34.10")
	o.same("October's refunds", linesOf(r, ledger.Refund),
		"cured 2026-08 -34.10", "cured 2026-09 -33.00", "unfounded 2026-08 -34.10", "unfounded 2026-09 -33.00", "waived 2026-09 -11.00")
	if r.Holds["held"].Charges != holds.Held {
		t.Error("the purge has ended a hold")
	}
}

func TestRefundsOutlastTheRecordsOfTheirMonth(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("dropped", "in-part", "overbilled", "untouched", "withdrawn")
	june := august - 2
	o.load(o.write(eventsHeader, "in-part,2026-06-10,proof_failed,", "in-part,2026-07-01,proof_provided,", "dropped,2026-06-20,proof_failed,", "dropped,2026-07-01,proof_provided,",
		"untouched,2026-06-20,proof_failed,", "untouched,2026-07-01,proof_provided,", "withdrawn,2026-06-01,proof_failed,", "withdrawn,2026-06-11,proof_provided,"))
	o.same("June's charges", linesOf(o.close(june), ledger.Charge), "dropped 2026-06 11.00", "in-part 2026-06 22.00", "untouched 2026-06 11.00", "withdrawn 2026-06 9.90")
	for month := june + 1; month <= october; month++ {
		o.close(month)
	}
	o.purge(in2026(6, 25))
	o.load(o.write(eventsHeader, "in-part,2026-06-28,waived,2026-06-30"))
	o.purge(in2026(7, 2))

	o.withdraw("withdrawn", rules.ProofFailed, in2026(6, 1))
	o.decide("dropped", june, holds.Drop)
	o.load(o.write(billedHeader, "overbilled,2026-06,7.00"))
	o.same("November's refunds", linesOf(o.close(november), ledger.Refund),
		"dropped 2026-06 -11.00", "in-part 2026-06 -3.30", "overbilled 2026-06 -7.00", "withdrawn 2026-06 -9.90")
}

func TestAPurgeNamesTheMonthsThatItLeavesOpen(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("R")
	o.close(september)
	o.load(o.write(billedHeader, "R,2026-08,40.00"))
	if plan := o.purge(in2026(6, 2)); !slices.Equal(plan.Unclosable, []rules.Month{august}) {
		t.Errorf("%v are said to stay open, want August", plan.Unclosable)
	}
	o.same("October's refunds", linesOf(o.analyse(october), ledger.Refund), "R 2026-08 -5.90")
}

func TestThoseInDisputeKeepAllCorrections(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("disputes", "other")
	o.load(o.write(eventsHeader, "disputes,2026-10-05,dispute_opened,"))
	o.close(september)
	if plan := o.purge(in2026(6, 2)); !slices.Equal(plan.InDispute, []rules.SubscriberID{"disputes"}) {
		t.Errorf("spared: %v", plan.InDispute)
	}
	// With the 31 days from 2 June abroad, only the erased days can show that there was no ground on 2 July.
	o.load(o.write(usageHeader, slices.Concat(stay("disputes", homeNetwork, in2026(3, 1), in2026(5, 31)), stay("other", homeNetwork, in2026(3, 1), in2026(5, 31)))...))
	r := o.close(october)
	o.same("October's corrections", listed(r.Corrections), "disputes 2026-09 refund 33.00 0.00", "disputes unfounded_warning 2026-07-02")
	o.same("October's charges", linesOf(r, ledger.Charge), "other 2026-10 34.10")
	for _, line := range r.Billing.Lines {
		if line.Dispute != (line.Subscriber == "disputes") {
			t.Errorf("%s is marked as in dispute: %t", line.Subscriber, line.Dispute)
		}
	}
}

// purgeAsRelease1 erases as release 1.0.0 did, which noted no amounts before it erased their records.
func (o *office) purgeAsRelease1(before rules.Day) {
	o.t.Helper()
	o.purge(before)
	dir := o.store.Dir()
	o.check(o.store.Close())
	db, err := sql.Open("duckdb", filepath.Join(dir, "fairroam.duckdb"))
	o.check(err)
	_, err = db.ExecContext(o.t.Context(), "delete from purged_months; delete from purged_amounts")
	o.check(errors.Join(err, db.Close()))
	o.store, err = store.Open(o.t.Context(), dir, store.Options{Threads: 1, Policy: o.policy})
	o.check(err)
}

func TestAWaiverFromBeforeAPurgeOfRelease1IsStillRefunded(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("untouched", "waived")
	o.close(september)
	o.load(o.write(eventsHeader, "waived,2026-09-21,waived,"))
	o.purgeAsRelease1(in2026(6, 2))
	// September's own records are all there, and show that the ten days from the 21st are no longer owed.
	o.same("October's refunds", linesOf(o.close(october), ledger.Refund), "waived 2026-09 -11.00")
}
