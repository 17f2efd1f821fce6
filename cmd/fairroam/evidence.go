package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/evidence"
	"fairroam/internal/input/ingest"
	"fairroam/internal/report/dossier"
	"fairroam/internal/system/disk"
	"fairroam/internal/system/version"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

const dossierFolder = "dossiers"

func (a *app) evidenceCommand() *cobra.Command {
	var how papers
	c := &cobra.Command{
		Use:   "evidence SUBSCRIBER... [--from MONTH] [--month MONTH] [--out FILE.zip]",
		Short: "Write a dossier for a dispute, which the other side can check",
		Long: `A dossier holds your statement as a PDF, a workbook with live formulas, and all that the result depends on.
A note beside it has advice for the team alone. Each is about one subscriber. For several, --out is a folder.`,
		Example: `  fairroam evidence AT00000003 --from 2026-08 --month 2026-10 --reference "RSTR 123/26" --lang de
  fairroam evidence --list september/charges.csv --month 2026-09 --out dossiers`,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, names []string) error {
			return a.forEach(ctx, s, &how, names, ".zip", a.writeDossier)
		}),
	}
	how.addFlags(c, dossierFolder, "the ZIP `file` to write, or a folder")
	c.Flags().Var(monthFlag(&how.from), "from", "the first month of a case that runs over several")
	c.Flags().StringVar(&how.reference, "reference", "", "the case reference, such as RTR's, as `text` for the first page")
	return c
}

func (a *app) openCaseFile(ctx context.Context, s *store.Store, how papers, name string) (*analysis.CaseFile, error) {
	if how.from == 0 {
		return analysis.OpenCaseFile(ctx, s, a.request(how.period), name)
	}
	if err := checkRun(how.from, how.asOf); err != nil {
		return nil, err
	}
	return analysis.OpenCaseFileFrom(ctx, s, a.request(how.period), name, how.from.Month())
}

func (a *app) writeDossier(ctx context.Context, s *store.Store, how papers, name string) error {
	file, err := a.openCaseFile(ctx, s, how, name)
	if err != nil {
		return err
	}
	if err := checkOneHolder(file); err != nil && !how.sameHolder {
		return err
	}
	file.Reference = strings.ToValidUTF8(strings.TrimSpace(how.reference), "?")
	stated, leavesOut := file.AsStated()
	packed, err := evidence.Write(stated, a.language, version.Number)
	if err != nil {
		return err
	}
	last, digest := file.Last(), fmt.Sprintf("%x", sha256.Sum256(packed))
	path, toFile := how.out, strings.EqualFold(filepath.Ext(how.out), ".zip")
	if !toFile {
		path = filepath.Join(path, evidence.FileName(file))
	}
	note := strings.TrimSuffix(path, filepath.Ext(path)) + words.T("-internal-note.txt", "-interne-notiz.txt").In(a.language)
	// The log comes first: a dossier that is out in the world must never be missing from it.
	if err := s.Log(ctx, store.Entry{Action: store.Evidenced, About: store.Subject{Name: ingest.Name(last.Working.Contract.Subscriber), On: last.AsOf}, Digest: ingest.Digest(digest), Detail: fmt.Sprintf("%s as of %s: %s, SHA-256 %s", last.Working.Contract.Subscriber, last.AsOf, filepath.Base(path), digest)}); err != nil {
		return err
	}
	if err := disk.Write(disk.Bytes(path, packed), disk.Output{Path: note, Write: func(w io.Writer) error { return dossier.WriteAdvice(w, a.language, file, filepath.Base(path)) }}); err != nil {
		return err
	}
	a.say(words.T("Wrote %v, SHA-256 %v", "Geschrieben: %v, SHA-256 %v", path, digest))
	a.tell(words.T("Read this before you send it, and do not send it along: %v", "Lesen Sie vor dem Versand diese Notiz, und senden Sie sie nicht mit: %v", note))
	if leavesOut {
		a.warn(dossier.LeftOutText(last))
	}
	var open []rules.Month
	for _, e := range file.Months {
		if e.ClosedAt.IsZero() {
			open = append(open, e.AsOf.Month())
		}
	}
	if len(open) > 0 && (toFile || file.IsRun()) {
		a.tell(words.T("%v is not closed, so this dossier shows today's data, which may differ from what was billed.",
			"%v ist nicht abgeschlossen; das Dossier zeigt daher die heutigen Daten, die vom Verrechneten abweichen können.", words.Months(open)))
	}
	return nil
}

// checkOneHolder refuses a case file that may be about two people.
func checkOneHolder(file *analysis.CaseFile) error {
	if month, changed := file.NewHolderFrom(); changed {
		return refused{words.T("%v cannot be shown with the months before it: the contract then has another customer or day of activation. Write a dossier for each holder's months or, if it is the same person, add --same-holder",
			"%v lässt sich nicht mit den Monaten davor darstellen: Der Vertrag hat dann einen anderen Kunden oder Aktivierungstag. Schreiben Sie je Inhaber ein Dossier oder geben Sie --same-holder an, wenn es dieselbe Person ist", month)}
	}
	for _, e := range file.Months {
		if e.Handover != nil {
			return refused{words.T("%v cannot be shown: %v", "%v lässt sich nicht darstellen: %v", e.AsOf.Month(), errHandover(e))}
		}
	}
	return nil
}
