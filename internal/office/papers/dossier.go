package papers

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"fairroam/analysis"
	"fairroam/internal/advice/dispute"
	"fairroam/internal/evidence"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/report/dossier"
	"fairroam/internal/system/disk"
	"fairroam/internal/system/version"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Dossiers writes a dossier for each subscriber of an order, and beside it a note for the team.
func Dossiers(ctx context.Context, d office.Desk, how Order) error {
	return forEach(ctx, d, how, ".zip", writeDossier)
}

func openCaseFile(ctx context.Context, d office.Desk, how Order, name string) (*analysis.CaseFile, error) {
	if how.From == 0 {
		return analysis.OpenCaseFile(ctx, d.Store, d.Request(how.Period), name)
	}
	if err := checkRun(how.From, how.AsOf); err != nil {
		return nil, err
	}
	return analysis.OpenCaseFileFrom(ctx, d.Store, d.Request(how.Period), name, how.From.Month())
}

func writeDossier(ctx context.Context, d office.Desk, how Order, name string) error {
	file, err := openCaseFile(ctx, d, how, name)
	if err != nil {
		return err
	}
	if err := checkOneHolder(file); err != nil && !how.SameHolder {
		return err
	}
	file.Reference = strings.ToValidUTF8(strings.TrimSpace(how.Reference), "?")
	stated, leavesOut := file.AsStated()
	packed, err := evidence.Write(stated, d.Language, version.Number)
	if err != nil {
		return err
	}
	last, digest := file.Last(), fmt.Sprintf("%x", sha256.Sum256(packed))
	path, toFile := how.Out, strings.EqualFold(filepath.Ext(how.Out), ".zip")
	if !toFile {
		path = filepath.Join(path, evidence.FileName(file))
	}
	note := strings.TrimSuffix(path, filepath.Ext(path)) + words.T("-internal-note.txt", "-interne-notiz.txt").In(d.Language)
	// The log comes first: a dossier that is out in the world must never be missing from it.
	subscriber := last.Working.Contract.Subscriber
	if d.Store.IsProtected() {
		d.WarnOnce(words.T("The workspace is write-protected, so its log does not show this dossier. Note elsewhere whom you give it to.",
			"Der Arbeitsbereich ist schreibgeschützt; sein Verlauf zeigt dieses Dossier daher nicht. Vermerken Sie anderswo, wer es erhält."))
	} else if err := d.Store.Log(ctx, store.Entry{
		Action: store.Evidenced,
		Detail: fmt.Sprintf("%s as of %s: %s, SHA-256 %s", subscriber, last.AsOf, filepath.Base(path), digest),
		About:  store.Subject{Name: parsed.Name(subscriber), On: last.AsOf},
		Digest: parsed.Digest(digest),
	}); err != nil {
		return err
	}
	advice := func(w io.Writer) error {
		return dossier.WriteAdvice(w, d.Language, file, dispute.Assess(file), filepath.Base(path))
	}
	if err := disk.Write(disk.Bytes(path, packed), disk.Output{Path: note, Write: advice}); err != nil {
		return err
	}
	d.Say(words.T("Wrote %v, SHA-256 %v", "Geschrieben: %v, SHA-256 %v", path, digest))
	d.Tell(words.T("Read this before you send it, and do not send it along: %v", "Lesen Sie vor dem Versand diese Notiz, und senden Sie sie nicht mit: %v", note))
	if leavesOut {
		d.Warn(dossier.LeftOutText(last))
	}
	var open []rules.Month
	for _, e := range file.Months {
		if e.ClosedAt.IsZero() {
			open = append(open, e.AsOf.Month())
		}
	}
	if len(open) > 0 && (toFile || file.IsRun()) {
		d.Tell(words.T("%v is not closed, so this dossier shows today's data, which may differ from what was billed.",
			"%v ist nicht abgeschlossen; das Dossier zeigt daher die heutigen Daten, die vom Verrechneten abweichen können.", words.Months(open)))
	}
	return nil
}
