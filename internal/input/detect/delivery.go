package detect

import (
	"maps"
	"regexp"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

var (
	deliveryHeading = regexp.MustCompile(`deliver|zustell|zugestellt|dlr|success|erfolg|angekommen|erreicht|reached`)
	stateHeading    = regexp.MustCompile(`stat|result|ergebnis|outcome`)
	failureHeading  = regexp.MustCompile(`error|^err|fehl|fail|undeliver|notdeliver|unzustell|nichtzugestellt|bounce`)

	// ownState matches a heading that has nothing but words for a state, and for a call or a message.
	ownState = regexp.MustCompile(`^(?:call|voice|anruf|gespraechs?|sms|message|msg|nachricht|send|versand|submit|command|smpp|sip|gateway|final|is)*` +
		`(?:stat(?:us|e)?|result|ergebnis|outcome|disposition|response|answered|connected|completed|success(?:ful)?|erfolg(?:reich)?)(?:code|id|text)?$`)

	waitingWords   = vocabulary.NewList("pending queued scheduled draft ausstehend wartend geplant entwurf")
	failureInText  = regexp.MustCompile(`(?i)undeliver|\bundeliv\b|not[ _]delivered|delivery failed|nicht zugestellt|unzustellbar|\brejectd\b|stat:(?:expired|deleted)`)
	failureInState = regexp.MustCompile(`(?i)fail|fehler|fehlgeschlagen|error|reject|expire|absent|invalid|ungültig|not[ _]sent|unsent|nicht (?:gesendet|versendet|erreich)`)
)

func notArrived() words.Text {
	return words.T("a message that did not arrive", "einer nicht zugestellten Nachricht")
}

// asDelivery watches a column for signs that a message did not arrive. It suspects every ignored column of an event list,
// since a warning that never arrived leads to a wrong surcharge. In a column of states, any value is
// asked about that is not known to be harmless: no list can have all the codes of all gateways.
func (g *guess) asDelivery(column int) *suspicion {
	key := g.Parsed[column].Key
	if !g.lacks(field.Delivered) || failureHeading.MatchString(key) {
		return nil
	}
	aboutDelivery, aboutState, isOwnState := deliveryHeading.MatchString(key), stateHeading.MatchString(key), ownState.MatchString(key)
	return &suspicion{field: field.Delivered, what: notArrived(), alarms: func(row *columns.WatchedRow, cell string) bool {
		if !row.Assumed.Delivery {
			return false
		}
		if state, ok := vocabulary.GatewayState(cell); ok {
			return state != vocabulary.Delivered
		}
		state, known := vocabulary.OtherStates.Find(cell)
		switch {
		case aboutDelivery && known:
			return state != vocabulary.Delivered
		case aboutState && known:
			// In a status column, "no" may be about anything, and "sent" is only what the event says already.
			return state == vocabulary.Undelivered && !vocabulary.YesOrNo.Has(cell) || waitingWords.Has(cell)
		case aboutDelivery && value.IsDigits(cell), isOwnState:
			return !value.IsDate(cell) && (aboutDelivery || !vocabulary.Untroubled.Has(cell))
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

// asOutcome suspects a column of usage that could say that a call or a message did not go through. A value
// that nobody knows is asked about only if other rows have another, since one that all rows share tells nothing.
func (g *guess) asOutcome(column int) *suspicion {
	key := g.Parsed[column].Key
	isOwnState, isFailure := ownState.MatchString(key), failureHeading.MatchString(key)
	if !g.lacks(field.Outcome) || !isOwnState && !isFailure && !deliveryHeading.MatchString(key) {
		return nil
	}
	usual := g.Sample.Examples(column)
	what := words.T("a call or message that did not go through", "einem Anruf oder einer Nachricht, die nicht zustande kam")
	return &suspicion{field: field.Outcome, what: what, alarms: func(row *columns.WatchedRow, cell string) bool {
		switch wentThrough, known := vocabulary.WentThrough(cell); {
		case !row.Assumed.WentThrough:
			return false
		case isFailure:
			return !noFailure.MatchString(cell)
		case known && !wentThrough:
			// A 0 is a failure under "success", and the lack of one under "status".
			return cell != "0" || !stateHeading.MatchString(key) || slices.Contains(usual, "1")
		case known, vocabulary.Untroubled.Has(cell), value.IsDate(cell):
			return false
		default:
			return failureInState.MatchString(cell) || len(usual) != 1 || usual[0] != cell
		}
	}}
}

// waysToReadState returns the answers by which a column says whether a message or a call went through, and what a cell then means.
func (g *guess) waysToReadState(f field.Field, column int, cell string) []columns.Choice {
	with := func(label words.Text, codes map[string]vocabulary.Delivery) columns.Choice {
		choice := g.ChoiceOfColumn(f, column)
		choice.Label = label
		for _, code := range slices.Sorted(maps.Keys(codes)) {
			choice.Settings = append(choice.Settings, mapping.Setting{Table: mapping.ValuesTable + f.String(), Key: code, Value: codes[code].String()})
		}
		return choice
	}
	if shape := g.shapeOf(f); shape(cell) && !failureHeading.MatchString(g.Parsed[column].Key) {
		return []columns.Choice{with(f.Meaning(), nil)}
	}
	choices := []columns.Choice{
		with(words.T("%q means that it failed", "%q heißt: fehlgeschlagen", cell), map[string]vocabulary.Delivery{cell: vocabulary.Undelivered}),
		with(words.T("%q means that it went through", "%q heißt: erfolgreich", cell), map[string]vocabulary.Delivery{cell: vocabulary.Delivered}),
	}
	if failureHeading.MatchString(g.Parsed[column].Key) {
		// In a column of errors, 0 is the lack of one.
		return []columns.Choice{with(choices[0].Label, map[string]vocabulary.Delivery{cell: vocabulary.Undelivered, "0": vocabulary.Delivered})}
	}
	if _, known := vocabulary.SMPPStates[cell]; known && f == field.Delivered {
		choices = slices.Insert(choices, 0, with(words.T("SMPP's states, where 2 is delivered", "Zustände nach SMPP, 2 ist zugestellt"), vocabulary.SMPPStates))
	}
	if _, known := vocabulary.KannelStates[cell]; known && f == field.Delivered {
		choices = slices.Insert(choices, 0, with(words.T("Kannel's states, where 1 is delivered", "Zustände nach Kannel, 1 ist zugestellt"), vocabulary.KannelStates))
	}
	return choices
}
