package detect

import (
	"regexp"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

var (
	deliveryHeading = regexp.MustCompile(`deliver|zustell|zugestellt|dlr|success|erfolg|angekommen|erreicht|reached`)
	stateHeading    = regexp.MustCompile(`stat|result|ergebnis|outcome`)
	failureHeading  = regexp.MustCompile(`error|^err|fehl|fail|undeliver|notdeliver|unzustell|nichtzugestellt|bounce`)

	waitingWords   = vocabulary.NewList("pending queued scheduled draft ausstehend wartend geplant entwurf")
	failureInText  = regexp.MustCompile(`(?i)undeliver|\bundeliv\b|not[ _]delivered|delivery failed|nicht zugestellt|unzustellbar|\brejectd\b|stat:(?:expired|deleted)`)
	failureInState = regexp.MustCompile(`(?i)fail|fehler|fehlgeschlagen|error|reject|expire|absent|invalid|ungültig|not[ _]sent|unsent|nicht (?:gesendet|versendet|erreich)`)
)

func notArrived() words.Text {
	return words.T("a message that did not arrive", "einer nicht zugestellten Nachricht")
}

// asDelivery watches a column for signs that a message did not arrive. It suspects every ignored column of an event list,
// since a warning that never arrived leads to a wrong surcharge.
func (g *guess) asDelivery(column int) *suspicion {
	key := g.Parsed[column].Key
	if !g.lacks(field.Delivered) || failureHeading.MatchString(key) {
		return nil
	}
	aboutDelivery := deliveryHeading.MatchString(key)
	aboutState := stateHeading.MatchString(key)
	return &suspicion{field: field.Delivered, what: notArrived(), alarms: func(row *columns.WatchedRow, cell string) bool {
		if !row.Assumed.Delivery {
			return false
		}
		if state, ok := vocabulary.GatewayStates.Find(cell); ok {
			return state != vocabulary.Delivered
		}
		state, known := vocabulary.OtherStates.Find(cell)
		switch {
		case aboutDelivery && known:
			return state != vocabulary.Delivered
		case aboutDelivery && value.IsDigits(cell):
			return !value.IsDate(cell) // A gateway's own code.
		case aboutState && known:
			// In a status column, "no" may be about anything, and "sent" is only what the event says already.
			return state == vocabulary.Undelivered && !vocabulary.YesOrNo.Has(cell) || waitingWords.Has(cell)
		case aboutDelivery, aboutState:
			return failureInState.MatchString(cell) || failureInText.MatchString(cell) || waitingWords.Has(cell)
		default:
			return failureInText.MatchString(cell)
		}
	}}
}

var noFailure = regexp.MustCompile(`^(?i:0+(?:\.0)?|n|no|nein|f|false|falsch|ok|no[ _]error|kein fehler)$`)

// asFailure suspects a column such as error_code, which says the opposite of "delivered".
func (g *guess) asFailure(column int) *suspicion {
	if !g.lacks(field.Delivered) || !failureHeading.MatchString(g.Parsed[column].Key) {
		return nil
	}
	remedy := words.T("Add a column delivered, with yes or no", "Ergänzen Sie eine Spalte delivered mit ja oder nein")
	return &suspicion{remedy: remedy, what: notArrived(), alarms: func(row *columns.WatchedRow, cell string) bool {
		return row.Assumed.Delivery && !noFailure.MatchString(cell)
	}}
}
