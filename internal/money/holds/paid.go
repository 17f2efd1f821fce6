package holds

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A hold keeps back only what is still to be billed. The same doubt may also lie on what
// has been charged already: by billing for this month, or by anyone for an earlier month.

// notePaid notes each month for which a SIM has paid, and would have owed less under the doubts' other reading.
func (e *examination) notePaid(sim int, doubts []doubt, other *rules.Finding) {
	h := &e.holds[sim]
	lasting := pick.Where(doubts, func(d doubt) bool { return !d.pattern.ofThisMonth })
	for month, netEUR := range e.survey.Paid[h.Subscriber] {
		var concerned bool
		switch last := month.Last(); {
		case month == e.run.AsOf.Month():
			concerned = other.NetEUR().LessThan(h.NetEUR)
		case last > e.run.AsOf || len(lasting) == 0:
		case last <= e.run.SettledThrough:
			// The month's records may be erased, so the doubt must be about the case that ran through it.
			open, _ := e.findings[sim].OpenCase()
			concerned = endsCase(&e.findings[sim], other) && e.run.Policy.SurchargeFrom(open.WarnedOn) <= last
		default:
			concerned = e.judgeOn(last, lasting)[sim].NetEUR().LessThan(e.judgeOn(last, nil)[sim].NetEUR())
		}
		if concerned && h.paid == nil {
			h.paid = map[rules.Month]decimal.Decimal{}
		}
		if concerned {
			h.paid[month] = netEUR
		}
	}
}

// paidText names what has been charged already on a doubt. It is empty if nothing has.
func paidText(paid map[rules.Month]decimal.Decimal) words.Text {
	if len(paid) == 0 {
		return words.Text{}
	}
	sum := decimal.Sum(decimal.Zero, slices.Collect(maps.Values(paid))...)
	return words.T("On the same doubt, %v EUR net have been charged already, for %v. Mending the data, or dropping those charges, refunds what was too much.",
		"Unter demselben Zweifel wurden bereits %v EUR netto verrechnet, für %v. Berichtigen Sie die Daten oder streichen Sie diese Beträge, wird das Zuviel gutgeschrieben.",
		words.Cents(sum), words.Months(slices.Sorted(maps.Keys(paid))))
}
