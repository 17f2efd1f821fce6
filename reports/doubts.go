package reports

import (
	"fmt"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/store"
	"fairroam/internal/words"
	"fairroam/rules"
)

// doubt is one line about the quality of the data.
type doubt struct {
	topic   words.Text
	subject string
	count   int64
	text    words.Text
	// headline marks a doubt that could change a result, and so stands at the top.
	// The others give its details.
	headline bool
}

// doubts lists what is wrong with the data, the gravest first.
func doubts(p *rules.Policy, q *analysis.Quality, gaps rules.Spans) []doubt {
	all := slices.Concat(feedDoubts(q, gaps), fileDoubts(q), strayDoubts(q), unknownDoubts(q), warningDoubts(p, q), lateDoubts(q))
	slices.SortStableFunc(all, func(a, b doubt) int {
		if a.headline == b.headline {
			return 0
		} else if a.headline {
			return -1
		}
		return 1
	})
	return all
}

func headlines(all []doubt) []doubt {
	return slices.DeleteFunc(slices.Clone(all), func(d doubt) bool { return !d.headline })
}

// resultDoubts adds that the gaps of a result were accepted.
func resultDoubts(r *analysis.Result) []doubt {
	all := doubts(r.Policy, &r.Quality, r.Gaps)
	if len(r.Gaps) > 0 {
		all[0].text = sentences(all[0].text, words.T("These gaps were accepted with --accept-gaps.", "Diese Lücken wurden mit --accept-gaps akzeptiert."))
	}
	return all
}

func feedDoubts(q *analysis.Quality, gaps rules.Spans) []doubt {
	var all []doubt
	add := func(days rules.Spans, text words.Text) {
		if len(days) > 0 {
			all = append(all, doubt{topic: words.T("Feed", "Datenlieferung"), count: int64(days.Len()), text: text, headline: true})
		}
	}
	add(gaps, words.T("No home records on %v. Holidaymakers may look like permanent roamers.", "Keine Inlandsdatensätze: %v. Urlauber können wie Dauerroamer aussehen.", gaps))
	add(q.LowHome, words.T("Far fewer home records than usual on %v. Check that the export is complete before you warn or bill.",
		"Weit weniger Inlandsdatensätze als üblich: %v. Prüfen Sie den Export, bevor Sie warnen oder verrechnen.", q.LowHome))
	add(q.NoRoaming, words.T("No roaming records on %v. A feed may be missing.", "Keine Roaming-Datensätze: %v. Womöglich fehlt eine Lieferung.", q.NoRoaming))
	add(q.LowRoaming, words.T("Far fewer roaming records than usual on %v.", "Weit weniger Roaming-Datensätze als üblich: %v.", q.LowRoaming))
	for _, gap := range q.TAPGaps {
		numbers := words.Plain(fmt.Sprintf("%05d", gap.First))
		if gap.Last != gap.First {
			numbers = words.T("%v to %v", "%v bis %v", numbers, fmt.Sprintf("%05d", gap.Last))
		}
		all = append(all, doubt{topic: words.T("TAP sequence", "TAP-Folge"), subject: gap.Sender, headline: true,
			text: words.T("Gap in the TAP sequence from %v to %v: missing %v.", "Lücke in der TAP-Folge von %v an %v: es fehlt %v.", gap.Sender, gap.Recipient, numbers)})
	}
	for _, month := range q.Unchecked {
		all = append(all, doubt{topic: words.T("Corrections", "Korrekturen"), subject: month.String(), headline: true,
			text: words.T("%v cannot be checked for corrections: files that it was closed with have been unloaded and not replaced.",
				"%v lässt sich nicht auf Korrekturen prüfen: Dateien des Abschlusses wurden entladen und nicht ersetzt.", month)})
	}
	return all
}

func lateDoubts(q *analysis.Quality) []doubt {
	if q.LateUntil == rules.Never {
		return nil
	}
	return []doubt{{topic: words.T("Late records", "Nachzügler"), headline: true,
		text: words.T("Late roaming records are still likely until %v, and may change this result.", "Bis %v sind verspätete Roaming-Datensätze zu erwarten, die dieses Ergebnis ändern können.", q.LateUntil)}}
}

func fileDoubts(q *analysis.Quality) []doubt {
	var all []doubt
	twice := words.T("Counted twice?", "Doppelt gezählt?")
	for _, overlap := range q.TAPOverlaps {
		all = append(all, doubt{twice, overlap.Name, overlap.Count, words.T("%v and TAP files seem to hold the same traffic: both have a subscriber abroad on the same day, in %v cases. Both count, so unload one of them.",
			"%v und TAP-Dateien enthalten offenbar denselben Verkehr: In %v Fällen führen beide einen Teilnehmer am selben Tag im Ausland. Beide zählen; entladen Sie eine Quelle.", overlap.Name, overlap.Count), true})
	}
	var skipped int64
	for _, f := range q.Files {
		skipped += f.Rejected - f.Expired
		if f.Lookalikes > 0 {
			all = append(all, doubt{twice, f.Title(), f.Lookalikes, words.T("%v has %v that another file has too, one with a record id and one without. Both count, so unload one if they are the same traffic.",
				"%v enthält %v wie eine andere Datei, einmal mit und einmal ohne Datensatz-ID. Beide zählen; entladen Sie eine, falls es derselbe Verkehr ist.", f.Title(), words.Records(f.Lookalikes)), true})
		}
		if f.Expired > 0 {
			all = append(all, doubt{words.T("Purged days", "Gelöschte Tage"), f.Title(), f.Expired, expiredText(f), false})
		}
	}
	badRows := words.T("Bad row", "Fehlerhafte Zeile")
	if skipped > 0 {
		all = append(all, doubt{badRows, "", skipped, words.T("Bad rows were skipped: %v.", "Fehlerhafte Zeilen wurden übersprungen: %v.", skipped), true})
	}
	for _, row := range q.BadRows {
		all = append(all, doubt{badRows, row.File, 1, row.Text(), false})
	}
	conflict := words.T("Conflict", "Widerspruch")
	for i, c := range q.Conflicts {
		if i == 0 {
			all = append(all, doubt{conflict, "", c.All, words.T("Conflicts: %v with the id of another and a larger quantity. The smaller counts.",
				"Widersprüche: %v mit der ID eines anderen und größerer Menge. Die kleinere zählt.", words.Records(c.All)), true})
		}
		all = append(all, doubt{conflict, c.Name, 1, words.T("%v on %v: %v, line %v has %v, and another record with its id has %v, which counts.",
			"%v am %v: %v, Zeile %v nennt %v, ein anderer Datensatz mit derselben ID %v; dieser zählt.", serviceName(c.Service), c.Day, c.File, words.Bare(c.Line), c.Quantity, c.Counted), false})
	}
	return all
}

func expiredText(f store.File) words.Text {
	return words.T("%v has %v from days that a purge has erased. They were not stored.", "%v enthält %v von bereits gelöschten Tagen. Sie wurden nicht gespeichert.", f.Title(), words.Records(f.Expired))
}

func strayDoubts(q *analysis.Quality) []doubt {
	var all []doubt
	for i, stray := range q.Strays {
		topic, why := words.T("Unknown subscriber", "Unbekannter Teilnehmer"), words.T("the subscriber is not in the subscriber list", "der Teilnehmer fehlt in der Teilnehmerliste")
		switch stray.Reason {
		case store.AmbiguousName:
			topic, why = words.T("Ambiguous number", "Mehrdeutige Nummer"), words.T("the number is ambiguous, as several contracts hold it on that day", "die Nummer ist mehrdeutig, da sie an diesem Tag zu mehreren Verträgen gehört")
		case store.OutsideContract:
			topic, why = words.T("Outside the contract", "Außerhalb des Vertrags"), words.T("the day is before activation or after termination", "der Tag liegt vor der Aktivierung oder nach dem Vertragsende")
		case store.UnknownName:
		}
		if i == 0 || q.Strays[i-1].Reason != stray.Reason {
			all = append(all, doubt{topic, "", stray.AllRecords, words.T("Not counted: %v under %v; %v.", "Nicht gezählt: %v unter %v; %v.",
				words.Records(stray.AllRecords), words.Count(stray.AllNames, words.T("id", "Kennung"), words.T("ids", "Kennungen")), why), true})
		}
		all = append(all, doubt{topic, stray.Name, stray.Records, words.T("%v: %v.", "%v: %v.", stray.Days, why), false})
	}
	return all
}

func unknownDoubts(q *analysis.Quality) []doubt {
	var all []doubt
	add := func(topic, headline words.Text, details []doubt) {
		if len(details) > 0 {
			all = append(all, doubt{topic: topic, count: int64(len(details)), text: headline, headline: true})
		}
		for _, d := range details {
			d.topic = topic
			all = append(all, d)
		}
	}
	each := func(tallies []store.Tally, text words.Text) (details []doubt) {
		for _, t := range tallies {
			details = append(details, doubt{subject: t.Name, count: t.Count, text: text})
		}
		return details
	}
	add(words.T("Unknown network", "Unbekanntes Netz"),
		words.T("Unknown networks count as outside Zone 1: %v.", "Unbekannte Netze zählen als außerhalb der Zone 1: %v.", someNames(q.UnknownNetworks)),
		each(q.UnknownNetworks, words.T("Give this network its country under [networks] in the policy.", "Ordnen Sie diesem Netz in der Richtlinie unter [networks] sein Land zu.")))
	add(words.T("Unknown product", "Unbekanntes Produkt"),
		words.T("No data cap applies to the holders of unknown products: %v.", "Für Inhaber unbekannter Produkte gilt keine Nutzungsgrenze: %v.", someNames(q.UnknownProducts)),
		each(q.UnknownProducts, words.T("Add this product to a products file, valid in this month.", "Nehmen Sie dieses Produkt, gültig für diesen Monat, in eine Produktdatei auf.")))
	var unknown []doubt
	var names []store.Tally
	for _, e := range q.UnknownEvents {
		names = append(names, store.Tally{Name: string(e.Subscriber)})
		unknown = append(unknown, doubt{subject: string(e.Subscriber), count: 1, text: words.T("%v on %v names no subscriber, or several.", "%v am %v nennt keinen oder mehrere Teilnehmer.", eventName(e.Kind), e.Date)})
	}
	for _, holder := range q.UnknownHolders {
		names = append(names, holder)
		unknown = append(unknown, doubt{subject: holder.Name, text: words.T("A subscription names no subscriber, or several.", "Eine Produktbuchung nennt keinen oder mehrere Teilnehmer.")})
	}
	add(words.T("Unknown subscriber", "Unbekannter Teilnehmer"),
		words.T("Events or subscriptions of unknown subscribers count for nobody: %v.", "Ereignisse oder Produktbuchungen unbekannter Teilnehmer zählen nicht: %v.", someNames(names)), unknown)
	return all
}

func someNames(tallies []store.Tally) words.Text {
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

func warningDoubts(p *rules.Policy, q *analysis.Quality) []doubt {
	var all []doubt
	var grave int64
	topic := words.T("Warning", "Warnhinweis")
	for _, idle := range q.IdleWarnings {
		all = append(all, doubt{topic, string(idle.Subscriber), 1, words.T("Warned on %v. %v", "Warnhinweis am %v. %v", idle.WarnedOn, outcomeText(p, idle.Case)), false})
		if idle.Recent && idle.Outcome != rules.WarningRepeated {
			grave++
		}
	}
	if grave > 0 {
		all = append(all, doubt{topic, "", grave, words.T("Warnings that opened no case, or whose case closed for want of records: %v.",
			"Warnhinweise, die keinen Fall eröffneten oder deren Fall mangels Datensätzen endete: %v.", grave), true})
	}
	return all
}
