package monthly

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/holds"
	"fairroam/internal/ledger"
	"fairroam/internal/render"
	"fairroam/internal/render/xlsx"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/wording"
	"fairroam/internal/review"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (m workbook) holdOf(f finding) holds.Hold { return m.Holds[f.Contract.Subscriber] }

func (m workbook) addHeld() {
	closed := !m.ClosedAt.IsZero()
	decision := inputs[finding](review.Decision, review.DecisionReason)
	if closed {
		decision = nil
	}
	ifCharged := func(of func(holds.Hold) decimal.Decimal) func(finding) render.Cell {
		return func(f finding) render.Cell {
			return render.Maybe(decimal.NullDecimal{Decimal: of(m.holdOf(f)), Valid: m.holdOf(f).Charges != holds.Clear})
		}
	}
	xlsx.AddList(m.Book, overview.SheetHeld, m.lists.Held, subscriberColumn, decision, findingColumns{
		render.LabelColumn(words.T("Standing", "Stand"), func(f finding) words.Text { return wording.HoldStanding(m.holdOf(f), closed) }),
		render.NewColumn(words.T("Net EUR", "Netto EUR"), render.AsDecimal, ifCharged(func(h holds.Hold) decimal.Decimal { return h.NetEUR })),
		render.NewColumn(words.T("Otherwise net EUR", "Sonst netto EUR"), render.AsDecimal, ifCharged(func(h holds.Hold) decimal.Decimal { return h.OtherwiseEUR })),
		render.LabelColumn(words.T("Cause", "Ursache"), func(f finding) words.Text { return wording.CauseNames(m.holdOf(f).Causes) }),
		render.ProseColumn(words.T("What was seen, and how to clear it", "Was auffiel und wie es sich klärt"), func(f finding) words.Text { return m.holdOf(f).Detail }),
		render.IDColumn(reviewHeading(review.HoldCode), func(f finding) string { return review.CodeOf(m.AsOf.Month(), m.holdOf(f)) }),
	})
}

func (m workbook) addBillingCheck() {
	if !m.Billing.Loaded {
		return
	}
	type row = ledger.Check
	xlsx.AddList(m.Book, overview.SheetBillingCheck, m.Billing.Checks, []render.Column[row]{
		render.IDColumn(reviewHeading(review.Subscriber), func(c row) rules.SubscriberID { return c.Subscriber }),
		render.AmountColumn(words.T("Billed net EUR", "Verrechnet netto EUR"), func(c row) decimal.Decimal { return c.BilledEUR }),
		render.AmountColumn(words.T("Allowed net EUR", "Erlaubt netto EUR"), func(c row) decimal.Decimal { return c.AllowedEUR }),
		render.AmountColumn(words.T("Too much net EUR", "Zu viel netto EUR"), func(c row) decimal.Decimal { return c.BilledEUR.Sub(c.AllowedEUR) }),
		render.AmountColumn(words.T("Refunded net EUR", "Gutgeschrieben netto EUR"), func(c row) decimal.Decimal { return c.RefundedEUR }),
		render.ProseColumn(words.T("Likely reason", "Wahrscheinlicher Grund"), func(c row) words.Text { return wording.CheckReason(c.Reason) }),
	})
}
