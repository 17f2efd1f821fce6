package month

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"fairroam/internal/input/ingest"
	"fairroam/internal/office"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// workbooks are fairroam's own workbooks in some folders, whatever their names.
type workbooks struct {
	// edited are those that someone has saved, the oldest first.
	edited []string
	// marks are the hidden files by which Excel or LibreOffice says that one is open.
	marks []string
}

// findWorkbooks searches a folder and all below it but one. It keeps out of hidden folders, of workspaces, and of a folder that
// has its own workspace, as the demo's has.
func findWorkbooks(ctx context.Context, d office.Desk, root, except string) workbooks {
	var found workbooks
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error { // A folder that cannot be read shows no workbook to the team either.
		switch {
		case err != nil || !entry.IsDir():
			return ctx.Err()
		case path != root && (path == except || strings.HasPrefix(entry.Name(), ".") || store.Exists(path) || hasWorkspace(path)):
			return fs.SkipDir
		}
		found.add(ctx, d, path)
		return nil
	})
	return found
}

func hasWorkspace(folder string) bool {
	entries, _ := os.ReadDir(folder)
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.IsDir() && store.Exists(filepath.Join(folder, e.Name())) })
}

// workbooksIn searches one folder.
func workbooksIn(ctx context.Context, d office.Desk, folder string) (found workbooks) {
	found.add(ctx, d, folder)
	return found
}

func (w *workbooks) add(ctx context.Context, d office.Desk, folder string) {
	entries, _ := os.ReadDir(folder) // A folder that is gone has none.
	var ours, marks []string
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		switch {
		case strings.HasPrefix(name, "~$"), strings.HasPrefix(name, ".~lock."):
			marks = append(marks, name)
		case !strings.EqualFold(filepath.Ext(name), ".xlsx"):
		case !xlsx.Edited(path):
			ours = append(ours, name)
		case usualName.MatchString(name), importer.IsWorkbook(ctx, d.Store, path, d.Policy):
			ours, w.edited = append(ours, name), append(w.edited, path)
		}
	}
	for _, mark := range marks {
		// Excel may put its two characters in place of the name's first two.
		if strings.Contains(mark, "ir-use-2") || slices.ContainsFunc(ours, func(name string) bool { return strings.Contains(mark, name[2:]) && !isPaper(name) }) {
			w.marks = append(w.marks, filepath.Join(folder, mark))
		}
	}
	slices.SortStableFunc(w.edited, func(a, b string) int { return savedAt(a).Compare(savedAt(b)) })
}

// usualName matches the name that fairroam gives a workbook. A file of that name which cannot be read is refused, and not passed over.
var usualName = regexp.MustCompile(`(?i)^fair-use-\d{4}-\d\d`)

// isPaper reports whether a workbook is one of statistics, into which nothing is typed.
func isPaper(name string) bool { return strings.HasPrefix(name, "statistics-") }

var monthInName = regexp.MustCompile(`ir-use-(\d{4}-\d\d)`)

// of leaves out the marks of the workbooks that are named after another month.
func (w workbooks) of(month rules.Month) workbooks {
	w.marks = slices.DeleteFunc(slices.Clone(w.marks), func(path string) bool {
		named := monthInName.FindStringSubmatch(filepath.Base(path))
		return named != nil && named[1] != month.String()
	})
	return w
}

// checkNoneOpen refuses while a workbook is open, since what is typed there may not be saved yet.
func (w workbooks) checkNoneOpen() error {
	if len(w.marks) == 0 {
		return nil
	}
	return office.Refused{Text: words.T("The workbook in %v is still open. Save and close it, and start again. If nobody has it open, delete the hidden file %v there.",
		"Die Arbeitsmappe in %v ist noch geöffnet. Speichern und schließen Sie sie und starten Sie noch einmal. Hat niemand sie geöffnet, löschen Sie dort die versteckte Datei %v.",
		filepath.Dir(w.marks[0]), filepath.Base(w.marks[0]))}
}

// unreadWorkbooks returns the workbooks that have entries which are not loaded.
func unreadWorkbooks(ctx context.Context, d office.Desk, w workbooks) ([]importer.Unread, error) {
	return importer.FindUnread(ctx, d.Store, ingest.Options{Policy: d.Policy, Today: d.Today()}, w.edited)
}

func savedAt(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

func unreadText(workbook importer.Unread) words.Text {
	return words.T("%v has entries that are NOT loaded, and so do not count. Load them with: fairroam import %v",
		"%v enthält Einträge, die NICHT geladen sind und daher nicht zählen. Laden Sie sie mit: fairroam import %v", workbook.Path, workbook.Path)
}
