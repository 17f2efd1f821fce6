package overview

import (
	"fmt"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// QualityWarning is one line about the quality of the data.
type QualityWarning struct {
	Topic   words.Text
	Subject string
	Count   int64
	Text    words.Text
	// Headline marks a warning that could change a result, and so stands at the top.
	// The others give its details.
	Headline bool
	// Holds marks a fault because of which a charge or warning is held.
	Holds bool
}

// QualityWarnings lists what is wrong with the data, the gravest first.
func QualityWarnings(p *rules.Policy, q *analysis.Quality, gaps rules.Spans) []QualityWarning {
	all := slices.Concat(FaultWarnings(q), FeedWarnings(q, gaps), FileWarnings(q), misreadWarnings(q), strayWarnings(q), unknownWarnings(q), idleCaseWarnings(p, q), lateWarnings(q))
	details := slices.DeleteFunc(slices.Clone(all), func(d QualityWarning) bool { return d.Headline })
	return append(Headlines(all), details...)
}

// Headlines returns the warnings that could change a result.
func Headlines(all []QualityWarning) []QualityWarning {
	return slices.DeleteFunc(slices.Clone(all), func(d QualityWarning) bool { return !d.Headline })
}

// FeedWarnings are about records that seem to be missing.
func FeedWarnings(q *analysis.Quality, gaps rules.Spans) []QualityWarning {
	var all []QualityWarning
	topic := words.T("Feed", "Datenlieferung")
	add := func(days rules.Spans, text words.Text) {
		if len(days) > 0 {
			all = append(all, QualityWarning{Topic: topic, Count: int64(days.Len()), Text: text, Headline: len(q.MissingFeeds) == 0})
		}
	}
	if len(q.MissingFeeds) > 0 {
		all = append(all, QualityWarning{Topic: topic, Text: missingFeedsText(q), Headline: true})
	}
	add(gaps, words.T("No home records on %v. Holidaymakers may look like permanent roamers.", "Keine Inlandsdatensätze: %v. Urlauber können wie Dauerroamer aussehen.", gaps))
	add(unless(told(q, holds.HomeFeed), q.LowHome), words.T("Far fewer home records than usual on %v. Check that the export is complete before you warn or bill.",
		"Weit weniger Inlandsdatensätze als üblich: %v. Prüfen Sie den Export, bevor Sie warnen oder verrechnen.", q.LowHome))
	add(q.NoRoaming, words.T("No roaming records on %v. A feed may be missing.", "Keine Roaming-Datensätze: %v. Womöglich fehlt eine Lieferung.", q.NoRoaming))
	add(q.LowRoaming, words.T("Far fewer roaming records than usual on %v.", "Weit weniger Roaming-Datensätze als üblich: %v.", q.LowRoaming))
	for _, gap := range q.TAPGaps {
		numbers := words.Plain(fmt.Sprintf("%05d", gap.First))
		if gap.Last != gap.First {
			numbers = words.T("%v to %v", "%v bis %v", numbers, fmt.Sprintf("%05d", gap.Last))
		}
		all = append(all, QualityWarning{Topic: words.T("TAP sequence", "TAP-Folge"), Subject: gap.Sender, Headline: true,
			Text: words.T("Gap in the TAP sequence from %v to %v: missing %v.", "Lücke in der TAP-Folge von %v an %v: es fehlt %v.", gap.Sender, gap.Recipient, numbers)})
	}
	for _, month := range q.Unchecked {
		all = append(all, QualityWarning{Topic: words.T("Corrections", "Korrekturen"), Subject: month.String(), Headline: true,
			Text: words.T("%v cannot be checked for corrections: records of its observation period were unloaded, purged or never loaded.",
				"%v lässt sich nicht auf Korrekturen prüfen: Datensätze seines Beobachtungszeitraums wurden entladen, gelöscht oder nie geladen.", month)})
	}
	return all
}

func lateWarnings(q *analysis.Quality) []QualityWarning {
	if q.LateUntil == rules.Never {
		return nil
	}
	return []QualityWarning{{Topic: words.T("Late records", "Nachzügler"),
		Text: words.T("Late roaming records are still likely until %v, and may change this result.", "Bis %v sind verspätete Roaming-Datensätze zu erwarten, die dieses Ergebnis ändern können.", q.LateUntil)}}
}

// FileWarnings are about rows that were skipped, conflict or count twice.
func FileWarnings(q *analysis.Quality) []QualityWarning {
	var all []QualityWarning
	twice := words.T("Counted twice?", "Doppelt gezählt?")
	for _, overlap := range unless(told(q, holds.CountedTwice), q.TAPOverlaps) {
		all = append(all, QualityWarning{
			Topic:   twice,
			Subject: overlap.Name,
			Count:   overlap.Count,
			Text: words.T("%v and TAP files seem to hold the same traffic: both have a subscriber abroad on the same day, in %v cases. Both count, so unload one of them.",
				"%v und TAP-Dateien enthalten offenbar denselben Verkehr: In %v Fällen führen beide einen Teilnehmer am selben Tag im Ausland. Beide zählen; entladen Sie eine Quelle.", overlap.Name, overlap.Count),
			Headline: true,
		})
	}
	var skipped int64
	for _, f := range q.Files {
		skipped += f.Rejected - f.Expired
		if f.Lookalikes > 0 && !told(q, holds.CountedTwice) {
			all = append(all, QualityWarning{
				Topic:   twice,
				Subject: f.Title(),
				Count:   f.Lookalikes,
				Text: words.T("%v has %v that another file has too, one with a record id and one without. Both count, so unload one if they are the same traffic.",
					"%v enthält %v wie eine andere Datei, einmal mit und einmal ohne Datensatz-ID. Beide zählen; entladen Sie eine, falls es derselbe Verkehr ist.", f.Title(), words.Records(f.Lookalikes)),
				Headline: true,
			})
		}
		if f.HomeConflicts > 0 {
			all = append(all, QualityWarning{Topic: words.T("Conflict", "Widerspruch"), Subject: f.Title(), Count: f.HomeConflicts, Text: HomeConflictText(f)})
		}
		if f.Expired > 0 {
			all = append(all, QualityWarning{Topic: words.T("Purged days", "Gelöschte Tage"), Subject: f.Title(), Count: f.Expired, Text: ExpiredText(f)})
		}
	}
	badRows := words.T("Bad row", "Fehlerhafte Zeile")
	if skipped > 0 {
		all = append(all, QualityWarning{Topic: badRows, Count: skipped, Text: words.T("Bad rows were skipped: %v.", "Fehlerhafte Zeilen wurden übersprungen: %v.", skipped), Headline: true})
	}
	for _, row := range q.BadRows {
		all = append(all, QualityWarning{Topic: badRows, Subject: row.File, Count: 1, Text: row.Text()})
	}
	conflict := words.T("Conflict", "Widerspruch")
	for i, c := range q.Conflicts {
		if i == 0 {
			all = append(all, QualityWarning{
				Topic: conflict,
				Count: c.All,
				Text: words.T("Conflicts: %v with the id of another and a larger quantity. The smaller counts.",
					"Widersprüche: %v mit der ID eines anderen und größerer Menge. Die kleinere zählt.", words.Records(c.All)),
				Headline: true,
			})
		}
		all = append(all, QualityWarning{
			Topic:   conflict,
			Subject: c.Name,
			Count:   1,
			Text: words.T("%v on %v: %v, line %v has %v, and another record with its id has %v, which counts.",
				"%v am %v: %v, Zeile %v nennt %v, ein anderer Datensatz mit derselben ID %v; dieser zählt.", wording.ServiceName(c.Service), c.Day, c.File, words.Bare(c.Line), c.Quantity, c.Counted),
		})
	}
	return all
}

func strayWarnings(q *analysis.Quality) []QualityWarning {
	var all []QualityWarning
	for i, stray := range q.Strays {
		topic, why := strayText(stray.Reason)
		if i == 0 || q.Strays[i-1].Reason != stray.Reason {
			all = append(all, QualityWarning{
				Topic: topic,
				Count: stray.AllRecords,
				Text: words.T("Not counted: %v under %v; %v.", "Nicht gezählt: %v unter %v; %v.",
					words.Records(stray.AllRecords), words.Count(stray.AllNames, words.T("id", "Kennung"), words.T("ids", "Kennungen")), why),
				Headline: true,
			})
		}
		all = append(all, QualityWarning{Topic: topic, Subject: stray.Name, Count: stray.Records, Text: words.T("%v: %v.", "%v: %v.", stray.Days, why)})
	}
	return all
}

func strayText(reason store.StrayReason) (topic, why words.Text) {
	switch reason {
	case store.UnknownName:
		return words.T("Unknown subscriber", "Unbekannter Teilnehmer"), words.T("the subscriber is not in the subscriber list", "der Teilnehmer fehlt in der Teilnehmerliste")
	case store.AmbiguousName:
		return words.T("Ambiguous number", "Mehrdeutige Nummer"), words.T("the number is ambiguous, as several contracts hold it on that day", "die Nummer ist mehrdeutig, da sie an diesem Tag zu mehreren Verträgen gehört")
	case store.OutsideContract:
		return words.T("Outside the contract", "Außerhalb des Vertrags"), words.T("the day is before activation or after termination", "der Tag liegt vor der Aktivierung oder nach dem Vertragsende")
	}
	return words.Plain(string(reason)), words.Plain(string(reason))
}

func unknownWarnings(q *analysis.Quality) []QualityWarning {
	var all []QualityWarning
	add := func(topic, headline words.Text, details []QualityWarning) {
		if len(details) > 0 {
			all = append(all, QualityWarning{Topic: topic, Count: int64(len(details)), Text: headline, Headline: true})
		}
		for _, d := range details {
			d.Topic = topic
			all = append(all, d)
		}
	}
	each := func(tallies []store.NamedCount, text words.Text) (details []QualityWarning) {
		for _, t := range tallies {
			details = append(details, QualityWarning{Subject: t.Name, Count: t.Count, Text: text})
		}
		return details
	}
	add(words.T("Unknown network", "Unbekanntes Netz"),
		words.T("Unknown networks count as outside Zone 1: %v.", "Unbekannte Netze zählen als außerhalb der Zone 1: %v.", someNames(q.UnknownNetworks)),
		each(q.UnknownNetworks, words.T("Give this network its country under [networks] in the policy.", "Ordnen Sie diesem Netz in der Richtlinie unter [networks] sein Land zu.")))
	unpriced := words.T("No data cap applies to the holders of unknown products: %v. Add them to the price list.",
		"Für Inhaber unbekannter Produkte gilt keine Nutzungsgrenze: %v. Ergänzen Sie diese in der Preisliste.", someNames(q.UnknownProducts))
	if q.NoPriceList {
		unpriced = words.T("No price list is loaded, so no data cap applies to %v. Load one that has each tariff's name, monthly fee and data volume.",
			"Es ist keine Preisliste geladen, daher gilt für %v keine Nutzungsgrenze. Laden Sie eine mit Name, Monatsentgelt und Datenvolumen jedes Tarifs.", someNames(q.UnknownProducts))
	}
	add(words.T("Unknown product", "Unbekanntes Produkt"), unpriced,
		each(q.UnknownProducts, words.T("Add this product to a products file, valid in this month.", "Nehmen Sie dieses Produkt, gültig für diesen Monat, in eine Produktdatei auf.")))
	if q.NoProductHeld {
		all = append(all, QualityWarning{Topic: words.T("Products", "Produkte"), Headline: true,
			Text: words.T("Nobody holds a product in this month, so no data cap applies. Load a subscriber list with a column for the tariff, or a list of the products held.",
				"Niemand hat in diesem Monat ein Produkt, daher gilt keine Nutzungsgrenze. Laden Sie eine Teilnehmerliste mit einer Spalte Tarif oder eine Liste der Produktbuchungen.")})
	}
	var unknown []QualityWarning
	var names []store.NamedCount
	for _, e := range q.UnknownEvents {
		names = append(names, store.NamedCount{Name: string(e.Subscriber)})
		unknown = append(unknown, QualityWarning{Subject: string(e.Subscriber), Count: 1, Text: words.T("%v on %v names no subscriber, or several.", "%v am %v nennt keinen oder mehrere Teilnehmer.", wording.EventName(e.Kind), e.Date)})
	}
	for _, holder := range q.UnknownHolders {
		names = append(names, holder)
		unknown = append(unknown, QualityWarning{Subject: holder.Name, Text: words.T("A subscription names no subscriber, or several.", "Eine Produktbuchung nennt keinen oder mehrere Teilnehmer.")})
	}
	add(words.T("Unknown subscriber", "Unbekannter Teilnehmer"),
		words.T("Events or subscriptions of unknown subscribers count for nobody: %v.", "Ereignisse oder Produktbuchungen unbekannter Teilnehmer zählen nicht: %v.", someNames(names)), unknown)
	return all
}

func someNames(tallies []store.NamedCount) words.Text {
	const shown = 3
	var names []words.Text
	for _, t := range tallies[:min(shown, len(tallies))] {
		names = append(names, words.Plain(t.Name))
	}
	if len(tallies) > shown {
		names = append(names, words.T("and others", "und weitere"))
	}
	return words.Join(", ", names...)
}

func idleCaseWarnings(p *rules.Policy, q *analysis.Quality) []QualityWarning {
	var all []QualityWarning
	var grave int64
	topic := words.T("Warning", "Warnhinweis")
	for _, idle := range q.IdleWarnings {
		all = append(all, QualityWarning{
			Topic:   topic,
			Subject: string(idle.Subscriber),
			Count:   1,
			Text:    words.T("Warned on %v. %v", "Warnhinweis am %v. %v", idle.WarnedOn, wording.OutcomeText(p, idle.Case)),
		})
		if idle.Recent && (idle.Outcome == rules.CaseUncovered || idle.Outcome == rules.WarningUnchecked) {
			grave++
		}
	}
	if grave > 0 {
		all = append(all, QualityWarning{
			Topic: topic,
			Count: grave,
			Text: words.T("Warnings that lead to no surcharge for want of home records: %v. Load the usage from four months before each on; the sheet Data quality names them.",
				"Warnhinweise, die mangels Inlandsdatensätzen zu keinem Aufschlag führen: %v. Laden Sie die Nutzung ab vier Monaten davor; das Blatt Datenqualität nennt sie.", grave),
			Headline: true,
		})
	}
	return all
}
