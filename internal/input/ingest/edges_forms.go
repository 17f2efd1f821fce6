package ingest

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fairroam/internal/input/value"
)

// isRuler recognises the lines that SQL clients and SAP draw around a header: ----+----.
func isRuler(cells []string) bool {
	strokes := 0
	for _, cell := range cells {
		for _, r := range cell {
			switch {
			case r == '-', r == '=', r == '_', isBoxDrawing(r):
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

// namesTypes recognises the second header of ClickHouse's WithNamesAndTypes formats.
func namesTypes(filled []string) bool {
	return len(filled) > 1 && !slices.ContainsFunc(filled, not(columnType.MatchString))
}

// namesUnits recognises a second header such as ";;s;MB".
func namesUnits(filled []string) bool {
	isUnit := func(cell string) bool { return slices.ContainsFunc(wordsOf(cell), units.has) }
	return !slices.ContainsFunc(filled, hasDigit) && slices.ContainsFunc(filled, isUnit)
}

func isBoxDrawing(r rune) bool { return r >= '─' && r <= '╿' }

func anyPattern(patterns ...string) string { return "(?i:" + strings.Join(patterns, "|") + ")" }

// errorLine matches the start of a database's message, where an export has failed.
var errorLine = regexp.MustCompile(`^(?:\*+ ?)?` + anyPattern(
	`(?:ORA|TNS|SP2|PLS)-\d{4,5}\b`,                            // Oracle
	`(?:error|fehler|fatal|panic)(?: \d+| at | in | bei |:|$)`, // psql, MySQL, SQL*Plus
	`(?:msg|meldung) \d+,? +(?:level|ebene) \d`,                // SQL Server
	`(?:psql|sqlcmd|mysql|mysqldump): `,
	`SQL\d{4,5}[NC]\b|sqlstate|sql[ -](?:error|fehler)`,         // Db2, DBeaver
	`code: \d+\.? .*exception|received exception|__exception__`, // ClickHouse
	`traceback \(most|[\w.]*(?:exception|error): `,
))

var bareError = regexp.MustCompile(`^(?i:error|fehler):$`)

// rowLimit matches what BI tools and consoles write where they stop early.
var rowLimit = regexp.MustCompile(anyPattern(
	`limited to [\d.,]+k? (?:rows|records)|exceed(?:ed|s) the (?:allowed|maximum|limit)|(?:may have been|were) omitted`,
	`(?:results?|output|export|data|rows)(?: set)? (?:was |were |is |has been )?truncated|(?:row|export) limit (?:of [\d.,]+ )?(?:was )?(?:reached|exceeded)`,
	`(?:only show(?:ing|s)|show(?:ing|ed)(?: only)?|only)(?: the)? (?:top|first) [\d.,]+|max(?:imum|\.)? (?:number of )?(?:rows|records) (?:reached|exceeded)|\d+ more rows|\(\d+ shown\)`,
	`\d (?:of|von) [\d.,]+ (?:rows|records|entries|results|zeilen|datensätzen|einträgen|treffern)`,
	`auf [\d.]+ (?:zeilen|datensätze|treffer) (?:begrenzt|beschränkt)|zulässige\pL* \pL+ überschritten|nur die ersten [\d.]+`,
	`(?:zeilenlimit|maximale \pL*(?:anzahl|zahl)).* (?:erreicht|überschritten)|(?:ergebnis|ausgabe|export) (?:wurde )?(?:gekürzt|abgeschnitten)`,
))

// ellipsis matches the row by which pandas shows that it has left others out.
var ellipsis = regexp.MustCompile(`^(?:(?:\.\.+|…) ?){2,}$`)

// trouble matches the words by which any other message tells of a failure.
var trouble = regexp.MustCompile(anyPattern(
	`\berror|\bfail|\babort|\bcancel|\bterminat|\binterrupt|\bkilled|\blost\b|\bclosed\b|time(?:d )?out|\bexception|\bdenied|incomplete|truncat|\blimit|out of memory|no space`,
	`fehler|fehlgeschlagen|abgebrochen|abbruch|unterbrochen|zeitüberschreitung|unvollständig|begrenzt`,
))

// clientChatter matches prompts, timings and filter notes, which may stand between exports too.
var clientChatter = regexp.MustCompile(`^` + anyPattern(
	`(?:sql|mysql|mariadb[^>]*)>|(?:elapsed|abgelaufen|time|zeit|completion time|abschlusszeit|time taken|execution time|ausführungszeit): ?\d`,
	`(?:applied filters|no filters applied|angewendete filter|angewandte filter|keine filter angewendet)\b`,
	`(?:page|seite) \d+(?: (?:of|von) \d+)?$|query ok\b|commit complete|pl/sql procedure successfully|disconnected from oracle|spool off|bye$`,
	`(?:eof|end|ende|end of (?:file|report|data)|ende der liste)$`,
))

// rowCount is an export's own count of its rows.
type rowCount struct {
	rows int64
	// withFrame marks a trailer, which may count itself and the header too.
	withFrame bool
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

func parseRowCount(line string) (rowCount, bool) {
	if noRowsLine.MatchString(line) {
		return rowCount{}, true
	}
	trailer := trailerLine.FindStringSubmatch(line)
	match := trailer
	if match == nil {
		match = countLine.FindStringSubmatch(line)
	}
	if match == nil {
		return rowCount{}, false
	}
	rows, ok := value.Digits(value.Key(strings.Join(match[1:], "")))
	return rowCount{rows: rows, withFrame: trailer != nil}, ok
}

var countWithin = regexp.MustCompile(`(?i)(?:^|[ (])` + countPattern + ` ` + rowsPattern + `(?:$|[ .)])`)

// rowCountWithin finds the count in a remark such as "Query returned 500 rows in 2 s".
func rowCountWithin(sentence string) (rowCount, bool) {
	matches := countWithin.FindAllStringSubmatch(sentence, -1)
	if len(matches) != 1 {
		return rowCount{}, false
	}
	rows, ok := value.Digits(value.Key(matches[0][1]))
	return rowCount{rows: rows}, ok
}

var totalWords = newWordList(`total totals sum subtotal grand grandtotal count rows records
	summe gesamt gesamtsumme gesamtergebnis ergebnis zwischensumme insgesamt anzahl zeilen`)

// isTotalLabel recognises a cell that is only a word such as "Total", or SAP's asterisks.
func isTotalLabel(cell string) bool {
	return totalWords.has(cell) || cell != "" && strings.Trim(cell, "*") == ""
}

// hasTotalLabel recognises "Summe September" or "A1 Total".
func hasTotalLabel(cell string) bool {
	for word := range strings.FieldsFuncSeq(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '(' }) {
		if isTotalLabel(word) {
			return true
		}
	}
	return false
}
