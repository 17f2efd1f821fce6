package nondata

import (
	"regexp"
	"strings"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
)

// ErrAborted refuses an export because of the error message in one of its lines.
func ErrAborted(line string) error {
	return words.T("it reports an error, %q, so the export broke off and rows are missing; run the export again",
		"sie meldet einen Fehler, %q; der Export ist also abgebrochen, und Zeilen fehlen. Wiederholen Sie den Export", value.Shorten(line))
}

// ErrRowLimit refuses an export because one of its lines tells of a row limit.
func ErrRowLimit(line string) error {
	// A long line is quoted from near the words about the limit, or shortening would cut them off.
	if at := rowLimit.FindStringIndex(line); at != nil && value.Shorten(line) != line {
		line = line[strings.LastIndex(line[:max(0, at[0]-len("Exported data "))], " ")+1:]
	}
	return words.T("it says that the export stopped at a row limit, %q, so rows are missing; export it without the limit, or in smaller parts",
		"laut ihrem Text endete der Export an einem Zeilenlimit, %q; es fehlen also Zeilen. Exportieren Sie ohne Limit oder in kleineren Teilen", value.Shorten(line))
}

var errorLine = regexp.MustCompile(`^(?:\*+ ?)?` + anyPattern(
	`(?:ORA|TNS|SP2|PLS)-\d{4,5}\b`,                            // Oracle
	`(?:error|fehler|fatal|panic)(?: \d+| at | in | bei |:|$)`, // psql, MySQL, SQL*Plus
	`(?:msg|meldung) \d+,? +(?:level|ebene) \d`,                // SQL Server
	`(?:psql|sqlcmd|mysql|mysqldump): `,
	`SQL\d{4,5}[NC]\b|sqlstate|sql[ -](?:error|fehler)`,         // Db2, DBeaver
	`code: \d+\.? .*exception|received exception|__exception__`, // ClickHouse
	`traceback \(most|[\w.]*(?:exception|error): `,
))

// IsError reports whether a line begins as a database's or a program's error message does.
func IsError(line string) bool { return errorLine.MatchString(line) }

var bareError = regexp.MustCompile(`^(?i:error|fehler):$`)

// IsBareError reports whether a line is only the word "Error:", which the details usually follow in the next line.
func IsBareError(line string) bool { return bareError.MatchString(line) }

var rowLimit = regexp.MustCompile(anyPattern(
	`limited to [\d.,]+k? (?:rows|records)|exceed(?:ed|s) the (?:allowed|maximum|limit)|(?:may have been|were) omitted`,
	`(?:results?|output|export|data|rows)(?: set)? (?:was |were |is |has been )?truncated|(?:row|export) limit (?:of [\d.,]+ )?(?:was )?(?:reached|exceeded)`,
	`(?:only show(?:ing|s)|show(?:ing|ed)(?: only)?|only)(?: the)? (?:top|first) [\d.,]+|max(?:imum|\.)? (?:number of )?(?:rows|records) (?:reached|exceeded)|\d+ more rows|\(\d+ shown\)`,
	`\d (?:of|von) [\d.,]+ (?:rows|records|entries|results|zeilen|datensätzen|einträgen|treffern)`,
	`auf [\d.]+ (?:zeilen|datensätze|treffer) (?:begrenzt|beschränkt)|zulässige\pL* \pL+ überschritten|nur die ersten [\d.]+`,
	`(?:zeilenlimit|maximale \pL*(?:anzahl|zahl)).* (?:erreicht|überschritten)|(?:ergebnis|ausgabe|export) (?:wurde )?(?:gekürzt|abgeschnitten)`,
))

// TellsOfRowLimit reports whether a line says that the export stopped at a limit of rows.
func TellsOfRowLimit(line string) bool { return rowLimit.MatchString(line) }

var ellipsis = regexp.MustCompile(`^(?:(?:\.\.+|…) ?){2,}$`)

// IsEllipsis reports whether a line is the row of dots by which pandas shows that it has left rows out.
func IsEllipsis(line string) bool { return ellipsis.MatchString(line) }

var (
	// breakdown matches the words that only a program says of itself.
	breakdown = regexp.MustCompile(anyPattern(
		`\babort|\bkilled\b|time(?:d )?out|\bdenied\b|out of memory|no space|\b(?:an|fatal|unexpected|internal|i/o) (?:error|exception)`,
		`abbruch|zeitüberschreitung|ein fehler|\bschwerer fehler`,
	))
	// mishap matches the words that are said of contracts, calls and tariffs too. They count if the export is their subject.
	mishap = regexp.MustCompile(anyPattern(
		`\berror\b|\bfail|\bcancel|\bterminat|\binterrupt|\blost\b|\bclosed\b|\bexception\b|incomplete|truncat|\blimit(?:ed)?\b`,
		`\bfehler\b|fehlgeschlagen|abgebrochen|unterbrochen|unvollständig|\bbegrenzt`,
	))
	machinery = regexp.MustCompile(anyPattern(
		`\b(?:export|query|statement|connection|server|database|process|job|task|transfer|download|output|result|fetch|file|report|operation|request|rows?|user)\b`,
		`abfrage|anweisung|verbindung zu|datenbank|prozess|vorgang|auftrag|übertragung|ausgabe|ergebnis|datei\b|bericht|zeilen|benutzer|\bdaten\b|\bdata\b`,
	))
	// remark matches how a footer says what an export has or lacks by design, or whose it is.
	remark = regexp.MustCompile(anyPattern(
		`\b(?:in|ex)clud|\bcontains?\b|\blists\b|\bshows\b|\bnot (?:shown|listed)|enthalten|enthält|inklusive|einschließlich|berücksichtigt`,
		`(?-i:\p{Lu}\S* Limited\b)|errors and omissions|vorbehalten`,
	))
)

// MentionsFailure reports whether a sentence says that the export has failed, as "Query was cancelled" does.
// "Terminated contracts are included" and "Acme Telecom Limited" do not.
func MentionsFailure(line string) bool {
	return breakdown.MatchString(line) || mishap.MatchString(line) && machinery.MatchString(line) && !remark.MatchString(line)
}
