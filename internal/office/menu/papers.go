package menu

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/office/papers"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/rules"
)

// askWhoAndWhen asks for a subscriber, and for one of the months that have a result. It returns the months before that one too, the latest first.
func (m menu) askWhoAndWhen(ctx context.Context) (name string, when office.Period, earlier []rules.Month, err error) {
	name, err = m.Prompt().Line(ctx, words.T("The subscriber's phone number, id, customer number or IMSI:", "Rufnummer, Kennung, Kundennummer oder IMSI des Teilnehmers:"))
	if err != nil {
		return "", when, nil, err
	}
	var calendar analysis.Calendar
	if err := m.Open(ctx, func(d office.Desk) (err error) {
		calendar, err = analysis.FindCalendar(ctx, d.Store, d.Request(office.Period{}))
		return err
	}); err != nil {
		return "", when, nil, err
	}
	var months []prompt.Option[rules.Month]
	for _, open := range calendar.Open {
		months = append(months, prompt.Option[rules.Month]{Label: words.Value(open.Month), Value: open.Month})
	}
	for _, closed := range calendar.Closed {
		months = append(months, prompt.Option[rules.Month]{Label: words.T("%v, as it was closed", "%v, wie abgeschlossen", closed), Value: closed})
	}
	slices.SortFunc(months, func(a, b prompt.Option[rules.Month]) int { return cmp.Compare(b.Value, a.Value) })
	if len(months) == 0 {
		return "", when, nil, words.T("No month is complete yet.", "Noch ist kein Monat vollständig.")
	}
	month := months[0].Value
	if len(months) > 1 {
		month, err = prompt.Choose(ctx, m.Prompt(), words.T("For which month?", "Für welchen Monat?"), months...)
	}
	for _, option := range months {
		if option.Value < month {
			earlier = append(earlier, option.Value)
		}
	}
	return name, office.Period{AsOf: month.Last(), AcceptGaps: m.AcceptGaps}, earlier, err
}

func (m menu) lookUp(ctx context.Context) error {
	name, when, _, err := m.askWhoAndWhen(ctx)
	if err != nil {
		return err
	}
	return m.Open(ctx, func(d office.Desk) error { return papers.LookUp(ctx, d, when, name) })
}

func (m menu) writeOneDossier(ctx context.Context) error {
	name, when, earlier, err := m.askWhoAndWhen(ctx)
	if err != nil {
		return err
	}
	how := papers.Order{Period: when, Names: []string{name}, Out: filepath.Join(m.Dir, papers.DossierFolder), From: when.AsOf}
	if len(earlier) > 0 {
		options := []prompt.Option[rules.Day]{{Label: words.T("Only %v", "Nur %v", when.AsOf.Month()), Value: when.AsOf}}
		for _, month := range earlier {
			options = append(options, prompt.Option[rules.Day]{Label: words.MonthRun(month, when.AsOf.Month()), Value: month.Last()})
		}
		how.From, err = prompt.Choose(ctx, m.Prompt(), words.T("Which bills are disputed?", "Welche Rechnungen sind strittig?"), options...)
		if err != nil {
			return err
		}
	}
	how.Reference, err = m.Prompt().OptionalLine(ctx, words.T("The case reference, if there is one:", "Die Geschäftszahl, falls es eine gibt:"))
	if err != nil {
		return err
	}
	return m.Open(ctx, func(d office.Desk) error { return papers.Dossiers(ctx, d, how) })
}

func (m menu) writeOneLetter(ctx context.Context) error {
	name, when, _, err := m.askWhoAndWhen(ctx)
	if err != nil {
		return err
	}
	how := papers.Order{Period: when, Names: []string{name}, Out: filepath.Join(m.Dir, papers.LetterFolder)}
	return m.Open(ctx, func(d office.Desk) error { return papers.Letters(ctx, d, how) })
}

func (m menu) writeProofRequests(ctx context.Context) error {
	how := papers.Order{Period: office.Period{AsOf: m.Latest.AsOf, AcceptGaps: m.Latest.AcceptGaps}, Out: filepath.Join(m.Dir, papers.LetterFolder), ForProof: true}
	for _, f := range m.Latest.Proof().Due {
		how.Names = append(how.Names, string(f.Contract.Subscriber))
	}
	return m.Open(ctx, func(d office.Desk) error { return papers.Letters(ctx, d, how) })
}

func (m menu) writeAllStatistics(ctx context.Context) error {
	return m.Open(ctx, func(d office.Desk) error {
		return papers.Statistics(ctx, d, 0, 0, filepath.Join(m.Dir, papers.StatisticsFolder))
	})
}
