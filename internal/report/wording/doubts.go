package wording

import (
	"slices"

	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/rules"
)

// WhyHeld says what a held refund rests on, and how to clear it.
func WhyHeld(h ledger.HeldRefund) words.Text {
	why, mend := doubtText(h.Doubt, words.Some(h.Files))
	return words.Sentences(why, mend, words.T("Or decide on the sheet Corrections, or with `fairroam decide --refund`.",
		"Oder entscheiden Sie im Blatt Korrekturen oder mit `fairroam decide --refund`."))
}

func doubtText(doubt ledger.Doubt, files words.Text) (why, mend words.Text) {
	switch doubt {
	case ledger.FileUnloaded:
		return words.T("%v was unloaded, and nothing has taken its place.", "%v wurde entladen und nicht ersetzt.", files),
			words.T("Load it again, or a corrected file.", "Laden Sie die Datei neu oder eine berichtigte.")
	case ledger.CaseUnchecked:
		return words.T("The case rests on days whose home records are not loaded.", "Der Fall beruht auf Tagen, deren Inlandsdatensätze nicht geladen sind."),
			words.T("Load the usage from four months before the warning on.", "Laden Sie die Nutzung ab vier Monaten vor dem Warnhinweis.")
	case ledger.ProductUnknown:
		return words.T("The subscriber has a product that no price list has.", "Der Teilnehmer hat ein Produkt, das in keiner Preisliste steht."),
			words.T("Load a price list with that product.", "Laden Sie eine Preisliste mit diesem Produkt.")
	case ledger.TermsUndated:
		return words.T("A later list changed the contract or the tariff, and does not say until when the earlier one held.", "Eine spätere Liste hat Vertrag oder Tarif geändert und sagt nicht, bis wann das Frühere galt."),
			words.T("Load a list with the earlier tariff's last day, or the contract's true terms.", "Laden Sie eine Liste mit dem letzten Tag des früheren Tarifs oder mit den richtigen Vertragsdaten.")
	case ledger.ContractErased:
		return words.T("The contract seems to be one that was erased, with its warnings.", "Der Vertrag scheint samt seinen Warnhinweisen gelöscht worden zu sein."),
			words.T("Take erased contracts out of the lists and exports.", "Nehmen Sie gelöschte Verträge aus den Listen und Exporten.")
	case ledger.ExportImplausible:
		return words.T("Billing's export %v cannot be right: it may be in cents, or have the wrong sign.", "Der Export %v der Abrechnung kann nicht stimmen: Er ist womöglich in Cent oder hat das falsche Vorzeichen.", files),
			words.T("Unload it, and load a corrected one.", "Entladen Sie ihn und laden Sie einen berichtigten.")
	case ledger.ExportOverlaps:
		return words.T("It is open whether billing's export %v adds to an earlier one or replaces it.", "Es ist offen, ob der Export %v der Abrechnung einen früheren ergänzt oder ersetzt.", files),
			words.T("Say which, with `fairroam answer`.", "Geben Sie das mit `fairroam answer` an.")
	case ledger.CreditUnclear:
		return words.T("A credit in %v may be one of our refunds, or billing's own.", "Eine Gutschrift in %v kann eine von unseren sein oder eine eigene der Abrechnung.", files),
			words.T("Have billing export the line_id with each of our refunds.", "Lassen Sie die Abrechnung zu jeder unserer Gutschriften die line_id exportieren.")
	case ledger.LineRejected:
		return words.T("Billing's export lacks our line, so the charge may never have been made.", "Im Export der Abrechnung fehlt unsere Zeile; der Betrag wurde womöglich nie verrechnet."),
			words.T("Load a row with its line_id and the amount that was charged, even if that is 0.00.", "Laden Sie eine Zeile mit ihrer line_id und dem verrechneten Betrag, auch wenn er 0,00 ist.")
	}
	return unnamed(doubt), words.Text{}
}

// Question says what is open about one of billing's exports.
func Question(q ledger.Question) words.Text {
	var ids []rules.SubscriberID
	var months []rules.Month
	for _, key := range q.Accounts {
		ids, months = append(ids, key.Subscriber), append(months, key.Month)
	}
	slices.Sort(months)
	when, who := words.Months(slices.Compact(months)), words.Some(slices.Compact(ids))
	if q.Doubt == ledger.ExportOverlaps {
		return words.T("%v has other charges for %v than an earlier export (%v). Does it add to that export, or replace it?",
			"%v nennt für %v andere Beträge als ein früherer Export (%v). Ergänzt die Datei diesen oder ersetzt sie ihn?", q.File, when, who)
	}
	return words.T("%v cannot be right for %v (%v): it has credits where nothing was billed, or charges far beyond what is allowed. Is it in cents, or are its signs reversed?",
		"%v kann für %v nicht stimmen (%v): Die Datei enthält Gutschriften, wo nichts verrechnet wurde, oder Beträge weit über dem Erlaubten. Ist sie in Cent, oder sind die Vorzeichen vertauscht?", q.File, when, who)
}

// HowToAnswer names the commands that settle a question, and says what happens until then.
func HowToAnswer(q ledger.Question) words.Text {
	if q.Doubt == ledger.ExportOverlaps {
		return words.T("Refunds that depend on it are held until you run `fairroam answer %q adds`, or the same with `replaces`.",
			"Davon abhängige Gutschriften warten, bis Sie `fairroam answer %q adds` (ergänzt) oder dasselbe mit `replaces` (ersetzt) ausführen.", q.File)
	}
	return words.T("It moves no money until you unload it and load a corrected one, or confirm it with `fairroam answer %q right`.",
		"Sie bewegt kein Geld, bis Sie sie entladen und eine berichtigte laden oder sie mit `fairroam answer %q right` bestätigen.", q.File)
}
