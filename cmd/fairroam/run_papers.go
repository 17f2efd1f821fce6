package main

import (
	"context"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
	"fairroam/rules"
)

// askWhoAndWhen asks for a subscriber, and for one of the months that have a result. It returns the months before that one too, the latest first.
func (r *routine) askWhoAndWhen(ctx context.Context) (name string, when period, earlier []rules.Month, err error) {
	name, err = r.terminal().Line(ctx, words.T("The subscriber's id, IMSI or phone number:", "Kennung, IMSI oder Rufnummer des Teilnehmers:"))
	if err != nil {
		return "", when, nil, err
	}
	var months []prompt.Option[rules.Month]
	if err := r.inWorkspace(ctx, r.workspace, func(s *store.Store) error {
		closings, err := s.Closings(ctx)
		for _, c := range slices.Backward(closings) {
			months = append(months, prompt.Option[rules.Month]{Label: words.T("%v, as it was closed", "%v, wie abgeschlossen", c.Month), Value: c.Month})
		}
		return err
	}); err != nil {
		return "", when, nil, err
	}
	if r.workbook != "" {
		months = slices.Insert(months, 0, prompt.Option[rules.Month]{Label: words.Value(r.due.Month), Value: r.due.Month})
	}
	month := months[0].Value
	if len(months) > 1 {
		month, err = prompt.Choose(ctx, r.terminal(), words.T("For which month?", "Für welchen Monat?"), months...)
	}
	for _, option := range months {
		if option.Value < month {
			earlier = append(earlier, option.Value)
		}
	}
	return name, period{asOf: month.Last(), acceptGaps: r.acceptGaps}, earlier, err
}

func (r *routine) lookUp(ctx context.Context) error {
	name, when, _, err := r.askWhoAndWhen(ctx)
	if err != nil {
		return err
	}
	return r.inWorkspace(ctx, r.workspace, func(s *store.Store) error {
		e, err := analysis.Explain(ctx, s, r.request(when), name)
		if err != nil {
			return err
		}
		return reports.PrintExplanation(r.out, r.language, e)
	})
}

func (r *routine) writeOneDossier(ctx context.Context) error {
	name, when, earlier, err := r.askWhoAndWhen(ctx)
	if err != nil {
		return err
	}
	how := papers{period: when, out: filepath.Join(r.dir, dossierFolder), from: when.asOf}
	if len(earlier) > 0 {
		options := []prompt.Option[rules.Day]{{Label: words.T("Only %v", "Nur %v", when.asOf.Month()), Value: when.asOf}}
		for _, month := range earlier {
			options = append(options, prompt.Option[rules.Day]{Label: words.MonthRun(month, when.asOf.Month()), Value: month.Last()})
		}
		how.from, err = prompt.Choose(ctx, r.terminal(), words.T("Which bills are disputed?", "Welche Rechnungen sind strittig?"), options...)
		if err != nil {
			return err
		}
	}
	how.reference, err = r.terminal().OptionalLine(ctx, words.T("The case reference, if there is one:", "Die Geschäftszahl, falls es eine gibt:"))
	if err != nil {
		return err
	}
	return r.inWorkspace(ctx, r.workspace, func(s *store.Store) error { return r.forEach(ctx, s, &how, []string{name}, ".zip", r.writeDossier) })
}

func (r *routine) writeOneLetter(ctx context.Context) error {
	name, when, _, err := r.askWhoAndWhen(ctx)
	if err != nil {
		return err
	}
	how := papers{period: when, out: filepath.Join(r.dir, letterFolder)}
	return r.inWorkspace(ctx, r.workspace, func(s *store.Store) error { return r.forEach(ctx, s, &how, []string{name}, ".pdf", r.writeLetter) })
}

func (r *routine) writeAllStatistics(ctx context.Context) error {
	return r.inWorkspace(ctx, r.workspace, func(s *store.Store) error {
		return r.writeStatistics(ctx, s, 0, 0, filepath.Join(r.dir, statisticsFolder))
	})
}
