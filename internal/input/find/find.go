// Package find lists the files behind a user's paths, in folders and in ZIP archives, and gives their bytes unpacked.
// It tells each file's format, and passes over what is plainly no input.
package find

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
)

// Inputs are the files behind the paths that a user gave, in order.
type Inputs struct {
	Sources []*Source
	// Problems has a [parsed.Refusal] for each file that cannot be opened or is no input.
	Problems []error
	archives []io.Closer
}

// Files lists the files at the paths given, in their folders and in their ZIP archives. It passes over the workspace.
// Close the result after use.
func Files(paths []string, workspace string) *Inputs {
	in := &Inputs{}
	own, _ := os.Stat(workspace) // It need not exist.
	passed := []fs.FileInfo{own}
	for _, path := range paths {
		if !isPattern(path) {
			in.add(path, true, passed)
			continue
		}
		matches := expand(path)
		if len(matches) == 0 {
			in.refuse(path, true, words.T("no file or folder matches this pattern; check the folder and the ending",
				"auf dieses Muster passt keine Datei und kein Ordner; prüfen Sie den Ordner und die Endung"))
		}
		for _, match := range matches {
			in.add(match, false, passed)
		}
	}
	return in
}

// Close closes the archives.
func (in *Inputs) Close() error {
	var errs []error
	for _, archive := range in.archives {
		errs = append(errs, archive.Close())
	}
	return errors.Join(errs...)
}

func (in *Inputs) refuse(path string, named bool, cause error) {
	_, noInput := errors.AsType[parsed.NoInput](cause)
	in.Problems = append(in.Problems, &parsed.Refusal{Path: path, Cause: inPlainWords(cause), Harmless: noInput && !named})
}

// add adds the file or the folder at a path. It does not enter the folders in passed, which are the workspace and those
// above, so that links cannot make a loop.
func (in *Inputs) add(path string, named bool, passed []fs.FileInfo) {
	info, err := os.Stat(path)
	if why := whyNotToOpen(path, err == nil && info.IsDir()); !named && why != nil {
		in.refuse(path, named, why)
		return
	}
	switch {
	case err != nil:
		in.refuse(path, named, err)
	case info.IsDir():
		if !slices.ContainsFunc(passed, func(other fs.FileInfo) bool { return other != nil && os.SameFile(info, other) }) {
			in.addFolder(path, append(slices.Clip(passed), info))
		}
	case !info.Mode().IsRegular():
		in.refuse(path, named, parsed.NoInput{Text: words.T("it is a pipe or a device; save its content as a file first",
			"das ist eine Pipe oder ein Gerät; speichern Sie den Inhalt zuerst als Datei")})
	default:
		in.addFile(&Source{Path: path, Size: info.Size(), Named: named, onDisk: path, found: info})
	}
}

func (in *Inputs) addFolder(path string, passed []fs.FileInfo) {
	entries, err := os.ReadDir(path)
	if err != nil {
		in.refuse(path, true, err)
	}
	for _, entry := range entries {
		if why := whyNotToEnter(entry.Name()); why != nil {
			in.refuse(path, true, why)
			return
		}
	}
	for _, entry := range entries {
		in.add(filepath.Join(path, entry.Name()), false, passed)
	}
}

func (in *Inputs) addFile(source *Source) {
	if source.startsWith(zipMagic, emptyZipMagic) {
		in.addArchive(source)
		return
	}
	in.Sources = append(in.Sources, source)
}
