package month

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fairroam/internal/input/ingest"
	"fairroam/internal/office"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/rules"
)

// editedWorkbooks returns a month's workbooks in a folder that someone has saved, the oldest first.
func editedWorkbooks(folder string, month rules.Month) []string {
	entries, _ := os.ReadDir(folder) // A folder that is gone has none.
	var paths []string
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		if path := filepath.Join(folder, entry.Name()); strings.HasPrefix(name, "fair-use-"+month.String()) && strings.HasSuffix(name, ".xlsx") && xlsx.Edited(path) {
			paths = append(paths, path)
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return savedAt(a).Compare(savedAt(b)) })
	return paths
}

func savedAt(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

// unreadWorkbooks returns a month's workbooks in a folder that have entries which are not loaded.
func unreadWorkbooks(ctx context.Context, d office.Desk, folder string, month rules.Month) ([]importer.Unread, error) {
	return importer.FindUnread(ctx, d.Store, ingest.Options{Policy: d.Policy, Today: d.Today()}, editedWorkbooks(folder, month))
}

func unreadText(workbook importer.Unread) words.Text {
	return words.T("%v has entries that are NOT loaded, and so do not count. Load them with: fairroam import %v",
		"%v enthält Einträge, die NICHT geladen sind und daher nicht zählen. Laden Sie sie mit: fairroam import %v", workbook.Path, workbook.Path)
}

// checkNotOpen refuses while a month's workbook in a folder is open, since what is typed there may not be saved yet.
// It looks for the hidden file by which Excel or LibreOffice marks an open workbook.
func checkNotOpen(folder string, month rules.Month) error {
	entries, _ := os.ReadDir(folder) // A folder that is gone has none.
	for _, entry := range entries {
		name := entry.Name()
		// Excel may put its two characters in place of the name's first two.
		if (strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".~lock.")) && strings.Contains(name, "ir-use-"+month.String()) {
			return office.Refused{Text: words.T("The workbook in %v is still open. Save and close it, and start again. If nobody has it open, delete the hidden file %v there.",
				"Die Arbeitsmappe in %v ist noch geöffnet. Speichern und schließen Sie sie und starten Sie noch einmal. Hat niemand sie geöffnet, löschen Sie dort die versteckte Datei %v.", folder, name)}
		}
	}
	return nil
}
