package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
)

func (a *app) decideCommand() *cobra.Command {
	var (
		when             period
		cause            holds.Cause
		reason           string
		bill, drop, undo bool
	)
	c := &cobra.Command{
		Use:   "decide [SUBSCRIBER...] [--month MONTH] (--bill | --drop | --undo) --reason TEXT",
		Short: "Bill or drop what is held, or drop any charge",
		Long: `Does the same as the yellow cells of the Held sheet. With --cause alone it takes all that is held for that
cause. A decision can be taken back until the month is closed. Dropping a closed month's charge refunds it.`,
		Example: `  fairroam decide AT00000003 --month 2026-09 --drop --reason "Goodwill"
  fairroam decide --month 2026-09 --cause products --bill --reason "The list is complete"`,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, names []string) error {
			if len(names) == 0 && cause == "" {
				return wrongCall{words.T("name a subscriber, or a cause with --cause", "nennen Sie einen Teilnehmer oder mit --cause eine Ursache")}
			}
			if strings.TrimSpace(reason) == "" {
				who := words.Some(slices.DeleteFunc(append(names, string(cause)), func(name string) bool { return name == "" }))
				return wrongCall{words.T("--reason must say why; nothing was decided for %v", "--reason muss den Grund nennen; für %v wurde nichts entschieden", who)}
			}
			verdict := holds.Undo
			if bill {
				verdict = holds.Bill
			} else if drop {
				verdict = holds.Drop
			}
			if err := a.defaultToDue(ctx, s, &when); err != nil {
				return err
			}
			decisions, err := analysis.Decide(ctx, s, a.request(when), names, cause, verdict, strings.ToValidUTF8(strings.TrimSpace(reason), "?"))
			if err != nil {
				return err
			}
			if err := importer.Decide(ctx, s, decisions); err != nil {
				return err
			}
			return console.Decisions(a.out, a.language, decisions)
		}),
	}
	when.addFlags(c)
	flags := c.Flags()
	flags.BoolVar(&bill, "bill", false, "bill the held charge, or send the held warning")
	flags.BoolVar(&drop, "drop", false, "drop the charge or the warning; a case runs on")
	flags.BoolVar(&undo, "undo", false, "take the decision back")
	causes := choiceFlag(&cause, holds.AllCauses()...)
	flags.Var(funcFlag{set: causes.set, form: "name"}, "cause", "the cause: "+causes.form)
	flags.StringVar(&reason, "reason", "", "why; it is logged, and may appear in a dossier")
	c.MarkFlagsOneRequired("bill", "drop", "undo")
	c.MarkFlagsMutuallyExclusive("bill", "drop", "undo")
	return c
}
