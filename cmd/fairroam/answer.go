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
		Use:   "answer FILE adds|replaces|right",
		Short: a.text(words.T("Say how an export of billing is to be read", "Angeben, wie ein Export der Abrechnung zu lesen ist")),
		Long: a.text(words.T(`It adds to the earlier exports, it replaces them, or it is right although it seems not to be.
On a terminal, import and run ask this themselves. A later answer takes the place of an earlier one.`,
			`Er ergänzt die früheren Exporte (adds), ersetzt sie (replaces) oder stimmt, obwohl es nicht so aussieht (right).
Im Terminal fragen import und run selbst danach. Eine spätere Antwort ersetzt eine frühere.`)),
		Example: `  fairroam answer billed-october.csv adds`,
		Args: cobra.MatchAll(cobra.ExactArgs(2), func(_ *cobra.Command, args []string) error {
			if err := choiceFlag(&reading, ledger.Readings()...).set(args[1]); err != nil {
				return fmt.Errorf("the answer %q: %w", args[1], err)
			}
			return nil
		}),
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, args []string) error {
			return month.Answer(ctx, d, args[0], reading)
		}),
	}
}
