package ingest

import (
	"io"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// addTyped adds a sheet or a Parquet file, whose cells have types. Once the layout is known, each [table.Caveat] is
// settled by what its column means.
func (o *Opened) addTyped(format parsed.Format, sheet string, from1904 bool, open table.Opener) (*File, error) {
	settler := &caveatSettler{sheet: sheet}
	err := o.addTable(format, sheet, from1904, func() (table.Reader, io.Closer, error) {
		reader, closer, err := open()
		return settledReader{Reader: reader, settler: settler}, closer, err
	})
	if err != nil {
		return nil, err
	}
	file := o.Files[len(o.Files)-1]
	settler.layout = file.Layout
	for column := range file.Layout.Headings {
		settler.roles = append(settler.roles, roleOf(file.Layout, column))
	}
	return file, nil
}

// columnRole is as much of a column's meaning as a [table.Caveat] depends on.
type columnRole uint8

const (
	unusedColumn columnRole = iota
	idColumn
	dateColumn
	quantityColumn
	otherColumn
)

func roleOf(l *columns.Layout, column int) columnRole {
	name := l.Field(column)
	f, _ := field.Named(name)
	switch {
	case name == "":
		return unusedColumn
	case slices.Contains(field.AnyAddressee, f), f == field.RecordID, f == field.Customer, f == field.Product, f == field.Tariff:
		return idColumn
	case slices.Contains(field.AnyDate, f) && f != field.Time:
		return dateColumn
	case slices.Contains(field.AnyQuantity, f):
		return quantityColumn
	default:
		return otherColumn
	}
}

type caveatSettler struct {
	sheet  string
	layout *columns.Layout // nil while the header is being looked for
	roles  []columnRole
}

type settledReader struct {
	table.Reader
	settler *caveatSettler
}

func (r settledReader) Next() (table.Block, error) {
	block, err := r.Reader.Next()
	if err != nil {
		return nil, err
	}
	return func(yield func(table.Row) bool) {
		for row := range block {
			if len(row.Caveats) > 0 {
				r.settler.settle(&row)
			}
			if !yield(row) {
				return
			}
		}
	}, nil
}

func (s *caveatSettler) role(column int) columnRole {
	if column >= len(s.roles) {
		return unusedColumn
	}
	return s.roles[column]
}

func (s *caveatSettler) settle(row *table.Row) {
	if s.layout == nil || row.Line <= s.layout.HeaderLine {
		return
	}
	for _, c := range row.Caveats {
		role, line := s.role(c.Column), words.Bare(row.Line)
		switch {
		case c.Kind == table.MergedAcross && s.spreads(c, row):
			for len(row.Cells) <= c.Column {
				row.Cells = append(row.Cells, "")
				row.Stored = append(row.Stored, false)
			}
			row.Cells[c.Column] = row.Cells[c.Origin]
			row.Stored[c.Column] = row.Stored[c.Origin]
		case c.Kind == table.MergedDown && role == quantityColumn && strings.ContainsAny(row.Cells[c.Origin], "123456789"):
			row.Fault = words.T("sheet %q, row %v: the cell under %q is merged with the one above, so its amount could count once or for each row; unmerge the cells, and give each row its own amount",
				"Blatt %q, Zeile %v: Die Zelle unter %q ist mit der darüber verbunden, ihre Menge könnte also einmal oder je Zeile zählen; heben Sie den Zellverbund auf und geben Sie jeder Zeile ihre Menge",
				s.sheet, line, s.layout.Headings[c.Column])
		case c.Kind == table.Rounded && role == idColumn:
			row.Fault = words.T("line %v, column %v, value %q: the file stores this id as a floating-point number, which has lost its last digits; export the column as text or as a whole number",
				"Zeile %v, Spalte %v, Wert %q: Die Datei speichert diese Kennung als Gleitkommazahl, der die letzten Ziffern fehlen; exportieren Sie die Spalte als Text oder als ganze Zahl",
				line, s.layout.Headings[c.Column], row.Cells[c.Column])
		case c.Kind == table.MaybeDays && role == dateColumn:
			row.Fault = words.T("line %v, column %v, value %q: the file stores this date as a bare number, which could count from 1900 or from 1970; export it as a date, in ClickHouse with toDate32",
				"Zeile %v, Spalte %v, Wert %q: Die Datei speichert dieses Datum als bloße Zahl, die ab 1900 oder ab 1970 zählen kann; exportieren Sie es als Datum, in ClickHouse mit toDate32",
				line, s.layout.Headings[c.Column], row.Cells[c.Column])
		}
	}
}

// spreads reports whether a merged cell's value is copied into a column to its right. A quantity is not, since it must
// count once. Nor is a label such as "Total" at the start of a row.
func (s *caveatSettler) spreads(c table.Caveat, row *table.Row) bool {
	switch role := s.role(c.Column); {
	case role == unusedColumn:
		return false
	case !slices.ContainsFunc(s.roles[c.Origin:c.Column], func(left columnRole) bool { return left != unusedColumn }):
		return true // Of the columns under the merged cell, this is the first that is read.
	default:
		return role != quantityColumn && slices.ContainsFunc(row.Cells[:c.Origin], func(cell string) bool { return cell != "" })
	}
}
