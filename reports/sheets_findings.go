package reports

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/review"
	"fairroam/internal/words"
	"fairroam/rules"
)

type (
	finding        = *rules.Finding
	findingColumns = []column[finding]
)

var (
	subscriberColumn = findingColumns{{reviewHeading(review.Subscriber), idCell, func(f finding) cell { return plain(f.Contract.Subscriber) }}}
	phoneColumn      = findingColumns{{words.T("Phone number", "Rufnummer"), idCell, func(f finding) cell { return plain(gatewayNumber(f.Contract)) }}}
	statusColumn     = findingColumns{{words.T("Status", "Status"), labelCell, func(f finding) cell { return say(statusName(f.Status)) }}}
	groundColumn     = findingColumns{{words.T("Ground", "Grund"), labelCell, func(f finding) cell { return say(groundName(f.Ground)) }}}
	dayColumns       = findingColumns{
		{words.T("EU days", "EU-Tage"), countCell, func(f finding) cell { return count(f.Window.EUDays) }},
		{words.T("Domestic days", "Inlandstage"), countCell, func(f finding) cell { return count(f.Window.DomesticDays) }},
		{words.T("Silent days", "Inaktive Tage"), countCell, func(f finding) cell { return count(f.Window.SilentDays) }},
		{words.T("EU share of use", "EU-Anteil der Nutzung"), percentCell, func(f finding) cell { return share(f.Window.Share) }},
	}
	waiverInputs  = inputs[finding](review.WaivedFrom, review.WaivedUntil, review.WaiverReason)
	disputeInputs = inputs[finding](review.DisputeOpened, review.DisputeClosed)
	answerInputs  = inputs[finding](review.ProofProvided, review.ProofFailed)
	headingReason = words.T("Reason", "Begründung")
)

// because returns the column with the reason, and the one with the review notes.
func (m monthly) because(why func(*rules.Policy, finding) words.Text) findingColumns {
	return findingColumns{
		{headingReason, proseCell, func(f finding) cell { return say(why(m.Policy, f)) }},
		{sheetReview, labelCell, func(f finding) cell { return say(notesText(m.Policy, f)) }},
	}
}

func (m monthly) caseColumns() findingColumns {
	ofCase := func(day func(warnedOn rules.Day) rules.Day) func(finding) cell {
		return func(f finding) cell {
			if open, isOpen := f.OpenCase(); isOpen {
				return date(day(open.WarnedOn))
			}
			return cell{}
		}
	}
	return findingColumns{
		{words.T("Warned on", "Warnhinweis am"), dateCell, ofCase(func(w rules.Day) rules.Day { return w })},
		{words.T("Surcharge from", "Aufschlag ab"), dateCell, ofCase(m.Policy.SurchargeFrom)},
	}
}

func (m monthly) allowanceColumns() findingColumns {
	gb := func(bytes func(rules.Allowance) int64) func(finding) cell {
		return func(f finding) cell {
			if !f.Allowance.Capped || f.Allowance.DrawnBytes == 0 {
				return cell{}
			}
			return amount(gigabytes(m.Policy, bytes(f.Allowance)))
		}
	}
	return findingColumns{
		{words.T("Allowance GB", "Nutzungsgrenze GB"), decimalCell, gb(func(a rules.Allowance) int64 { return a.Bytes })},
		{words.T("Used GB", "Genutzt GB"), decimalCell, gb(func(a rules.Allowance) int64 { return a.DrawnBytes })},
	}
}

func netOf(f finding, counts func(rules.Charge) bool) decimal.Decimal {
	var sum decimal.Decimal
	for _, c := range f.Charges {
		if counts(c) {
			sum = sum.Add(c.NetEUR)
		}
	}
	return sum
}

func (m monthly) addActionSheets() {
	l := m.lists
	addList(m.book, sheetWarnings, l.warnings, subscriberColumn, inputs[finding](review.SMSSent), phoneColumn, groundColumn, dayColumns,
		m.because(reason), waiverInputs, disputeInputs)
	addList(m.book, sheetGrace, l.grace, subscriberColumn, m.caseColumns(), groundColumn, dayColumns, m.because(reason), waiverInputs, disputeInputs)
	addList(m.book, sheetSurcharges, l.surcharges, subscriberColumn, findingColumns{
		{words.T("Net EUR", "Netto EUR"), decimalCell, func(f finding) cell { return amount(f.NetEUR()) }},
		{words.T("Gross EUR", "Brutto EUR"), decimalCell, func(f finding) cell { return amount(m.Policy.GrossEUR(f.NetEUR())) }},
		{words.T("Charged for", "Verrechnet wegen"), labelCell, func(f finding) cell { return say(chargeGrounds(f)) }},
	}, m.caseColumns(), m.because(func(p *rules.Policy, f finding) words.Text {
		texts := []words.Text{chargeReason(p, f)}
		for _, c := range f.Charges {
			texts = append(texts, words.T("%v: %v = %v.", "%v: %v = %v.", serviceName(c.Service), chargeWorking(c), euros(c.NetEUR)))
		}
		return sentences(texts...)
	}), waiverInputs, disputeInputs, answerInputs)
	addList(m.book, sheetDataCap, l.dataCap, subscriberColumn, findingColumns{
		{words.T("Products", "Produkte"), labelCell, func(f finding) cell { return say(holdingNames(m.Policy, f)) }},
	}, m.allowanceColumns(), findingColumns{
		{words.T("Used up on", "Erreicht am"), dateCell, func(f finding) cell { return date(f.Allowance.UsedUpOn) }},
		{words.T("Net EUR", "Netto EUR"), decimalCell, func(f finding) cell {
			return amount(netOf(f, func(c rules.Charge) bool { return c.Ground == rules.ChargeDataCap }))
		}},
	}, m.because(capReason), waiverInputs, disputeInputs)
	addList(m.book, sheetProof, l.proof, subscriberColumn, inputs[finding](review.ProofRequested), answerInputs, phoneColumn, statusColumn, m.because(proofReason))
	addList(m.book, sheetAwaited, l.awaited, subscriberColumn, answerInputs, findingColumns{
		{words.T("Asked on", "Angefragt am"), dateCell, func(f finding) cell { return date(f.ProofAwaitedSince) }},
	}, statusColumn, m.because(func(_ *rules.Policy, f finding) words.Text {
		return words.T("Proof was requested on %v. Nothing is charged for it until you record that it failed.",
			"Der Nachweis wurde am %v angefordert. Verrechnet wird deswegen erst, wenn Sie ihn als gescheitert erfassen.", f.ProofAwaitedSince)
	}))
}

func (m monthly) addLookUpSheets() {
	l := m.lists
	why := m.because(reason)
	addList(m.book, sheetReview, l.review, subscriberColumn, statusColumn, findingColumns{{sheetReview, proseCell, why[1].cell}, why[0]}, waiverInputs, disputeInputs)
	addList(m.book, sheetWatch, l.watch, subscriberColumn, findingColumns{
		{words.T("Test met at the earliest on", "Frühestens erfüllt am"), dateCell, func(f finding) cell { return date(f.Watch.Earliest) }},
	}, dayColumns, m.allowanceColumns(), m.because(watchReason))
	addList(m.book, sheetSettled, l.settled, subscriberColumn, statusColumn, dayColumns, m.because(func(p *rules.Policy, f finding) words.Text {
		if f.Status != rules.StatusOK {
			return reason(p, f)
		}
		return sentences(outcomeText(p, f.Cases[slices.IndexFunc(f.Cases, func(c rules.Case) bool { return c.Opened() && c.ClosedOn.Month() == m.AsOf.Month() })]), reason(p, f))
	}), disputeInputs)
}

func chargeGrounds(f finding) words.Text {
	var names []words.Text
	for i, c := range f.Charges {
		if i == 0 || f.Charges[i-1].Ground != c.Ground {
			names = append(names, chargeGroundName(c.Ground))
		}
	}
	return words.Join(", ", names...)
}

func holdingNames(p *rules.Policy, f finding) words.Text {
	var names []words.Text
	for _, h := range f.Allowance.Holdings {
		names = append(names, words.Plain(productName(p, h.Product.ID)))
	}
	return words.Join(", ", names...)
}
