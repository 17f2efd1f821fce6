package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
)

func (a *app) answerCommand() *cobra.Command {
	var reading ledger.Reading
	return &cobra.Command{
		Use:   "answer FILE adds|replaces|right|stays",
		Short: a.text(words.T("Answer a question about a file", "Eine Frage zu einer Datei beantworten")),
		Long: a.text(words.T(`An overwritten file or an export of billing adds to the earlier one, or replaces it. An export of billing is right
although it seems not to be. A file that has left the inbox stays loaded. On a terminal, run asks all this itself.`,
			`Eine überschriebene Datei oder ein Export der Abrechnung ergänzt das Frühere (adds) oder ersetzt es (replaces). Ein Export der
Abrechnung stimmt doch (right). Eine aus der inbox entfernte Datei zählt weiter (stays). Im Terminal fragt run selbst danach.`)),
		Example: `  fairroam answer billed-october.csv adds`,
		Args: cobra.MatchAll(cobra.ExactArgs(2), func(_ *cobra.Command, args []string) error {
			if err := choiceFlag(&reading, append(ledger.Readings(), month.Stays)...).set(args[1]); err != nil {
				return fmt.Errorf("the answer %q: %w", args[1], err)
			}
			return nil
		}),
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, args []string) error {
			return month.Answer(ctx, d, args[0], reading)
		}),
	}
}
