package upkeep

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"
	"time"

	"fairroam/internal/office"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/backup"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// BackupFolder is where backups go, unless another place is named.
const BackupFolder = "backups"

// Backing says where a backup goes.
type Backing struct {
	// Out is a ZIP file, or a folder in which the backup is named after the present time.
	Out string
	// WithoutDamaged goes on without the record files that are missing or damaged.
	WithoutDamaged bool
}

// Backup checks the workspace, and writes it into one file.
func Backup(ctx context.Context, o *office.Office, how Backing) error {
	if !store.Exists(o.Workspace) {
		return office.Refused{Text: errNoWorkspace(o)}
	}
	path := how.Out
	if !strings.EqualFold(filepath.Ext(path), ".zip") {
		path = filepath.Join(path, "fairroam-backup-"+time.Now().In(rules.Vienna()).Format("2006-01-02-150405")+".zip")
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	return unsoundIfBroken(o.Open(ctx, func(d office.Desk) error {
		// A backup of a stale database would look sound, and hide that a later one exists.
		if err := cmp.Or(d.Store.Condition().Stale(), checkPlace(ctx, d, absolute)); err != nil {
			return err
		}
		verified, err := verify(ctx, d)
		if err != nil {
			return err
		}
		if len(verified.Damage) > 0 && !how.WithoutDamaged {
			return Unsound{words.T("no backup was written. %v If an export is lost for good, add --without-damaged",
				"es wurde keine Sicherung geschrieben. %v Ist ein Export endgültig verloren, geben Sie --without-damaged an", verified.Damage)}
		}
		if err := d.Working(ctx, "write the backup", words.T("Backing up", "Sichern"), func(ctx context.Context) error {
			return backup.Write(ctx, d.Store, path, verified.Damage)
		}); err != nil {
			return err
		}
		d.Say(words.T("Wrote and checked %v", "Geschrieben und geprüft: %v", path))
		d.SayWrapped("", words.T("Keep a copy on another disk. It has traffic data, so guard it like the workspace, and erase it after a purge.",
			"Bewahren Sie eine Kopie auf einem anderen Datenträger auf. Sie enthält Verkehrsdaten; schützen Sie sie wie den Arbeitsbereich und löschen Sie sie mit, wenn Sie dort löschen."))
		if d.Store.IsProtected() {
			return nil
		}
		return d.Store.Log(ctx, store.Entry{Action: store.BackedUp, Detail: path, Path: absolute})
	}))
}

// checkPlace refuses a path inside the workspace, and any file that the backup would not make needless.
func checkPlace(ctx context.Context, d office.Desk, path string) error {
	if within, err := filepath.Rel(d.Store.Dir(), path); err == nil && filepath.IsLocal(within) {
		return office.WrongCall{Text: words.T("a backup inside the workspace would be lost with it; name another place with --out",
			"eine Sicherung im Arbeitsbereich ginge mit ihm verloren; nennen Sie mit --out einen anderen Ort")}
	}
	now, err := d.Store.State(ctx)
	if then, isBackup := backup.StateIn(path); err != nil || !disk.Exists(path) || isBackup && now.Covers(then) {
		return err
	}
	return office.Refused{Text: words.T("%v exists, and is no earlier backup of this workspace; name another file with --out",
		"%v gibt es bereits und ist keine frühere Sicherung dieses Arbeitsbereichs; nennen Sie mit --out eine andere Datei", path)}
}

// Restore makes the office's workspace from a backup, and says how far that reaches.
func Restore(ctx context.Context, o *office.Office, path string) error {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	if err := o.Working(ctx, "restore", words.T("Restoring", "Wiederherstellen"), func(ctx context.Context) error {
		if err := store.CheckVacant(o.Workspace); err != nil {
			return err
		}
		b, err := backup.Open(ctx, path)
		if err != nil {
			return err
		}
		defer b.Close()
		return store.Restore(ctx, o.Workspace, o.StoreOptions(), b.Members)
	}); err != nil {
		return err
	}
	return o.Open(ctx, func(d office.Desk) error {
		log, err := d.Store.History(ctx)
		if err != nil {
			return err
		}
		closings, err := d.Store.Closings(ctx)
		if err != nil {
			return err
		}
		if err := d.Store.Log(ctx, store.Entry{Action: store.Restored, Detail: "from " + filepath.Base(path), Path: absolute}); err != nil {
			return err
		}
		d.Say(words.T("Restored the workspace %v.", "Der Arbeitsbereich %v ist wiederhergestellt.", o.Workspace))
		if len(log) > 0 {
			d.Say(words.T("Its last change is of %v.", "Seine letzte Änderung ist vom %v.", rules.DayOf(log[len(log)-1].Time)))
		}
		var closed []rules.Month
		for _, c := range closings {
			closed = append(closed, c.Month)
		}
		if len(closed) > 0 {
			d.Say(words.T("Months closed: %v", "Abgeschlossene Monate: %v", words.Months(closed)))
		}
		d.SayNext(words.T("Load again what came after the backup. If billing has had the file of a later month, load that file with `fairroam import --kind billed` before you close the month again. Repeat any later purge.",
			"Laden Sie nach, was nach der Sicherung kam. Hat die Abrechnung die Datei eines späteren Monats erhalten, laden Sie diese mit `fairroam import --kind billed`, bevor Sie den Monat neu abschließen. Wiederholen Sie ein späteres Löschen."))
		return nil
	})
}
