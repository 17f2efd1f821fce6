package overview

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

var topicBilling = words.T("Billing", "Abrechnung")

// BillingWarnings are about money that is outside this month's billing file.
func BillingWarnings(r *analysis.Result) []QualityWarning {
	var all []QualityWarning
	add := func(text words.Text) {
		if !text.IsZero() {
			all = append(all, QualityWarning{Topic: topicBilling, Text: text, Headline: true})
		}
	}
	add(BillerText(r))
	for _, month := range r.Billing.Unwritten {
		add(words.T("%v was closed, but its billing file may not have been written. Run `fairroam close --month %v` again to get it.",
			"%v wurde abgeschlossen, seine Abrechnungsdatei aber womöglich nicht geschrieben. Holen Sie sie mit `fairroam close --month %v`.", month, month.String()))
	}
	if others := r.Billing.OtherDrafts; len(others) > 0 {
		add(words.T("%v is not closed either, so its corrections.csv may list the same refunds. Pay them from the billing files alone, which have each once.",
			"Auch %v ist nicht abgeschlossen; dessen corrections.csv kann dieselben Gutschriften enthalten. Zahlen Sie nur nach den Abrechnungsdateien aus; sie enthalten jede einmal.", others[len(others)-1]))
	}
	if r.Billing.PendingEUR.IsPositive() {
		add(words.T("Refunds of %v net have fallen due. They go into the next billing file, and the next month's workbook lists them.",
			"Gutschriften von %v netto sind fällig geworden. Sie kommen in die nächste Abrechnungsdatei; die Arbeitsmappe des nächsten Monats führt sie auf.", wording.Euros(r.Billing.PendingEUR)))
	}
	return append(all, ExportWarnings(&r.Billing)...)
}

// BillerText says what is amiss with who makes the month's charges. It is empty if nothing is.
func BillerText(r *analysis.Result) words.Text {
	s, month := &r.Billing, r.AsOf.Month()
	charged, _ := ledger.Total(s.Lines, ledger.Charge)
	switch {
	case r.AsOf != month.Last():
		return words.Text{}
	case s.ExportAwaited:
		return words.T("Billing may make the charges of %v itself, and no usable export shows them, so the billing file could charge people twice. Load that export, or state who bills: `fairroam policy --set billed_by=billing` or `billed_by=fairroam`.",
			"Die Abrechnung verrechnet %v womöglich selbst, und kein brauchbarer Export zeigt das; die Abrechnungsdatei könnte daher doppelt verrechnen. Laden Sie den Export oder legen Sie fest, wer verrechnet: `fairroam policy --set billed_by=billing` oder `billed_by=fairroam`.", month)
	case s.BilledBy == rules.ByBilling && !s.Loaded && r.Totals.Charged > 0:
		return words.T("Billing makes the charges of %v, and they are unchecked until its export is loaded.",
			"Die Abrechnung verrechnet %v; ihre Beträge sind ungeprüft, bis ihr Export geladen ist.", month)
	case len(s.Unbilled) > 0 && !s.Stated:
		return words.T("A charge is loaded as billed, so the billing file has none, and nobody bills %v. State who bills: `fairroam policy --set billed_by=billing` or `billed_by=fairroam`.",
			"Ein Betrag ist als verrechnet geladen, daher enthält die Abrechnungsdatei keinen, und niemand verrechnet %v. Legen Sie fest, wer verrechnet: `fairroam policy --set billed_by=billing` oder `billed_by=fairroam`.", unbilledText(s.Unbilled))
	case s.Loaded && charged > 0 && r.ClosedAt.IsZero() && s.Stated:
		return words.T("Billing's export has charges for %v already. The billing file has them too, as billed_by says; make sure that billing does not make them twice.",
			"Der Export der Abrechnung enthält schon Beträge für %v. Laut billed_by stehen sie auch in der Abrechnungsdatei; stellen Sie sicher, dass nicht doppelt verrechnet wird.", month)
	default:
		return words.Text{}
	}
}

// unbilledText gives the sum of the charges that nobody makes, and the first few subscribers.
func unbilledText(checks []ledger.Check) words.Text {
	var sum decimal.Decimal
	var ids []rules.SubscriberID
	for _, c := range checks {
		sum = sum.Add(c.AllowedEUR)
		ids = append(ids, c.Subscriber)
	}
	return words.T("%v net (%v)", "%v netto (%v)", wording.Euros(sum), words.Some(ids))
}

// ExportWarnings are about billing's exports and about held refunds, of whatever month. Each cause has one headline.
func ExportWarnings(s *ledger.Statement) []QualityWarning {
	var all []QualityWarning
	for _, q := range s.Questions {
		all = append(all, QualityWarning{Topic: topicBilling, Count: int64(len(q.Accounts)), Headline: true, Text: words.Sentences(wording.Question(q), wording.HowToAnswer(q))})
	}
	return slices.Concat(all, heldRefundWarnings(s), rejectedWarnings(s.Rejected), unknownBilledWarnings(s.Unknown))
}

func heldRefundWarnings(s *ledger.Statement) []QualityWarning {
	var all []QualityWarning
	for _, doubt := range ledger.Doubts() {
		sum := ledger.HeldRefund{Doubt: doubt}
		var ids []rules.SubscriberID
		var months []rules.Month
		for _, h := range s.Held {
			if h.Doubt == doubt {
				sum.NetEUR, sum.Files = sum.NetEUR.Add(h.NetEUR), append(sum.Files, h.Files...)
				ids, months = append(ids, h.Subscriber), append(months, h.Month)
			}
		}
		// The question about an export is the line for its refunds too.
		if len(ids) == 0 || doubt == ledger.ExportImplausible || doubt == ledger.ExportOverlaps {
			continue
		}
		sum.Files = distinct(sum.Files)
		all = append(all, QualityWarning{Topic: topicBilling, Count: int64(len(ids)), Headline: true, Text: words.T(
			"Refunds of up to %v net for %v are held (%v): %v", "Gutschriften von bis zu %v netto für %v sind zurückgehalten (%v): %v",
			wording.Euros(sum.NetEUR), words.Months(distinct(months)), words.Some(distinct(ids)), wording.WhyHeld(sum))})
	}
	return all
}

func distinct[T cmp.Ordered](all []T) []T { return slices.Compact(slices.Sorted(slices.Values(all))) }

func rejectedWarnings(lines []ledger.Line) []QualityWarning {
	if len(lines) == 0 {
		return nil
	}
	var ids []rules.SubscriberID
	var files []string
	var details []QualityWarning
	for _, l := range lines {
		ids, files = append(ids, l.Subscriber), append(files, ledger.FileName(l.In))
		details = append(details, QualityWarning{Topic: topicBilling, Subject: string(l.Subscriber), Count: 1, Text: words.T(
			"Not billed: the line %v of %v, with %v net.", "Nicht verrechnet: die Zeile %v aus %v mit %v netto.", l.ID, ledger.FileName(l.In), wording.Euros(l.NetEUR))})
	}
	return slices.Insert(details, 0, QualityWarning{Topic: topicBilling, Count: int64(len(lines)), Headline: true, Text: words.T(
		"Not billed: billing's export lacks %v of %v (%v). Ask billing. If it has rejected a line, load a row with that line_id and the amount 0.00.",
		"Nicht verrechnet: Der Export der Abrechnung lässt %v aus %v aus (%v). Fragen Sie nach. Wurde eine Zeile abgelehnt, laden Sie eine mit ihrer line_id und dem Betrag 0,00.",
		words.Count(len(lines), words.T("line", "Zeile"), words.T("lines", "Zeilen")), words.Some(distinct(files)), words.Some(distinct(ids)))})
}

func unknownBilledWarnings(unknown []ledger.Check) []QualityWarning {
	if len(unknown) == 0 {
		return nil
	}
	var sum decimal.Decimal
	var names []rules.SubscriberID
	var details []QualityWarning
	for _, c := range unknown {
		sum, names = sum.Add(c.BilledEUR), append(names, c.Subscriber)
		details = append(details, QualityWarning{Topic: topicBilling, Subject: string(c.Subscriber), Count: 1, Text: words.T(
			"%v net was billed for %v, under a name that is no subscriber's.", "%v netto wurden für %v unter einem Namen verrechnet, der zu keinem Teilnehmer gehört.", wording.Euros(c.BilledEUR), c.Month)})
	}
	return slices.Insert(details, 0, QualityWarning{Topic: topicBilling, Headline: true, Text: words.T(
		"Billing has charged %v net to unknown subscribers: %v. That can be neither checked nor refunded until they are in the subscriber list.",
		"Die Abrechnung nennt %v netto für unbekannte Teilnehmer: %v. Das lässt sich erst prüfen und gutschreiben, wenn sie in der Teilnehmerliste stehen.", wording.Euros(sum), words.Some(names))})
}

// UncheckedMonths returns the months that cannot be checked, without those for which a held refund says so already.
func UncheckedMonths(r *analysis.Result) []rules.Month {
	return slices.DeleteFunc(slices.Clone(r.Quality.Unchecked), func(month rules.Month) bool {
		return slices.ContainsFunc(r.Billing.Held, func(h ledger.HeldRefund) bool { return h.Month == month })
	})
}
