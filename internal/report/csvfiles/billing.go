package csvfiles

import (
	"io"
	"slices"
	"strconv"

	"fairroam/internal/input/billingfile"
	"fairroam/internal/input/table"
	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Billing writes a billing file. The same lines give the same bytes, in every release.
func Billing(w io.Writer, lines []ledger.Line) error {
	header := billingfile.Header()
	c := table.NewWriter(w, header...)
	c.Amount = slices.Index(header, "net_eur")
	for _, l := range lines {
		quantity := ""
		if l.Kind == ledger.Charge {
			quantity = strconv.FormatInt(l.Quantity, 10)
		}
		c.Row(l.ID, string(l.Subscriber), l.Month.String(), string(l.Kind), string(l.Ground), l.Service, quantity, l.NetEUR.StringFixed(2), words.YesNo(l.Dispute).In(rules.English))
	}
	return c.Done()
}

// BillingCheck writes billing-check.csv.
func BillingCheck(w io.Writer, checks []ledger.Check) error {
	header := []string{"subscriber", "month", "billed_net_eur", "allowed_net_eur", "refunded_net_eur", "reason"}
	c := table.NewWriter(w, header...)
	c.Amount = slices.Index(header, "billed_net_eur") // Credits may exceed the charges.
	for _, k := range checks {
		c.Row(string(k.Subscriber), k.Month.String(), k.BilledEUR.StringFixed(2), k.AllowedEUR.StringFixed(2), k.RefundedEUR.StringFixed(2), string(k.Reason))
	}
	return c.Done()
}
