package dossier

import (
	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
)

// addOverview sets each month's recomputed total beside its account, and adds them up.
func addOverview(book *xlsx.Book, file *analysis.CaseFile, months []*calculation) {
	form := book.AddForm(words.T("Overview", "Übersicht"), 48, 22, 20, 20, 22, 20)
	form.Add(top, top, words.T("Net EUR", "Netto EUR"), render.Text(words.T("Recomputed", "Nachgerechnet")),
		render.Text(headingBilled), render.Text(headingRefunded), render.Text(headingRefundDue), render.Text(headingOwed))
	label, amount := book.StyleOf(render.AsProse), book.StyleOf(render.AsDecimal)
	var recomputed decimal.Decimal
	for i, c := range months {
		recomputed = recomputed.Add(c.Working.NetEUR())
		form.Add(label, amount, words.Value(c.AsOf.Month()),
			render.Amount(c.Working.NetEUR()).WithFormula("%s", c.netCell),
			render.Maybe(c.BilledEUR()), render.Amount(c.Account.RefundedEUR), render.Amount(c.Account.RefundDueEUR),
			render.Amount(c.OwedEUR()).WithFormula("ROUND(C%[1]d-D%[1]d-E%[1]d,2)", rowOf(i)))
	}
	sum := sumOf(file.Months)
	var totals []render.Cell
	for i, total := range []decimal.Decimal{recomputed, sum.billed, sum.refunded, sum.refundDue, sum.owed} {
		totals = append(totals, render.Amount(total).WithFormula("ROUND(SUM(%[1]s2:%[1]s%d),2)", xlsx.ColumnName(i+2), rowOf(len(months)-1)))
	}
	label.Bold, amount.Bold = true, true
	form.Add(label, amount, words.T("Total", "Summe"), totals...)
	for _, line := range append([]words.Text{{}, wording.SubscriberTitle(file.Last().Working.Contract)}, senderLines(file)...) {
		form.Add(xlsx.Style{Wrap: true, Horizontal: xlsx.Left}, amount, line)
	}
	form.Done()
}

// senderLines name the operator and the case, as far as they are known.
func senderLines(file *analysis.CaseFile) []words.Text {
	var lines []words.Text
	if file.Operator != "" {
		lines = append(lines, words.T("Operator: %v", "Betreiber: %v", file.Operator))
	}
	if file.Reference != "" {
		lines = append(lines, words.T("Reference: %v", "Geschäftszahl: %v", file.Reference))
	}
	return lines
}
