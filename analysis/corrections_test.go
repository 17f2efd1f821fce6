package analysis_test

import (
	"slices"
	"testing"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

func TestEachCorrectionIsMadeOnce(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("both", "dropped", "unfounded", "waived")
	o.close(august)
	o.close(september)
	o.load(
		o.write(eventsHeader, "waived,2026-09-21,waived,2026-09-22", "both,2026-09-30,waived,"),
		o.write(usageHeader, append(stay("unfounded", homeNetwork, in2026(4, 1), in2026(6, 30)), "both,2026-08-05T18:00:00,22201,data,2147483648")...),
	)
	o.decide("dropped", september, holds.Drop)
	if r := o.analyse(september); len(r.Corrections) > 0 || r.Billing.PendingEUR.String() != "112.2" { // 1.10 + 33.00 + 34.10 + 33.00 + 11.00
		t.Errorf("September has the corrections %q, and says that %s EUR wait", listed(r.Corrections), r.Billing.PendingEUR)
	}

	// November is closed before October, and so gets them.
	r := o.close(november)
	o.same("November's corrections", listed(r.Corrections),
		"both 2026-08 higher 34.10 36.30", "both 2026-09 refund 33.00 31.90",
		"dropped 2026-09 refund 33.00 0.00",
		"unfounded 2026-08 refund 34.10 0.00", "unfounded unfounded_warning 2026-07-02", "unfounded 2026-09 refund 33.00 0.00",
		"waived 2026-09 refund 33.00 22.00")
	o.same("November's refunds", linesOf(r, ledger.Refund),
		"both 2026-09 -1.10", "dropped 2026-09 -33.00", "unfounded 2026-08 -34.10", "unfounded 2026-09 -33.00", "waived 2026-09 -11.00")
	o.same("November's charges", linesOf(r, ledger.Charge), "dropped 2026-11 33.00")
	o.same("October's corrections", listed(o.close(october).Corrections))

	o.withdraw("waived", rules.Waiver, in2026(9, 21))
	o.same("November again", slices.Sorted(slices.Values(listed(o.analyse(november).Corrections))), slices.Sorted(slices.Values(listed(r.Corrections)))...)
	o.load(o.write(usageHeader, append(stay("local", homeNetwork, in2026(12, 1), in2026(12, 31)), stay("waived", abroadNetwork, in2026(12, 1), in2026(12, 31))...)...))
	r = o.close(november + 1)
	o.same("December's corrections", listed(r.Corrections), "waived 2026-09 higher 22.00 33.00")
	if len(r.Billing.Lines) > 0 {
		t.Errorf("a refund is billed again, or an ended case has come back: %v", r.Billing.Lines)
	}
}

func TestWhatIsMissingRefundsNothing(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	home := o.loadResidents("listed")
	list := o.write("subscriber,activated", "unlisted,2024-01-01")
	o.load(list, o.write(usageHeader, stay("unlisted", abroadNetwork, in2026(2, 1), september.Last())...), o.write(eventsHeader, "unlisted,2026-07-02,warning_sent,"))
	o.same("September's charges", linesOf(o.close(september), ledger.Charge), "listed 2026-09 33.00", "unlisted 2026-09 33.00")

	o.unload(list)
	o.same("without a contract", listed(o.analyse(october).Corrections))

	o.unload(home)
	o.load(o.write(usageHeader, stay("local", homeNetwork, in2026(7, 1), november.Last())...))
	r := o.analyse(november)
	o.same("without June's home records", listed(r.Corrections), "listed 2026-09 held_refund 33.00 0.00", "unlisted 2026-09 held_refund 33.00 0.00")
	o.same("November's refunds", linesOf(r, ledger.Refund))
	if !slices.Equal(r.Quality.Unchecked, []rules.Month{september}) {
		t.Errorf("%v are said to be unchecked, want September", r.Quality.Unchecked)
	}
}

// A fee of 13.20 EUR gross gives 2 x 11.00 / 1.10 = 20 GB, and one of 16.50 gives 25.
func TestOnlyADatedPriceListReachesBack(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("resident")
	const products = "product,kind,monthly_fee,domestic_gb,valid_from"
	o.load(
		o.write("subscriber,activated", "T,2024-01-01"), o.write("subscriber,product,from", "T,flat,2024-01-01"),
		o.write(products, "flat,tariff,13.20,unlimited,"), o.write(usageHeader, stay("T", abroadNetwork, september.First(), september.Last())...),
	)
	o.same("September's charges", linesOf(o.close(september), ledger.Charge), "T 2026-09 11.00", "resident 2026-09 33.00")
	o.load(o.write(products, "flat,tariff,26.40,unlimited,"))
	o.same("with no date", listed(o.analyse(october).Corrections))
	o.load(o.write(products, "flat,tariff,16.50,unlimited,2026-09-01"))
	o.same("with a date", listed(o.analyse(october).Corrections), "T 2026-09 refund 11.00 5.50")
}

// August is closed after September, with a waiver that is then unloaded. The files are September's again, but its case is over.
func TestACaseThatAnEarlierMonthEndsIsRefundedInALaterOne(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.loadResidents("R")
	o.close(september)
	draft := o.write(billedHeader, "R,2026-09,33.00", "R,2026-09,-33.00")
	waiver := o.write(eventsHeader, "R,2026-08-31,waived,2026-08-31")
	o.load(draft, waiver)
	o.same("August's refunds", linesOf(o.close(august), ledger.Refund))
	o.unload(draft)
	o.unload(waiver)
	o.same("October's refunds", linesOf(o.analyse(october), ledger.Refund), "R 2026-09 -33.00")
}
