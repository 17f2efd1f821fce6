package menu

import (
	"context"

	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
)

// answerable returns the lines about faults that the team can answer, and those whose answer it can take back.
// A line that holds someone is answered in the workbook, where the team sees whom it holds.
func (m menu) answerable() (options []prompt.Option[*holds.Fault]) {
	if m.Latest == nil {
		return nil
	}
	for _, fault := range m.Latest.Quality.Faults {
		switch {
		case fault.Answered:
			options = append(options, prompt.Option[*holds.Fault]{Label: words.T("%v: take our answer back", "%v: unsere Antwort zurücknehmen", fault.Cause.Name()), Value: &fault})
		case fault.Subscribers == 0:
			options = append(options, prompt.Option[*holds.Fault]{Label: words.T("%v: the data is right", "%v: die Daten stimmen", fault.Cause.Name()), Value: &fault})
		}
	}
	return options
}

// answerSigns shows a line about a fault once more, and records the answer that the data is right, or takes that answer back.
func (m menu) answerSigns(ctx context.Context) error {
	options := append([]prompt.Option[*holds.Fault]{{Label: back()}}, m.answerable()...)
	fault, err := prompt.Choose(ctx, m.Prompt(), words.T("Which of these?", "Was davon?"), options...)
	if err != nil || fault == nil {
		return err
	}
	m.Tell(words.T("\n%v\n", "\n%v\n", fault.Text))
	decision := month.Decision{Period: office.Period{AsOf: m.Latest.AsOf, AcceptGaps: m.Latest.AcceptGaps}, Cause: fault.Cause, Verdict: holds.Bill}
	question := words.T("How do you know that the data is right?", "Woher wissen Sie, dass die Daten stimmen?")
	if fault.Answered {
		decision.Verdict, question = holds.Undo, words.T("Why do you take the answer back?", "Warum nehmen Sie die Antwort zurück?")
	}
	question = words.Sentences(question, words.T("Leave it empty to go back.", "Leer lassen führt zurück."))
	if decision.Reason, err = m.Prompt().OptionalLine(ctx, question); err != nil || decision.Reason == "" {
		return err
	}
	if err := m.Open(ctx, func(d office.Desk) error { return month.Decide(ctx, d, decision) }); err != nil {
		return err
	}
	return m.pass(ctx)
}
