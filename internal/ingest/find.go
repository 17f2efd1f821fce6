package ingest

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/table"
	"fairroam/internal/words"
)

// noInputError says that a file is plainly none of ours. In a folder it is skipped.
type noInputError struct{ words.Text }

// Inputs are the files behind the paths that a user gave, in order.
type Inputs struct {
	Sources []*Source
	// Problems holds a [Refusal] for each file that cannot be opened or is no input.
	Problems []error
	archives []io.Closer
}

// Find lists the files at some paths, in their folders and in their ZIP
// archives. It passes over the workspace. Close the result after use.
func Find(paths []string, workspace string) *Inputs {
	in := &Inputs{}
	own, _ := os.Stat(workspace) // It need not exist.
	for _, path := range paths {
		in.add(path, true, []fs.FileInfo{own})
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
	_, noInput := errors.AsType[noInputError](cause)
	in.Problems = append(in.Problems, &Refusal{Path: path, Cause: cause, Harmless: noInput && !named})
}

// add looks at one path. It enters no folder twice on the way down, so links cannot make a loop.
func (in *Inputs) add(path string, named bool, passed []fs.FileInfo) {
	if why := whyNoInput(path); !named && why != nil {
		in.refuse(path, named, why)
		return
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		in.refuse(path, named, words.T("there is no such file or folder; check the spelling, and put a path with spaces in quotes",
			"diese Datei oder diesen Ordner gibt es nicht; prüfen Sie die Schreibweise und setzen Sie Pfade mit Leerzeichen in Anführungszeichen"))
	case err != nil:
		in.refuse(path, named, err)
	case info.IsDir():
		if !slices.ContainsFunc(passed, func(other fs.FileInfo) bool { return other != nil && os.SameFile(info, other) }) {
			in.addFolder(path, append(slices.Clip(passed), info))
		}
	case !info.Mode().IsRegular():
		in.refuse(path, named, noInputError{words.T("it is a pipe or a device; save its content as a file first",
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
		in.add(filepath.Join(path, entry.Name()), false, passed)
	}
}

func (in *Inputs) addFile(source *Source) {
	if !startsWith(source, zipMagic) {
		in.Sources = append(in.Sources, source)
		return
	}
	archive, err := zip.OpenReader(source.onDisk)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // Members are never written under their names.
		in.Problems = append(in.Problems, source.refusal(err))
		return
	}
	if table.IsWorkbook(&archive.Reader) {
		in.Sources = append(in.Sources, source)
		_ = archive.Close() // It was only read.
		return
	}
	in.archives = append(in.archives, archive)
	if err := checkArchive(&archive.Reader, source.Size); err != nil {
		in.refuse(source.Path, source.Named, err)
		return
	}
	for _, member := range slices.SortedFunc(slices.Values(archive.File), func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) }) {
		path := source.Path + string(filepath.Separator) + filepath.FromSlash(strings.ToValidUTF8(member.Name, "?"))
		if member.FileInfo().IsDir() {
			continue
		} else if why := whyNoInput(path); why != nil {
			in.refuse(path, false, why)
			continue
		}
		in.Sources = append(in.Sources, &Source{Path: path, Size: int64(member.UncompressedSize64), onDisk: source.onDisk, found: source.found, member: member})
	}
}

func startsWith(source *Source, magic string) bool {
	content, err := source.open()
	if err != nil {
		return false // It is reported when it is read.
	}
	defer content.Close()
	start := make([]byte, len(magic))
	_, err = io.ReadFull(content, start)
	return err == nil && string(start) == magic
}

// whyNoInput judges a file in a folder or an archive by its name.
func whyNoInput(path string) error {
	name := strings.ToLower(filepath.Base(path))
	switch extension := filepath.Ext(name); {
	case strings.HasPrefix(name, "~$"), strings.HasPrefix(name, ".~lock"):
		return noInputError{words.T("it is the lock file of an open workbook", "das ist die Sperrdatei einer geöffneten Arbeitsmappe")}
	case strings.HasPrefix(name, "."), name == "thumbs.db", name == "desktop.ini", name == "_success":
		return noInputError{words.T("it is a system file", "das ist eine Systemdatei")}
	case slices.Contains(strings.Fields(`.pdf .doc .docx .ppt .pptx .rtf .odt .md .msg .eml .png .jpg .jpeg .gif .bmp .svg .lnk .url
		.exe .dll .bat .ps1 .sh .py .sql .toml .ini .duckdb .wal .sha256 .md5 .crc`), extension):
		return noInputError{words.T("a %v file is no input", "eine %v-Datei ist keine Eingabe", extension)}
	default:
		return nil
	}
}
