package monthly

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/input/review"
	"fairroam/internal/money/holds"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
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
	addSheet(m, overview.SheetHeld, m.lists.Held, subscriberColumn, decision, findingColumns{
		render.LabelColumn(words.T("Standing", "Stand"), func(f finding) words.Text { return wording.HoldStanding(m.holdOf(f), closed) }),
		render.NewColumn(words.T("Net EUR", "Netto EUR"), render.AsDecimal, ifCharged(func(h holds.Hold) decimal.Decimal { return h.NetEUR })),
		render.NewColumn(words.T("Otherwise net EUR", "Sonst netto EUR"), render.AsDecimal, ifCharged(func(h holds.Hold) decimal.Decimal { return h.OtherwiseEUR })),
		render.LabelColumn(words.T("Cause", "Ursache"), func(f finding) words.Text { return wording.CauseNames(m.holdOf(f).Causes) }),
		render.ProseColumn(words.T("What was seen, and how to clear it", "Was auffiel und wie es sich klärt"), func(f finding) words.Text { return m.holdOf(f).Detail }),
		render.IDColumn(reviewHeading(review.HoldCode), func(f finding) string { return review.CodeOf(m.AsOf.Month(), m.holdOf(f)) }),
	})
}
