package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/papers"
	"fairroam/internal/words"
)

func (a *app) letterCommand() *cobra.Command {
	var how papers.Order
	c := &cobra.Command{
		Use: "letter SUBSCRIBER... [--month MONTH] [--out FILE.pdf]",
		Short: a.text(words.T("Explain a month to the subscriber, on one page and in their language",
			"Dem Teilnehmer einen Monat erklären, auf einer Seite und in seiner Sprache")),
		Long: a.text(words.T(`The page has their calendar, why they were warned or charged, what ends that, and where to complain.
For several subscribers, --out is a folder.`,
			`Die Seite zeigt seinen Kalender, den Grund für Warnhinweis oder Aufschlag, was ihn beendet und wo er sich beschweren kann.
Bei mehreren Teilnehmern ist --out ein Ordner.`)),
		Example: `  fairroam letter AT00000003 --month 2026-09`,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, names []string) error {
			how.Names = names
			return papers.Letters(ctx, d, how)
		}),
	}
	a.orderFlags(c, &how)
	c.Flags().BoolVar(&how.ForProof, "proof", false, a.text(words.T("write the request for proof of a link to Austria instead", "stattdessen die Anforderung des Nachweises eines Inlandsbezugs schreiben")))
	c.Flags().StringVar(&how.Out, "out", papers.LetterFolder, a.text(words.T("the PDF `file` to write, or a folder",
		"die PDF-`Datei` oder ein Ordner")))
	return c
}
