package overview

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Series is a figure that is followed from month to month.
type Series struct {
	Name   words.Text
	Format render.Format
	Of     func(analysis.Totals) decimal.Decimal
}

// Trend has the counts first, and the amount last.
var Trend = []Series{
	{Name: words.T("Warnings", "Warnhinweise"), Format: render.AsCount, Of: func(t analysis.Totals) decimal.Decimal {
		return decimal.NewFromInt(int64(t.ByStatus[rules.StatusWarn]))
	}},
	{Name: words.T("Surcharged", "Verrechnete"), Format: render.AsCount, Of: func(t analysis.Totals) decimal.Decimal { return decimal.NewFromInt(int64(t.Charged)) }},
	{Name: words.T("Net EUR", "Netto EUR"), Format: render.AsDecimal, Of: func(t analysis.Totals) decimal.Decimal { return t.NetEUR }},
}

// OutOfLine names the latest month in which a figure is over three times the
// median of the other months, or under a third of it. Small numbers swing, so
// the difference must be 20 or more, and it takes three other months.
func OutOfLine(months []analysis.MonthTotals) words.Text {
	const fewestOthers = 3
	factor, leastDifference := decimal.NewFromInt(3), decimal.NewFromInt(20)
	if len(months) <= fewestOthers {
		return words.Text{}
	}
	for i, month := range slices.Backward(months) {
		for _, series := range Trend {
			var others []decimal.Decimal
			for _, other := range slices.Concat(months[:i], months[i+1:]) {
				others = append(others, series.Of(other.Totals))
			}
			slices.SortFunc(others, decimal.Decimal.Cmp)
			own, usual := series.Of(month.Totals), others[len(others)/2]
			low, high := decimal.Min(own, usual), decimal.Max(own, usual)
			if high.GreaterThan(low.Mul(factor)) && high.Sub(low).GreaterThanOrEqual(leastDifference) {
				return words.T("%v is far out of line. %v: %v, where %v is usual. Unless the season explains it, check that month's exports.",
					"%v fällt stark aus der Reihe. %v: %v statt üblicher %v. Prüfen Sie die Exporte dieses Monats, sofern nicht die Saison es erklärt.", month.Month, series.Name, own.Round(0), usual.Round(0))
			}
		}
	}
	return words.Text{}
}
