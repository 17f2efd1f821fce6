package reports

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// The switches below have no default, so the linter finds a value without a name.

func statusName(status rules.Status) words.Text {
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
	}
	return words.T("OK", "Unauffällig")
}

func groundName(ground rules.Ground) words.Text {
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
	}
	return words.Text{}
}

func chargeGroundName(ground rules.ChargeGround) words.Text {
	switch ground {
	case rules.ChargeFairUse:
		return words.T("Fair use", "Fair-Use-Aufschlag")
	case rules.ChargeNoProof:
		return words.T("No proof", "Kein Nachweis")
	case rules.ChargeDataCap:
		return words.T("Data cap", "Nutzungsgrenze")
	case rules.NotCharged:
	}
	return words.Text{}
}

func serviceName(service rules.Service) words.Text {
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
	}
	return words.T("Registrations", "Einbuchungen")
}

// chargedUnits returns the unit in which a service is charged, and the one that its price is for.
func chargedUnits(service rules.Service) (charged, priced words.Text) {
	switch service {
	case rules.VoiceOut, rules.VoiceIn:
		return words.Plain("s"), words.T("minute", "Minute")
	case rules.Data:
		return words.Plain("kB"), words.Plain("GB")
	default:
		return words.Plain("SMS"), words.Plain("SMS")
	}
}

func eventName(kind rules.EventKind) words.Text {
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
	}
	return words.T("Warning SMS sent", "Warnhinweis per SMS gesendet")
}

// dayClasses lists the classes with their marks, which tell them apart without colour.
var dayClasses = []struct {
	class rules.DayClass
	mark  string
	name  words.Text
}{
	{rules.ClassEU, "E", words.T("EU day: Zone 1 only", "EU-Tag: nur Zone 1")},
	{rules.ClassHome, "A", words.T("domestic: Austria", "Inlandstag: Österreich")},
	{rules.ClassMixed, "M", words.T("domestic: Austria and Zone 1", "Inlandstag: Österreich und Zone 1")},
	{rules.ClassThird, "X", words.T("domestic: outside Zone 1", "Inlandstag: außerhalb Zone 1")},
	{rules.ClassSilent, "-", words.T("silent: no records", "inaktiv: keine Datensätze")},
}

func markOf(class rules.DayClass) string {
	for _, c := range dayClasses {
		if c.class == class {
			return c.mark
		}
	}
	return ""
}

func consumptionName(consumption rules.Consumption) words.Text {
	switch consumption {
	case rules.Units:
		return words.T("one minute, one SMS and one MB count as one unit each", "eine Minute, eine SMS und ein MB zählen je als eine Einheit")
	case rules.EveryService:
		return words.T("the EU share must be exceeded in each service used", "der EU-Anteil muss in jedem genutzten Dienst überschritten sein")
	case rules.Wholesale:
	}
	return words.T("minutes, SMS and data are each valued at their wholesale cap", "Minuten, SMS und Daten werden mit ihrem Vorleistungsentgelt bewertet")
}

func productName(policy *rules.Policy, id rules.ProductID) string {
	if title := policy.Products[id].Title; title != "" {
		return title
	}
	return string(id)
}

// gigabytes converts for display, to a hundredth.
func gigabytes(policy *rules.Policy, bytes int64) decimal.Decimal {
	return decimal.NewFromInt(bytes).DivRound(decimal.NewFromInt(policy.BytesPerGB()), 2)
}

func volumeText(v rules.Volume) words.Text {
	if v.Unlimited {
		return words.T("unlimited", "unbegrenzt")
	}
	return words.T("%v GB", "%v GB", v.GB)
}

func euros(amount decimal.Decimal) words.Text {
	return words.T("%v EUR", "%v EUR", words.Cents(amount))
}

func percent(share rules.Share) words.Text {
	if p := share.Percent(); p.Valid {
		return words.T("%v%%", "%v %%", words.Cents(p.Decimal))
	}
	return words.T("none", "keiner")
}
