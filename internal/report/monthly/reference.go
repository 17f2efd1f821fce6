package monthly

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"fairroam/internal/input/review"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

func (m workbook) addAudit() {
	addSheet(m, overview.SheetAudit, m.Audit, overview.AuditColumns(m.Policy), []render.Column[rules.Audit]{
		render.CountColumn(words.T("Subscribers", "Anzahl Teilnehmer"), func(a rules.Audit) int64 { return m.Quality.Holders[a.Now.Product.ID] }),
	})
}

func (m workbook) addRules() {
	p := m.Policy
	rows := wording.Provisions(p, m.AsOf)
	var zone1 []rules.Country
	for _, name := range slices.Sorted(maps.Keys(p.Zone1)) {
		zone1 = append(zone1, p.Zone1[name].Countries...)
	}
	var names []string
	for _, country := range zone1 {
		if p.Zone(country, m.AsOf, m.AsOf) == rules.Zone1 {
			names = append(names, m.Say(words.Country(country)))
		}
	}
	collate.New(language.Make(string(m.Language))).SortStrings(names)
	rows = append(rows, wording.Provision{Topic: words.T("Zone 1 on %v", "Zone 1 am %v", m.AsOf), Rule: words.Plain(strings.Join(slices.Compact(names), ", "))})
	changes, err := p.Changes()
	m.Check(err)
	for _, change := range changes {
		rows = append(rows, wording.Provision{Topic: words.T("Changed in the policy", "In der Richtlinie geändert"), Rule: words.Plain(change)})
	}
	rows = append(rows, wording.Provision{Topic: words.T("Sources", "Quellen"), Rule: words.Sentences(wording.Abbreviations,
		words.T("The figures were checked in %v. This is not legal advice: have counsel confirm the policy before you bill.",
			"Die Werte haben den Stand %v. Dies ist keine Rechtsberatung: Lassen Sie die Richtlinie vor der Verrechnung rechtlich prüfen.", p.Checked))})
	addSheet(m, overview.SheetRules, rows, []render.Column[wording.Provision]{
		render.LabelColumn(words.T("Topic", "Thema"), func(r wording.Provision) words.Text { return r.Topic }),
		render.ProseColumn(words.T("Rule as applied", "Angewandte Regel"), func(r wording.Provision) words.Text { return r.Rule }),
		render.LabelColumn(words.T("Source", "Quelle"), func(r wording.Provision) words.Text { return r.Source }),
		render.NewColumn(words.T("Our reading", "Eigene Auslegung"), render.AsLabel, func(r wording.Provision) render.Cell {
			if !r.Ours {
				return render.Cell{}
			}
			return render.Text(words.YesNo(true))
		}),
	})
}

func (m workbook) addEvents() {
	type row = store.RecordedEvent
	addSheet(m, overview.SheetEvents, m.Events, []render.Column[row]{
		render.IDColumn(reviewHeading(review.Subscriber), func(e row) rules.SubscriberID { return e.Subscriber }),
		render.DateColumn(reviewHeading(review.EventDate), func(e row) rules.Day { return e.Date }),
		render.LabelColumn(words.T("What happened", "Was geschah"), func(e row) words.Text { return wording.EventName(e.Kind) }),
	}, inputs[row](review.WithdrawReason), []render.Column[row]{
		render.DateColumn(reviewHeading(review.EventUntil), func(e row) rules.Day { return e.Until }),
		render.NewColumn(words.T("Note", "Anmerkung"), render.AsLabel, func(e row) render.Cell { return render.Plain(e.Note) }),
		render.LabelColumn(words.T("Standing", "Stand"), overview.EventStanding),
		render.IDColumn(words.T("From file", "Aus Datei"), func(e row) string { return e.File }),
		render.IDColumn(reviewHeading(review.EventKind), func(e row) rules.EventKind { return e.Kind }),
	})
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
			sums[country] = countryDay{country: country, days: sums[country].days + days, subscribers: sums[country].subscribers + 1}
		}
	}
	return slices.SortedFunc(maps.Values(sums), func(a, b countryDay) int {
		return cmp.Or(cmp.Compare(b.days, a.days), cmp.Compare(a.country, b.country))
	})
}

func (m workbook) addCountries(countries []countryDay) {
	addSheet(m, overview.SheetCountries, countries, []render.Column[countryDay]{
		render.LabelColumn(words.T("Country", "Land"), func(c countryDay) words.Text { return words.Country(c.country) }),
		render.CountColumn(words.T("EU days", "EU-Tage"), func(c countryDay) int { return c.days }),
		render.CountColumn(words.T("Listed subscribers", "Gelistete Teilnehmer"), func(c countryDay) int { return c.subscribers }),
	})
}
