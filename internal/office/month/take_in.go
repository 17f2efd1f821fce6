package month

import (
	"context"
	"path/filepath"

	"fairroam/analysis"
	"fairroam/internal/input/billingfile"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/report/monthly"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/rules"
)

// After a restore, or beside a colleague's copy, a folder can have a billing file that the journal does not know.
// Billing may have had that file, so it is never overwritten.

// takeIn makes the lines of the billing file at a path those of a closing, if the team wants that. Otherwise it refuses the closing.
func takeIn(ctx context.Context, d office.Desk, plan *analysis.Closing, path string, how Closing) error {
	month := plan.AsOf.Month()
	if !disk.Exists(path) {
		return office.Refused{Text: words.T("there is no %v to take in; name its folder with --out", "eine Datei %v zum Übernehmen gibt es nicht; nennen Sie ihren Ordner mit --out", path)}
	}
	lines, err := billingfile.Read(path, month)
	if err != nil {
		return office.Refused{Text: words.T("%v is there already, and cannot be taken in: %v. If billing has had that file, load it with `fairroam import --kind billed`. Then move it away, and close again",
			"%v gibt es bereits, und die Datei lässt sich nicht übernehmen: %v. Hat die Abrechnung sie erhalten, laden Sie sie mit `fairroam import --kind billed`. Verschieben Sie sie dann und schließen Sie neu ab", path, err)}
	}
	wanted := how.TakeIn
	if !wanted && !how.Yes && d.Interactive() {
		d.Warn(unknownBillingFileText(path, month))
		if wanted, err = d.Prompt().YesNo(ctx, words.T("Has billing had this file? Then it is taken in as it is, which closes the month for good.",
			"Hat die Abrechnung diese Datei erhalten? Dann wird sie unverändert übernommen, was den Monat endgültig abschließt."), false); err != nil {
			return err
		}
	}
	if !wanted {
		return office.Refused{Text: words.T("%v is there already with other lines, although this workspace has not closed %v, and is not overwritten. %v",
			"%v gibt es bereits mit anderen Zeilen, obwohl dieser Arbeitsbereich %v nicht abgeschlossen hat; die Datei wird nicht überschrieben. %v", path, month, howToTakeIn(month))}
	}
	plan.Billing.Lines, plan.Billing.TakenIn = lines, true
	if charged, _ := ledger.Total(lines, ledger.Charge); charged > 0 {
		plan.Billing.BilledBy = rules.ByFairroam
	}
	return nil
}

func unknownBillingFileText(path string, month rules.Month) words.Text {
	return words.T("%v is there, although this workspace has not closed %v. The workspace may be a restored or older copy.",
		"%v ist vorhanden, obwohl dieser Arbeitsbereich %v nicht abgeschlossen hat. Er ist womöglich eine wiederhergestellte oder ältere Kopie.", path, month)
}

func howToTakeIn(month rules.Month) words.Text {
	return words.T("If billing has had that file, take it in with `fairroam close --month %v --take-in`; what it charged too much is then refunded. Otherwise move it away.",
		"Hat die Abrechnung die Datei erhalten, übernehmen Sie sie mit `fairroam close --month %v --take-in`; zu viel Verrechnetes wird dann gutgeschrieben. Andernfalls verschieben Sie sie.", month.String())
}

// otherBillingFileText tells of a file that has the name of a closed month's billing file, and not its lines.
func otherBillingFileText(path string, month rules.Month) words.Text {
	return words.T("%v does not have the lines that were recorded for %v, and is not overwritten. If billing has had that file, take it in with `fairroam import --kind billed`. Move it away to get the recorded one.",
		"%v enthält nicht die für %v erfassten Zeilen und wird nicht überschrieben. Hat die Abrechnung die Datei erhalten, übernehmen Sie sie mit `fairroam import --kind billed`. Verschieben Sie sie, um die erfasste zu erhalten.", path, month)
}

// tellOfBillingFile says if the folder of an analysis has a billing file that the journal does not know.
func tellOfBillingFile(d office.Desk, r *analysis.Result, folder string, written monthly.Written) {
	month := r.AsOf.Month()
	switch path := filepath.Join(folder, ledger.FileName(month)); {
	case written.OtherBillingFile != "":
		d.Warn(otherBillingFileText(path, month))
	case r.ClosedAt.IsZero() && disk.Exists(path):
		d.Warn(words.Sentences(unknownBillingFileText(path, month), howToTakeIn(month)))
	}
}
