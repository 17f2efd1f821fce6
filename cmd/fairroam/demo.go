package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/demo"
	"fairroam/internal/words"
)

func (a *app) demoCommand() *cobra.Command {
	var (
		out         string
		subscribers int
		seed        int64
	)
	c := &cobra.Command{
		Use: "demo",
		Short: a.text(words.T("Invent a month of data, and run the real import and analysis on it",
			"Einen Monat Daten erfinden und damit wirklich laden und auswerten")),
		Long: a.text(words.T("The demo has a workspace of its own, inside --out. It never touches yours.",
			"Die Demo hat in --out ihren eigenen Arbeitsbereich. Ihren berührt sie nie.")),
		Example: "  fairroam demo\n  fairroam demo --out big-demo --subscribers 100000 --lang de",
		Args:    cobra.NoArgs,
		RunE: a.underPolicy(func(ctx context.Context, _ []string) error {
			const most = 9_999_999
			if subscribers < 1 || subscribers > most {
				return office.WrongCall{Text: words.T("--subscribers must be from 1 to %v", "--subscribers muss zwischen 1 und %v liegen", most)}
			}
			if _, err := demo.Run(ctx, a.Office, out, subscribers, uint64(seed)); err != nil {
				return err
			}
			a.Say(words.T("Try next: fairroam explain AT00000003 --month %v --workspace %v", "Weiter mit: fairroam explain AT00000003 --month %v --lang de --workspace %v", demo.AsOf.Month().String(), demo.Workspace(out)))
			return nil
		}),
	}
	c.Flags().StringVar(&out, "out", demo.Folder, a.text(words.T("the `folder` to write to", "der `Ordner` für die Ausgabe")))
	c.Flags().IntVar(&subscribers, "subscribers", demo.Subscribers, a.text(words.T("how many to invent", "wie viele erfunden werden")))
	c.Flags().Int64Var(&seed, "seed", demo.Seed, a.text(words.T("the same seed gives the same people",
		"derselbe Startwert ergibt dieselben Personen")))
	return c
}
