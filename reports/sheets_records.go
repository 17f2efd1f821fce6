package reports

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/review"
	"fairroam/internal/store"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (m monthly) addCorrections() {
	if len(m.Corrections) == 0 {
		return
	}
	type row = analysis.Correction
	money := func(of func(row) decimal.Decimal) func(row) cell {
		return func(c row) cell {
			return maybe(decimal.NullDecimal{Decimal: of(c), Valid: c.Kind != analysis.UnfoundedWarning})
		}
	}
	addList(m.book, sheetCorrections, m.Corrections, []column[row]{
		{reviewHeading(review.Subscriber), idCell, func(c row) cell { return plain(c.Subscriber) }},
		{words.T("Month", "Monat"), idCell, func(c row) cell { return plain(c.Month.String()) }},
		{words.T("Correction", "Korrektur"), labelCell, func(c row) cell { kind, _ := correctionText(c); return say(kind) }},
		{words.T("Refund net EUR", "Gutschrift netto EUR"), decimalCell, money(row.RefundEUR)},
		{words.T("Refund gross EUR", "Gutschrift brutto EUR"), decimalCell, money(func(c row) decimal.Decimal { return m.Policy.GrossEUR(c.RefundEUR()) })},
		{words.T("At closing net EUR", "Bei Abschluss netto EUR"), decimalCell, money(func(c row) decimal.Decimal { return c.ClosedEUR })},
		{words.T("Refunded before net EUR", "Schon gutgeschrieben netto EUR"), decimalCell, money(func(c row) decimal.Decimal { return c.RefundedEUR })},
		{words.T("Now net EUR", "Jetzt netto EUR"), decimalCell, money(func(c row) decimal.Decimal { return c.NowEUR })},
		{headingReason, proseCell, func(c row) cell { _, why := correctionText(c); return say(why) }},
	})
}

func correctionText(c analysis.Correction) (kind, why words.Text) {
	changed := words.T("%v, %v: %v was closed with %v, and the present data gives %v.", "%v, %v: %v wurde mit %v abgeschlossen, die heutigen Daten ergeben %v.",
		chargeGroundName(c.Ground), serviceName(c.Service), c.Month, euros(c.ClosedEUR), euros(c.NowEUR))
	unfounded := words.T("Unfounded warning", "Unbegründeter Warnhinweis")
	switch {
	case c.Kind == analysis.Refund:
		return words.T("Refund due", "Gutschrift fällig"), changed
	case c.Kind == analysis.Higher:
		return words.T("Higher, not billed", "Höher, nicht verrechnet"), sentences(changed, words.T("The difference is not billed.", "Die Differenz wird nicht verrechnet."))
	case c.WarnedOn == rules.Never:
		return unfounded, words.T("A warning was listed as due for %v, but the present data shows no ground.", "Für %v war ein Warnhinweis fällig, die heutigen Daten zeigen aber keinen Grund.", c.Month)
	default:
		return unfounded, words.T("The warning of %v opened a case, but the present data shows no ground on that day.",
			"Der Warnhinweis vom %v eröffnete einen Fall, die heutigen Daten zeigen für diesen Tag aber keinen Grund.", c.WarnedOn)
	}
}

func (m monthly) addEvents() {
	type row = store.RecordedEvent
	addList(m.book, sheetEvents, m.Events, []column[row]{
		{reviewHeading(review.Subscriber), idCell, func(e row) cell { return plain(e.Subscriber) }},
		{reviewHeading(review.EventDate), dateCell, func(e row) cell { return date(e.Date) }},
		{words.T("What happened", "Was geschah"), labelCell, func(e row) cell { return say(eventName(e.Kind)) }},
		{reviewHeading(review.EventUntil), dateCell, func(e row) cell { return date(e.Until) }},
		{words.T("Note", "Anmerkung"), labelCell, func(e row) cell { return plain(e.Note) }},
		{words.T("Standing", "Stand"), labelCell, func(e row) cell { return say(eventStanding(e)) }},
	}, inputs[row](review.WithdrawReason), []column[row]{
		{words.T("From file", "Aus Datei"), idCell, func(e row) cell { return plain(e.File) }},
		{reviewHeading(review.EventKind), idCell, func(e row) cell { return plain(e.Kind) }},
	})
}

func eventStanding(e store.RecordedEvent) words.Text {
	switch {
	case e.Withdrawn && e.File == "":
		return words.T("withdrawn%v, but no such event was recorded", "zurückgezogen%v, ein solches Ereignis war aber nicht erfasst", inBrackets(e.WithdrawnBecause))
	case e.Withdrawn:
		return words.T("withdrawn%v", "zurückgezogen%v", inBrackets(e.WithdrawnBecause))
	case !e.Known:
		return words.T("recorded, but the subscriber is unknown", "erfasst, der Teilnehmer ist aber unbekannt")
	default:
		return words.T("recorded", "erfasst")
	}
}

// countryDay sums the EU days of the listed subscribers in one country.
type countryDay struct {
	country           rules.Country
	days, subscribers int
}

// countryDays returns the countries with the most days first.
func countryDays(findings []rules.Finding) []countryDay {
	sums := map[rules.Country]countryDay{}
	for i := range findings {
		for country, days := range findings[i].EUDaysIn {
			sums[country] = countryDay{country, sums[country].days + days, sums[country].subscribers + 1}
		}
	}
	return slices.SortedFunc(maps.Values(sums), func(a, b countryDay) int {
		return cmp.Or(cmp.Compare(b.days, a.days), cmp.Compare(a.country, b.country))
	})
}

func (m monthly) addCountries(countries []countryDay) {
	addList(m.book, sheetCountries, countries, []column[countryDay]{
		{words.T("Country", "Land"), labelCell, func(c countryDay) cell { return say(words.Country(c.country)) }},
		{words.T("EU days", "EU-Tage"), countCell, func(c countryDay) cell { return count(c.days) }},
		{words.T("Listed subscribers", "Gelistete Teilnehmer"), countCell, func(c countryDay) cell { return count(c.subscribers) }},
	})
}

// addQuality lists the doubts, and then the account of each file.
func (m monthly) addQuality() {
	type row struct {
		doubt
		file *store.File
	}
	var rows []row
	for _, d := range m.doubts {
		rows = append(rows, row{doubt: d})
	}
	for i, f := range m.Quality.Files {
		rows = append(rows, row{doubt{topic: words.T("File", "Datei"), subject: f.Title(), text: fileText(f)}, &m.Quality.Files[i]})
	}
	var account []column[row]
	for _, c := range accountColumns {
		account = append(account, column[row]{c.heading, c.kind, func(r row) cell {
			if r.file == nil {
				return cell{}
			}
			return c.cell(*r.file)
		}})
	}
	addList(m.book, sheetQuality, rows, []column[row]{
		{words.T("Topic", "Thema"), labelCell, func(r row) cell { return say(r.topic) }},
		{words.T("Concerns", "Betrifft"), idCell, func(r row) cell { return plain(r.subject) }},
		{words.T("Finding", "Feststellung"), proseCell, func(r row) cell { return say(r.text) }},
		{words.T("Count", "Anzahl"), countCell, func(r row) cell { return cell{number: float64(r.count), numeric: r.count > 0} }},
	}, account)
}

func fileText(f store.File) words.Text {
	texts := []words.Text{words.Plain(string(f.Kind))}
	if f.Days.Len() > 0 {
		texts = append(texts, words.T("%v", "%v", f.Days))
	}
	if f.LeftOut > 0 {
		texts = append(texts, leftOutText(f.LeftOut))
	}
	if f.Erased > 0 {
		texts = append(texts, words.T("%v since erased", "%v inzwischen gelöscht", f.Erased))
	}
	return words.Join("; ", append(texts, words.Plain("SHA-256 "+string(f.Digest)))...)
}

func leftOutText(rows int64) words.Text {
	return words.T("%v left out as no data (totals, filtered, undelivered or without usage)", "%v ausgelassen (Summen, gefiltert, nicht zugestellt oder ohne Nutzung)", rows)
}
