package dispute_test

import (
	"context"
	"slices"
	"testing"

	"fairroam/analysis"
	"fairroam/internal/advice/dispute"
	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
)

func TestWhichChargesCanBeDefended(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	o := ot.Roamers("delivered,2026-07-02,warning_sent,,\nfailed,2026-07-02,warning_sent,,\nheld,2026-07-02,warning_sent,,\n"+
		"unreported,2026-07-02,warning_sent,,\ntold,2026-09-21,cap_notice_sent,,\n", "delivered", "failed", "held", "unreported", "unwarned")
	// 13.20 EUR gross give 2 x 11 / 1.10 = 20 GB, which 1 GB a day passes on the 21st.
	for _, name := range []string{"told", "untold"} {
		o.Contracts += name + ",2024-01-01,,,\n"
		o.Usage += ot.Daily(name, "2026-03-01", "2026-08-31", ot.Austria, ot.GB) + ot.Daily(name, "2026-09-01", "2026-09-30", ot.Germany, ot.GB)
	}
	team.Write("in/products.csv", "product,kind,monthly_fee,domestic_gb\nflat,tariff,13.20,unlimited\n")
	team.Write("in/subscriptions.csv", "subscriber,product,from\ntold,flat,2024-01-01\nuntold,flat,2024-01-01\n")
	team.Write("in/gateway.csv", "subscriber,date,event,delivered\n"+
		"delivered,2026-07-02,warning_sent,yes\nfailed,2026-07-02,warning_sent,no\nheld,2026-07-02,warning_sent,no\n")
	team.Import(team.Export("in", o))
	team.Do(ot.Deciding("2026-09", holds.Bill, "Confirmed by phone", "failed"))

	// No analysis has listed these warnings, so the workspace has none of their texts.
	cases := map[string]struct {
		verdict         dispute.Verdict
		serious, lesser []dispute.Point
	}{
		"delivered":  {verdict: dispute.Defend, lesser: []dispute.Point{dispute.TextUnknown}},
		"unreported": {verdict: dispute.Defend, lesser: []dispute.Point{dispute.NoDeliveryReport, dispute.TextUnknown}},
		"failed":     {dispute.Refund, []dispute.Point{dispute.WarningUndelivered, dispute.BilledDespiteDoubt}, []dispute.Point{dispute.TextUnknown}},
		"held":       {verdict: dispute.NothingOwed},
		"unwarned":   {verdict: dispute.NothingOwed},
		"told":       {verdict: dispute.Defend},
		"untold":     {verdict: dispute.Refund, serious: []dispute.Point{dispute.CapUntold}},
	}
	team.Do(func(ctx context.Context, d office.Desk) error {
		for name, want := range cases {
			file, err := analysis.OpenCaseFile(ctx, d.Store, d.Request(ot.Month("2026-09")), name)
			if err != nil {
				return err
			}
			got := dispute.Assess(file)
			var serious, lesser []dispute.Point
			for _, claim := range got.Claims {
				serious, lesser = append(serious, points(claim.Serious)...), append(lesser, points(claim.Lesser)...)
			}
			if got.Verdict != want.verdict || !slices.Equal(serious, want.serious) || !slices.Equal(lesser, want.lesser) {
				t.Errorf("%s: verdict %d, serious %v, lesser %v; want %v", name, got.Verdict, serious, lesser, want)
			}
		}
		return nil
	})
}

// points leaves out the review notes, which the rules' own tests cover.
func points(weaknesses []dispute.Weakness) []dispute.Point {
	var list []dispute.Point
	for _, w := range weaknesses {
		if w.Point != dispute.ReviewNote {
			list = append(list, w.Point)
		}
	}
	return list
}
