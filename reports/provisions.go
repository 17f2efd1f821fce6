package reports

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"fairroam/internal/words"
	"fairroam/rules"
)

// provision is a rule as it was applied, and where it comes from.
type provision struct {
	topic, rule, source words.Text
	// ours marks a reading that we chose where the texts differ or are silent.
	ours bool
}

var (
	sourceWindow    = words.T("FUP point 2; CIR Art. 4(4)", "FUP Punkt 2; Art. 4 Abs. 4 DVO")
	sourceContract  = words.T("FUP point 2", "FUP Punkt 2")
	sourcePrevail   = words.T("CIR Art. 4(4)", "Art. 4 Abs. 4 DVO")
	sourceWarning   = words.T("FUP point 2; CIR Art. 5(3), 5(4)", "FUP Punkt 2; Art. 5 Abs. 3, 4 DVO")
	sourceProof     = words.T("FUP point 1; CIR Art. 4(1)", "FUP Punkt 1; Art. 4 Abs. 1 DVO")
	sourceAllowance = words.T("FUP point 3; CIR Art. 4(2)", "FUP Punkt 3; Art. 4 Abs. 2 DVO")
	sourcePrices    = words.T("Reg. 2022/612 Art. 8 to 11", "Art. 8 bis 11 VO 2022/612")
	sourceSafeguard = words.T("Our safeguard", "Eigene Vorkehrung")
	abbreviations   = words.T("FUP is the operator's Fair Use Policy, AEB its general fee terms, and CIR Implementing Regulation (EU) 2016/2286.",
		"FUP ist die Fair Use Policy des Betreibers, AEB sind seine Allgemeinen Entgeltbestimmungen, DVO ist die Durchführungsverordnung (EU) 2016/2286.")
)

// provisions describes a policy as it stands on a day.
func provisions(p *rules.Policy, on rules.Day) []provision {
	prices, _ := p.PricesOn(on)
	mixed := words.T("Zone 1 usage on such a day is domestic too.", "Auch die Nutzung in Zone 1 an solchen Tagen gilt als Inlandsnutzung.")
	if p.MixedDayUsage == rules.ByNetwork {
		mixed = words.T("Zone 1 usage on such a day counts as EU usage.", "Die Nutzung in Zone 1 an solchen Tagen gilt als EU-Nutzung.")
	}
	end := words.T("The surcharge ends on the first day without a ground, and not only with the billing period.", "Der Aufschlag endet am ersten Tag ohne Grund und nicht erst mit der Abrechnungsperiode.")
	if p.SurchargeEnds == rules.PeriodEnd {
		end = words.T("A surcharge that has begun runs to the end of the calendar month, as the contract says.", "Ein begonnener Aufschlag läuft laut Vertrag bis zum Ende des Kalendermonats.")
	}
	return []provision{
		{words.T("Permanent roaming", "Dauerhaftes Roaming"), words.T("Within %v months: more than %v EU days, and more than %v%% of use in the EU.",
			"Innerhalb von %v Monaten: mehr als %v EU-Tage und mehr als %v %% der Nutzung im EU-Ausland.", p.Permanent.WindowMonths, p.Permanent.EUDaysOver, p.Permanent.EUShareOverPercent), sourceWindow, false},
		{words.T("Home presence", "Inlandsaufenthalt"), words.T("There must also be more EU days than domestic days. A tie goes to the subscriber.",
			"Zusätzlich müssen die EU-Tage die Inlandstage übersteigen. Gleichstand zählt für den Teilnehmer."), sourcePrevail, true},
		{words.T("Days", "Tage"), sentences(words.T("Days are Vienna days. One record at home or outside Zone 1 makes a domestic day.",
			"Es gelten Wiener Kalendertage. Ein Datensatz im Inland oder außerhalb der Zone 1 macht einen Inlandstag."), mixed,
			words.T("A day without records counts for neither side.", "Tage ohne Datensätze zählen für keine Seite.")), sourceWindow, true},
		{words.T("Use", "Nutzung"), words.T("To weigh use, %v. Calls received and unregulated calls stay out.",
			"Für die Gewichtung gilt: %v. Ankommende und nicht regulierte Anrufe bleiben außer Betracht.", consumptionName(p.Consumption)), sourceContract, true},
		{groundName(rules.SIMRotation), words.T("Two or more SIMs of a customer each have %v EU days of their own, share at most %v, and together meet the test for permanent roaming.",
			"Mindestens zwei SIM-Karten eines Kunden haben je %v eigene EU-Tage, höchstens %v gemeinsame und erfüllen zusammen die Prüfung auf dauerhaftes Roaming.",
			p.SIMRotation.MinOwnEUDays, p.SIMRotation.MaxSharedEUDays), sourceWindow, true},
		{groundName(rules.DormantSIM), words.T("After %v silent days in a row come at least %v EU days, with days and use mainly abroad.",
			"Auf %v inaktive Tage in Folge kommen mindestens %v EU-Tage, mit Aufenthalt und Nutzung überwiegend im Ausland.", p.DormantSIM.MinSilentDays, p.DormantSIM.MinEUDays), sourceWindow, true},
		{words.T("Warning", "Warnhinweis"), words.T("No fair-use surcharge without a recorded warning and %v full days after it that were again mainly abroad.",
			"Kein Fair-Use-Aufschlag ohne erfassten Warnhinweis und %v volle Tage danach, die wieder überwiegend im Ausland lagen.", p.Warning.GraceDays), sourceWarning, false},
		{words.T("End of the surcharge", "Ende des Aufschlags"), end, words.T("CIR Art. 5(5); AEB 8.1", "Art. 5 Abs. 5 DVO; AEB 8.1"), true},
		{words.T("Proof", "Nachweis"), words.T("Proof of a link to Austria is asked for in an open case and of unregistered prepaid SIMs, at most once in %v months. The surcharge starts on the day after the team records that it failed.",
			"Der Inlandsbezug ist bei offenem Fall und bei nicht registrierten Wertkarten nachzuweisen, höchstens einmal in %v Monaten. Der Aufschlag beginnt am Tag, nachdem das Scheitern erfasst wurde.", p.Proof.ValidMonths), sourceProof, false},
		{words.T("Data allowance", "Nutzungsgrenze"), words.T("%v x the net monthly fee / the wholesale cap per GB, or the published volume if that is more, up to the domestic volume. A tariff counts by days held, an add-on in full. 1 kB is %v bytes.",
			"%v x Netto-Monatsentgelt / Vorleistungsentgelt je GB oder das höhere veröffentlichte Volumen, höchstens das Inlandsvolumen. Tarife zählen aliquot, Zusatzpakete voll. 1 kB sind %v Byte.", p.Allowance.Factor, p.Kilo), sourceAllowance, true},
		{words.T("Prices", "Preise"), words.T("Net on %v: %v per GB, %v per minute of a call made, %v per minute received, %v per SMS sent. VAT is %v%%.",
			"Netto am %v: %v je GB, %v je Minute abgehend, %v je Minute ankommend, %v je gesendeter SMS. Die USt beträgt %v %%.",
			on, euros(prices.Data), euros(prices.VoiceOut), euros(prices.VoiceIn), euros(prices.SMSOut), p.VATPercent), sourcePrices, false},
		{words.T("Increments", "Taktung"), words.T("Calls made count %v/1 seconds, calls received by the second, and data by the kB, not in the contract's 60/60 and blocks. Each line is rounded down to the cent.",
			"Abgehende Anrufe werden %v/1 getaktet, ankommende sekundengenau, Daten je kB, nicht 60/60 und in Blöcken wie im Vertrag. Jede Position wird auf den Cent abgerundet.", p.Increments.MinCallSeconds),
			words.T("Reg. 2022/612 Art. 8(1)", "Art. 8 Abs. 1 VO 2022/612"), true},
		{words.T("Countries", "Länder"), words.T("Zone 1 is the regulated area on the day of use, and the EU member states on the contract date.",
			"Zone 1 ist das regulierte Gebiet am Tag der Nutzung samt den EU-Mitgliedstaaten bei Vertragsabschluss."), words.T("Reg. 2022/612; contract", "VO 2022/612; Vertrag"), true},
	}
}

func (m monthly) addRules() {
	p := m.Policy
	rows := provisions(p, m.AsOf)
	var zone1 []rules.Country
	for _, name := range slices.Sorted(maps.Keys(p.Zone1)) {
		zone1 = append(zone1, p.Zone1[name].Countries...)
	}
	var names []string
	for _, country := range zone1 {
		if p.Zone(country, m.AsOf, m.AsOf) == rules.Zone1 {
			names = append(names, m.say(words.Country(country)))
		}
	}
	collate.New(language.Make(string(m.language))).SortStrings(names)
	rows = append(rows, provision{topic: words.T("Zone 1 on %v", "Zone 1 am %v", m.AsOf), rule: words.Plain(strings.Join(slices.Compact(names), ", "))})
	changes, err := p.Changes()
	m.check(err)
	for _, change := range changes {
		rows = append(rows, provision{topic: words.T("Changed in the policy", "In der Richtlinie geändert"), rule: words.Plain(change)})
	}
	rows = append(rows, provision{topic: words.T("Sources", "Quellen"), rule: sentences(abbreviations,
		words.T("The figures were checked in %v. This is not legal advice: have counsel confirm the policy before you bill.",
			"Die Werte haben den Stand %v. Dies ist keine Rechtsberatung: Lassen Sie die Richtlinie vor der Verrechnung rechtlich prüfen.", p.Checked))})
	addList(m.book, sheetRules, rows, []column[provision]{
		{words.T("Topic", "Thema"), labelCell, func(r provision) cell { return say(r.topic) }},
		{words.T("Rule as applied", "Angewandte Regel"), proseCell, func(r provision) cell { return say(r.rule) }},
		{words.T("Source", "Quelle"), labelCell, func(r provision) cell { return say(r.source) }},
		{words.T("Our reading", "Eigene Auslegung"), labelCell, func(r provision) cell {
			if !r.ours {
				return cell{}
			}
			return say(words.YesNo(true))
		}},
	})
}
