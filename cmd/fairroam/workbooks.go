package main

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fairroam/internal/importer"
	"fairroam/internal/ingest"
	"fairroam/internal/render/xlsx"
	"fairroam/internal/store"
	"fairroam/internal/words"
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

func (a *app) unreadWorkbooks(ctx context.Context, s *store.Store, folder string, month rules.Month) ([]importer.Unread, error) {
	return importer.FindUnread(ctx, s, ingest.Options{Policy: a.policy, Today: today()}, editedWorkbooks(folder, month))
}

func unreadText(workbook importer.Unread) words.Text {
	return words.T("%v has entries that are NOT loaded, and so do not count. Load them with: fairroam import %v",
		"%v enthält Einträge, die NICHT geladen sind und daher nicht zählen. Laden Sie sie mit: fairroam import %v", workbook.Path, workbook.Path)
}
