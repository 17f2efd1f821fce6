package dossier

import (
	"io"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/report/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// LetterLanguage is the subscriber's or, if there are no letters in it, that of their SMS or else German.
func LetterLanguage(today *rules.Policy, c rules.Contract) rules.Language {
	for _, language := range []rules.Language{c.Language, today.SMS.Fallback} {
		if language == rules.English || language == rules.German {
			return language
		}
	}
	return rules.German
}

// WriteLetter explains a month to the subscriber, on one page and in plain words (FUP point 4).
// Today's policy gives the sender. It is no part of the layout.
func WriteLetter(w io.Writer, today *rules.Policy, e *analysis.Explanation) error {
	contract := e.Working.Contract
	heading := words.T("Your EU roaming in %v", "Ihr EU-Roaming im %v", e.AsOf.Month())
	p, err := pdf.New(LetterLanguage(today, contract), e.AsOf, heading, given(today.Operator.Name))
	if err != nil {
		return err
	}
	letterhead(p, today.Operator.Name, today.Operator.Address)
	p.Ln(2)
	p.Paragraph(pdf.Title, heading)
	p.Paragraph(pdf.Small, words.T("%v, as of %v", "%v, Stand %v", whose(contract), e.AsOf))
	p.Paragraph(pdf.Bold, yourAmount(e))
	section(p, words.T("Why", "Warum"), whyCase(e), whyProof(e), whyCap(e))
	section(p, words.T("Where your SIM was", "Wo Ihre SIM war"), words.T("A day counts as abroad only if your SIM was in other EU countries and nowhere else. Iceland, Liechtenstein, Norway and some other countries count as EU.",
		"Ein Tag zählt nur dann als Auslandstag, wenn Ihre SIM in anderen EU-Ländern war und nirgends sonst. Island, Liechtenstein, Norwegen und einige weitere Länder zählen zur EU."))
	calendar(p, daysOfLetter(e))
	legend(p, plainClassName)
	section(p, words.T("What ends a surcharge", "Was einen Aufschlag beendet"), whatEndsIt(e)...)
	section(p, words.T("Questions and complaints", "Fragen und Beschwerden"),
		words.T("Call our service line, %v. If you think that a bill is wrong, object to us in writing within three months. If we cannot agree, you can turn to the conciliation body of RTR, the regulator, free of charge: www.rtr.at/schlichtungsstelle.",
			"Rufen Sie unsere Serviceline an: %v. Halten Sie eine Rechnung für falsch, erheben Sie binnen drei Monaten schriftlich bei uns Einspruch. Kommt es zu keiner Einigung, können Sie sich kostenlos an die Schlichtungsstelle der Regulierungsbehörde RTR wenden: www.rtr.at/schlichtungsstelle.", today.SMS.ServiceLine))
	return p.Write(w)
}

func whose(contract rules.Contract) words.Text {
	if contract.MSISDN == "" {
		return words.T("For the contract %v", "Für den Vertrag %v", contract.Subscriber)
	}
	return words.T("For the number %v", "Für die Rufnummer %v", contract.MSISDN)
}

// section writes a part of a letter, unless it has no text.
func section(p *pdf.Doc, heading words.Text, texts ...words.Text) {
	if words.Sentences(texts...).IsZero() {
		return
	}
	p.Ln(1.5)
	p.Paragraph(pdf.Subheading, heading)
	for _, text := range texts {
		p.Paragraph(pdf.Body, text)
	}
}

// daysOfLetter returns the days that the letter's text counts, which lie before the warning, and the days since.
// If those are too many for the page, it goes on with the letter's own month.
func daysOfLetter(e *analysis.Explanation) []markedDay {
	const mostMonths = 7
	counted := e.Window()
	if c, warned := lastCase(e); warned {
		if test, known := e.Working.Warned[c.WarnedOn]; known {
			counted = test.Tally.Span
		}
	}
	first, month := min(counted.First, e.Window().First), e.AsOf.Month()
	return slices.DeleteFunc(markedDays(e, first), func(d markedDay) bool {
		return month-first.Month() >= mostMonths && d.day.Month() > counted.Last.Month() && d.day.Month() < month
	})
}

func plainClassName(class rules.DayClass) words.Text {
	switch class {
	case rules.ClassEU:
		return words.T("abroad in the EU", "im EU-Ausland")
	case rules.ClassHome:
		return words.T("in Austria", "in Österreich")
	case rules.ClassMixed:
		return words.T("both: counts as at home", "beides: zählt als Inland")
	case rules.ClassThird:
		return words.T("outside the EU: counts as at home", "außerhalb der EU: zählt als Inland")
	case rules.ClassSilent:
		return words.T("no sign of your SIM: does not count", "SIM nicht aktiv: zählt nicht")
	}
	return wording.ClassName(class)
}

// yourAmount gives what the subscriber sees on a bill, and so includes VAT.
func yourAmount(e *analysis.Explanation) words.Text {
	gross, billable := grossSumOf([]*analysis.Explanation{e}), e.Billable()
	if !e.BilledEUR().Valid && billable.NetEUR().IsPositive() {
		return words.T("So far your surcharge for this month comes to %v with VAT. It has not been billed yet.",
			"Ihr Aufschlag für diesen Monat beträgt nach heutigem Stand %v inklusive USt. Er wurde noch nicht verrechnet.", wording.Euros(e.Policy.GrossEUR(billable.NetEUR())))
	}
	if gross.billed.IsZero() {
		return words.T("You pay no surcharge for this month.", "Für diesen Monat zahlen Sie keinen Aufschlag.")
	}
	texts := []words.Text{words.T("We billed you a surcharge of %v with VAT for this month.", "Wir haben Ihnen für diesen Monat einen Aufschlag von %v inklusive USt verrechnet.", wording.Euros(gross.billed))}
	if gross.refunded.IsPositive() {
		texts = append(texts, words.T("We have since refunded %v.", "Inzwischen haben wir Ihnen %v gutgeschrieben.", wording.Euros(gross.refunded)))
	}
	if gross.refundDue.IsPositive() {
		texts = append(texts, words.T("We will refund %v.", "Wir werden Ihnen noch %v gutschreiben.", wording.Euros(gross.refundDue)))
	}
	if gross.owed.LessThan(gross.billed) {
		texts = append(texts, words.T("That leaves %v. What follows is what we knew when we wrote the bill.", "Es bleiben %v. Das Folgende gibt den Stand bei der Abrechnung wieder.", wording.Euros(gross.owed)))
	}
	return words.Sentences(texts...)
}

// lastCase returns the last case that reaches into the month.
func lastCase(e *analysis.Explanation) (c rules.Case, found bool) {
	for _, each := range e.Working.Cases {
		if each.Opened() && each.ClosedOn >= e.AsOf.Month().First() {
			c, found = each, true
		}
	}
	return c, found
}

func whyCase(e *analysis.Explanation) words.Text {
	p, f := e.Policy, &e.Working.Finding
	principle := words.T("Roaming at domestic prices is meant for travel, and not for lasting use abroad.", "Roaming zu Inlandspreisen ist für Reisen gedacht, nicht für die dauerhafte Nutzung im Ausland.")
	c, warned := lastCase(e)
	switch {
	case !warned && f.Status == rules.StatusWarn && e.Hold.Warning.Leaves():
		return words.Sentences(principle, yourPattern(f.Ground, f.Held),
			words.T("You pay nothing for that until we have warned you by SMS, and %v days have passed.", "Dafür zahlen Sie nichts, bevor wir Sie per SMS gewarnt haben und %v Tage vergangen sind.", p.Warning.GraceDays))
	case !warned:
		return words.Text{}
	}
	var test *rules.Test
	if then, known := e.Working.Warned[c.WarnedOn]; known {
		test = &then
	}
	texts := []words.Text{principle, yourPattern(c.Ground, test), words.T("So we sent you a warning by SMS, which counts from %v.", "Deshalb haben wir Ihnen per SMS einen Warnhinweis gesendet, der ab %v gilt.", c.WarnedOn)}
	if days := p.SurchargeDays(c); days.Len() > 0 && days.First <= e.AsOf {
		texts = append(texts, words.T("In the %v days after that you were still mostly abroad, so a surcharge applied to your use in the EU from %v.",
			"Auch in den %v Tagen danach waren Sie überwiegend im Ausland; ab %v galt daher für Ihre Nutzung in der EU ein Aufschlag.", p.Warning.GraceDays, days.First))
		if c.Outcome != rules.CaseOpen {
			texts = append(texts, words.T("Its last day was %v.", "Sein letzter Tag war der %v.", days.Last))
		}
	} else if c.Outcome != rules.CaseOpen {
		texts = append(texts, words.T("The matter ended on %v without a surcharge.", "Die Sache hat sich am %v ohne Aufschlag erledigt.", c.ClosedOn))
	}
	return words.Sentences(texts...)
}

// yourPattern gives a ground, with its figures if the test is still known.
func yourPattern(ground rules.Ground, test *rules.Test) words.Text {
	var pattern words.Text
	counted := words.T("your SIM was", "war Ihre SIM")
	switch ground {
	case rules.Permanent:
		pattern = words.T("For months you used your SIM mostly in other EU countries.", "Sie haben Ihre SIM über Monate überwiegend im EU-Ausland genutzt.")
	case rules.SIMRotation:
		pattern = words.T("You used several SIMs one after another, mostly in other EU countries.", "Sie haben mehrere SIM-Karten nacheinander überwiegend im EU-Ausland genutzt.")
		counted = words.T("your SIMs together were", "waren Ihre SIM-Karten zusammen")
	case rules.DormantSIM:
		pattern = words.T("After a long pause you used your SIM mostly in other EU countries.", "Sie haben Ihre SIM nach langer Pause überwiegend im EU-Ausland genutzt.")
	case rules.NoGround, rules.NoProof: // Neither leads to a warning.
	}
	if test == nil {
		return pattern
	}
	return words.Sentences(pattern, words.T("From %v %v abroad on %v days, and at home on %v.", "Von %v %v an %v Tagen im Ausland und an %v im Inland.",
		test.Tally.Span, counted, test.Tally.EUDays, test.Tally.DomesticDays))
}

func whyProof(e *analysis.Explanation) words.Text {
	f := &e.Working.Finding
	if f.Ground != rules.NoProof && !wording.HasCharge(f, rules.ChargeNoProof) {
		return words.Text{}
	}
	failed := rules.Never
	for _, event := range f.Events {
		if event.Kind == rules.ProofFailed {
			failed = event.Date
		}
	}
	return words.T("Roaming at domestic prices needs a link to Austria, such as a home or a job here. On %v we found that we had no proof of yours, so a surcharge applied to your use in the EU after that day.",
		"Roaming zu Inlandspreisen setzt einen Bezug zu Österreich voraus, etwa einen Wohnsitz oder Arbeitsplatz. Am %v haben wir festgestellt, dass uns dafür kein Nachweis vorliegt; danach galt für Ihre Nutzung in der EU ein Aufschlag.", failed)
}

func whyCap(e *analysis.Explanation) words.Text {
	p, f := e.Policy, &e.Working.Finding
	gigabytes := func(bytes int64) words.Fixed { return words.Cents(wording.Gigabytes(p, bytes)) }
	var texts []words.Text
	if a := f.Allowance; wording.HasCharge(f, rules.ChargeDataCap) {
		texts = append(texts, words.T("In the EU you could use %v GB of data at no extra cost. You used %v GB, and reached the limit on %v.",
			"In der EU konnten Sie %v GB Daten ohne Aufpreis nutzen. Sie haben %v GB genutzt und die Grenze am %v erreicht.", gigabytes(a.UsedUpBytes), gigabytes(a.DrawnBytes), a.UsedUpOn))
	}
	if len(f.Charges) > 0 {
		texts = append(texts, yourUse(e))
	}
	if f.Limit.SparedKB > 0 {
		texts = append(texts, words.T("Surcharges for data stop at %v a month, so another %v GB cost you nothing.", "Aufschläge für Daten enden bei %v im Monat; weitere %v GB haben Sie daher nichts gekostet.",
			wording.Euros(p.GrossEUR(f.Limit.NetEUR)), gigabytes(f.Limit.SparedKB*p.Kilo)))
	}
	if !e.Hold.Charges.Leaves() && e.BilledEUR().Decimal.IsZero() {
		texts = append(texts, words.T("We have decided not to charge it.", "Wir haben entschieden, darauf zu verzichten."))
	}
	return words.Sentences(texts...)
}

func yourUse(e *analysis.Explanation) words.Text {
	quantities, prices, netEUR := map[rules.Service]int64{}, map[rules.Service]decimal.Decimal{}, map[rules.Service]decimal.Decimal{}
	for _, c := range e.Working.Charges {
		quantities[c.Service] += c.Quantity
		netEUR[c.Service] = netEUR[c.Service].Add(c.NetEUR)
		prices[c.Service] = decimal.Max(prices[c.Service], c.HighestPriceEUR)
	}
	var parts []words.Text
	var sum decimal.Decimal
	for _, service := range rules.Services() {
		if quantities[service] == 0 {
			continue
		}
		_, unit := wording.ChargedUnits(service)
		if service == rules.VoiceOut || service == rules.VoiceIn {
			unit = words.T("min", "Min.")
		}
		amount := decimal.NewFromInt(quantities[service]).DivRound(decimal.NewFromInt(e.Policy.UnitsPerPrice(service)), 2)
		// VAT is rounded on the total, so each line gets what it adds to that. The lines then add up to the bill.
		grossEUR := e.Policy.GrossEUR(sum.Add(netEUR[service])).Sub(e.Policy.GrossEUR(sum))
		sum = sum.Add(netEUR[service])
		parts = append(parts, words.T("%v: %v %v at %v each, which makes %v", "%v: %v %v zu je %v, das sind %v",
			wording.ServiceName(service), amount, unit, wording.Euros(e.Policy.WithVAT(prices[service])), wording.Euros(grossEUR)))
	}
	return words.T("The surcharge is made up as follows, with VAT. %v.", "So setzt sich der Aufschlag zusammen, inklusive USt. %v.", words.Join(". ", parts...))
}

func whatEndsIt(e *analysis.Explanation) []words.Text {
	p, f := e.Policy, &e.Working.Finding
	var texts []words.Text
	open, isOpen := f.OpenCase()
	switch grace := p.Grace(open.WarnedOn); {
	case isOpen && e.AsOf < grace.Last:
		texts = append(texts, words.T("You pay no surcharge if, from %v, you are at home on at least as many days as abroad, or if at least half of your use is at home.",
			"Sie zahlen keinen Aufschlag, wenn Sie von %v an mindestens so vielen Tagen im Inland sind wie im Ausland oder wenn mindestens die Hälfte Ihrer Nutzung im Inland anfällt.", grace))
	case isOpen || f.Status == rules.StatusWarn && e.Hold.Warning.Leaves():
		when := words.T("by itself on the first day", "von selbst am ersten Tag")
		if p.SurchargeEnds == rules.PeriodEnd {
			when = words.T("by itself with the first month", "von selbst mit dem ersten Monat")
		}
		texts = append(texts, words.T("We look at the last %v months each day. A surcharge ends %v for which they no longer show lasting use abroad: for instance, once you were at home on as many days as abroad, or half of your use was at home.",
			"Wir betrachten jeden Tag die letzten %v Monate. Ein Aufschlag endet %v, für den sie keine dauerhafte Nutzung im Ausland mehr zeigen: etwa sobald Sie an gleich vielen Tagen im Inland waren wie im Ausland oder die Hälfte Ihrer Nutzung im Inland anfiel.", p.Permanent.WindowMonths, when))
	}
	if f.NoProofSince != rules.Never {
		texts = append(texts, words.T("Send us proof of your link to Austria, such as a confirmation of residence (Meldezettel), a long-term contract of employment, or proof of studies. The surcharge for the missing proof ends on the day on which you provide it.",
			"Senden Sie uns einen Nachweis Ihres Bezugs zu Österreich, etwa einen Meldezettel, einen längerfristigen Arbeitsvertrag oder eine Studienbestätigung. Der Aufschlag wegen des fehlenden Nachweises endet an dem Tag, an dem Sie ihn erbringen."))
	}
	if wording.HasCharge(f, rules.ChargeDataCap) {
		texts = append(texts, words.T("The surcharge for data over the limit ends with the month. On the first of each month you have your EU data anew.",
			"Der Aufschlag für Daten über der Grenze endet mit dem Monat. An jedem Monatsersten steht Ihnen Ihr EU-Datenvolumen neu zur Verfügung."))
	}
	return texts
}
