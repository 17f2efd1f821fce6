package interview

import (
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

func meaningOf(k parsed.Kind) words.Text {
	switch k {
	case parsed.Usage:
		return words.T("Usage: calls, SMS or data", "Nutzung: Gespräche, SMS oder Daten")
	case parsed.Subscribers:
		return words.T("Subscribers and their contracts", "Teilnehmer und ihre Verträge")
	case parsed.Products:
		return words.T("Tariffs and add-ons, with their fees", "Tarife und Zusatzpakete mit ihren Entgelten")
	case parsed.Subscriptions:
		return words.T("Who holds which tariff or add-on", "Wer welchen Tarif oder welches Paket hat")
	case parsed.Events:
		return words.T("Events: warnings, proof, waivers", "Ereignisse: Warnhinweise, Nachweise, Verzichte")
	case parsed.Billed:
		return words.T("The surcharges that billing has charged", "Die Aufschläge, die verrechnet wurden")
	}
	return words.Plain(string(k))
}

// fieldMeanings complete "Which column has ...?".
var fieldMeanings = map[field.Field]words.Text{
	field.Subscriber:  words.T("the subscriber's id, IMSI or phone number", "Kennung, IMSI oder Rufnummer des Teilnehmers"),
	field.MSISDN:      words.T("the phone number for SMS", "die Rufnummer für SMS"),
	field.Timestamp:   words.T("the day or the time of use", "den Tag oder Zeitpunkt der Nutzung"),
	field.Network:     words.T("the network or country of use", "das Netz oder Land der Nutzung"),
	field.Service:     words.T("the service: call, SMS or data", "den Dienst: Gespräch, SMS oder Daten"),
	field.Quantity:    words.T("the quantity", "die Menge"),
	field.Data:        words.T("the volume of data, up and down together", "das Datenvolumen beider Richtungen zusammen"),
	field.Duration:    words.T("the length of a call", "die Dauer eines Gesprächs"),
	field.Messages:    words.T("the number of SMS", "die Zahl der SMS"),
	field.RecordID:    words.T("each record's own id", "die eigene ID jedes Datensatzes"),
	field.Activated:   words.T("the day of activation", "den Tag der Aktivierung"),
	field.Terminated:  words.T("the contract's last day", "den letzten Tag des Vertrags"),
	field.Customer:    words.T("the customer number", "die Kundennummer"),
	field.Product:     words.T("the tariff or add-on", "den Tarif oder das Zusatzpaket"),
	field.ProductKind: words.T("whether it is a tariff or an add-on", "die Angabe, ob Tarif oder Zusatzpaket"),
	field.MonthlyFee:  words.T("the monthly fee, with VAT", "das Monatsentgelt mit USt."),
	field.DomesticGB:  words.T("the domestic volume in GB", "das Inlandsvolumen in GB"),
	field.EUGB:        words.T("the published EU volume in GB", "das veröffentlichte EU-Volumen in GB"),
	field.ValidFrom:   words.T("the day from which the terms apply", "den Tag, ab dem die Bedingungen gelten"),
	field.From:        words.T("the first day held", "den ersten Tag der Buchung"),
	field.To:          words.T("the last day held", "den letzten Tag der Buchung"),
	field.Date:        words.T("the day of the event", "den Tag des Ereignisses"),
	field.Event:       words.T("the kind of event", "die Art des Ereignisses"),
	field.Until:       words.T("a waiver's last day", "den letzten Tag eines Verzichts"),
	field.Month:       words.T("the month of use", "den Monat der Nutzung"),
	field.NetEUR:      words.T("the amount without VAT", "den Betrag ohne USt."),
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
