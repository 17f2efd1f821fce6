package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/disk"
	"fairroam/internal/evidence"
	"fairroam/internal/store"
	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/version"
	"fairroam/internal/words"
)

const dossierFolder = "dossiers"

func (a *app) evidenceCommand() *cobra.Command {
	var when period
	var out, listPath string
	var sameHolder bool
	c := &cobra.Command{
		Use:   "evidence SUBSCRIBER... [--month MONTH] [--out FILE.zip]",
		Short: "Write a dossier for a dispute, which the other side can check",
		Long: `A dossier holds a PDF, a workbook with live formulas, and all that the result depends on.
Each is about one subscriber. For several, --out is a folder.`,
		Example: `  fairroam evidence AT00000003 --month 2026-09 --out dossier.zip --lang de
  fairroam evidence --list september/charges.csv --month 2026-09 --out dossiers`,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, names []string) error {
			listed, err := readSettings(listPath, firstColumn)
			if err != nil {
				return err
			}
			names = append(names, listed...)
			toFile := strings.EqualFold(filepath.Ext(out), ".zip")
			switch {
			case len(names) == 0:
				return wrongCall{words.T("name a subscriber, or a file of them with --list", "nennen Sie einen Teilnehmer oder mit --list eine Datei mit Teilnehmern")}
			case len(names) > 1 && toFile:
				return wrongCall{words.T("a dossier holds nothing about other customers, so for several subscribers --out must be a folder",
					"ein Dossier enthält nichts über andere Kunden, daher muss --out bei mehreren Teilnehmern ein Ordner sein")}
			}
			if err := a.defaultToLatest(ctx, s, &when); err != nil {
				return err
			}
			for _, name := range names {
				if err := a.writeDossier(ctx, s, a.request(when), name, out, toFile, sameHolder); err != nil {
					return err
				}
			}
			return nil
		}),
	}
	when.addFlags(c)
	c.Flags().StringVar(&out, "out", dossierFolder, "the ZIP `file` to write, or a folder")
	c.Flags().StringVar(&listPath, "list", "", "a text or CSV `file` with a subscriber at the start of each line")
	c.Flags().BoolVar(&sameHolder, "same-holder", false, "a customer number or phone number has changed, but not the person")
	return c
}

// firstColumn returns the distinct subscribers of a list, without its heading.
func firstColumn(text []byte) ([]string, error) {
	delimiter := byte(',')
	if header, _, _ := strings.Cut(string(text), "\n"); strings.Count(header, ";") > strings.Count(header, ",") {
		delimiter = ';'
	}
	var names []string
	seen := map[string]bool{"": true}
	for row := range table.Split(string(text), delimiter, 1) {
		if row.Fault != nil {
			return nil, row.Fault
		}
		name := value.Trim(value.Undefuse(row.Cells[0]))
		if key := value.Key(name); !seen[name] && (row.Line > 1 || key != "subscriber" && key != "teilnehmer") {
			names, seen[name] = append(names, name), true
		}
	}
	return names, nil
}

func (a *app) writeDossier(ctx context.Context, s *store.Store, request analysis.Request, name, path string, toFile, sameHolder bool) error {
	e, err := analysis.Explain(ctx, s, request, name)
	if err != nil {
		return err
	}
	if e.Handover != nil && !sameHolder {
		return errHandover(e)
	}
	dossier, err := evidence.Write(e, a.language, version.Number)
	if err != nil {
		return err
	}
	id, digest := e.Working.Contract.Subscriber, fmt.Sprintf("%x", sha256.Sum256(dossier))
	if !toFile {
		path = filepath.Join(path, evidence.FileName(id, e.AsOf.Month()))
	}
	// The log comes first: a dossier that is out in the world must never be missing from it.
	if err := s.Log(ctx, store.Entry{Action: store.Evidenced, Detail: fmt.Sprintf("%s as of %s: %s, SHA-256 %s", id, e.AsOf, filepath.Base(path), digest)}); err != nil {
		return err
	}
	if err := disk.Write(disk.Bytes(path, dossier)); err != nil {
		return err
	}
	a.say(words.T("Wrote %v, SHA-256 %v", "Geschrieben: %v, SHA-256 %v", path, digest))
	if e.ClosedAt.IsZero() && toFile {
		a.tell(words.T("%v is not closed, so this dossier shows today's data, which may differ from what was billed.",
			"%v ist nicht abgeschlossen; das Dossier zeigt daher die heutigen Daten, die vom Verrechneten abweichen können.", e.AsOf.Month()))
	}
	return nil
}

func errHandover(e *analysis.Explanation) error {
	h := e.Handover
	list := e.Sources[h.File].Title()
	if h.Number != "" {
		return refused{words.T("%v gives the number %v to another contract with no date, so a dossier with the records of %v could hold another person's. Export those days by subscriber id, or list each holder with the first and last day; if it is the same person, add --same-holder",
			"%v gibt die Nummer %v ohne Datum an einen anderen Vertrag; ein Dossier mit den Datensätzen von %v könnte daher die einer anderen Person enthalten. Exportieren Sie diese Tage nach Teilnehmerkennung oder führen Sie jeden Inhaber mit erstem und letztem Tag an; ist es dieselbe Person, geben Sie --same-holder an",
			list, h.Number, h.Subscriber)}
	}
	return refused{words.T("%v gives the contract of %v to another customer with no date, so a dossier could hold the former customer's records. Load the day of the change as `activated` or, if it is the same person, add --same-holder",
		"%v gibt den Vertrag von %v ohne Datum an einen anderen Kunden; ein Dossier könnte daher Datensätze des früheren Kunden enthalten. Laden Sie den Tag des Wechsels als `activated` oder geben Sie --same-holder an, wenn es dieselbe Person ist",
		list, h.Subscriber)}
}
