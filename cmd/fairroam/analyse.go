package main

import (
	"cmp"
	"context"
	"io"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
)

func (a *app) analyseCommand() *cobra.Command {
	var (
		r    reading
		when period
		out  string
		all  bool
	)
	c := &cobra.Command{
		Use:     "analyse [PATH...] [--month MONTH] [--out FOLDER]",
		Aliases: []string{"analyze"},
		Short:   "Write the month's workbook, findings, charges and SMS",
		Long: `Imports the paths, if any. Then writes fair-use-MONTH.xlsx, findings.csv, charges.csv, held.csv,
sms.csv and corrections.csv. They are drafts. A closed month is written as it was closed, with its billing file.`,
		Example: `  fairroam analyse exports --month 2026-09 --out september
  fairroam analyse --as-of 2026-09-20 --out preview --lang de`,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, paths []string) error {
			if len(paths) > 0 {
				account := a.errOut
				if a.quiet {
					account = io.Discard
				}
				if _, err := a.load(ctx, s, paths, r, account); err != nil {
					return err
				}
			}
			if err := a.defaultToDue(ctx, s, &when); err != nil {
				return err
			}
			request := a.request(when)
			request.All = all
			_, _, err := a.analyse(ctx, s, request, cmp.Or(out, when.asOf.Month().String()))
			return err
		}),
	}
	when.addFlags(c)
	c.Flags().StringVar(&out, "out", "", "the `folder` to write to (default: the month, such as 2026-09)")
	c.Flags().BoolVar(&all, "all", false, "also list subscribers who are ok in findings.csv")
	r.addFlags(c)
	return c
}

// analyse writes a month's outputs into a folder, and returns the workbook's path with the result.
func (a *app) analyse(ctx context.Context, s *store.Store, request analysis.Request, out string) (*analysis.Result, string, error) {
	var result *analysis.Result
	var written reports.Written
	if err := a.working(words.T("Analysing", "Auswerten"), func() (err error) {
		result, err = analysis.Analyse(ctx, s, request)
		if err != nil {
			return err
		}
		written, err = reports.WriteMonth(ctx, out, result, a.language, s.TempDir())
		if err != nil {
			return err
		}
		messages, err := csvfiles.Messages(result)
		if err != nil {
			return err
		}
		if err := s.RecordMessages(ctx, messages); err != nil {
			return err
		}
		folder, err := seenFromWorkspace(s, out)
		if err != nil {
			return err
		}
		return result.NoteWritten(ctx, s, folder)
	}); err != nil {
		return nil, "", err
	}
	if err := reports.PrintSummary(a.out, a.language, result); err != nil {
		return nil, "", err
	}
	a.say(words.T("\nWorkbook: %v", "\nArbeitsmappe: %v", written.Workbook))
	if written.Kept == "" {
		return result, written.Workbook, nil
	}
	unread, err := a.unreadWorkbooks(ctx, s, out, result.AsOf.Month())
	if len(unread) == 0 {
		a.tell(words.T("%v has been edited, so it was not overwritten. All its entries are loaded.", "%v wurde bearbeitet und daher nicht überschrieben. Alle Einträge sind geladen.", written.Kept))
	}
	for _, workbook := range unread {
		a.warn(unreadText(workbook))
	}
	return result, written.Workbook, err
}
