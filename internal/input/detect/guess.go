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

// as returns a blank layout's reading as one kind of table.
func (l guess) as(kind parsed.Kind) *guess {
	l.Kind = kind
	l.faults = l.ApplyMapping()
	for _, f := range field.Of(kind) {
		if l.shouldDetect(f) {
			l.detect(f)
		}
	}
	l.checkKind()
	required, _ := field.Schema(kind)
	for _, alternatives := range required {
		if !l.HasAny(alternatives) {
			l.faults = append(l.faults, l.whyMissing(alternatives[0]))
		}
	}
	return &l
}

// complete settles, for the reading that has won, all that its rows need.
func (l *guess) complete() {
	for _, f := range field.AnyDate {
		if column := l.Columns[f]; column != columns.Absent {
			l.Zones[f] = cmp.Or(l.Mapping.TimeZone.Location, l.Parsed[column].Zone())
		}
	}
	for _, f := range []field.Field{field.Subscriber, field.Customer, field.Product, field.RecordID, field.LineID} {
		l.DottedIDs[f] = l.Columns[f] != columns.Absent && l.Sample.Any(l.Columns[f], value.HasFraction)
	}
	if l.Kind == parsed.Usage {
		l.planQuantities()
	}
	l.watchIgnoredColumns()
	l.watchTitles()
	l.findPlainColumns()
	l.ForgetSample()
	l.titles = nil
}

func (l *guess) works() bool { return len(l.faults) == 0 }

// isCanonical reports whether a field's column has the heading that the manual gives.
func (l *guess) isCanonical(f field.Field) bool { return l.HeadingOf(f).Key == value.Key(f.String()) }
