// Package nondata recognises the lines that tools put around an export's data: rulers, totals, counts of rows, prompts
// and error messages. It judges a line by its text alone. Package decode decides what follows for the table.
package nondata

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/input/vocabulary/unit"
)

// IsRuler recognises the lines that SQL clients and SAP draw around a header: ----+----.
func IsRuler(cells []string) bool {
	strokes := 0
	for _, cell := range cells {
		for _, r := range cell {
			switch {
			case r == '-', r == '=', r == '_', IsBoxDrawing(r):
				strokes++
			case !strings.ContainsRune(" \t+|:", r):
				return false
			}
		}
	}
	// A dash in each cell would be a row of empty values.
	return strokes > len(cells)
}

var columnType = regexp.MustCompile(`^(?:(?:Nullable|LowCardinality)\()*(?:(?:Fixed)?String|U?Int\d+|Float\d+|Decimal|Date|Bool|Enum|UUID|IPv)`)

// NamesTypes recognises the second header of ClickHouse's WithNamesAndTypes formats.
func NamesTypes(filled []string) bool {
	return len(filled) > 1 && !slices.ContainsFunc(filled, func(cell string) bool { return !columnType.MatchString(cell) })
}

// NamesUnits recognises a second header such as ";;s;MB".
func NamesUnits(filled []string) bool {
	isUnit := func(cell string) bool { return slices.ContainsFunc(heading.WordsOf(cell), unit.Names.Has) }
	return !slices.ContainsFunc(filled, value.HasDigit) && slices.ContainsFunc(filled, isUnit)
}

// IsBoxDrawing reports whether a character is one of Unicode's lines and corners for drawing tables.
func IsBoxDrawing(r rune) bool { return r >= '─' && r <= '╿' }

func anyPattern(patterns ...string) string { return "(?i:" + strings.Join(patterns, "|") + ")" }

var clientChatter = regexp.MustCompile(`^` + anyPattern(
	`(?:sql|mysql|mariadb[^>]*)>|(?:elapsed|abgelaufen|time|zeit|completion time|abschlusszeit|time taken|execution time|ausführungszeit): ?\d`,
	`(?:applied filters|no filters applied|angewendete filter|angewandte filter|keine filter angewendet)\b`,
	`(?:page|seite) \d+(?: (?:of|von) \d+)?$|query ok\b|commit complete|pl/sql procedure successfully|disconnected from oracle|spool off|bye$`,
	`(?:eof|end|ende|end of (?:file|report|data)|ende der liste)$`,
))

// IsChatter reports whether a line is an SQL client's prompt, a timing, a page number or a note on filters.
func IsChatter(line string) bool { return clientChatter.MatchString(line) }

var totalWords = vocabulary.NewList(`total totals sum subtotal grand grandtotal count rows records
	summe gesamt gesamtsumme gesamtergebnis ergebnis zwischensumme insgesamt anzahl zeilen`)

// IsTotalLabel recognises a cell that is only a word such as "Total", or SAP's asterisks.
func IsTotalLabel(cell string) bool {
	return totalWords.Has(cell) || cell != "" && strings.Trim(cell, "*") == ""
}

// HasTotalLabel recognises "Summe September" or "A1 Total".
func HasTotalLabel(cell string) bool {
	for word := range strings.FieldsFuncSeq(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '(' }) {
		if IsTotalLabel(word) {
			return true
		}
	}
	return false
}
