package find

import (
	"archive/zip"
	"cmp"
	"compress/bzip2"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/charmap"

	"fairroam/internal/input/deflate64"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/words"
)

// These limits stop an archive that would fill the disk. Real exports expand ten- to thirtyfold.
const (
	maxExpansion    = 200
	freeExpansion   = 256 << 20 // bytes that any archive may expand to
	maxArchiveFiles = 200_000
)

func expansionLimit(packedBytes int64) int64 { return max(freeExpansion, packedBytes*maxExpansion) }

func errExpansion() error {
	return words.T("it expands more than %v-fold, which is past the limit and which no real export does; if it is genuine, unpack it or save it as CSV, and import that",
		"sie entpackt sich auf mehr als das %v-Fache, was über dem Limit liegt und bei echten Exporten nicht vorkommt; falls sie echt ist, entpacken Sie sie oder speichern Sie sie als CSV", maxExpansion)
}

// addArchive adds the members of a ZIP file, or the file itself if it is a workbook.
func (in *Inputs) addArchive(source *Source) {
	archive, err := zip.OpenReader(source.onDisk)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // Members are never written under their names.
		in.Problems = append(in.Problems, source.Refusal(err))
		return
	}
	addMethods(&archive.Reader)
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
	byName := func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) }
	for _, member := range slices.SortedFunc(slices.Values(archive.File), byName) {
		name := memberName(member)
		if strings.HasSuffix(name, "/") || member.FileInfo().IsDir() {
			continue
		}
		path := source.Path + string(filepath.Separator) + filepath.FromSlash(name)
		if why := whyNotToOpen(path, false); why != nil {
			in.refuse(path, false, why)
			continue
		}
		size := int64(member.UncompressedSize64)
		in.Sources = append(in.Sources, &Source{Path: path, Size: size, onDisk: source.onDisk, found: source.found, member: member})
	}
}

// addMethods registers the compression methods that Windows Explorer, 7-Zip and WinZip use besides Deflate.
func addMethods(archive *zip.Reader) {
	const bzip2Method = 12
	archive.RegisterDecompressor(deflate64.Method, deflate64.NewReader)
	archive.RegisterDecompressor(bzip2Method, func(packed io.Reader) io.ReadCloser { return io.NopCloser(bzip2.NewReader(packed)) })
	archive.RegisterDecompressor(zstd.ZipMethodWinZip, zstd.ZipDecompressor())
}

// memberName undoes two habits of Windows: Explorer writes names in the console's
// code page, and PowerShell 5.1 writes backslashes.
func memberName(member *zip.File) string {
	name := member.Name
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage850.NewDecoder().String(name) // It has a character for each byte.
	}
	return strings.ReplaceAll(name, `\`, "/")
}

// checkArchive refuses a ZIP file that has a password, is too large, or is a document. Its directory is enough for that,
// since archive/zip reads no member beyond its stated size.
func checkArchive(archive *zip.Reader, packedBytes int64) error {
	const encrypted = 1
	if len(archive.File) > maxArchiveFiles {
		return words.T("the archive holds more than %v files; split it",
			"das Archiv enthält mehr als %v Dateien; teilen Sie es auf", maxArchiveFiles)
	}
	left := uint64(expansionLimit(packedBytes))
	for _, member := range archive.File {
		if member.Flags&encrypted != 0 {
			return words.T("the archive has a password; unpack it, and import its files",
				"das Archiv hat ein Passwort; entpacken Sie es und importieren Sie die Dateien")
		}
		if member.UncompressedSize64 > left {
			return errExpansion()
		}
		left -= member.UncompressedSize64
	}
	if table.IsWorkbook(archive) {
		return nil
	}
	return whyNoArchive(archive)
}

// whyNoArchive returns why a ZIP file is not searched for inputs: it is empty, or is a document such as .docx or .ods. It
// returns nil for a plain archive.
func whyNoArchive(archive *zip.Reader) error {
	has := func(prefix string) bool {
		return slices.ContainsFunc(archive.File, func(member *zip.File) bool { return strings.HasPrefix(memberName(member), prefix) })
	}
	isOffice := has("[Content_Types].xml")
	switch {
	case len(archive.File) == 0:
		return parsed.NoInput{Text: words.T("the archive is empty", "das Archiv ist leer")}
	case has("SHA256SUMS") && has("dossier.toml"):
		return parsed.NoInput{Text: words.T("it is a dossier that fairroam wrote", "das ist ein Dossier von fairroam")}
	case isOffice && (has("word/") || has("ppt/") || has("visio/")):
		return parsed.NoInput{Text: words.T("it is a text document or a presentation, and no table",
			"das ist ein Textdokument oder eine Präsentation und keine Tabelle")}
	case has("xl/workbook.bin"):
		return errOtherSpreadsheet(".xlsb")
	case has("META-INF/manifest.xml"):
		return errOtherSpreadsheet(".ods")
	case has("Index/Document.iwa"):
		return errOtherSpreadsheet(".numbers")
	case isOffice:
		return words.T("it is an Office file without sheets that can be read; export it again, or save it in Excel as .xlsx or CSV",
			"das ist eine Office-Datei ohne lesbare Blätter; exportieren Sie sie neu oder speichern Sie sie in Excel als .xlsx oder CSV")
	default:
		return nil
	}
}

func errOtherSpreadsheet(format string) error {
	return words.T("it is in the format %v; open it, and save it as .xlsx or CSV",
		"sie hat das Format %v; öffnen Sie sie und speichern Sie sie als .xlsx oder CSV", format)
}

// Workbook opens the content as an .xlsx file. It refuses any other ZIP file, and one that unpacks to more than the limit.
func (s *Seekable) Workbook() (*table.Workbook, error) {
	archive, err := zip.NewReader(s, s.Size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	addMethods(archive)
	if !table.IsWorkbook(archive) {
		return nil, cmp.Or(whyNoArchive(archive), errPacked())
	}
	if err := checkArchive(archive, min(s.Size, s.source.found.Size())); err != nil {
		return nil, err
	}
	return table.OpenWorkbook(archive)
}
