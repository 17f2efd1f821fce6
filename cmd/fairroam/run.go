package main

import (
	"context"
	"path/filepath"

	"github.com/spf13/cobra"

	"fairroam/internal/office/menu"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
)

func (a *app) runCommand() *cobra.Command {
	r := &month.Routine{Office: &a.Office, Dir: "."}
	c := &cobra.Command{
		Use: "run [FOLDER]",
		Short: a.text(words.T("Do the month: load the inbox, analyse, and say what comes next",
			"Den Monat erledigen: inbox laden, auswerten und den nächsten Schritt nennen")),
		Long: a.text(words.T(`Loads what is new in FOLDER/inbox and what was typed into the workbook, and analyses the month that is due.
Starting it again is always safe. On a terminal it ends with a menu; without one it asks nothing, and never closes.`,
			`Lädt, was in FOLDER/inbox neu ist und was in die Arbeitsmappe eingetragen wurde, und wertet den fälligen Monat aus.
Ein neuer Start schadet nie. Im Terminal folgt ein Menü; ohne Terminal fragt es nichts und schließt nie ab.`)),
		Example: "  fairroam run\n  fairroam run compliance --lang de",
		Args:    cobra.MaximumNArgs(1),
		PreRun: func(c *cobra.Command, args []string) {
			if len(args) > 0 {
				r.Dir = args[0]
			}
			if !c.Flags().Changed("workspace") {
				a.Workspace = filepath.Join(r.Dir, a.Workspace)
			}
		},
		RunE: a.action(func(ctx context.Context, _ []string) error {
			if err := r.MakeInbox(); err != nil {
				return err
			}
			if a.Interactive() {
				return menu.Converse(ctx, r)
			}
			return r.Pass(ctx)
		}),
	}
	c.Flags().BoolVar(&r.AcceptGaps, "accept-gaps", false, a.text(words.T("go on although some days have no home records",
		"fortfahren, obwohl für manche Tage Inlandsdatensätze fehlen")))
	c.Flags().BoolVar(&r.SkipBadRows, "skip-bad-rows", false, a.text(words.T("load the good rows, and keep the bad ones for the report",
		"die guten Zeilen laden und die fehlerhaften für den Bericht aufheben")))
	return c
}
