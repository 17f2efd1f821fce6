package monthly

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/advice/sms"
	"fairroam/internal/input/review"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

type (
	finding        = *rules.Finding
	findingColumns = []render.Column[finding]
)

var (
	subscriberColumn = findingColumns{render.IDColumn(reviewHeading(review.Subscriber), func(f finding) rules.SubscriberID { return f.Contract.Subscriber })}
	phoneColumn      = findingColumns{render.IDColumn(words.T("Phone number", "Rufnummer"), func(f finding) string { return sms.PhoneNumber(f.Contract) })}
	statusColumn     = findingColumns{render.LabelColumn(words.T("Status", "Status"), func(f finding) words.Text { return wording.StatusName(f.Status) })}
	groundColumn     = findingColumns{render.LabelColumn(words.T("Ground", "Grund"), func(f finding) words.Text { return wording.GroundName(f.Ground) })}
	dayColumns       = findingColumns{
		render.CountColumn(words.T("EU days", "EU-Tage"), func(f finding) int { return f.Window.EUDays }),
		render.CountColumn(words.T("Domestic days", "Inlandstage"), func(f finding) int { return f.Window.DomesticDays }),
		render.CountColumn(words.T("Silent days", "Inaktive Tage"), func(f finding) int { return f.Window.SilentDays }),
		render.NewColumn(words.T("EU share of use", "EU-Anteil der Nutzung"), render.AsPercent, func(f finding) render.Cell { return render.Share(f.Window.Share) }),
	}
	waiverInputs  = inputs[finding](review.WaivedFrom, review.WaivedUntil, review.WaiverReason)
	disputeInputs = inputs[finding](review.DisputeOpened, review.DisputeClosed)
	answerInputs  = inputs[finding](review.ProofProvided, review.ProofFailed)
	headingReason = words.T("Reason", "Begründung")
)

// because returns the column with the reason, and the one with the review notes.
func (m workbook) because(why func(*rules.Policy, finding) words.Text) findingColumns {
	return findingColumns{
		render.ProseColumn(headingReason, func(f finding) words.Text { return why(m.Policy, f) }),
		render.LabelColumn(overview.SheetReview, func(f finding) words.Text { return wording.NotesText(m.Policy, f, m.lists.OwnNotes(f)) }),
	}
}

func (m workbook) caseColumns() findingColumns {
	ofCase := func(day func(warnedOn rules.Day) rules.Day) func(finding) render.Cell {
		return func(f finding) render.Cell {
			if open, isOpen := f.OpenCase(); isOpen {
				return render.Date(day(open.WarnedOn))
			}
			return render.Cell{}
		}
	}
	return findingColumns{
		render.NewColumn(words.T("Warned on", "Warnhinweis am"), render.AsDate, ofCase(func(w rules.Day) rules.Day { return w })),
		render.NewColumn(words.T("Surcharge from", "Aufschlag ab"), render.AsDate, ofCase(m.Policy.SurchargeFrom)),
	}
}

func (m workbook) allowanceColumns() findingColumns {
	gb := func(bytes func(rules.Allowance) int64) func(finding) render.Cell {
		return func(f finding) render.Cell {
			if !f.Allowance.Capped || f.Allowance.DrawnBytes == 0 {
				return render.Cell{}
			}
			return render.Amount(wording.Gigabytes(m.Policy, bytes(f.Allowance)))
		}
	}
	return findingColumns{
		render.NewColumn(words.T("Allowance GB", "Nutzungsgrenze GB"), render.AsDecimal, gb(func(a rules.Allowance) int64 { return a.Bytes })),
		render.NewColumn(words.T("Used GB", "Genutzt GB"), render.AsDecimal, gb(func(a rules.Allowance) int64 { return a.DrawnBytes })),
	}
}

func anyCharge(rules.Charge) bool { return true }

// warningOf says why a warning is not in sms.csv, or else that it is.
func (m workbook) warningOf(f finding) words.Text {
	switch unsent := m.Unsent[f.Contract.Subscriber]; {
	case unsent.WarnedOn != 0:
		return words.T("%v; grace ends on %v", "%v; Fristende am %v", unsent.Warning, m.Policy.Grace(unsent.WarnedOn).Last)
	case !unsent.Warning.IsZero():
		return unsent.Warning
	case unsent.ListedFor != 0:
		return words.T("To send; listed before, for %v", "Zu senden; schon für %v gelistet", unsent.ListedFor)
	default:
		return words.T("To send", "Zu senden")
	}
}

func (m workbook) noticeOf(f finding) words.Text {
	switch {
	case f.Allowance.NoticeOn != rules.Never:
		return words.T("Sent on %v", "Gesendet am %v", f.Allowance.NoticeOn)
	case sms.CapNoticeToSend(m.Result, f):
		return words.T("None on record: to send", "Keiner erfasst: zu senden")
	case f.CapNoticeDue():
		return m.Unsent[f.Contract.Subscriber].CapNotice
	default:
		return words.T("None on record", "Keiner erfasst")
	}
}

// netOf sums the charges of a finding for which counts is true. Held and dropped charges are left out, so that a sheet adds
// up to what is billed.
func (m workbook) netOf(f finding, counts func(rules.Charge) bool) decimal.Decimal {
	var sum decimal.Decimal
	for _, c := range f.Charges {
		if counts(c) && m.holdOf(f).Charges.Leaves() {
			sum = sum.Add(c.NetEUR)
		}
	}
	return sum
}

// addActionSheets puts the yellow cells next to the subscriber, where they are in sight without scrolling.
func (m workbook) addActionSheets() {
	l := m.lists
	addSheet(m, overview.SheetWarnings, l.Warnings, subscriberColumn, inputs[finding](review.SMSSent), findingColumns{render.LabelColumn(words.Plain("SMS"), m.warningOf)},
		waiverInputs, disputeInputs, phoneColumn, groundColumn, dayColumns, m.because(wording.Reason))
	addSheet(m, overview.SheetGrace, l.Grace, subscriberColumn, m.caseColumns(), waiverInputs, disputeInputs, groundColumn, dayColumns, m.because(wording.Reason))
	addSheet(m, overview.SheetSurcharges, l.Surcharges, subscriberColumn, findingColumns{
		render.AmountColumn(words.T("Net EUR", "Netto EUR"), func(f finding) decimal.Decimal { return m.netOf(f, anyCharge) }),
	}, inputs[finding](review.DropReason), waiverInputs, disputeInputs, answerInputs, findingColumns{
		render.AmountColumn(words.T("Gross EUR", "Brutto EUR"), func(f finding) decimal.Decimal { return m.Policy.GrossEUR(m.netOf(f, anyCharge)) }),
		render.LabelColumn(words.T("Charged for", "Verrechnet wegen"), chargeGrounds),
	}, m.caseColumns(), m.because(func(p *rules.Policy, f finding) words.Text {
		texts := []words.Text{wording.HoldStanding(m.holdOf(f), !m.ClosedAt.IsZero()), wording.ChargeReason(p, f)}
		for _, c := range f.Charges {
			texts = append(texts, words.T("%v: %v = %v.", "%v: %v = %v.", wording.ServiceName(c.Service), wording.ChargeWorking(c), wording.Euros(c.NetEUR)))
		}
		return words.Sentences(texts...)
	}))
	addSheet(m, overview.SheetDataCap, l.DataCap, subscriberColumn, findingColumns{
		render.AmountColumn(words.T("Net EUR", "Netto EUR"), func(f finding) decimal.Decimal {
			return m.netOf(f, func(c rules.Charge) bool { return c.Ground == rules.ChargeDataCap })
		}),
		render.LabelColumn(words.T("Notice", "Hinweis"), m.noticeOf),
	}, inputs[finding](review.NoticeSent), waiverInputs, disputeInputs, findingColumns{
		render.LabelColumn(words.T("Products", "Produkte"), func(f finding) words.Text { return holdingNames(m.Policy, f) }),
	}, m.allowanceColumns(), findingColumns{
		render.DateColumn(words.T("Used up on", "Erreicht am"), func(f finding) rules.Day { return f.Allowance.UsedUpOn }),
	}, m.because(func(p *rules.Policy, f finding) words.Text {
		return words.Sentences(wording.HoldStanding(m.holdOf(f), !m.ClosedAt.IsZero()), wording.CapReason(p, f), wording.LimitReason(p, f))
	}))
	addSheet(m, overview.SheetProof, l.Proof.Due, subscriberColumn, inputs[finding](review.ProofRequested), answerInputs, phoneColumn, statusColumn, m.because(wording.ProofReason))
	addSheet(m, overview.SheetAwaited, l.Proof.Awaited, subscriberColumn, answerInputs, findingColumns{
		render.DateColumn(words.T("Asked on", "Angefragt am"), func(f finding) rules.Day { return l.Proof.AskedOn[f.Contract.Subscriber] }),
	}, statusColumn, m.because(func(_ *rules.Policy, f finding) words.Text {
		return words.T("Proof was requested on %v. If you record that it has failed, all use in the EU is surcharged from the next day. A surcharge on another ground runs on meanwhile.",
			"Der Nachweis wurde am %v angefordert. Erfassen Sie ihn als gescheitert, gilt ab dem Folgetag für jede Nutzung in der EU der Aufschlag. Ein Aufschlag aus anderem Grund läuft inzwischen weiter.", l.Proof.AskedOn[f.Contract.Subscriber])
	}))
}

func (m workbook) addLookUpSheets() {
	l := m.lists
	why := m.because(wording.Reason)
	addSheet(m, overview.SheetReview, l.Review, subscriberColumn, findingColumns{render.NewColumn(overview.SheetReview, render.AsProse, why[1].Cell)}, waiverInputs, disputeInputs, statusColumn, why[:1])
	addSheet(m, overview.SheetWatch, l.Watch, subscriberColumn, findingColumns{
		render.DateColumn(words.T("Test met at the earliest on", "Frühestens erfüllt am"), func(f finding) rules.Day { return f.Watch.Earliest }),
	}, dayColumns, m.allowanceColumns(), m.because(watchReason))
	addSheet(m, overview.SheetCuredOrWaived, l.CuredOrWaived, subscriberColumn, statusColumn, disputeInputs, dayColumns, m.because(func(p *rules.Policy, f finding) words.Text {
		if f.Status != rules.StatusOK {
			return wording.Reason(p, f)
		}
		return words.Sentences(wording.OutcomeText(p, f.Cases[slices.IndexFunc(f.Cases, func(c rules.Case) bool { return c.Opened() && c.ClosedOn.Month() == m.AsOf.Month() })]), wording.Reason(p, f))
	}))
}

func chargeGrounds(f finding) words.Text {
	var names []words.Text
	for i, c := range f.Charges {
		if i == 0 || f.Charges[i-1].Ground != c.Ground {
			names = append(names, wording.ChargeGroundName(c.Ground))
		}
	}
	return words.Join(", ", names...)
}

func holdingNames(p *rules.Policy, f finding) words.Text {
	var names []words.Text
	for _, h := range f.Allowance.Holdings {
		names = append(names, words.Plain(wording.ProductName(p, h.Product.ID)))
	}
	return words.Join(", ", names...)
}

func watchReason(p *rules.Policy, f *rules.Finding) words.Text {
	var days, data words.Text
	if f.Watch.NearDays {
		days = words.T("The observation period has %v; the test needs more than %v EU days.", "Beobachtungszeitraum mit %v; die Prüfung verlangt mehr als %v EU-Tage.",
			wording.DaysBySide(f.Window), p.Permanent.EUDaysOver)
	}
	if f.Watch.Earliest != rules.Never {
		days = words.Sentences(days, words.T("Abroad from now on, the SIM could meet it on %v.", "Bleibt die SIM ab jetzt im EU-Ausland, kann sie am %v erfüllt sein.", f.Watch.Earliest))
	}
	if f.Watch.NearCap {
		data = wording.CapReason(p, f)
	}
	return words.Sentences(days, data)
}
