// Package wording puts one finding into words, for the terminal, the monthly
// workbook and the dossier alike.
//
// A change here alters dossiers, and so needs a new layoutVersion in package
// dossier. Words that no dossier has belong in package overview, or where they are used.
package wording

import (
	"fmt"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// unnamed shows a value as it is in the CSV files, where the words of another
// would mislead. The linter, with .ci/exhaustive.yml, keeps it from being needed.
func unnamed[T any](value T) words.Text { return words.Plain(fmt.Sprint(value)) }

// StatusName names a status.
func StatusName(status rules.Status) words.Text {
	switch status {
	case rules.StatusWarn:
		return words.T("Warning due", "Warnhinweis fällig")
	case rules.StatusGrace:
		return words.T("Grace period", "Frist läuft")
	case rules.StatusSurcharge:
		return words.T("Surcharge", "Aufschlag")
	case rules.StatusCured:
		return words.T("Cured", "Behoben")
	case rules.StatusWaived:
		return words.T("Waived", "Verzicht")
	case rules.StatusOK:
		return words.T("OK", "Unauffällig")
	}
	return unnamed(status)
}

// GroundName names a ground. It is empty for none.
func GroundName(ground rules.Ground) words.Text {
	switch ground {
	case rules.Permanent:
		return words.T("Permanent roaming", "Dauerhaftes Roaming")
	case rules.SIMRotation:
		return words.T("SIM rotation", "SIM-Karten im Wechsel")
	case rules.DormantSIM:
		return words.T("Dormant SIM", "Lange inaktive SIM")
	case rules.NoProof:
		return words.T("No proof", "Kein Nachweis")
	case rules.NoGround:
		return words.Text{}
	}
	return unnamed(ground)
}

// ChargeGroundName names what is charged for. It is empty for nothing.
func ChargeGroundName(ground rules.ChargeGround) words.Text {
	switch ground {
	case rules.ChargeFairUse:
		return words.T("Fair use", "Fair-Use-Aufschlag")
	case rules.ChargeNoProof:
		return words.T("No proof", "Kein Nachweis")
	case rules.ChargeDataCap:
		return words.T("Data cap", "Nutzungsgrenze")
	case rules.NotCharged:
		return words.Text{}
	}
	return unnamed(ground)
}

// ServiceName names a service.
func ServiceName(service rules.Service) words.Text {
	switch service {
	case rules.VoiceOut:
		return words.T("Calls made", "Abgehende Anrufe")
	case rules.VoiceIn:
		return words.T("Calls received", "Ankommende Anrufe")
	case rules.SMSOut:
		return words.T("SMS sent", "Gesendete SMS")
	case rules.SMSIn:
		return words.T("SMS received", "Empfangene SMS")
	case rules.Data:
		return words.T("Data", "Daten")
	case rules.Attach:
		return words.T("Registrations", "Einbuchungen")
	}
	return unnamed(service)
}

// ChargedUnits returns the unit in which a service is charged, and the unit to which its price refers.
func ChargedUnits(service rules.Service) (charged, priced words.Text) {
	switch service {
	case rules.VoiceOut, rules.VoiceIn:
		return words.Plain("s"), words.T("minute", "Minute")
	case rules.Data:
		return words.Plain("kB"), words.Plain("GB")
	case rules.SMSOut, rules.SMSIn:
		return words.Plain("SMS"), words.Plain("SMS")
	case rules.Attach:
	}
	return unnamed(service), unnamed(service)
}

// EventName names a kind of event.
func EventName(kind rules.EventKind) words.Text {
	switch kind {
	case rules.ProofRequested:
		return words.T("Proof requested", "Nachweis angefordert")
	case rules.ProofProvided:
		return words.T("Proof provided", "Nachweis erbracht")
	case rules.ProofFailed:
		return words.T("Proof failed", "Nachweis gescheitert")
	case rules.Waiver:
		return words.T("Waiver", "Verzicht")
	case rules.DisputeOpened:
		return words.T("Dispute opened", "Streitfall eröffnet")
	case rules.DisputeClosed:
		return words.T("Dispute closed", "Streitfall beendet")
	case rules.WarningSent:
		return words.T("Warning SMS sent", "Warnhinweis per SMS gesendet")
	case rules.CapNoticeSent:
		return words.T("Data cap notice sent", "Hinweis auf die Nutzungsgrenze gesendet")
	case rules.LimitLifted:
		return words.T("Cost limit lifted", "Kostengrenze aufgehoben")
	}
	return unnamed(kind)
}

// DayClasses are in the order of a calendar's legend.
var DayClasses = []rules.DayClass{rules.ClassEU, rules.ClassHome, rules.ClassMixed, rules.ClassThird, rules.ClassSilent}

// ClassMark returns the letter that tells a class of day apart without colour.
func ClassMark(class rules.DayClass) string {
	switch class {
	case rules.ClassEU:
		return "E"
	case rules.ClassHome:
		return "A"
	case rules.ClassMixed:
		return "M"
	case rules.ClassThird:
		return "X"
	case rules.ClassSilent:
		return "-"
	}
	return "?"
}

// ClassName explains a class of day.
func ClassName(class rules.DayClass) words.Text {
	switch class {
	case rules.ClassEU:
		return words.T("EU day: Zone 1 only", "EU-Tag: nur Zone 1")
	case rules.ClassHome:
		return words.T("domestic: Austria", "Inlandstag: Österreich")
	case rules.ClassMixed:
		return words.T("domestic: Austria and Zone 1", "Inlandstag: Österreich und Zone 1")
	case rules.ClassThird:
		return words.T("domestic: outside Zone 1", "Inlandstag: außerhalb Zone 1")
	case rules.ClassSilent:
		return words.T("silent: no records", "inaktiv: keine Datensätze")
	}
	return unnamed(class)
}

// ConsumptionName says how use is weighed, as a clause.
func ConsumptionName(consumption rules.Consumption) words.Text {
	switch consumption {
	case rules.Units:
		return words.T("one minute, one SMS and one MB count as one unit each", "eine Minute, eine SMS und ein MB zählen je als eine Einheit")
	case rules.EveryService:
		return words.T("the EU share must be exceeded in each service used", "der EU-Anteil muss in jedem genutzten Dienst überschritten sein")
	case rules.Wholesale:
		return words.T("minutes, SMS and data are each valued at their wholesale cap", "Minuten, SMS und Daten werden mit ihrem Vorleistungsentgelt bewertet")
	}
	return unnamed(consumption)
}

// ProductName returns a product's title, or else its id.
func ProductName(policy *rules.Policy, id rules.ProductID) string {
	if title := policy.Products[id].Title; title != "" {
		return title
	}
	return string(id)
}

// Gigabytes converts for display, to a hundredth.
func Gigabytes(policy *rules.Policy, bytes int64) decimal.Decimal {
	return words.Gigabytes(bytes, policy.BytesPerGB())
}

// VolumeText returns a volume with its unit.
func VolumeText(v rules.Volume) words.Text {
	if v.Unlimited {
		return words.T("unlimited", "unbegrenzt")
	}
	return words.T("%v GB", "%v GB", v.GB)
}

// Euros returns an amount with its unit.
func Euros(amount decimal.Decimal) words.Text {
	return words.T("%v EUR", "%v EUR", words.Cents(amount))
}

func percent(share rules.Share) words.Text {
	if p := share.Percent(); p.Valid {
		return words.T("%v%%", "%v %%", words.Cents(p.Decimal))
	}
	return words.T("none", "keiner")
}
