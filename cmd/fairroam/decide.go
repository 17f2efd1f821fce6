package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
)

func (a *app) decideCommand() *cobra.Command {
	var how month.Decision
	var bill, drop, refund, undo bool
	c := &cobra.Command{
		Use: "decide [SUBSCRIBER...] [--month MONTH] (--bill | --drop | --refund | --undo) --reason TEXT",
		Short: a.text(words.T("Bill or drop what is held, drop any charge, or pay a held refund",
			"Zurückgehaltenes verrechnen, streichen oder gutschreiben, oder einen Betrag streichen")),
		Long: a.text(words.T(`Does the same as the yellow cells of the Held sheet. With --cause alone it takes all that is held for that
cause. Billing all of them says that the signs which the last analysis showed are real life, so that they hold
nobody in later months. --cause with --undo takes that answer back. Any other decision can be taken back until
the month is closed. Dropping a closed month's charge refunds it.`,
			`Tut dasselbe wie die gelben Zellen des Blatts Zurückgehalten. --cause allein erfasst alles mit dieser Ursache.
Wer all das verrechnet, erklärt die Anzeichen der letzten Auswertung für harmlos; sie halten dann in späteren Monaten
niemanden zurück. --cause mit --undo nimmt diese Antwort zurück. Jede andere Entscheidung lässt sich bis zum Abschluss
zurücknehmen. Ein gestrichener Betrag eines abgeschlossenen Monats wird gutgeschrieben.`)),
		Example: `  fairroam decide AT00000003 --month 2026-09 --drop --reason "Goodwill"
  fairroam decide --month 2026-09 --cause products --bill --reason "The list is complete"`,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, names []string) error {
			how.Names, how.Verdict = names, holds.Undo
			switch {
			case bill:
				how.Verdict = holds.Bill
			case drop:
				how.Verdict = holds.Drop
			case refund:
				how.Verdict = holds.Pay
			}
			return month.Decide(ctx, d, how)
		}),
	}
	a.periodFlags(c, &how.Period)
	flags := c.Flags()
	flags.BoolVar(&bill, "bill", false, a.text(words.T("bill the held charge, or send the held warning",
		"den zurückgehaltenen Betrag verrechnen oder den Warnhinweis senden")))
	flags.BoolVar(&drop, "drop", false, a.text(words.T("drop the charge or the warning; a case runs on",
		"den Betrag oder Warnhinweis streichen; ein Fall läuft weiter")))
	flags.BoolVar(&refund, "refund", false, a.text(words.T("pay a refund that is held; --bill refuses it",
		"eine zurückgehaltene Gutschrift auszahlen; --bill lehnt sie ab")))
	flags.BoolVar(&undo, "undo", false, a.text(words.T("take the decision back", "die Entscheidung zurücknehmen")))
	causes := holds.AllCauses()
	for _, doubt := range ledger.Doubts() {
		causes = append(causes, holds.Cause(doubt))
	}
	flags.Var(funcFlag{set: choiceFlag(&how.Cause, causes...).set, form: "name"}, "cause", a.text(words.T("the cause, as in held.csv or corrections.csv",
		"die Ursache, wie in held.csv oder corrections.csv")))
	flags.StringVar(&how.Reason, "reason", "", a.text(words.T("why; it is logged, and may appear in a dossier",
		"der Grund; er wird vermerkt und kann in einem Dossier stehen")))
	c.MarkFlagsOneRequired("bill", "drop", "refund", "undo")
	c.MarkFlagsMutuallyExclusive("bill", "drop", "refund", "undo")
	return c
}
