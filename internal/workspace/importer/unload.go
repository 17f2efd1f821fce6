package importer

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Unload takes out the files that the arguments name, all or none. An argument is as for [Named].
func Unload(ctx context.Context, s *store.Store, arguments []string) ([]store.File, error) {
	files, err := Named(ctx, s, arguments)
	if err != nil {
		return nil, err
	}
	return files, s.Unload(ctx, files)
}

// Named returns the loaded files that the arguments name. An argument is a file or folder on disk, a loaded file's name,
// or the start of its SHA-256.
func Named(ctx context.Context, s *store.Store, arguments []string) ([]store.File, error) {
	files, err := s.Files(ctx)
	if err != nil {
		return nil, err
	}
	named := map[parsed.Digest]bool{}
	for _, argument := range arguments {
		digests, err := byContent(ctx, s, files, argument)
		if err == nil && len(digests) == 0 {
			digests, err = byName(files, argument)
		}
		if err != nil {
			return nil, err
		}
		for _, digest := range digests {
			named[digest] = true
		}
	}
	return slices.DeleteFunc(files, func(f store.File) bool { return !named[f.Digest] }), nil
}

func byContent(ctx context.Context, s *store.Store, files []store.File, path string) ([]parsed.Digest, error) {
	inputs := find.Files([]string{path}, s.Dir()) // The file may be gone; then it goes by its name.
	defer inputs.Close()
	var digests []parsed.Digest
	for _, source := range inputs.Sources {
		digest, err := source.Digest(ctx)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(files, func(f store.File) bool { return f.Digest == digest }) {
			digests = append(digests, digest)
		}
	}
	return digests, nil
}

// byName finds a file that is gone, or has been changed, since it was loaded.
func byName(files []store.File, name string) ([]parsed.Digest, error) {
	const shortDigest = 8
	for _, matches := range []func(store.File) bool{
		func(f store.File) bool { return filepath.Clean(f.Path) == filepath.Clean(name) },
		func(f store.File) bool { return f.Name == filepath.Base(name) },
		func(f store.File) bool {
			return len(name) >= shortDigest && strings.HasPrefix(string(f.Digest), strings.ToLower(name))
		},
	} {
		var digests []parsed.Digest
		var choices []words.Text
		for _, f := range files {
			if matches(f) && !slices.Contains(digests, f.Digest) {
				digests = append(digests, f.Digest)
				choices = append(choices, words.T("%v (loaded on %v)", "%v (geladen am %v)", f.Digest[:shortDigest], rules.DayOf(f.LoadedAt)))
			}
		}
		if len(digests) > 1 {
			return nil, NotLoaded{words.T("several loaded files are called %v; name one by the start of its SHA-256: %v",
				"mehrere geladene Dateien heißen %v; nennen Sie eine mit dem Anfang ihrer SHA-256: %v", name, words.Join(", ", choices...))}
		}
		if len(digests) == 1 {
			return digests, nil
		}
	}
	return nil, NotLoaded{words.T("no file %v is loaded; `fairroam status` lists those that are", "eine Datei %v ist nicht geladen; `fairroam status` listet die geladenen auf", name)}
}

// NotLoaded says that what is to be taken back is not in the workspace, or not clearly named.
type NotLoaded struct{ words.Text }
