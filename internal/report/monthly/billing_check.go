package monthly

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/input/review"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (m workbook) addBillingCheck() {
	if !m.Billing.Loaded {
		return
	}
	type row = ledger.Check
	ifKnown := func(of func(row) decimal.Decimal) func(row) render.Cell {
		return func(c row) render.Cell {
			return render.Maybe(decimal.NullDecimal{Decimal: of(c), Valid: c.Reason != ledger.UnknownSubscriber})
		}
	}
	addSheet(m, overview.SheetBillingCheck, m.Billing.Checks, []render.Column[row]{
		render.IDColumn(reviewHeading(review.Subscriber), func(c row) rules.SubscriberID { return c.Subscriber }),
		render.AmountColumn(words.T("Billed net EUR", "Verrechnet netto EUR"), func(c row) decimal.Decimal { return c.BilledEUR }),
		render.NewColumn(words.T("Allowed net EUR", "Erlaubt netto EUR"), render.AsDecimal, ifKnown(func(c row) decimal.Decimal { return c.AllowedEUR })),
		render.NewColumn(words.T("Difference net EUR", "Differenz netto EUR"), render.AsDecimal, ifKnown(func(c row) decimal.Decimal { return c.BilledEUR.Sub(c.AllowedEUR) })),
		render.AmountColumn(words.T("Refunded net EUR", "Gutgeschrieben netto EUR"), func(c row) decimal.Decimal { return c.RefundedEUR }),
		render.ProseColumn(words.T("Likely reason", "Wahrscheinlicher Grund"), func(c row) words.Text { return wording.CheckReason(c.Reason) }),
	})
}
