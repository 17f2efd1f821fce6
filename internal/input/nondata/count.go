package nondata

import (
	"regexp"
	"strings"

	"fairroam/internal/input/value"
)

// RowCount is an export's own count of its rows.
type RowCount struct {
	Rows int64
	// MayIncludeFrame marks a line such as "TRAILER 502", whose count may include the header and the trailer itself.
	MayIncludeFrame bool
}

const (
	countPattern = `(\d{1,3}(?:[.,' ]\d{3})+|\d{1,15})`
	rowsPattern  = `(?:rows?|records?|lines?|zeilen?|datens(?:atz|ätze)|sätze|einträge)(?:\((?:s|n)\))?`
)

var (
	countLine = regexp.MustCompile(`^(?:--|#)? ?[(\[]?` + anyPattern(
		countPattern+` `+rowsPattern+`(?:[)\].]| in set| x \d| (?:were |wurden? )?(?:affected|selected|returned|fetched|exported|copied|retrieved|betroffen|ausgewählt|exportiert|abgerufen)|$)`,
		`(?:(?:total|number of|no\. of|anzahl(?: der)?) )?`+rowsPattern+`(?: ?count| total| gesamt| exported| exportiert| returned| selected| fetched| affected)?:? ?=? ?`+countPattern+`\)?$`,
		`(?:total|count|anzahl|summe|gesamt|insgesamt):? `+countPattern+` `+rowsPattern+`\.?$`,
		`(?:(?:count|anzahl):|satzanzahl:?|zeilenanzahl:?|copy) `+countPattern+`$`,
		`time taken: .*fetched:? `+countPattern+` row`,
	))
	noRowsLine  = regexp.MustCompile(`^` + anyPattern(`no rows selected`, `empty set\b`, `es wurden keine zeilen ausgewählt`, `keine zeilen ausgewählt`, `liste enthält keine daten`))
	trailerLine = regexp.MustCompile(`^(?i:trailer|trl|footer|eof):? (\d{1,15})$`)
)

// ParseRowCount reads a line that states only how many rows were exported, such as "(500 rows)" or "no rows selected".
func ParseRowCount(line string) (RowCount, bool) {
	if noRowsLine.MatchString(line) {
		return RowCount{}, true
	}
	trailer := trailerLine.FindStringSubmatch(line)
	match := trailer
	if match == nil {
		match = countLine.FindStringSubmatch(line)
	}
	if match == nil {
		return RowCount{}, false
	}
	rows, ok := value.Digits(value.Key(strings.Join(match[1:], "")))
	return RowCount{Rows: rows, MayIncludeFrame: trailer != nil}, ok
}

var countWithin = regexp.MustCompile(`(?i)(?:^|[ (])` + countPattern + ` ` + rowsPattern + `(?:$|[ .)])`)

// RowCountWithin finds the count in a remark such as "Query returned 500 rows in 2 s".
func RowCountWithin(sentence string) (RowCount, bool) {
	matches := countWithin.FindAllStringSubmatch(sentence, -1)
	if len(matches) != 1 {
		return RowCount{}, false
	}
	rows, ok := value.Digits(value.Key(matches[0][1]))
	return RowCount{Rows: rows}, ok
}
