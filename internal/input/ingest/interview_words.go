package ingest

import (
	"fairroam/internal/words"
	"fairroam/rules"
)

func (k Kind) meaning() words.Text {
	switch k {
	case Usage:
		return words.T("Usage: calls, SMS or data", "Nutzung: Gespräche, SMS oder Daten")
	case Subscribers:
		return words.T("Subscribers and their contracts", "Teilnehmer und ihre Verträge")
	case Products:
		return words.T("Tariffs and add-ons, with their fees", "Tarife und Zusatzpakete mit ihren Entgelten")
	case Subscriptions:
		return words.T("Who holds which tariff or add-on", "Wer welchen Tarif oder welches Paket hat")
	case Events:
		return words.T("Events: warnings, proof, waivers", "Ereignisse: Warnhinweise, Nachweise, Verzichte")
	case Billed:
		return words.T("The surcharges that billing has charged", "Die Aufschläge, die verrechnet wurden")
	}
	return words.Plain(string(k))
}

// fieldMeanings complete "Which column has ...?".
var fieldMeanings = map[field]words.Text{
	fSubscriber: words.T("the subscriber's id, IMSI or phone number", "Kennung, IMSI oder Rufnummer des Teilnehmers"),
	fMSISDN:     words.T("the phone number for SMS", "die Rufnummer für SMS"),
	fTimestamp:  words.T("the day or the time of use", "den Tag oder Zeitpunkt der Nutzung"),
	fNetwork:    words.T("the network or country of use", "das Netz oder Land der Nutzung"),
	fService:    words.T("the service: call, SMS or data", "den Dienst: Gespräch, SMS oder Daten"),
	fQuantity:   words.T("the quantity", "die Menge"),
	fData:       words.T("the volume of data, up and down together", "das Datenvolumen beider Richtungen zusammen"),
	fDuration:   words.T("the length of a call", "die Dauer eines Gesprächs"),
	fMessages:   words.T("the number of SMS", "die Zahl der SMS"),
	fRecordID:   words.T("each record's own id", "die eigene ID jedes Datensatzes"),
	fActivated:  words.T("the day of activation", "den Tag der Aktivierung"),
	fTerminated: words.T("the contract's last day", "den letzten Tag des Vertrags"),
	fCustomer:   words.T("the customer number", "die Kundennummer"),
	fProduct:    words.T("the tariff or add-on", "den Tarif oder das Zusatzpaket"),
	fKind:       words.T("whether it is a tariff or an add-on", "die Angabe, ob Tarif oder Zusatzpaket"),
	fMonthlyFee: words.T("the monthly fee, with VAT", "das Monatsentgelt mit USt."),
	fDomesticGB: words.T("the domestic volume in GB", "das Inlandsvolumen in GB"),
	fEUGB:       words.T("the published EU volume in GB", "das veröffentlichte EU-Volumen in GB"),
	fValidFrom:  words.T("the day from which the terms apply", "den Tag, ab dem die Bedingungen gelten"),
	fFrom:       words.T("the first day held", "den ersten Tag der Buchung"),
	fTo:         words.T("the last day held", "den letzten Tag der Buchung"),
	fDate:       words.T("the day of the event", "den Tag des Ereignisses"),
	fEvent:      words.T("the kind of event", "die Art des Ereignisses"),
	fUntil:      words.T("a waiver's last day", "den letzten Tag eines Verzichts"),
	fMonth:      words.T("the month of use", "den Monat der Nutzung"),
	fNetEUR:     words.T("the amount without VAT", "den Betrag ohne USt."),
}

func (f field) meaning() words.Text { return fieldMeanings[f] }

// code is one of a field's canonical values.
type code struct {
	value   string
	meaning words.Text
}

func codesOf(f field) []code {
	switch f {
	case fService:
		return []code{
			{value: rules.Data.String(), meaning: words.T("Data", "Daten")},
			{value: rules.VoiceOut.String(), meaning: words.T("Call made", "Gespräch abgehend")},
			{value: rules.VoiceIn.String(), meaning: words.T("Call received", "Gespräch ankommend")},
			{value: rules.SMSOut.String(), meaning: words.T("SMS sent", "SMS gesendet")},
			{value: rules.SMSIn.String(), meaning: words.T("SMS received", "SMS empfangen")},
			{value: rules.Attach.String(), meaning: words.T("Something else that shows where the phone was", "Etwas anderes, das zeigt, wo das Handy war")},
		}
	case fKind:
		return []code{{value: "tariff", meaning: words.T("Tariff", "Tarif")}, {value: "addon", meaning: words.T("Add-on", "Zusatzpaket")}}
	case fType:
		return []code{
			{value: string(rules.Consumer), meaning: words.T("Consumer contract", "Privatvertrag")},
			{value: string(rules.Business), meaning: words.T("Business contract", "Geschäftsvertrag")},
			{value: string(rules.Prepaid), meaning: words.T("Prepaid", "Wertkarte")},
		}
	case fEvent:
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
func sameForAll(f field) []code {
	if f == fNetwork {
		return []code{{value: string(rules.Austria), meaning: words.T("Austria", "Österreich")}}
	}
	return codesOf(f)
}
