package csvfiles

import (
	"io"
	"strconv"

	"fairroam/internal/ledger"
	"fairroam/internal/table"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Billing writes a billing file. The same lines give the same bytes, in every release.
func Billing(w io.Writer, lines []ledger.Line) error {
	c := table.NewWriter(w, "line_id", "subscriber", "month", "kind", "ground", "service", "quantity", "net_eur", "dispute")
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
	c := table.NewWriter(w, "subscriber", "month", "billed_net_eur", "allowed_net_eur", "refunded_net_eur", "reason")
	for _, k := range checks {
		c.Row(string(k.Subscriber), k.Month.String(), k.BilledEUR.StringFixed(2), k.AllowedEUR.StringFixed(2), k.RefundedEUR.StringFixed(2), string(k.Reason))
	}
	return c.Done()
}
