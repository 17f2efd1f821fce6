package find

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
)

func hasEnding(path, endings string) bool {
	return slices.Contains(strings.Fields(endings), strings.ToLower(filepath.Ext(path)))
}

const (
	documentEndings = `.pdf .doc .docx .ppt .pptx .rtf .odt .md .msg .eml .png .jpg .jpeg .gif .bmp .svg .lnk .url
		.exe .dll .bat .ps1 .sh .py .sql .toml .ini .duckdb .wal .state .sha256 .md5 .crc`
	// A file of these formats is never empty.
	binaryTableEndings = ".xlsx .xlsm .xlsb .xls .ods .parquet .zip .gz"
)

// whyNotToOpen returns why not to open something that was found in a folder or an archive, or nil.
func whyNotToOpen(path string, isFolder bool) error {
	name := strings.ToLower(filepath.Base(path))
	switch {
	case strings.HasPrefix(name, "~$"), strings.HasPrefix(name, ".~lock"):
		return parsed.NoInput{Text: words.T("it is the lock file of an open workbook", "das ist die Sperrdatei einer geöffneten Arbeitsmappe")}
	case hasEnding(name, ".crdownload .filepart .icloud"):
		return words.T("it has not been downloaded in full; wait until it is complete, or take it out of the folder",
			"sie ist nicht vollständig heruntergeladen; warten Sie, bis sie vollständig ist, oder nehmen Sie sie aus dem Ordner")
	case strings.HasPrefix(name, "."), systemFile.MatchString(name):
		return parsed.NoInput{Text: words.T("it is a system file", "das ist eine Systemdatei")}
	case !isFolder && hasEnding(name, documentEndings):
		return parsed.NoInput{Text: words.T("a %v file is no input", "eine %v-Datei ist keine Eingabe", filepath.Ext(name))}
	default:
		return nil
	}
}

// systemFile matches what Windows, Hadoop, Spark and a backup leave in a folder.
var systemFile = regexp.MustCompile(`^(thumbs\.db|desktop\.ini|sha256sums|_success|_(common_)?metadata|_(started|committed)_\w+)$`)

// whyNotToEnter returns why a folder with an entry of this name must not be read as a set of files, or nil.
func whyNotToEnter(entry string) error {
	if entry == "_delta_log" || entry == ".hoodie" {
		return words.T("the folder is a Delta Lake or Hudi table, whose files also hold rows that were changed or deleted; export the table as plain Parquet or CSV",
			"der Ordner ist eine Delta-Lake- oder Hudi-Tabelle, deren Dateien auch geänderte und gelöschte Zeilen enthalten; exportieren Sie die Tabelle als einfaches Parquet oder CSV")
	}
	return nil
}

// whyNoPicture returns the reason for not reading a PDF or a picture. One whose name ends as a table's does is refused,
// and any other is no input.
func whyNoPicture(path string) error {
	what := words.T("it is a PDF or a picture, and no table", "das ist ein PDF oder ein Bild und keine Tabelle")
	if hasEnding(path, binaryTableEndings+" .csv .tsv") {
		return words.T("%v; export it as .xlsx or CSV, or take it out of the folder",
			"%v; exportieren Sie sie als .xlsx oder CSV oder nehmen Sie sie aus dem Ordner", what)
	}
	return parsed.NoInput{Text: what}
}
