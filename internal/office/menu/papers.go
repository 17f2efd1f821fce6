package menu

import (
	"context"
	"path/filepath"
	"slices"

	"fairroam/internal/office"
	"fairroam/internal/office/papers"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/rules"
)

// askWhoAndWhen asks for a subscriber, and for one of the months that have a result. It returns the months before that one too, the latest first.
func (m menu) askWhoAndWhen(ctx context.Context) (name string, when office.Period, earlier []rules.Month, err error) {
	name, err = m.Prompt().Line(ctx, words.T("The subscriber's id, IMSI or phone number:", "Kennung, IMSI oder Rufnummer des Teilnehmers:"))
	if err != nil {
		return "", when, nil, err
	}
	var months []prompt.Option[rules.Month]
	if err := m.Open(ctx, func(d office.Desk) error {
		closings, err := d.Store.Closings(ctx)
		for _, c := range slices.Backward(closings) {
			months = append(months, prompt.Option[rules.Month]{Label: words.T("%v, as it was closed", "%v, wie abgeschlossen", c.Month), Value: c.Month})
		}
		return err
	}); err != nil {
		return "", when, nil, err
	}
	if m.Workbook != "" {
		months = slices.Insert(months, 0, prompt.Option[rules.Month]{Label: words.Value(m.Due.Month), Value: m.Due.Month})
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
	return m.Open(ctx, func(d office.Desk) error { return papers.Explain(ctx, d, when, name) })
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

func (m menu) writeAllStatistics(ctx context.Context) error {
	return m.Open(ctx, func(d office.Desk) error {
		return papers.Statistics(ctx, d, 0, 0, filepath.Join(m.Dir, papers.StatisticsFolder))
	})
}
