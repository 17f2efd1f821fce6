package find

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// isPattern reports whether a path has wildcards, which Windows shells leave to the program.
func isPattern(path string) bool {
	if !strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?") {
		return false
	}
	_, err := os.Lstat(path)
	return err != nil
}

// expand returns the paths that match a pattern, in order. It follows Windows,
// and not [filepath.Glob]: case does not matter, brackets are plain text, and *.* is everything.
func expand(pattern string) []string {
	pattern = filepath.Clean(pattern)
	if !isPattern(pattern) {
		if _, err := os.Lstat(pattern); err != nil {
			return nil
		}
		return []string{pattern}
	}
	name := filepath.Base(pattern)
	if name == "*.*" {
		name = "*"
	}
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	matcher := regexp.MustCompile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(strings.ToValidUTF8(strings.ReplaceAll(name, `\`, "?"), "?"))) + "$")
	var matches []string
	for _, folder := range expand(filepath.Dir(pattern)) {
		entries, err := os.ReadDir(folder)
		if os.IsPermission(err) {
			matches = append(matches, folder) // It may contain matches, so the user must be told that it cannot be read.
		}
		for _, entry := range entries {
			if matcher.MatchString(entry.Name()) {
				matches = append(matches, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return matches
}
