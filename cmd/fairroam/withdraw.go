package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
	"fairroam/rules"
)

func (a *app) withdrawCommand() *cobra.Command {
	var (
		kind   rules.EventKind
		date   rules.Day
		reason string
	)
	c := &cobra.Command{
		Use:     "withdraw SUBSCRIBER --event EVENT --date DATE --reason TEXT",
		Short:   "Take back a mistaken event; the record of both stays",
		Long:    "Does the same as a reason typed on the workbook's Events sheet.",
		Example: `  fairroam withdraw AT00000003 --event warning_sent --date 2026-09-01 --reason "The SMS was never sent"`,
		Args:    cobra.ExactArgs(1),
		RunE: a.withStore(func(ctx context.Context, s *store.Store, args []string) error {
			if strings.TrimSpace(reason) == "" {
				return wrongCall{words.T("--reason must say why", "--reason muss den Grund nennen")}
			}
			events, err := importer.Withdraw(ctx, s, args[0], kind, date, strings.ToValidUTF8(reason, "?"))
			if err != nil {
				return err
			}
			return reports.PrintEvents(a.out, a.language, events)
		}),
	}
	kinds := choiceFlag(&kind, rules.EventKinds()...)
	c.Flags().Var(funcFlag{set: kinds.set, form: "name"}, "event", "the event: "+kinds.form)
	c.Flags().Var(dayFlag(&date), "date", "its date")
	c.Flags().StringVar(&reason, "reason", "", "why it is withdrawn")
	require(c, "event", "date", "reason")
	return c
}
