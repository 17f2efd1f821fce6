package interview

import (
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

func meaningOf(k parsed.Kind) words.Text {
	switch k {
	case parsed.Usage:
		return words.T("Usage (calls, SMS or data)", "Nutzung (Gespräche, SMS oder Daten)")
	case parsed.Subscribers:
		return words.T("Subscribers and their contracts", "Teilnehmer und ihre Verträge")
	case parsed.Products:
		return words.T("Tariffs and add-ons, with their fees", "Tarife und Zusatzpakete mit ihren Entgelten")
	case parsed.Subscriptions:
		return words.T("Who holds which tariff or add-on", "Wer welchen Tarif oder welches Paket hat")
	case parsed.Events:
		return words.T("Events (warnings, proof, waivers)", "Ereignisse (Warnhinweise, Nachweise, Verzichte)")
	case parsed.Billed:
		return words.T("The surcharges that billing has charged", "Die Aufschläge, die verrechnet wurden")
	}
	return words.Plain(string(k))
}

func unitName(u unit.Unit) words.Text {
	return map[unit.Unit]words.Text{
		unit.Milliseconds: words.T("milliseconds", "Millisekunden"), unit.Seconds: words.T("seconds", "Sekunden"),
		unit.Minutes: words.T("minutes", "Minuten"), unit.Hours: words.T("hours", "Stunden"),
		unit.Bytes: words.T("bytes", "Byte"), unit.KB: words.Plain("kB"), unit.MB: words.Plain("MB"), unit.GB: words.Plain("GB"),
	}[u]
}

// code is one of a field's canonical values.
type code struct {
	value   string
	meaning words.Text
}

func codesOf(f field.Field) []code {
	switch f {
	case field.Service:
		return []code{
			{value: rules.Data.String(), meaning: words.T("Data", "Daten")},
			{value: rules.VoiceOut.String(), meaning: words.T("Call made", "Gespräch abgehend")},
			{value: rules.VoiceIn.String(), meaning: words.T("Call received", "Gespräch ankommend")},
			{value: rules.SMSOut.String(), meaning: words.T("SMS sent", "SMS gesendet")},
			{value: rules.SMSIn.String(), meaning: words.T("SMS received", "SMS empfangen")},
			{value: rules.Attach.String(), meaning: words.T("Something else that shows where the phone was",
				"Etwas anderes, das zeigt, wo das Handy war")},
		}
	case field.Delivered, field.Outcome:
		return []code{
			{value: vocabulary.Delivered.String(), meaning: words.T("It went through", "Erfolgreich")},
			{value: vocabulary.Undelivered.String(), meaning: words.T("It failed", "Fehlgeschlagen")},
			{value: vocabulary.Unproven.String(), meaning: words.T("It is not known yet", "Noch offen")},
		}
	case field.ProductKind:
		return []code{{value: "tariff", meaning: words.T("Tariff", "Tarif")}, {value: "addon", meaning: words.T("Add-on", "Zusatzpaket")}}
	case field.ContractType:
		return []code{
			{value: string(rules.Consumer), meaning: words.T("Consumer contract", "Privatvertrag")},
			{value: string(rules.Business), meaning: words.T("Business contract", "Geschäftsvertrag")},
			{value: string(rules.Prepaid), meaning: words.T("Prepaid", "Wertkarte")},
		}
	case field.Event:
		return []code{
			{value: string(rules.WarningSent), meaning: words.T("Warning SMS delivered", "Warnhinweis zugestellt")},
			{value: string(rules.CapNoticeSent), meaning: words.T("Notice that the EU data is used up", "Hinweis auf das aufgebrauchte EU-Volumen")},
			{value: string(rules.ProofRequested), meaning: words.T("Proof requested", "Nachweis angefordert")},
			{value: string(rules.ProofProvided), meaning: words.T("Proof provided", "Nachweis erbracht")},
			{value: string(rules.ProofFailed), meaning: words.T("Proof failed", "Nachweis gescheitert")},
			{value: string(rules.Waiver), meaning: words.T("Waiver", "Verzicht")},
			{value: string(rules.LimitLifted), meaning: words.T("Cost limit lifted", "Kostengrenze aufgehoben")},
			{value: string(rules.DisputeOpened), meaning: words.T("Dispute opened", "Streitfall eröffnet")},
			{value: string(rules.DisputeClosed), meaning: words.T("Dispute closed", "Streitfall beendet")},
		}
	default:
		return nil
	}
}

// sameForAll returns the values that a field may have throughout a file that has no column for it.
func sameForAll(f field.Field) []code {
	if f == field.Network {
		return []code{{value: string(rules.Austria), meaning: words.T("Austria", "Österreich")}}
	}
	return codesOf(f)
}

// skipped is the answer that a code's rows are left out.
func skipped() code {
	return code{value: mapping.SkipValue, meaning: words.T("Nothing that matters; leave such rows out", "Nichts von Belang; solche Zeilen weglassen")}
}

func gatewayLog() words.Text {
	return words.T("The SMS gateway's log", "Das Protokoll des SMS-Gateways")
}
