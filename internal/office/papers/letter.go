package papers

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"fairroam/analysis"
	"fairroam/internal/evidence"
	"fairroam/internal/office"
	"fairroam/internal/report/dossier"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
)

// Letters writes a letter to each subscriber of an order.
func Letters(ctx context.Context, d office.Desk, how Order) error {
	return forEach(ctx, d, how, ".pdf", writeLetter)
}

func writeLetter(ctx context.Context, d office.Desk, how Order, name string) error {
	e, err := analysis.Explain(ctx, d.Store, d.Request(how.Period), name)
	if err != nil {
		return err
	}
	contract := e.Working.Contract
	if e.Handover != nil && !how.SameHolder {
		return errHandover(e)
	}
	if e.Hold.Undecided() && !how.ForProof {
		return office.Refused{Text: words.T("the result of %v for %v is held (%v), so a letter could tell them what is not true; `fairroam explain` shows the doubt. What is held is not billed",
			"das Ergebnis von %v für %v ist zurückgehalten (%v); ein Schreiben könnte daher Falsches enthalten. `fairroam explain` zeigt den Zweifel. Zurückgehaltenes wird nicht verrechnet", contract.Subscriber, e.AsOf.Month(), e.Hold.Causes.String())}
	}
	path, stem, write := how.Out, "letter", func(w io.Writer) error { return dossier.WriteLetter(w, d.Policy, e) }
	if how.ForProof {
		stem, write = "proof", func(w io.Writer) error { return dossier.WriteProofRequest(w, d.Policy, contract, d.Today()) }
	}
	if !strings.EqualFold(filepath.Ext(path), ".pdf") {
		path = filepath.Join(path, fmt.Sprintf("%s-%s-%s.pdf", stem, e.AsOf.Month(), evidence.SafeName(contract.Subscriber)))
	}
	if err := disk.Write(disk.Output{Path: path, Write: write}); err != nil {
		return err
	}
	d.Say(words.T("Wrote %v", "Geschrieben: %v", path))
	if language := dossier.LetterLanguage(d.Policy, contract); language != contract.Language {
		d.Warn(words.T("There are no letters in the subscriber's language, %v, so this one is in %v.", "In der Sprache des Teilnehmers, %v, gibt es keine Schreiben; dieses hat daher die Sprache %v.", contract.Language, language))
	}
	return nil
}
