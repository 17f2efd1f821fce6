// Package csvfiles writes the files for billing and for the SMS gateway. Their
// columns are part of the interface: add new ones at the end.
package csvfiles

import (
	"io"
	"slices"
	"strconv"

	"fairroam/analysis"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Findings writes findings.csv: the listed findings, or all.
func Findings(w io.Writer, p *rules.Policy, findings []rules.Finding, all bool) error {
	c := table.NewWriter(w, findingColumns...)
	for i := range findings {
		if f := &findings[i]; all || f.Listed() {
			c.Row(findingCells(p, f)...)
		}
	}
	return c.Done()
}

// FindingsByMonth writes one subscriber's findings.csv for a run of months, with the month as its last column.
func FindingsByMonth(w io.Writer, months []*analysis.Explanation) error {
	c := table.NewWriter(w, slices.Concat(findingColumns, []string{"month"})...)
	for _, e := range months {
		c.Row(append(findingCells(e.Policy, &e.Working.Finding), e.AsOf.Month().String())...)
	}
	return c.Done()
}

var findingColumns = []string{"subscriber", "status", "ground", "eu_days", "domestic_days", "silent_days", "eu_share_percent", "warned_on", "surcharge_from", "proof_due"}

func findingCells(p *rules.Policy, f *rules.Finding) []string {
	var share, warnedOn, surchargeFrom string
	if percent := f.Window.Share.Percent(); percent.Valid {
		share = percent.Decimal.StringFixed(2)
	}
	if open, isOpen := f.OpenCase(); isOpen {
		warnedOn, surchargeFrom = open.WarnedOn.String(), p.SurchargeFrom(open.WarnedOn).String()
	}
	return []string{
		string(f.Contract.Subscriber), string(f.Status), string(f.Ground),
		strconv.Itoa(f.Window.EUDays), strconv.Itoa(f.Window.DomesticDays), strconv.Itoa(f.Window.SilentDays),
		share, warnedOn, surchargeFrom, words.YesNo(f.ProofDue).In(rules.English),
	}
}

// Charges writes charges.csv, the draft of the month's charges.
func Charges(w io.Writer, findings []rules.Finding) error {
	c := table.NewWriter(w, chargeColumns...)
	for i := range findings {
		for _, line := range findings[i].Charges {
			c.Row(chargeCells(&findings[i], line)...)
		}
	}
	return c.Done()
}

var chargeColumns = []string{"subscriber", "month", "ground", "service", "quantity", "net_eur"}

func chargeCells(f *rules.Finding, line rules.Charge) []string {
	return []string{
		string(f.Contract.Subscriber), f.Window.Span.Last.Month().String(), string(line.Ground), line.Service.String(),
		strconv.FormatInt(line.Quantity, 10), line.NetEUR.StringFixed(2),
	}
}

// Held writes held.csv: the charges and warnings that nobody has decided on.
func Held(w io.Writer, r *analysis.Result, language rules.Language) error {
	c := table.NewWriter(w, slices.Concat(chargeColumns, []string{"cause", "detail"})...)
	for i := range r.Findings {
		f := &r.Findings[i]
		hold := r.Holds[f.Contract.Subscriber]
		if !hold.Undecided() {
			continue
		}
		why := []string{hold.Causes.String(), hold.Detail.In(language)}
		for _, line := range f.Charges {
			if hold.Charges == holds.Held {
				c.Row(slices.Concat(chargeCells(f, line), why)...)
			}
		}
		if hold.Warning == holds.Held {
			c.Row(slices.Concat([]string{string(f.Contract.Subscriber), r.AsOf.Month().String(), string(f.Ground), "", "", ""}, why)...)
		}
	}
	return c.Done()
}

// Corrections writes corrections.csv. It is the draft of the billing file's refunds.
func Corrections(w io.Writer, corrections []analysis.Correction) error {
	c := table.NewWriter(w, "subscriber", "month", "kind", "ground", "service", "closed_net_eur", "refunded_net_eur", "now_net_eur", "refund_net_eur", "warned_on", "cause")
	for _, k := range corrections {
		line := make([]string, 6)
		if k.Kind != analysis.UnfoundedWarning {
			line = []string{string(k.Ground), k.Service.String(), k.ClosedEUR.StringFixed(2), k.RefundedEUR.StringFixed(2), k.NowEUR.StringFixed(2), k.RefundEUR().StringFixed(2)}
		}
		if k.Kind == analysis.HeldRefund {
			line[5] = ""
		}
		if k.AnyService {
			line[1] = ""
		}
		c.Row(slices.Concat([]string{string(k.Subscriber), k.Month.String(), string(k.Kind)}, line, []string{value.DayText(k.WarnedOn), string(k.Doubt)})...)
	}
	return c.Done()
}
