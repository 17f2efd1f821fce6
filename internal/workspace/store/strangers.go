package store

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/workspace/recordfile"
)

// Likeness says what a file that the database does not know seems to be.
type Likeness uint8

// The likenesses, from the least to the most alarming.
const (
	// Unrelated is a file beside the database that is nothing like a workspace's. The workspace may lie in a folder of the user's.
	Unrelated Likeness = iota
	// Misplaced is such a file among the record files.
	Misplaced
	// Copy is named after the noted state or a record file of this database, as a sync tool names its conflict copies, or is a folder with such a file.
	Copy
	// Rival is a second database, or a record file of another database. So this database may not be the latest.
	Rival
)

// Stranger is a file or folder in the workspace that the database does not know. It is never changed or removed.
type Stranger struct {
	Name string // within the workspace, with slashes
	Likeness
}

// Strangers are sorted by name.
type Strangers []Stranger

// AtLeast returns the names of the strangers that are at least so alarming.
func (all Strangers) AtLeast(least Likeness) []string {
	var names []string
	for _, stranger := range all {
		if stranger.Likeness >= least {
			names = append(names, stranger.Name)
		}
	}
	return names
}

func (all Strangers) without(names ...string) Strangers {
	return slices.DeleteFunc(all, func(s Stranger) bool { return slices.Contains(names, s.Name) })
}

// strangersIn lists a workspace's folder, given the names of the record files that its database knows.
func strangersIn(dir string, known []string) (all Strangers) {
	own := []string{databaseName, walName, stateName, workName, lockName, recordfile.FolderName}
	for _, name := range namesIn(dir) {
		switch lower := strings.ToLower(name); {
		case slices.Contains(own, name):
		case strings.Contains(lower, ".duckdb"):
			all = append(all, Stranger{name, Rival})
		case copies(name, []string{stateName}), slices.ContainsFunc(namesIn(filepath.Join(dir, name)), func(inner string) bool { return copies(inner, known) }):
			all = append(all, Stranger{name, Copy})
		default:
			all = append(all, Stranger{name, Unrelated})
		}
	}
	records := filepath.Join(dir, recordfile.FolderName)
	for _, name := range namesIn(records) {
		stranger := Stranger{path.Join(recordfile.FolderName, name), Misplaced}
		switch lower := strings.ToLower(name); {
		case slices.Contains(known, name), recordfile.IsDraft(name):
			continue
		case copies(name, known):
			stranger.Likeness = Copy
		case strings.Contains(lower, ".parquet"), strings.Contains(lower, ".packs"), strings.Contains(lower, ".duckdb"):
			stranger.Likeness = Rival
		}
		all = append(all, stranger)
	}
	return all
}

// copies reports whether a name contains both the stem and the ending of a known name.
func copies(name string, known []string) bool {
	return slices.ContainsFunc(known, func(own string) bool {
		return strings.Contains(name, strings.TrimSuffix(own, path.Ext(own))) && strings.Contains(name, path.Ext(own))
	})
}

// remainsIn returns the files that show that a folder has had a database.
func remainsIn(dir string) []string {
	remains := strangersIn(dir, nil).AtLeast(Rival)
	for _, name := range namesIn(dir) {
		if name == stateName || name == walName {
			remains = append(remains, name)
		}
	}
	return remains
}

// namesIn lists a folder, without the files that Windows and macOS leave everywhere. Anything but a folder has no names.
func namesIn(dir string) []string {
	entries, _ := os.ReadDir(dir)
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		if !slices.Contains([]string{"thumbs.db", "desktop.ini", ".ds_store"}, strings.ToLower(name)) && !strings.HasPrefix(name, "._") {
			names = append(names, name)
		}
	}
	return names
}
