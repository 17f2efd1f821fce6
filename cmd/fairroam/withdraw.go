package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (a *app) withdrawCommand() *cobra.Command {
	var (
		kind   rules.EventKind
		date   rules.Day
		reason string
	)
	c := &cobra.Command{
		Use: "withdraw SUBSCRIBER --event EVENT --date DATE --reason TEXT",
		Short: a.text(words.T("Take back a mistaken event; the record of both stays",
			"Ein irrtümliches Ereignis zurückziehen; beides bleibt vermerkt")),
		Long: a.text(words.T("Does the same as a reason typed on the workbook's Events sheet.",
			"Tut dasselbe wie ein Grund auf dem Blatt Ereignisse der Arbeitsmappe.")),
		Example: `  fairroam withdraw AT00000003 --event warning_sent --date 2026-09-01 --reason "The SMS was never sent"`,
		Args:    cobra.ExactArgs(1),
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, args []string) error {
			return month.Withdraw(ctx, d, args[0], kind, date, reason)
		}),
	}
	kinds := choiceFlag(&kind, rules.EventKinds()...)
	c.Flags().Var(funcFlag{set: kinds.set, form: "name"}, "event", a.text(words.T("the event: ", "das Ereignis: "))+kinds.form)
	c.Flags().Var(dayFlag(&date), "date", a.text(words.T("its date", "sein Datum")))
	c.Flags().StringVar(&reason, "reason", "", a.text(words.T("why it is withdrawn", "warum es zurückgezogen wird")))
	require(c, "event", "date", "reason")
	return c
}
