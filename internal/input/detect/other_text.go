package detect

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/nondata"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

var tableExtensions = strings.Fields(".csv .tsv .psv .tab .dat .cdr .gz .xls .xlsx .jsonl .ndjson")

// whyNotText returns the reason why a text cannot be read as a table. It is a [parsed.NoInput], which a folder's import
// skips, only if the text plainly contains no input.
func (g *guess) whyNotText(text TextFile, start string) error {
	extension := strings.ToLower(filepath.Ext(text.Path))
	meantForUs := text.Named || slices.Contains(tableExtensions, extension)
	lines := firstLines(start)
	if why := g.whyOurOutput(); !why.IsZero() {
		return parsed.NoInput{Text: why}
	}
	if len(lines) == 0 {
		return parsed.NoInput{Text: words.T("it is empty", "sie ist leer")}
	}
	if strings.Contains(start, "\x00") {
		return words.T("it is neither a table nor a TAP3 file; export it as CSV, .xlsx or Parquet, or take it out of the folder",
			"das ist weder eine Tabelle noch eine TAP3-Datei; exportieren Sie sie als CSV, .xlsx oder Parquet oder nehmen Sie sie aus dem Ordner")
	}
	noTable := parsed.NoInput{Text: words.T("it is text, and no table", "das ist Text und keine Tabelle")}
	if why := whyMarkup(lines[0], start); !why.IsZero() {
		if meantForUs || markupContainsData(start) {
			return why
		}
		return noTable
	}
	if g.Known < columns.LeastKnown && extension != ".log" {
		if err := whyNoExport(lines); err != nil {
			return err
		}
	}
	if !meantForUs && g.Known < columns.LeastKnown && !isTabular(start, g.Delimiter.Char) {
		return noTable
	}
	block, err := text.Next()
	if err != nil {
		return err
	}
	for row := range block {
		if row.Fault != nil && g.Known < columns.LeastKnown {
			return row.Fault
		}
	}
	return g.unrecognised()
}

// firstLines returns a text's first lines that are not empty.
func firstLines(start string) []string {
	var lines []string
	for line := range strings.Lines(start) {
		if trimmed := strings.TrimSpace(line); trimmed != "" && len(lines) < columns.HeaderSearchRows {
			lines = append(lines, trimmed)
		}
	}
	return lines
}

var (
	webTable    = regexp.MustCompile(`(?i)<(?:\w+:)?table[\s>]`)
	jsonStart   = regexp.MustCompile(`^\s*(?:\[\s*)*(?:\{\s*"|\["|\{\s*\}|\]\s*$)`)
	insertStart = regexp.MustCompile(`(?im)^insert into `)
	markupName  = regexp.MustCompile(`"(\w+)"\s*:|<(\w+)>|\s(\w+)="`)
)

// whyMarkup returns the advice for HTML, XML, JSON or SQL, which can contain a table that we do not read. For any other
// text it is empty.
func whyMarkup(firstLine, start string) words.Text {
	tagged := strings.HasPrefix(firstLine, "<") || strings.HasPrefix(firstLine, "MIME-Version:")
	switch {
	case tagged && webTable.MatchString(start):
		return words.T("it is a table in HTML or XML, whatever its name says; open it in Excel, and save it as .xlsx or CSV",
			"das ist eine Tabelle in HTML oder XML, was immer ihr Name sagt; öffnen Sie sie in Excel und speichern Sie sie als .xlsx oder CSV")
	case tagged:
		return words.T("it is XML or a web page, which fairroam does not read; export the table as CSV, .xlsx or Parquet",
			"das ist XML oder eine Webseite, was fairroam nicht liest; exportieren Sie die Tabelle als CSV, .xlsx oder Parquet")
	case jsonStart.MatchString(start):
		return words.T("it is JSON, which fairroam does not read; export the table as CSV, .xlsx or Parquet",
			"das ist JSON, was fairroam nicht liest; exportieren Sie die Tabelle als CSV, .xlsx oder Parquet")
	case insertStart.MatchString(start):
		return words.T("it holds SQL statements, which fairroam does not read; export the table as CSV, .xlsx or Parquet",
			"sie enthält SQL-Anweisungen, die fairroam nicht liest; exportieren Sie die Tabelle als CSV, .xlsx oder Parquet")
	default:
		return words.Text{}
	}
}

// markupContainsData reports whether HTML, XML, JSON or SQL is an export, and not a page of prose or a program's settings.
func markupContainsData(start string) bool {
	var names []string
	for _, match := range markupName.FindAllStringSubmatch(start, sampleRows) {
		names = append(names, strings.Join(match[1:], ""))
	}
	return webTable.MatchString(start) || insertStart.MatchString(start) ||
		namesOurColumns(slices.Compact(slices.Sorted(slices.Values(names)))) >= columns.LeastKnown
}

// namesOurColumns returns how many of the names would be understood as headings. It returns 0 unless one of them names a
// subscriber or a product.
func namesOurColumns(names []string) int {
	blank := newGuess(table.Row{Cells: names}, nil, &mapping.Mapping{}, nil)
	known := 0
	for _, kind := range parsed.Kinds() {
		if g := blank.as(kind); g.HasAny(field.AnyName) || g.Has(field.Product) {
			known = max(known, g.Known)
		}
	}
	return known
}

// whyNoExport returns an error for what an SQL client leaves when it fails, finds nothing, or writes for the screen.
// Otherwise it returns nil.
func whyNoExport(lines []string) error {
	const longestMessage = 10 // lines
	for i, line := range lines {
		if nondata.IsError(line) && len(lines) <= longestMessage {
			return nondata.ErrAborted(strings.Join(lines[i:], " "))
		}
		if count, isCount := nondata.ParseRowCount(line); isCount && count.Rows == 0 {
			return parsed.NoInput{Text: words.T("it is an empty export: %q", "das ist ein leerer Export: %q", value.Shorten(line))}
		}
	}
	if isAligned(lines) {
		return errAligned()
	}
	return nil
}

// isAligned reports whether lines are a table with spaces between its columns:
// figures under our headings or under a ruler, or rows of one width with a date each.
func isAligned(lines []string) bool {
	usualWidth := len(spacedCells(lines[len(lines)/2]))
	dated, headed := 0, false
	for _, line := range lines {
		cells := spacedCells(line)
		known := namesOurColumns(cells)
		switch {
		case len(cells) < 2:
		case nondata.IsRuler(cells), known >= columns.LeastKnown && 2*known >= len(cells):
			headed = true
		case headed && slices.ContainsFunc(cells, value.LooksLikeNumber):
			return true
		case len(cells) == usualWidth && slices.ContainsFunc(cells, value.IsDate):
			dated++
		default:
			headed = false
		}
	}
	return dated > 1 && 2*dated > len(lines)
}

// spacedCells splits a line at its spaces. It returns nil for a line that has delimiters.
func spacedCells(line string) []string {
	if strings.ContainsAny(line, ";\t|") || strings.Count(line, ",") > 1 {
		return nil
	}
	return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || nondata.IsBoxDrawing(r) })
}

// errAligned refuses a table that is aligned for the screen, because such output cuts or wraps long values.
func errAligned() error {
	return words.T("its columns are aligned for the screen, with no delimiter between them; export it as CSV, or open it in Excel and save it as .xlsx or CSV",
		"ihre Spalten sind für den Bildschirm ausgerichtet, ohne Trennzeichen; exportieren Sie sie als CSV oder öffnen Sie sie in Excel und speichern Sie sie als .xlsx oder CSV")
}

// isTabular reports whether most lines have three or more cells, or two of which one is a date. Prose has commas too, but
// it has long phrases between them, and their number changes from line to line.
func isTabular(start string, delimiter byte) bool {
	const phraseWords = 5
	isPhrase := func(cell string) bool { return len(strings.Fields(cell)) >= phraseWords }
	balance, lastWidth := 0, 0
	for row := range table.Split(start, delimiter, 1) {
		steady := len(row.Cells) == lastWidth
		lastWidth = len(row.Cells)
		switch {
		case !steady && slices.ContainsFunc(row.Cells, isPhrase):
			balance--
		case len(row.Cells) >= 3, len(row.Cells) == 2 && (value.IsDate(table.Cell(row.Cells, 0)) || value.IsDate(table.Cell(row.Cells, 1))):
			balance++
		case !table.IsBlank(row.Cells):
			balance--
		}
	}
	return balance > 0
}
