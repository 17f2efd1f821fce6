package wording

import (
	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// ClosedText says when a month was closed. It is empty for an open one.
func ClosedText(b analysis.Basis) words.Text {
	if b.ClosedAt.IsZero() {
		return words.Text{}
	}
	return words.T("As closed on %v, with the policy and records of that day.", "Stand des Abschlusses vom %v, mit der damaligen Richtlinie und den damaligen Datensätzen.", rules.DayOf(b.ClosedAt))
}

// MonthTitle is the title of a month's reports.
func MonthTitle(asOf rules.Day) words.Text {
	if asOf != asOf.Month().Last() {
		return words.T("EU roaming fair use: %v, up to %v", "Fair Use im EU-Roaming: %v, bis %v", asOf.Month(), asOf)
	}
	return words.T("EU roaming fair use: %v", "Fair Use im EU-Roaming: %v", asOf.Month())
}

// Conclusion gives the status and the month's charges, each with its reason.
func Conclusion(e *analysis.Explanation) (headline words.Text, paragraphs []words.Text) {
	p, f := e.Policy, &e.Working.Finding
	headline = words.T("Status on %v: %v", "Status am %v: %v", e.AsOf, words.Join(", ", StatusName(f.Status), GroundName(f.Ground)))
	if f.Status != rules.StatusSurcharge {
		paragraphs = append(paragraphs, Reason(p, f))
	}
	if f.Status == rules.StatusSurcharge || len(f.Charges) > 0 {
		paragraphs = append(paragraphs, words.Sentences(ChargeReason(p, f), liftedText(f)))
	} else if f.Limit.SparedKB > 0 {
		paragraphs = append(paragraphs, LimitReason(p, f))
	}
	if len(f.Allowance.Higher) > 0 && HasCharge(f, rules.ChargeDataCap) {
		paragraphs = append(paragraphs, words.T("The allowance changed during the month. Data that was within it when it was used stays free.",
			"Die Nutzungsgrenze hat sich im Lauf des Monats geändert. Daten, die bei ihrer Nutzung innerhalb der Grenze lagen, bleiben frei."))
	}
	return headline, paragraphs
}

// ProofDueText is the team's to-do, and so in no dossier. It is empty unless proof is due.
func ProofDueText(e *analysis.Explanation) words.Text {
	if !e.Working.ProofDue {
		return words.Text{}
	}
	return words.Sentences(words.T("A request for proof is due.", "Ein Nachweis ist anzufordern."), ProofReason(e.Policy, &e.Working.Finding))
}

// GapsText is empty unless gaps were accepted.
func GapsText(e *analysis.Explanation) words.Text {
	if len(e.Gaps) == 0 {
		return words.Text{}
	}
	return words.T("Home records are missing for %v. These gaps were accepted.", "Inlandsdatensätze fehlen für %v. Diese Lücken wurden akzeptiert.", e.Gaps)
}

// WindowText counts the days of the observation period.
func WindowText(t rules.Tally) words.Text {
	return words.T("Observation period %v: %v, %v, %v", "Beobachtungszeitraum %v: %v, %v, %v", t.Span,
		words.Count(t.EUDays, words.T("EU day", "EU-Tag"), words.T("EU days", "EU-Tage")),
		words.Count(t.DomesticDays, words.T("domestic day", "Inlandstag"), words.T("domestic days", "Inlandstage")),
		words.Count(t.SilentDays, words.T("silent day", "inaktiver Tag"), words.T("silent days", "inaktive Tage")))
}

// ByMonth splits a calendar's days from a first one into its months.
func ByMonth(calendar []rules.CalendarDay, first rules.Day) [][]rules.CalendarDay {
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

// DayOfMonth counts from 1.
func DayOfMonth(d rules.Day) int { return int(d-d.Month().First()) + 1 }

// The headings of the parts of a working.
var (
	HeadingCalendar  = words.T("Calendar", "Kalender")
	HeadingPooled    = words.T("All the customer's SIMs together", "Alle SIM-Karten des Kunden zusammen")
	HeadingTimeline  = words.T("Timeline", "Zeitlicher Ablauf")
	HeadingAllowance = words.T("EU data allowance", "EU-Nutzungsgrenze für Daten")
	HeadingLimit     = words.T("Cost limit", "Kostengrenze")
	HeadingCharges   = words.T("Charges", "Verrechnung")
)
