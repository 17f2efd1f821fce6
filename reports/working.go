package reports

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// The working of one finding reads the same in the terminal, the PDF and the dossier's workbook.

// exhibit is a test with a title, ready to be shown.
type exhibit struct {
	title words.Text
	rules.Test
}

// exhibits returns the tests of the as-of day, and then those of the warnings
// whose cases reach into the month. Without everyGround, grounds that do not
// hold are left out, except for the main one where none does.
func exhibits(e *analysis.Explanation, everyGround bool) []exhibit {
	w := &e.Working
	all := []exhibit{{words.T("General conditions, on %v", "Allgemeine Voraussetzungen, am %v", e.AsOf), rules.Test{Checks: w.Preconditions}}}
	shown := rules.Permanent
	if w.Held != nil {
		shown = w.Held.Ground
	}
	for _, test := range w.Tests {
		if test.Ground == shown || everyGround && (test.Ground != rules.SIMRotation || len(e.SIMs) > 1) {
			all = append(all, exhibit{words.T("%v, on %v", "%v, am %v", groundName(test.Ground), e.AsOf), test})
		}
	}
	for _, c := range w.Cases {
		if c.ClosedOn < e.AsOf.Month().First() {
			continue
		}
		if test, ok := w.Warned[c.WarnedOn]; ok {
			all = append(all, exhibit{words.T("%v, on the day of the warning, %v", "%v, am Tag des Warnhinweises, %v", groundName(test.Ground), c.WarnedOn), test})
		}
		if test, ok := w.Graces[c.WarnedOn]; ok {
			all = append(all, exhibit{words.T("Mainly abroad in the grace period, %v", "Überwiegend im Ausland während der Frist, %v", test.Tally.Span), test})
		}
	}
	return all
}

// condition puts a check into words.
func condition(test rules.Test, c rules.Check) (demand, found, source words.Text) {
	days, together := words.Days(c.Value), words.Text{}
	if test.Ground == rules.SIMRotation {
		together = words.T("(all SIMs together)", "(alle SIM-Karten zusammen)")
	}
	switch c.Condition {
	case rules.ContractActive:
		return words.T("The contract is active", "Der Vertrag ist aufrecht"), words.YesNo(c.Met), words.T("Contract", "Vertrag")
	case rules.NotWaived:
		return words.T("No waiver applies", "Es gilt kein Verzicht"), words.YesNo(c.Met), sourceSafeguard
	case rules.WindowCovered:
		return words.T("Home records are loaded for every day", "Für jeden Tag sind Inlandsdaten geladen"), words.T("%v of %v days", "%v von %v Tagen", c.Value, c.Limit), sourceSafeguard
	case rules.OldEnough:
		return sentences(words.T("Activated by %v", "Aktiviert bis %v", rules.Day(c.Limit)), together), words.T("%v", "%v", rules.Day(c.Value)), sourceWindow
	case rules.ManyEUDays:
		return sentences(words.T("More than %v EU days", "Mehr als %v EU-Tage", c.Limit), together), words.T("%v of %v days", "%v von %v Tagen", c.Value, test.Tally.Span.Len()), sourceContract
	case rules.MostDaysAbroad:
		return sentences(words.T("More EU days than domestic days", "Mehr EU-Tage als Inlandstage"), together), words.T("%v against %v", "%v gegenüber %v", c.Value, c.Limit), sourcePrevail
	case rules.MostUseAbroad:
		return sentences(words.T("EU share of use above %v%%", "EU-Anteil der Nutzung über %v %%", c.Limit), together), percent(test.Tally.Share), sourceWindow
	case rules.OwnTurn:
		return words.T("At least %v EU days of this SIM alone", "Mindestens %v EU-Tage nur dieser SIM", c.Limit), days, sourceWindow
	case rules.AnotherTurn:
		return words.T("Another SIM of the customer had a turn too", "Eine weitere SIM des Kunden ebenso"), words.Count(c.Value, words.Plain("SIM"), words.T("SIMs", "SIM-Karten")), sourceWindow
	case rules.FewSharedDays:
		return words.T("At most %v EU days shared by several SIMs", "Höchstens %v gemeinsame EU-Tage", c.Limit), days, sourceWindow
	case rules.LongSilence:
		return words.T("At least %v silent days in a row", "Mindestens %v inaktive Tage in Folge", c.Limit), days, sourceWindow
	case rules.EUDaysAfterwards:
	}
	return words.T("At least %v EU days after them", "Danach mindestens %v EU-Tage", c.Limit), days, sourceWindow
}

func verdict(met bool) words.Text {
	if met {
		return words.T("met", "erfüllt")
	}
	return words.T("not met", "nicht erfüllt")
}

// useText gives the consumption behind a share.
func useText(p *rules.Policy, t rules.Tally) words.Text {
	if t.Span == (rules.Span{}) {
		return words.Text{}
	}
	side := func(u rules.Use) words.Text {
		megabytes := decimal.NewFromInt(u.DataBytes).DivRound(decimal.NewFromInt(p.Kilo*p.Kilo), 0)
		return words.T("%v min, %v SMS, %v MB", "%v Min., %v SMS, %v MB", decimal.New(u.VoiceSeconds, 0).DivRound(decimal.New(p.UnitsPerPrice(rules.VoiceOut), 0), 0), u.SMS, megabytes)
	}
	return words.T("Use from %v: in the EU %v; domestic %v.", "Nutzung von %v: im EU-Ausland %v; im Inland %v.", t.Span, side(t.EUUse), side(t.DomesticUse))
}

// conclusion gives the status with its reason, and the month's charges with theirs.
func conclusion(e *analysis.Explanation) (headline words.Text, paragraphs []words.Text) {
	p, f := e.Policy, &e.Working.Finding
	headline = words.T("Status on %v: %v", "Status am %v: %v", e.AsOf, words.Join(", ", statusName(f.Status), groundName(f.Ground)))
	if f.Status != rules.StatusSurcharge {
		paragraphs = append(paragraphs, reason(p, f))
	}
	if f.Status == rules.StatusSurcharge || len(f.Charges) > 0 {
		paragraphs = append(paragraphs, chargeReason(p, f))
	}
	if f.ProofDue {
		paragraphs = append(paragraphs, sentences(words.T("A request for proof is due.", "Ein Nachweis ist anzufordern."), proofReason(p, f)))
	}
	if len(e.Gaps) > 0 {
		paragraphs = append(paragraphs, words.T("Home records are missing for %v. These gaps were accepted.", "Inlandsdatensätze fehlen für %v. Diese Lücken wurden akzeptiert.", e.Gaps))
	}
	return headline, paragraphs
}

func windowText(t rules.Tally) words.Text {
	return words.T("Observation period %v: %v, %v, %v", "Beobachtungszeitraum %v: %v, %v, %v", t.Span,
		words.Count(t.EUDays, words.T("EU day", "EU-Tag"), words.T("EU days", "EU-Tage")),
		words.Count(t.DomesticDays, words.T("domestic day", "Inlandstag"), words.T("domestic days", "Inlandstage")),
		words.Count(t.SilentDays, words.T("silent day", "inaktiver Tag"), words.T("silent days", "inaktive Tage")))
}

func totalText(p *rules.Policy, f *rules.Finding) words.Text {
	month := f.Window.Span.Last.Month()
	if len(f.Charges) == 0 {
		return words.T("Nothing is charged for %v.", "Für %v wird nichts verrechnet.", month)
	}
	return words.T("Charged for %v: %v net, %v with VAT.", "Verrechnet für %v: %v netto, %v mit USt.", month, euros(f.NetEUR()), euros(p.GrossEUR(f.NetEUR())))
}

// moment is a line of the timeline.
type moment struct {
	day  rules.Day
	text words.Text
}

func timeline(e *analysis.Explanation) []moment {
	p, f := e.Policy, &e.Working.Finding
	all := []moment{{f.Contract.Activated, words.T("SIM activated.", "SIM aktiviert.")}}
	add := func(day rules.Day, text words.Text) { all = append(all, moment{day, text}) }
	for _, event := range f.Events {
		switch event.Kind {
		case rules.Waiver:
			add(event.Date, words.T("%v %v%v.", "%v %v%v.", eventName(event.Kind), untilText(event.Until), inBrackets(event.Note)))
		case rules.ProofFailed:
			add(event.Date, words.T("%v%v. The surcharge applies from the next day.", "%v%v. Ab dem Folgetag gilt der Aufschlag.", eventName(event.Kind), inBrackets(event.Note)))
		default:
			add(event.Date, words.T("%v%v.", "%v%v.", eventName(event.Kind), inBrackets(event.Note)))
		}
	}
	for _, c := range f.Cases {
		if c.Opened() {
			add(c.WarnedOn, words.T("Case opened: %v. The grace period is %v.", "Fall eröffnet: %v. Die Frist läuft von %v.", groundName(c.Ground), p.Grace(c.WarnedOn)))
		}
		if c.Opened() && c.WarnedOn <= e.SettledThrough {
			add(c.WarnedOn, words.T("Its early records have been erased. Up to %v the case is as it was found while they existed.",
				"Seine frühen Datensätze sind gelöscht. Bis %v gilt der Fall, wie er vor der Löschung festgestellt wurde.", e.SettledThrough))
		}
		if days := p.SurchargeDays(c); days.Len() > 0 && days.First <= e.AsOf {
			add(days.First, words.T("First surcharge day.", "Erster Tag mit Aufschlag."))
		} else if c.Outcome == rules.CaseOpen {
			add(days.First, words.T("The surcharge would begin, unless the case closes first.", "Der Aufschlag würde beginnen, sofern der Fall nicht vorher endet."))
		}
		if c.Outcome != rules.CaseOpen {
			add(c.ClosedOn, outcomeText(p, c))
		}
	}
	if f.Allowance.UsedUpOn != rules.Never {
		add(f.Allowance.UsedUpOn, words.T("The EU data allowance is used up.", "Die EU-Nutzungsgrenze ist erreicht."))
	}
	if f.Contract.Terminated <= e.AsOf {
		add(f.Contract.Terminated, words.T("Last day of the contract.", "Letzter Tag des Vertrags."))
	}
	slices.SortStableFunc(all, func(a, b moment) int { return cmp.Compare(a.day, b.day) })
	return all
}

// allowanceWorking shows how the month's allowance comes about, and how much of it was used.
func allowanceWorking(p *rules.Policy, f *rules.Finding) []words.Text {
	a, monthDays := f.Allowance, f.Window.Span.Last.Month().Span().Len()
	var steps []words.Text
	for _, h := range a.Holdings {
		steps = append(steps, words.T("%v brings %v GB a month, and counts for %v of %v days. %v.", "%v bringt %v GB im Monat und zählt für %v von %v Tagen. %v.",
			productName(p, h.Product.ID), words.Cents(h.AllowanceGB), h.CountedDays, monthDays, words.Join(". ", entitlementWorking(p, h.Entitlement, p.VATPercent)...)))
	}
	switch {
	case len(a.Unknown) > 0:
		return append(steps, words.T("The terms of the product %v are not known, so no cap applies.", "Die Bedingungen des Produkts %v sind nicht bekannt, daher gilt keine Nutzungsgrenze.", a.Unknown[0]))
	case len(a.Holdings) == 0:
		return []words.Text{words.T("No product is recorded for this month, so no cap applies.", "Für diesen Monat ist kein Produkt erfasst, daher gilt keine Nutzungsgrenze.")}
	case !a.Capped:
		return append(steps, words.T("The whole domestic volume applies in the EU, so there is no cap.", "Das ganze Inlandsvolumen gilt auch in der EU, daher gibt es keine Nutzungsgrenze."))
	default:
		return append(steps, sentences(capReason(p, f), words.T("Each record draws whole blocks of %v kB.", "Jeder Datensatz verbraucht ganze Blöcke zu %v kB.", a.BlockBytes/p.Kilo)))
	}
}

// byMonth splits a calendar's days from a first one into its months.
func byMonth(calendar []rules.CalendarDay, first rules.Day) [][]rules.CalendarDay {
	var months [][]rules.CalendarDay
	for _, day := range calendar {
		if day.Day < first {
			continue
		}
		if len(months) == 0 || day.Day == day.Day.Month().First() {
			months = append(months, nil)
		}
		months[len(months)-1] = append(months[len(months)-1], day)
	}
	return months
}

func dayOfMonth(d rules.Day) int { return int(d-d.Month().First()) + 1 }

var (
	headingCalendar  = words.T("Calendar", "Kalender")
	headingPooled    = words.T("All the customer's SIMs together", "Alle SIM-Karten des Kunden zusammen")
	headingTimeline  = words.T("Timeline", "Zeitlicher Ablauf")
	headingAllowance = words.T("EU data allowance", "EU-Nutzungsgrenze für Daten")
	headingCharges   = words.T("Charges", "Verrechnung")
)

var chargeColumns = []column[rules.Charge]{
	{words.T("Ground", "Grund"), labelCell, func(c rules.Charge) cell { return say(chargeGroundName(c.Ground)) }},
	{words.T("Service", "Dienst"), labelCell, func(c rules.Charge) cell { return say(serviceName(c.Service)) }},
	{words.T("Days", "Tage"), labelCell, func(c rules.Charge) cell { return say(words.T("%v", "%v", c.Days)) }},
	{words.T("Working", "Rechnung"), labelCell, func(c rules.Charge) cell { return say(chargeWorking(c)) }},
	{words.T("Net EUR", "Netto EUR"), decimalCell, func(c rules.Charge) cell { return amount(c.NetEUR) }},
}
