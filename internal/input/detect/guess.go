package detect

import (
	"cmp"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// guess is one way of reading a table: one row as its header, and one kind. The best guess becomes the table's layout.
type guess struct {
	columns.Layout
	titles columns.Sample // the rows above the header
	// faults say why the table cannot be read in this way.
	faults []words.Text
}

// newGuess takes a row for the header. The guess has no kind yet; see [guess.as].
func newGuess(header table.Row, below columns.Sample, m *mapping.Mapping, policy *rules.Policy) *guess {
	return &guess{Layout: columns.New(header, below, m, policy)}
}

// as returns a copy of a new guess as one kind of table, with its columns detected and its faults noted.
func (g guess) as(kind parsed.Kind) *guess {
	g.Kind = kind
	g.faults = g.ApplyMapping()
	for _, f := range field.Of(kind) {
		if g.shouldDetect(f) {
			g.detect(f)
		}
	}
	g.checkKind()
	required, _ := field.Schema(kind)
	for _, alternatives := range required {
		if !g.HasAny(alternatives) && (alternatives[0] != field.Quantity || !g.isLogOfMessages()) {
			g.faults = append(g.faults, g.whyMissing(alternatives[0]))
		}
	}
	return &g
}

// complete adds to the winning guess what decoding needs: zones, the places of quantities, and watches.
func (g *guess) complete() {
	for _, f := range field.AnyDate {
		if column := g.Columns[f]; column != columns.Absent {
			g.Zones[f] = cmp.Or(g.Mapping.TimeZone.Location, g.Parsed[column].Zone())
		}
	}
	for _, f := range []field.Field{field.Subscriber, field.Customer, field.Product, field.Tariff, field.RecordID, field.LineID} {
		g.DottedIDs[f] = g.Columns[f] != columns.Absent && g.Sample.Any(g.Columns[f], value.HasFraction)
	}
	g.translateStandardCodes()
	if g.Kind == parsed.Usage {
		g.planQuantities()
		g.findTies()
	}
	g.watchIgnoredColumns()
	g.watchTitles()
	g.findPlainColumns()
	g.ForgetSample()
	g.titles = nil
}

func (g *guess) works() bool { return len(g.faults) == 0 }

// isCanonical reports whether a field's column has the heading that the manual gives.
func (g *guess) isCanonical(f field.Field) bool { return g.HeadingOf(f).Key == value.Key(f.String()) }
