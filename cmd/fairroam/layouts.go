package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
)

func (a *app) layoutsCommand() *cobra.Command {
	var mappingPath string
	var forget int
	c := &cobra.Command{
		Use: "layouts [--remember MAPPING FILE | --forget NUMBER]",
		Short: a.text(words.T("Show how the workspace reads foreign layouts, or add or forget one",
			"Zeigen, wie fremde Dateien gelesen werden; einen Aufbau merken oder vergessen")),
		Long: a.text(words.T("A remembered layout applies to each file with the same headings, unless a mapping or a flag says how to read it.",
			"Ein gemerkter Aufbau gilt für jede Datei mit denselben Überschriften, sofern keine Zuordnung oder Option etwas anderes sagt.")),
		Example: `  fairroam layouts
  fairroam layouts --remember mediation.toml cdr.txt
  fairroam layouts --forget 2`,
		Args: cobra.MaximumNArgs(1),
	}
	c.RunE = a.underPolicy(func(ctx context.Context, paths []string) error {
		if (mappingPath != "") != (len(paths) == 1) {
			return office.WrongCall{Text: words.T("--remember takes a mapping, and one file that it reads", "--remember braucht eine Zuordnung und eine Datei, die sie liest")}
		}
		switch {
		case mappingPath != "":
			return a.Open(ctx, func(d office.Desk) error { return month.RememberLayout(ctx, d, mappingPath, paths[0]) })
		case c.Flags().Changed("forget"):
			return a.Open(ctx, func(d office.Desk) error { return month.ForgetLayout(ctx, d, forget) })
		default:
			return console.Layouts(a.Out, a.Language, a.Layouts)
		}
	})
	c.Flags().StringVar(&mappingPath, "remember", "", a.text(words.T("a mapping `file` to use for every file like FILE",
		"die `Datei` einer Zuordnung, die für alle Dateien wie FILE gelten soll")))
	c.Flags().IntVar(&forget, "forget", 0, a.text(words.T("the `number` of a layout to forget",
		"die `Nummer` des Aufbaus, der vergessen werden soll")))
	c.MarkFlagsMutuallyExclusive("remember", "forget")
	return c
}
