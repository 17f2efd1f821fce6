package detect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/listing"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/rules"
)

// shapeOf returns a test of whether a text could be a field's value. It returns nil if any text could.
func (g *guess) shapeOf(f field.Field) func(string) bool {
	shape := g.plainShapeOf(f)
	if shape == nil || g.Translations[f] == nil {
		return shape
	}
	return func(text string) bool {
		_, translated := g.Translations[f][strings.ToLower(text)]
		return translated || shape(text)
	}
}

func (g *guess) plainShapeOf(f field.Field) func(string) bool {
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
		return func(text string) bool { return g.countryOf(text) != rules.Unplaced }
	case field.Service:
		return func(text string) bool {
			return vocabulary.Services.Has(text) || vocabulary.UndirectedServices.Has(text)
		}
	case field.Zone:
		return value.IsZone
	case field.Recipient:
		return func(text string) bool { return value.Phone(text) != "" }
	case field.Text:
		return func(text string) bool {
			return len(value.Key(text)) >= listing.LeastLetters && strings.Contains(text, " ")
		}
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
		return func(text string) bool { return vocabulary.IsGatewayState(text) || vocabulary.OtherStates.Has(text) }
	case field.Outcome:
		return func(text string) bool {
			_, known := vocabulary.WentThrough(text)
			return known
		}
	case field.Stage:
		return vocabulary.IsStop.Has
	case field.TalkTime, field.GigawordsIn, field.GigawordsOut:
		return value.LooksLikeNumber
	case field.Ground:
		return vocabulary.ChargeGrounds.Has
	default:
		return nil
	}
}

// fits reports whether a column has values, and most of them could be the field's.
func (g *guess) fits(f field.Field, column int) bool {
	if shape := g.shapeOf(f); shape != nil {
		return g.Sample.Mostly(column, shape)
	}
	return !g.Sample.IsEmpty(column)
}

// misfits reports whether a column has values, and most of them could not be the field's.
func (g *guess) misfits(f field.Field, column int) bool {
	return !g.Sample.IsEmpty(column) && !g.fits(f, column)
}

// valuesProve reports whether a column's values show that it gives a field, where its heading leaves that in doubt.
func (g *guess) valuesProve(f field.Field, column int) bool {
	switch f {
	case field.Delivered:
		_, isNote := g.Parsed[column].RankFor(field.Note)
		messages := g.messagesInSample()
		return !isNote && messages.Any(column, vocabulary.IsGatewayState) && messages.Mostly(column, g.shapeOf(f))
	case field.Outcome:
		// A word such as "failed" may be about the rating of a call. Under any other heading it only raises a question.
		_, headed := g.Parsed[column].RankFor(f)
		return g.Sample.Any(column, vocabulary.CallOutcomes.Has) || headed && (g.fits(f, column) && !g.Sample.Any(column, value.IsDigits) || g.Sample.IsEmpty(column))
	case field.Stage:
		return g.fits(f, column) || vocabulary.StageCodes[g.Parsed[column].Key] != nil
	case field.Event:
		// Without a gateway's report, a column "kind" is that of our sms.csv, whose messages are only due and not yet sent.
		return (g.Has(field.Delivered) || g.Has(field.DeliveredOn)) && g.fits(f, column)
	case field.Direction:
		// Data sessions have no direction, or other words for it, so one fitting value is enough.
		directed := g.Parsed[column].Key == f.String() || g.Sample.Any(column, g.shapeOf(f)) || g.Sample.IsEmpty(column)
		return directed && !g.isRoamingDirection(column)
	case field.Zone:
		// A bare number may be a tariff's zone, or a position in a file.
		return g.Sample.Mostly(column, value.IsPlainlyZone)
	case field.Terminated, field.To, field.Until:
		return !g.misfits(f, column)
	case field.Service:
		return g.fits(f, column) && (g.Kind == parsed.Usage || !g.Sample.Any(column, not(g.shapeOf(f))))
	case field.Quantity, field.Ground:
		return g.fits(f, column) && !g.Sample.Any(column, not(g.shapeOf(f)))
	default:
		return g.fits(f, column)
	}
}

// messagesInSample returns the rows that may be about a message, before the event's column is known.
func (g *guess) messagesInSample() columns.Sample {
	if g.Mapping.States(field.Event) || g.Translations[field.Event] != nil || g.Has(field.Text) && !g.namesColumn(field.Event) {
		return g.Sample
	}
	return g.Sample.Where(func(cells []string) bool {
		return slices.ContainsFunc(cells, func(cell string) bool {
			kind, _ := vocabulary.EventKinds.Find(cell)
			return vocabulary.IsMessage(kind)
		})
	})
}

// isRoamingDirection reports whether a column says "outbound" or "inbound" for data sessions too. It then tells our
// customers abroad from visitors, and not who made a call.
func (g *guess) isRoamingDirection(column int) bool {
	data := g.Sample.Where(func(cells []string) bool {
		service, _ := vocabulary.Services.Find(table.Cell(cells, g.Columns[field.Service]))
		return service == rules.Data
	})
	return data.Any(column, func(text string) bool { return strings.HasSuffix(strings.ToLower(text), "bound") })
}

func not(is func(string) bool) func(string) bool {
	return func(text string) bool { return !is(text) }
}

// agree reports whether two columns' cells say the same about a field.
func (g *guess) agree(f field.Field, cells []string, a, b int) bool {
	first, second := table.Cell(cells, a), table.Cell(cells, b)
	return strings.EqualFold(first, second) || g.normalised(f, a, first) == g.normalised(f, b, second)
}

// agreeInSample reports whether two columns agree wherever both are filled, and somewhere are.
func (g *guess) agreeInSample(f field.Field, a, b int) bool {
	compared := false
	for _, row := range g.Sample {
		if vocabulary.IsNull(table.Cell(row.Cells, a)) || vocabulary.IsNull(table.Cell(row.Cells, b)) {
			continue
		}
		if !g.agree(f, row.Cells, a, b) {
			return false
		}
		compared = true
	}
	return compared
}

// normalised returns a cell in a form in which two spellings of the same value are equal.
func (g *guess) normalised(f field.Field, column int, text string) string {
	switch {
	case f == field.Network:
		return string(g.countryOf(text))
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
		if s, _, err := value.Date(text, g.Mapping.DateOrder.Order); err == nil {
			clock := value.NewClock(cmp.Or(g.Parsed[column].Zone(), rules.Vienna()))
			return fmt.Sprint(clock.Unix(s))
		}
	}
	return value.Key(text)
}

func (g *guess) countryOf(network string) rules.Country {
	if g.Policy == nil {
		return rules.Unplaced
	}
	return g.Policy.Place(value.Network(network, g.Policy))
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
