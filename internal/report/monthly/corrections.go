package monthly

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/input/review"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (m workbook) addCorrections() {
	if len(m.Corrections) == 0 {
		return
	}
	type row = analysis.Correction
	money := func(of func(row) decimal.Decimal) func(row) render.Cell {
		return func(c row) render.Cell {
			return render.Maybe(decimal.NullDecimal{Decimal: of(c), Valid: c.Kind != analysis.UnfoundedWarning})
		}
	}
	refund := func(of func(row) decimal.Decimal) func(row) render.Cell {
		return func(c row) render.Cell {
			if c.Kind == analysis.HeldRefund {
				return render.Cell{}
			}
			return money(of)(c)
		}
	}
	decision, code := m.refundDecisionColumns()
	addSheet(m, overview.SheetCorrections, m.Corrections, []render.Column[row]{
		render.IDColumn(reviewHeading(review.Subscriber), func(c row) rules.SubscriberID { return c.Subscriber }),
	}, decision, []render.Column[row]{
		render.IDColumn(words.T("Month", "Monat"), func(c row) string { return c.Month.String() }),
		render.NewColumn(words.T("Correction", "Korrektur"), render.AsLabel, func(c row) render.Cell {
			kind, _ := m.correctionText(c)
			return render.Text(kind)
		}),
		render.NewColumn(words.T("Refund net EUR", "Gutschrift netto EUR"), render.AsDecimal, refund(row.RefundEUR)),
		render.NewColumn(words.T("Refund gross EUR", "Gutschrift brutto EUR"), render.AsDecimal, refund(func(c row) decimal.Decimal { return m.Policy.GrossEUR(c.RefundEUR()) })),
		render.NewColumn(words.T("At closing net EUR", "Bei Abschluss netto EUR"), render.AsDecimal, money(func(c row) decimal.Decimal { return c.ClosedEUR })),
		render.NewColumn(words.T("Refunded before net EUR", "Schon gutgeschrieben netto EUR"), render.AsDecimal, money(func(c row) decimal.Decimal { return c.RefundedEUR })),
		render.NewColumn(words.T("Now net EUR", "Jetzt netto EUR"), render.AsDecimal, money(func(c row) decimal.Decimal { return c.NowEUR })),
		render.NewColumn(headingReason, render.AsProse, func(c row) render.Cell {
			_, why := m.correctionText(c)
			return render.Text(why)
		}),
	}, code)
}

// refundDecisionColumns returns the yellow cells for held refunds, and the column that says what they decide on. Without
// such refunds, or in a closed month, there are none.
func (m workbook) refundDecisionColumns() (decision, code []render.Column[analysis.Correction]) {
	if len(m.Billing.Held) == 0 || !m.ClosedAt.IsZero() {
		return nil, nil
	}
	decision = inputs[analysis.Correction](review.Decision, review.DecisionReason)
	decision[0].Choices = review.RefundChoices()
	return decision, []render.Column[analysis.Correction]{render.IDColumn(reviewHeading(review.HoldCode), func(c analysis.Correction) string {
		if c.Kind != analysis.HeldRefund {
			return ""
		}
		return review.CodeOfRefund(c.Month, m.heldRefundOf(c).NetEUR)
	})}
}

// heldRefundOf returns the refund that a correction shows as held.
func (m workbook) heldRefundOf(c analysis.Correction) ledger.HeldRefund {
	held := ledger.HeldRefund{Key: ledger.Key{Subscriber: c.Subscriber, Month: c.Month}, NetEUR: c.ClosedEUR.Sub(c.RefundedEUR).Sub(c.NowEUR), Doubt: c.Doubt}
	if i := slices.IndexFunc(m.Billing.Held, func(h ledger.HeldRefund) bool { return h.Key == held.Key }); i >= 0 {
		held.Files = m.Billing.Held[i].Files
	}
	return held
}

func (m workbook) correctionText(c analysis.Correction) (kind, why words.Text) {
	what := words.Join(", ", wording.ChargeGroundName(c.Ground), wording.ServiceName(c.Service))
	if c.AnyService {
		what = wording.ChargeGroundName(c.Ground)
	}
	changed := words.Join(": ", what, words.T("%v stood at %v, and today's records, events and decisions give %v.", "%v stand bei %v; die heutigen Datensätze, Ereignisse und Entscheidungen ergeben %v.",
		c.Month, wording.Euros(c.ClosedEUR), wording.Euros(c.NowEUR)))
	unfounded := words.T("Unfounded warning", "Unbegründeter Warnhinweis")
	switch c.Kind {
	case analysis.Refund:
		return words.T("Refund due", "Gutschrift fällig"), changed
	case analysis.HeldRefund:
		held := m.heldRefundOf(c)
		why = words.T("Up to %v net may be due, and waited when this month was closed.", "Bis zu %v netto können fällig sein und warteten beim Abschluss dieses Monats.", wording.Euros(held.NetEUR))
		if m.ClosedAt.IsZero() {
			why = words.T("Up to %v net may be due. %v", "Bis zu %v netto können fällig sein. %v", wording.Euros(held.NetEUR), wording.WhyHeld(held))
		}
		return words.T("Refund held", "Gutschrift wartet"), why
	case analysis.Higher:
		return words.T("Higher, not billed", "Höher, nicht verrechnet"), words.Sentences(changed, words.T("The difference is not billed.", "Die Differenz wird nicht verrechnet."))
	case analysis.UnfoundedWarning:
		if c.WarnedOn == rules.Never {
			return unfounded, words.T("A warning was listed as due for %v, but the present data shows no ground.", "Für %v war ein Warnhinweis fällig, die heutigen Daten zeigen aber keinen Grund.", c.Month)
		}
		return unfounded, words.T("The warning of %v opened a case, but the present data shows no ground on that day.",
			"Der Warnhinweis vom %v eröffnete einen Fall, die heutigen Daten zeigen für diesen Tag aber keinen Grund.", c.WarnedOn)
	}
	return words.Plain(string(c.Kind)), changed
}
