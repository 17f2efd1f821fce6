package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/evidence"
	"fairroam/internal/report/dossier"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

const letterFolder = "letters"

func (a *app) letterCommand() *cobra.Command {
	var how papers
	c := &cobra.Command{
		Use:   "letter SUBSCRIBER... [--month MONTH] [--out FILE.pdf]",
		Short: "Explain a month to the subscriber, on one page and in their language",
		Long: `The page has their calendar, why they were warned or charged, what ends that, and where to complain.
For several subscribers, --out is a folder.`,
		Example: `  fairroam letter AT00000003 --month 2026-09`,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, names []string) error {
			return a.forEach(ctx, s, &how, names, ".pdf", a.writeLetter)
		}),
	}
	how.addFlags(c, letterFolder, "the PDF `file` to write, or a folder")
	return c
}

func (a *app) writeLetter(ctx context.Context, s *store.Store, how papers, name string) error {
	e, err := analysis.Explain(ctx, s, a.request(how.period), name)
	if err != nil {
		return err
	}
	contract := e.Working.Contract
	if e.Handover != nil && !how.sameHolder {
		return errHandover(e)
	}
	if e.Hold.Undecided() {
		return refused{words.T("the result of %v for %v is held (%v), so a letter could tell them what is not true; `fairroam explain` shows the doubt. What is held is not billed",
			"das Ergebnis von %v für %v ist zurückgehalten (%v); ein Schreiben könnte daher Falsches enthalten. `fairroam explain` zeigt den Zweifel. Zurückgehaltenes wird nicht verrechnet", contract.Subscriber, e.AsOf.Month(), e.Hold.Causes.String())}
	}
	path := how.out
	if !strings.EqualFold(filepath.Ext(path), ".pdf") {
		path = filepath.Join(path, fmt.Sprintf("letter-%s-%s.pdf", e.AsOf.Month(), evidence.SafeName(contract.Subscriber)))
	}
	if err := disk.Write(disk.Output{Path: path, Write: func(w io.Writer) error { return dossier.WriteLetter(w, a.policy, e) }}); err != nil {
		return err
	}
	a.say(words.T("Wrote %v", "Geschrieben: %v", path))
	if language := dossier.LetterLanguage(a.policy, contract); language != contract.Language {
		a.warn(words.T("There are no letters in the subscriber's language, %v, so this one is in %v.", "In der Sprache des Teilnehmers, %v, gibt es keine Schreiben; dieses hat daher die Sprache %v.", contract.Language, language))
	}
	return nil
}
