package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (a *app) sentCommand() *cobra.Command {
	var how month.Sending
	var inMonth rules.Day
	c := &cobra.Command{
		Use:   "sent --month MONTH --on DATE [--except SUBSCRIBER]...",
		Short: a.text(words.T("Record that a month's sms.csv was sent", "Erfassen, dass die sms.csv eines Monats gesendet wurde")),
		Long: a.text(words.T(`Records each message that the file had on that day, unless it has no phone number or is recorded already.
On a terminal, run asks this itself. A gateway's log does the same, and also shows what was not delivered.`,
			`Erfasst jede Nachricht, die an diesem Tag in der Datei stand, außer sie hat keine Rufnummer oder ist schon erfasst.
Im Terminal fragt run selbst danach. Das Protokoll des Gateways leistet dasselbe und zeigt auch, was nicht zugestellt wurde.`)),
		Example: "  fairroam sent --month 2026-09 --on 2026-10-05 --except AT00000003",
		Args:    cobra.NoArgs,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, _ []string) error {
			how.Month = inMonth.Month()
			return month.Sent(ctx, d, how)
		}),
	}
	c.Flags().Var(monthFlag(&inMonth), "month", a.text(words.T("the month of the list, such as 2026-09", "der Monat der Liste, etwa 9/2026")))
	c.Flags().Var(dayFlag(&how.On), "on", a.text(words.T("the day on which it was sent", "der Tag des Versands")))
	c.Flags().StringArrayVar(&how.Except, "except", nil, a.text(words.T("a `subscriber` whose message did not go out", "ein `Teilnehmer`, dessen Nachricht nicht hinausging")))
	require(c, "month", "on")
	return c
}
