package wording

import (
	"fairroam/internal/words"
	"fairroam/rules"
)

// Provision is a rule as it was applied, and where it comes from.
type Provision struct {
	Topic, Rule, Source words.Text
	// Ours marks a reading that we chose where the texts differ or are silent.
	Ours bool
}

// The sources that reports cite.
var (
	sourceWindow    = words.T("FUP point 2; CIR Art. 4(4)", "FUP Punkt 2; Art. 4 Abs. 4 DVO")
	sourceContract  = words.T("FUP point 2", "FUP Punkt 2")
	sourcePrevail   = words.T("CIR Art. 4(4)", "Art. 4 Abs. 4 DVO")
	sourceWarning   = words.T("FUP point 2; CIR Art. 5(3), 5(4)", "FUP Punkt 2; Art. 5 Abs. 3, 4 DVO")
	sourceProof     = words.T("FUP point 1; CIR Art. 4(1)", "FUP Punkt 1; Art. 4 Abs. 1 DVO")
	SourceAllowance = words.T("FUP point 3; CIR Art. 4(2)", "FUP Punkt 3; Art. 4 Abs. 2 DVO")
	SourcePrices    = words.T("Reg. 2022/612 Art. 8 to 11", "Art. 8 bis 11 VO 2022/612")
	sourceSafeguard = words.T("Our safeguard", "Eigene Vorkehrung")
	Abbreviations   = words.T("FUP is the operator's Fair Use Policy, AEB its general fee terms, and CIR Implementing Regulation (EU) 2016/2286.",
		"FUP ist die Fair Use Policy des Betreibers, AEB sind seine Allgemeinen Entgeltbestimmungen, DVO ist die Durchführungsverordnung (EU) 2016/2286.")
)

// Provisions describes a policy as it stands on a day.
func Provisions(p *rules.Policy, on rules.Day) []Provision {
	prices, _ := p.PricesOn(on)
	mixed := words.T("Zone 1 usage on such a day is domestic too.", "Auch die Nutzung in Zone 1 an solchen Tagen gilt als Inlandsnutzung.")
	if p.MixedDayUsage == rules.ByNetwork {
		mixed = words.T("Zone 1 usage on such a day counts as EU usage.", "Die Nutzung in Zone 1 an solchen Tagen gilt als EU-Nutzung.")
	}
	end := words.T("The surcharge ends on the first day without a ground, and not only with the billing period.", "Der Aufschlag endet am ersten Tag ohne Grund und nicht erst mit der Abrechnungsperiode.")
	if p.SurchargeEnds == rules.PeriodEnd {
		end = words.T("A surcharge that has begun runs to the end of the calendar month, as the contract says.", "Ein begonnener Aufschlag läuft laut Vertrag bis zum Ende des Kalendermonats.")
	}
	provisions := []Provision{
		{
			Topic: words.T("Permanent roaming", "Dauerhaftes Roaming"),
			Rule: words.T("Within %v months: more than %v EU days, and more than %v%% of use in the EU.",
				"Innerhalb von %v Monaten: mehr als %v EU-Tage und mehr als %v %% der Nutzung im EU-Ausland.", p.Permanent.WindowMonths, p.Permanent.EUDaysOver, p.Permanent.EUShareOverPercent),
			Source: sourceWindow,
		},
		{
			Topic: words.T("Home presence", "Inlandsaufenthalt"),
			Rule: words.T("There must also be more EU days than domestic days. A tie goes to the subscriber.",
				"Zusätzlich müssen die EU-Tage die Inlandstage übersteigen. Gleichstand zählt für den Teilnehmer."),
			Source: sourcePrevail,
			Ours:   true,
		},
		{
			Topic: words.T("Days", "Tage"),
			Rule: words.Sentences(words.T("Days are Vienna days. One record at home or outside Zone 1 makes a domestic day.",
				"Es gelten Wiener Kalendertage. Ein Datensatz im Inland oder außerhalb der Zone 1 macht einen Inlandstag."), mixed,
				words.T("A day without records counts for neither side.", "Tage ohne Datensätze zählen für keine Seite.")),
			Source: sourceWindow,
			Ours:   true,
		},
		{
			Topic: words.T("Use", "Nutzung"),
			Rule: words.T("To weigh use, %v. Calls received and unregulated calls stay out.",
				"Für die Gewichtung gilt: %v. Ankommende und nicht regulierte Anrufe bleiben außer Betracht.", ConsumptionName(p.Consumption)),
			Source: sourceContract,
			Ours:   true,
		},
		{
			Topic: GroundName(rules.SIMRotation),
			Rule: words.T("Two or more SIMs of a customer each have %v EU days of their own, share at most %v, and together meet the test for permanent roaming.",
				"Mindestens zwei SIM-Karten eines Kunden haben je %v eigene EU-Tage, höchstens %v gemeinsame und erfüllen zusammen die Prüfung auf dauerhaftes Roaming.",
				p.SIMRotation.MinOwnEUDays, p.SIMRotation.MaxSharedEUDays),
			Source: sourceWindow,
			Ours:   true,
		},
		{
			Topic: GroundName(rules.DormantSIM),
			Rule: words.T("After %v silent days in a row come at least %v EU days, with days and use mainly abroad.",
				"Auf %v inaktive Tage in Folge kommen mindestens %v EU-Tage, mit Aufenthalt und Nutzung überwiegend im Ausland.", p.DormantSIM.MinSilentDays, p.DormantSIM.MinEUDays),
			Source: sourceWindow,
			Ours:   true,
		},
		{
			Topic: words.T("Warning", "Warnhinweis"),
			Rule: words.T("No fair-use surcharge without a recorded warning and %v full days after it that were again mainly abroad.",
				"Kein Fair-Use-Aufschlag ohne erfassten Warnhinweis und %v volle Tage danach, die wieder überwiegend im Ausland lagen.", p.Warning.GraceDays),
			Source: sourceWarning,
		},
		{
			Topic:  words.T("End of the surcharge", "Ende des Aufschlags"),
			Rule:   end,
			Source: words.T("CIR Art. 5(5); AEB 8.1", "Art. 5 Abs. 5 DVO; AEB 8.1"),
			Ours:   true,
		},
		{
			Topic: words.T("Proof", "Nachweis"),
			Rule: words.T("Proof of a link to Austria is asked for in an open case and of unregistered prepaid SIMs, at most once in %v months. The surcharge starts on the day after the team records that it failed.",
				"Der Inlandsbezug ist bei offenem Fall und bei nicht registrierten Wertkarten nachzuweisen, höchstens einmal in %v Monaten. Der Aufschlag beginnt am Tag, nachdem das Scheitern erfasst wurde.", p.Proof.ValidMonths),
			Source: sourceProof,
		},
		{
			Topic: words.T("Data allowance", "Nutzungsgrenze"),
			Rule: words.T("%v x the net monthly fee / the wholesale cap per GB, or the published volume if that is more, up to the domestic volume. A tariff counts by days held, an add-on in full. 1 kB is %v bytes.",
				"%v x Netto-Monatsentgelt / Vorleistungsentgelt je GB oder das höhere veröffentlichte Volumen, höchstens das Inlandsvolumen. Tarife zählen aliquot, Zusatzpakete voll. 1 kB sind %v Byte.", p.Allowance.Factor, p.Kilo),
			Source: SourceAllowance,
			Ours:   true,
		},
		{
			Topic: words.T("Prices", "Preise"),
			Rule: words.T("Net on %v: %v per GB, %v per minute of a call made, %v per minute received, %v per SMS sent. VAT is %v%%.",
				"Netto am %v: %v je GB, %v je Minute abgehend, %v je Minute ankommend, %v je gesendeter SMS. Die USt beträgt %v %%.",
				on, Euros(prices.Data), Euros(prices.VoiceOut), Euros(prices.VoiceIn), Euros(prices.SMSOut), p.VATPercent),
			Source: SourcePrices,
		},
		{
			Topic: words.T("Increments", "Taktung"),
			Rule: words.T("Calls made count %v/1 seconds, calls received by the second, and data by the kB, not in the contract's 60/60 and blocks. Each line is rounded down to the cent.",
				"Abgehende Anrufe werden %v/1 getaktet, ankommende sekundengenau, Daten je kB, nicht 60/60 und in Blöcken wie im Vertrag. Jede Position wird auf den Cent abgerundet.", p.Increments.MinCallSeconds),
			Source: words.T("Reg. 2022/612 Art. 8(1)", "Art. 8 Abs. 1 VO 2022/612"),
			Ours:   true,
		},
		{
			Topic: words.T("Countries", "Länder"),
			Rule: words.T("Zone 1 is the regulated area on the day of use, and the EU member states on the contract date.",
				"Zone 1 ist das regulierte Gebiet am Tag der Nutzung samt den EU-Mitgliedstaaten bei Vertragsabschluss."),
			Source: words.T("Reg. 2022/612; contract", "VO 2022/612; Vertrag"),
			Ours:   true,
		},
	}
	return append(provisions, limitProvisions(p)...)
}
