package detect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/rules"
)

// shapeOf returns the test of whether a text could be a field's value. It is nil if any text could.
func (l *guess) shapeOf(f field.Field) func(string) bool {
	shape := l.plainShapeOf(f)
	if shape == nil || l.Translations[f] == nil {
		return shape
	}
	return func(text string) bool {
		_, translated := l.Translations[f][strings.ToLower(text)]
		return translated || shape(text)
	}
}

func (l *guess) plainShapeOf(f field.Field) func(string) bool {
	switch {
	case f == field.Time:
		return func(text string) bool { return value.IsTimeOfDay(text) || value.LooksLikeDate(text) }
	case field.AnyDate.Includes(f):
		return value.LooksLikeDate
	case f == field.BlockKB:
		return func(text string) bool {
			return value.LooksLikeNumber(text) && !vocabulary.IsCallIncrement(text)
		}
	case field.AnyQuantity.Includes(f), field.AnyMoney.Includes(f), field.AnyVolume.Includes(f):
		return func(text string) bool {
			return value.LooksLikeNumber(text) || vocabulary.Unlimited.Has(text) || vocabulary.NoLimit.Has(text)
		}
	}
	switch f {
	case field.Network:
		return func(text string) bool { return l.countryOf(text) != rules.Unplaced }
	case field.Service:
		return func(text string) bool {
			return vocabulary.Services.Has(text) || vocabulary.UndirectedServices.Has(text)
		}
	case field.Zone:
		return value.IsZone
	case field.Direction:
		return vocabulary.IsIncoming.Has
	case field.Unit:
		return unit.Names.Has
	case field.Regulated, field.Registered, field.Withdrawn:
		return vocabulary.YesOrNo.Has
	case field.ContractType:
		return vocabulary.ContractTypes.Has
	case field.ProductKind:
		return vocabulary.ProductKinds.Has
	case field.Event:
		return vocabulary.EventKinds.Has
	case field.Delivered:
		return func(text string) bool { return vocabulary.GatewayStates.Has(text) || vocabulary.OtherStates.Has(text) }
	case field.Ground:
		return vocabulary.ChargeGrounds.Has
	default:
		return nil
	}
}

// fits reports whether a column has values, and they could be a field's.
func (l *guess) fits(f field.Field, column int) bool {
	if shape := l.shapeOf(f); shape != nil {
		return l.Sample.Mostly(column, shape)
	}
	return !l.Sample.IsEmpty(column)
}

// misfits reports whether a column has values, and they are not a field's.
func (l *guess) misfits(f field.Field, column int) bool {
	return !l.Sample.IsEmpty(column) && !l.fits(f, column)
}

// valuesProve reports whether a column's values show that it holds a field, though its heading does not.
func (l *guess) valuesProve(f field.Field, column int) bool {
	switch f {
	case field.Delivered:
		_, isNote := l.Parsed[column].RankFor(field.Note)
		messages := l.messagesInSample()
		return !isNote && messages.Any(column, vocabulary.GatewayStates.Has) && messages.Mostly(column, l.shapeOf(f))
	case field.Event:
		// Without a gateway's report, "kind" is that of sms.csv: messages that are only due.
		return (l.Has(field.Delivered) || l.Has(field.DeliveredOn)) && l.fits(f, column)
	case field.Direction:
		// Rows of data have none, or words of their own.
		directed := l.Parsed[column].Key == f.String() || l.Sample.Any(column, l.shapeOf(f)) || l.Sample.IsEmpty(column)
		return directed && !l.isRoamingDirection(column)
	case field.Zone:
		// A bare number may be a tariff's zone, or a position in a file.
		return l.Sample.Mostly(column, value.IsPlainlyZone)
	case field.Terminated, field.To, field.Until:
		return !l.misfits(f, column)
	case field.Service:
		return l.fits(f, column) && (l.Kind == parsed.Usage || !l.Sample.Any(column, not(l.shapeOf(f))))
	case field.Quantity, field.Ground:
		return l.fits(f, column) && !l.Sample.Any(column, not(l.shapeOf(f)))
	default:
		return l.fits(f, column)
	}
}

// messagesInSample returns the rows that may be about a message, before the event's column is known.
func (l *guess) messagesInSample() columns.Sample {
	if l.Mapping.States(field.Event) || l.Translations[field.Event] != nil {
		return l.Sample
	}
	return l.Sample.Where(func(cells []string) bool {
		return slices.ContainsFunc(cells, func(cell string) bool {
			kind, _ := vocabulary.EventKinds.Find(cell)
			return vocabulary.IsMessage(kind)
		})
	})
}

// isRoamingDirection knows that "outbound" beside data means our own customers
// abroad, and says nothing of who made a call.
func (l *guess) isRoamingDirection(column int) bool {
	data := l.Sample.Where(func(cells []string) bool {
		service, _ := vocabulary.Services.Find(table.Cell(cells, l.Columns[field.Service]))
		return service == rules.Data
	})
	return data.Any(column, func(text string) bool { return strings.HasSuffix(strings.ToLower(text), "bound") })
}

func not(is func(string) bool) func(string) bool {
	return func(text string) bool { return !is(text) }
}

// agree reports whether two columns' cells say the same about a field.
func (l *guess) agree(f field.Field, cells []string, a, b int) bool {
	first, second := table.Cell(cells, a), table.Cell(cells, b)
	return strings.EqualFold(first, second) || l.normalised(f, a, first) == l.normalised(f, b, second)
}

// agreeInSample reports whether two columns agree wherever both are filled, and somewhere are.
func (l *guess) agreeInSample(f field.Field, a, b int) bool {
	compared := false
	for _, row := range l.Sample {
		if vocabulary.IsNull(table.Cell(row.Cells, a)) || vocabulary.IsNull(table.Cell(row.Cells, b)) {
			continue
		}
		if !l.agree(f, row.Cells, a, b) {
			return false
		}
		compared = true
	}
	return compared
}

// normalised reduces a cell to what matters of it, so that two spellings compare equal.
func (l *guess) normalised(f field.Field, column int, text string) string {
	switch {
	case f == field.Network:
		return string(l.countryOf(text))
	case f == field.MSISDN:
		return cmp.Or(value.Phone(text), text)
	case f == field.Service:
		if service, ok := vocabulary.Services.Find(text); ok {
			return outgoing(service).String()
		}
		if service, ok := vocabulary.UndirectedServices.Find(text); ok {
			return service.String()
		}
	case field.AnyDate.Includes(f):
		if s, _, err := value.Date(text, l.Mapping.DateOrder.Order); err == nil {
			clock := value.NewClock(cmp.Or(l.Parsed[column].Zone(), rules.Vienna()))
			return fmt.Sprint(clock.Unix(s))
		}
	}
	return value.Key(text)
}

func (l *guess) countryOf(network string) rules.Country {
	if l.Policy == nil {
		return rules.Unplaced
	}
	return l.Policy.Place(value.Network(network, l.Policy))
}

func outgoing(service rules.Service) rules.Service {
	switch service {
	case rules.VoiceIn:
		return rules.VoiceOut
	case rules.SMSIn:
		return rules.SMSOut
	default:
		return service
	}
}
