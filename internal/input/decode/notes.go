package decode

import (
	"cmp"
	"slices"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
)

// remark is something about a row that refuses nothing, and that the user should know.
type remark uint8

const (
	failedMessage remark = iota
	unprovenMessage
	foreignMessage
	futureEvent
	undiallable
	droppedFraction
	noneAsEmpty
	unlimitedEU
	incrementOfCalls
	failedUse
	runningTotal
	openSession
	remarkCount
)

// occurrence counts the rows of a remark, and keeps the first.
type occurrence struct {
	rows  int64
	line  int64
	value string
}

func (o *occurrence) add(other occurrence) {
	rows := o.rows + other.rows
	if o.rows == 0 || other.rows > 0 && other.line < o.line {
		*o = other
	}
	o.rows = rows
}

func (d *rowDecoder) addRemark(r remark, text string) {
	o := &d.remarks[r]
	if o.rows == 0 {
		o.line = d.row.Line
		o.value = value.Shorten(text)
	}
	o.rows++
}

func (r remark) text(o occurrence) words.Text {
	where := words.T("%q in line %v", "%q in Zeile %v", o.value, words.Bare(o.line))
	if o.rows > 1 {
		where = words.T("%v, and %v more", "%v und %v weitere", where, o.rows-1)
	}
	switch r {
	case failedMessage:
		return words.T("A message that was not delivered does not count as sent: %v.",
			"Eine nicht zugestellte Nachricht gilt nicht als gesendet: %v.", where)
	case unprovenMessage:
		return words.T("A message whose delivery is not confirmed is left out: %v. Load the gateway's final report.",
			"Eine Nachricht ohne bestätigte Zustellung wird ausgelassen: %v. Laden Sie den endgültigen Bericht des Gateways.", where)
	case foreignMessage:
		return words.T("A message that no sms.csv had for its number is left out: %v.", "Eine Nachricht, die für ihre Rufnummer in keiner sms.csv stand, wird ausgelassen: %v.", where)
	case futureEvent:
		return words.T("An event is dated in the future: %v. If that is a slip, unload the file, correct it, and load it again.",
			"Ein Ereignis liegt in der Zukunft: %v. Ist das ein Versehen, entladen Sie die Datei, korrigieren Sie sie und laden Sie sie neu.", where)
	case undiallable:
		return words.T("A phone number cannot be dialled, so no SMS can go to it: %v. Correct it, and load the list again.",
			"Eine Rufnummer ist nicht wählbar und kann keine SMS erhalten: %v. Korrigieren Sie sie und laden Sie die Liste neu.", where)
	case droppedFraction:
		return words.T("Calls were read as seconds, without their fractions: %v. If they are minutes, say so under [units] in a mapping.",
			"Anrufe wurden als Sekunden gelesen, ohne Bruchteile: %v. Sind es Minuten, geben Sie das unter [units] in einer Zuordnung an.", where)
	case noneAsEmpty:
		return words.T("A cost limit was read as empty, so the policy's applies: %v. For no limit, write none in lower case.",
			"Ein Kostenlimit wurde als leer gelesen, daher gilt das der Richtlinie: %v. Für kein Limit schreiben Sie none in Kleinbuchstaben.", where)
	case unlimitedEU:
		return words.T("An EU volume without a limit is stored as %v GB: %v.",
			"Ein unbegrenztes EU-Volumen wird als %v GB gespeichert: %v.", maxAmount, where)
	case incrementOfCalls:
		return words.T("An increment for calls is no data block, so 1 kB applies: %v.",
			"Eine Taktung für Anrufe ist kein Datenblock, daher gilt 1 kB: %v.", where)
	case failedUse:
		return words.T("A call or message that did not go through only shows where the SIM was: %v.",
			"Ein Anruf oder eine Nachricht, die nicht zustande kam, zeigt nur, wo die SIM war: %v.", where)
	case runningTotal:
		return words.T("A session counts once, with its last total. Its earlier rows only show where the SIM was: %v.",
			"Eine Sitzung zählt einmal, mit ihrer letzten Summe. Ihre früheren Zeilen zeigen nur, wo die SIM war: %v.", where)
	case openSession:
		return words.T("A session abroad has not stopped yet, and counts once its last row is loaded: %v.",
			"Eine Sitzung im Ausland ist noch nicht beendet und zählt erst, wenn ihre letzte Zeile geladen ist: %v.", where)
	case remarkCount:
	}
	return where
}

// notes returns what the user is told about a table that has been read: ignored columns, lines left out, and remarks.
func (t *tableDecoder) notes(found *stats) []words.Text {
	notes := []words.Text{t.layout.NoteOnIgnoredColumns(), found.nonData.note()}
	if t.options.Familiar {
		notes = nil
	}
	switch {
	case found.dataRows == 0:
		notes = append(notes, words.T("It has a header and no rows. If there should be %v, the export has failed: run it again.",
			"Die Datei hat eine Kopfzeile und keine Zeilen. Sollte sie %v enthalten, ist der Export fehlgeschlagen: Wiederholen Sie ihn.", t.layout.Kind.Name()))
	case found.Read == 0 && found.remarks[unprovenMessage].rows+found.remarks[foreignMessage].rows == 0:
		notes = append(notes, words.T("The mapping leaves out all its rows. Check the values under [only] and [values].",
			"Die Zuordnung lässt alle Zeilen aus. Prüfen Sie die Werte unter [only] und [values]."))
	}
	for r, o := range found.remarks {
		if o.rows > 0 {
			notes = append(notes, remark(r).text(o))
		}
	}
	return slices.DeleteFunc(notes, words.Text.IsZero)
}

// note quotes the lines that were left out.
func (e *nonData) note() words.Text {
	const shown = 6
	if len(e.quotes) == 0 {
		return words.Text{}
	}
	slices.SortFunc(e.quotes, func(a, b quote) int { return cmp.Compare(a.line, b.line) })
	quotes := e.quotes
	if len(quotes) > shown {
		quotes = slices.Concat(quotes[:shown/2], quotes[len(quotes)-shown/2:])
	}
	var texts []words.Text
	for _, q := range quotes {
		texts = append(texts, words.T("%q in line %v", "%q in Zeile %v", q.text, words.Bare(q.line)))
	}
	if more := len(e.quotes) - len(quotes); more > 0 {
		texts = append(texts, words.T("and %v more", "und %v weitere", more))
	}
	return words.T("Left out as no data: %v.", "Ausgelassen, da keine Daten: %v.", words.Join(", ", texts...))
}
