package ingest

import (
	"regexp"

	"fairroam/internal/words"
)

var (
	deliveryHeading = regexp.MustCompile(`deliver|zustell|zugestellt|dlr|success|erfolg|angekommen|erreicht|reached`)
	stateHeading    = regexp.MustCompile(`stat|result|ergebnis|outcome`)
	failureHeading  = regexp.MustCompile(`error|^err|fehl|fail|undeliver|notdeliver|unzustell|nichtzugestellt|bounce`)

	waitingWords   = newWordList("pending queued scheduled draft ausstehend wartend geplant entwurf")
	failureInText  = regexp.MustCompile(`(?i)undeliver|\bundeliv\b|not[ _]delivered|delivery failed|nicht zugestellt|unzustellbar|\brejectd\b|stat:(?:expired|deleted)`)
	failureInState = regexp.MustCompile(`(?i)fail|fehler|fehlgeschlagen|error|reject|expire|absent|invalid|ungültig|not[ _]sent|unsent|nicht (?:gesendet|versendet|erreich)`)
)

func notArrived() words.Text {
	return words.T("a message that did not arrive", "einer nicht zugestellten Nachricht")
}

// asDelivery suspects every column of an event list, since a wrong warning leads to a wrong surcharge.
func (l *Layout) asDelivery(column int) *suspicion {
	key := l.headings[column].key
	if !l.lacks(fDelivered) || failureHeading.MatchString(key) {
		return nil
	}
	aboutDelivery := deliveryHeading.MatchString(key)
	aboutState := stateHeading.MatchString(key)
	return &suspicion{field: fDelivered, what: notArrived(), alarms: func(d *rowDecoder, cell string) bool {
		if !d.assumed.delivery {
			return false
		}
		if state, ok := gatewayStates.find(cell); ok {
			return state != delivered
		}
		state, known := otherStates.find(cell)
		switch {
		case aboutDelivery && known:
			return state != delivered
		case aboutDelivery && isDigits(cell):
			return !isDate(cell) // A gateway's own code.
		case aboutState && known:
			// Its "no" may be about anything, and its "sent" is what the event says already.
			return state == undelivered && !answers.has(cell) || waitingWords.has(cell)
		case aboutDelivery, aboutState:
			return failureInState.MatchString(cell) || failureInText.MatchString(cell) || waitingWords.has(cell)
		default:
			return failureInText.MatchString(cell)
		}
	}}
}

var noFailure = regexp.MustCompile(`^(?i:0+(?:\.0)?|n|no|nein|f|false|falsch|ok|no[ _]error|kein fehler)$`)

// asFailure suspects a column such as error_code, which says the opposite of "delivered".
func (l *Layout) asFailure(column int) *suspicion {
	if !l.lacks(fDelivered) || !failureHeading.MatchString(l.headings[column].key) {
		return nil
	}
	remedy := words.T("Add a column delivered, with yes or no", "Ergänzen Sie eine Spalte delivered mit ja oder nein")
	return &suspicion{remedy: remedy, what: notArrived(), alarms: func(d *rowDecoder, cell string) bool {
		return d.assumed.delivery && !noFailure.MatchString(cell)
	}}
}
