package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fairroam/internal/input/value"
	"fairroam/rules"
)

// shapeOf returns the test of whether a text could be a field's value. It is nil if any text could.
func (l *Layout) shapeOf(f field) func(string) bool {
	shape := l.plainShapeOf(f)
	if shape == nil || l.values[f] == nil {
		return shape
	}
	return func(text string) bool {
		_, translated := l.values[f][strings.ToLower(text)]
		return translated || shape(text)
	}
}

func (l *Layout) plainShapeOf(f field) func(string) bool {
	switch {
	case f == fTime:
		return func(text string) bool { return isTimeOfDay(text) || looksLikeDate(text) }
	case anyDate.includes(f):
		return looksLikeDate
	case f == fBlockKB:
		return func(text string) bool { return looksLikeNumber(text) && !callIncrement.MatchString(text) }
	case anyQuantity.includes(f), anyMoney.includes(f), anyVolume.includes(f):
		return func(text string) bool {
			return looksLikeNumber(text) || unlimitedWords.has(text) || noLimitWords.has(text)
		}
	}
	switch f {
	case fNetwork:
		return func(text string) bool { return l.countryOf(text) != rules.Unplaced }
	case fService:
		return func(text string) bool { return services.has(text) || undirected.has(text) }
	case fZone:
		return isZone
	case fDirection:
		return incoming.has
	case fUnit:
		return units.has
	case fRegulated, fRegistered, fWithdrawn:
		return answers.has
	case fType:
		return contractTypes.has
	case fKind:
		return productKinds.has
	case fEvent:
		return eventKinds.has
	case fDelivered:
		return func(text string) bool { return gatewayStates.has(text) || otherStates.has(text) }
	case fGround:
		return chargeGrounds.has
	default:
		return nil
	}
}

// fits reports whether a column has values, and they could be a field's.
func (l *Layout) fits(f field, column int) bool {
	if shape := l.shapeOf(f); shape != nil {
		return l.sample.mostly(column, shape)
	}
	return !l.sample.isEmpty(column)
}

// misfits reports whether a column has values, and they are not a field's.
func (l *Layout) misfits(f field, column int) bool {
	return !l.sample.isEmpty(column) && !l.fits(f, column)
}

// proves reports whether a column's values show that it holds a field, though its heading does not.
func (l *Layout) proves(f field, column int) bool {
	switch f {
	case fDelivered:
		_, isNote := l.headings[column].rankFor(fNote)
		messages := l.messagesInSample()
		return !isNote && messages.some(column, gatewayStates.has) && messages.mostly(column, l.shapeOf(f))
	case fEvent:
		// Without a gateway's report, "kind" is that of sms.csv: messages that are only due.
		return (l.has(fDelivered) || l.has(fDeliveredOn)) && l.fits(f, column)
	case fDirection:
		// Rows of data have none, or words of their own.
		directed := l.headings[column].key == f.String() || l.sample.some(column, l.shapeOf(f)) || l.sample.isEmpty(column)
		return directed && !l.holdsRoamingDirection(column)
	case fZone:
		// A bare number may be a tariff's zone, or a position in a file.
		return l.sample.mostly(column, isPlainlyZone)
	case fTerminated, fTo, fUntil:
		return !l.misfits(f, column)
	case fService:
		return l.fits(f, column) && (l.Kind == Usage || !l.sample.some(column, not(l.shapeOf(f))))
	case fQuantity, fGround:
		return l.fits(f, column) && !l.sample.some(column, not(l.shapeOf(f)))
	default:
		return l.fits(f, column)
	}
}

// messagesInSample returns the rows that may be about a message, before the event's column is known.
func (l *Layout) messagesInSample() sample {
	if l.mapping.states(fEvent) || l.values[fEvent] != nil {
		return l.sample
	}
	return l.sample.where(func(cells []string) bool {
		return slices.ContainsFunc(cells, func(cell string) bool {
			kind, _ := eventKinds.find(cell)
			return isMessage(kind)
		})
	})
}

// holdsRoamingDirection knows that "outbound" beside data means our own customers
// abroad, and says nothing of who made a call.
func (l *Layout) holdsRoamingDirection(column int) bool {
	data := l.sample.where(func(cells []string) bool {
		service, _ := services.find(cellOf(cells, l.columns[fService]))
		return service == rules.Data
	})
	return data.some(column, func(text string) bool { return strings.HasSuffix(strings.ToLower(text), "bound") })
}

func not(is func(string) bool) func(string) bool {
	return func(text string) bool { return !is(text) }
}

// agree reports whether two columns' cells say the same about a field.
func (l *Layout) agree(f field, cells []string, a, b int) bool {
	first, second := cellOf(cells, a), cellOf(cells, b)
	return strings.EqualFold(first, second) || l.meaning(f, a, first) == l.meaning(f, b, second)
}

// agreeInSample reports whether two columns agree wherever both are filled, and somewhere are.
func (l *Layout) agreeInSample(f field, a, b int) bool {
	compared := false
	for _, row := range l.sample {
		if isNull(cellOf(row.Cells, a)) || isNull(cellOf(row.Cells, b)) {
			continue
		}
		if !l.agree(f, row.Cells, a, b) {
			return false
		}
		compared = true
	}
	return compared
}

// meaning reduces a cell to what matters of it, so that two spellings compare equal.
func (l *Layout) meaning(f field, column int, text string) string {
	switch {
	case f == fNetwork:
		return string(l.countryOf(text))
	case f == fMSISDN:
		return cmp.Or(value.Phone(text), text)
	case f == fService:
		if service, ok := services.find(text); ok {
			return outgoing(service).String()
		}
		if service, ok := undirected.find(text); ok {
			return service.String()
		}
	case anyDate.includes(f):
		if s, _, err := value.Date(text, l.mapping.DateOrder.order); err == nil {
			clock := value.NewClock(cmp.Or(l.headings[column].zone(), rules.Vienna()))
			return fmt.Sprint(clock.Unix(s))
		}
	}
	return value.Key(text)
}

func (l *Layout) countryOf(network string) rules.Country {
	if l.policy == nil {
		return rules.Unplaced
	}
	return l.policy.Place(parseNetwork(network, l.policy))
}

var (
	timeOfDay   = regexp.MustCompile(`^\d{1,2}:\d\d`)
	yearOrParts = regexp.MustCompile(`\d{4}|\d+[ ./-]+\w+[ ./-]+\d`)
	aNumber     = regexp.MustCompile(`^[^\pL\d]*(?:EUR ?|PT)?\d`)
	fraction    = regexp.MustCompile(`^\d+[.,]\d*[1-9]\d*$`)
	plainZone   = regexp.MustCompile(`^(?:UTC|GMT|CES?T|MES?Z|[+-]\d\d:?\d\d$|\pL+/\pL)`)
)

func isTimeOfDay(text string) bool { return timeOfDay.MatchString(text) }

// looksLikeDate is lenient: a date of an unknown form is a bad row, and no reason to take another column.
func looksLikeDate(text string) bool { return !isTimeOfDay(text) && yearOrParts.MatchString(text) }

func isDate(text string) bool {
	_, _, err := value.Date(text, 0)
	return err == nil || errors.Is(err, value.ErrAmbiguous)
}

func looksLikeNumber(text string) bool { return aNumber.MatchString(text) }

func hasFraction(text string) bool {
	return strings.ContainsAny(text, ".,") && fraction.MatchString(text)
}

func isZone(text string) bool {
	_, err := value.Zone(text)
	return err == nil
}

func isPlainlyZone(text string) bool { return plainZone.MatchString(text) && isZone(text) }

func isTimeStamp(text string) bool {
	return len(text) > len("20260901") && !isDigits(text) && isDate(text)
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func isDigits(text string) bool {
	_, ok := value.Digits(text)
	return ok
}
