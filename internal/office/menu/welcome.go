package menu

import (
	"context"
	"path/filepath"

	"fairroam/internal/office"
	"fairroam/internal/office/demo"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// welcome is the first start: it offers the demo, and adopts the answers to what the policy needs.
// Nothing is stored before the last answer.
func (m menu) welcome(ctx context.Context) error {
	first, err := m.isFirstStart(ctx)
	if err != nil || !first {
		return err
	}
	if !m.FixedLanguage {
		m.Language, m.FixedLanguage = "", true
		defer func() { m.FixedLanguage = false }() // From then on, the adopted policy has the language.
		m.Language, err = prompt.Choose(ctx, m.Prompt(), words.Plain("Sprache / Language"),
			prompt.Option[rules.Language]{Label: words.Plain("Deutsch"), Value: rules.German},
			prompt.Option[rules.Language]{Label: words.Plain("English"), Value: rules.English})
		if err != nil {
			return err
		}
	}
	if err := m.offerDemo(ctx); err != nil {
		return err
	}
	assignments := []string{"language=" + string(m.Language)}
	for _, s := range m.firstSettings() {
		assignment, err := m.askFor(ctx, s)
		if err != nil {
			return err
		}
		assignments = append(assignments, assignment)
	}
	return m.set(ctx, assignments...)
}

// isFirstStart is false once a month is closed: a policy that was named then must not be replaced unseen.
func (m menu) isFirstStart(ctx context.Context) (bool, error) {
	first := m.DefaultPolicy
	if !first || !store.Exists(m.Workspace) {
		return first, nil
	}
	err := m.Open(ctx, func(d office.Desk) error {
		closings, err := d.Store.Closings(ctx)
		first = m.DefaultPolicy && len(closings) == 0 && d.Store.Condition().Stale() == nil
		return err
	})
	return first, err
}

func (m menu) offerDemo(ctx context.Context) error {
	wanted, err := m.Prompt().YesNo(ctx, words.T("Would you like to see a demo first, with invented data?", "Möchten Sie zuerst eine Demo mit erfundenen Daten sehen?"), false)
	if err != nil || !wanted {
		return err
	}
	workbook, err := demo.Run(ctx, *m.Office, filepath.Join(m.Dir, demo.Folder), demo.Subscribers, demo.Seed)
	if err != nil {
		return err
	}
	if err := openWithItsProgram(ctx, workbook); err != nil {
		m.Tell(words.Value(err))
	}
	return nil
}
