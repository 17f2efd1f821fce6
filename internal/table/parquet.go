package table

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"time"

	"github.com/google/uuid"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
	"github.com/shopspring/decimal"

	"fairroam/internal/words"
)

// Parquet reads a Parquet file as a table: its column names are line 0, and its
// rows count from 1. Nested columns are left out.
type Parquet struct {
	groups  []parquet.RowGroup
	columns []parquetColumn
	left    int64 // rows in the current group
	line    int64
	started bool
}

type parquetColumn struct {
	name   string
	index  int
	render renderer
	stored bool
	values parquet.ColumnChunkValueReader
}

// renderer appends a value's text.
type renderer func(text []byte, v parquet.Value) []byte

// OpenParquet reads a file's schema.
func OpenParquet(input io.ReaderAt, size int64) (p *Parquet, err error) {
	defer recoverParquet(&err)
	file, err := parquet.OpenFile(input, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(firstBlockBytes))
	if err != nil {
		return nil, errDamagedParquet(err)
	}
	p = &Parquet{groups: file.RowGroups()}
	for _, column := range file.Root().Columns() {
		if column.Leaf() && !column.Repeated() {
			render, stored := rendererFor(column.Type())
			p.columns = append(p.columns, parquetColumn{name: column.Name(), index: column.Index(), render: render, stored: stored})
		}
	}
	if len(p.columns) > maxColumns {
		return nil, errTooManyColumns(0)
	}
	return p, nil
}

// recoverParquet turns the library's panic at a damaged page into an error.
func recoverParquet(err *error) {
	if cause := recover(); cause != nil {
		*err = errDamagedParquet(fmt.Errorf("%v", cause))
	}
}

func errDamagedParquet(cause error) error {
	return words.T("the Parquet file is damaged or cut short (%v); copy or export it again",
		"die Parquet-Datei ist beschädigt oder unvollständig (%v); kopieren oder exportieren Sie sie neu", cause)
}

// Next returns the next rows.
func (p *Parquet) Next() (_ Block, err error) {
	defer recoverParquet(&err)
	header := !p.started
	p.started = true
	for p.left == 0 && len(p.groups) > 0 {
		if err := p.Close(); err != nil {
			return nil, errDamagedParquet(err)
		}
		for i := range p.columns {
			p.columns[i].values = parquet.NewColumnChunkValueReader(p.groups[0].ColumnChunks()[p.columns[i].index])
		}
		p.left, p.groups = p.groups[0].NumRows(), p.groups[1:]
	}
	if p.left <= 0 && !header {
		return nil, io.EOF
	}
	rows := int(max(0, min(p.left, blockRows)))
	texts := make([]grid, len(p.columns))
	for i, column := range p.columns {
		if texts[i], err = column.read(rows, p.line); err != nil {
			return nil, err
		}
	}
	first := p.line + 1
	p.left, p.line = p.left-int64(rows), p.line+int64(rows)
	return p.block(header, first, rows, texts), nil
}

// read renders so many values. It must do so at once: the reader reuses their bytes.
func (c parquetColumn) read(rows int, line int64) (grid, error) {
	const maxColumnBytes = 64 * MaxLineBytes
	g := grid{ends: make([]int, 0, rows)}
	var values [256]parquet.Value
	for len(g.ends) < rows {
		n, err := c.values.ReadValues(values[:min(len(values), rows-len(g.ends))])
		if n == 0 && err != nil {
			return g, errDamagedParquet(err)
		}
		for _, v := range values[:n] {
			if !v.IsNull() {
				g.text = c.render(g.text, v)
			}
			if g.ends = append(g.ends, len(g.text)); len(g.text) > maxColumnBytes {
				return g, errLineTooLong(line + int64(len(g.ends)))
			}
		}
	}
	return g, nil
}

func (p *Parquet) block(header bool, first int64, rows int, columns []grid) Block {
	return func(yield func(Row) bool) {
		cells, stored, texts := make([]string, len(columns)), make([]bool, len(columns)), make([]string, len(columns))
		for i := range columns {
			cells[i], stored[i], texts[i] = p.columns[i].name, p.columns[i].stored, string(columns[i].text)
		}
		if header && !yield(Row{Cells: cells}) {
			return
		}
		at := make([]int, len(columns))
		for row := range rows {
			for i := range columns {
				end := columns[i].ends[row]
				cells[i], at[i] = texts[i][at[i]:end], end
			}
			if !yield(Row{Line: first + int64(row), Cells: cells, Stored: stored}) {
				return
			}
		}
	}
}

// Close releases the pages that are being read.
func (p *Parquet) Close() error {
	var errs []error
	for i := range p.columns {
		if values := p.columns[i].values; values != nil {
			errs, p.columns[i].values = append(errs, values.Close()), nil
		}
	}
	return errors.Join(errs...)
}

// rendererFor returns how to write a column's values, and whether they are
// fractions. Whole numbers are exact as text, whatever their size.
func rendererFor(t parquet.Type) (render renderer, stored bool) {
	if logical := t.LogicalType(); logical != nil {
		switch l := logical.Value.(type) {
		case *format.TimestampType:
			return timestampRenderer(l.Unit, l.IsAdjustedToUTC), false
		case *format.TimeType:
			return func(text []byte, v parquet.Value) []byte {
				return time.Unix(integer(v)/perSecond(l.Unit), 0).UTC().AppendFormat(text, time.TimeOnly)
			}, false
		case *format.DateType:
			return func(text []byte, v parquet.Value) []byte {
				return time.Unix(0, 0).UTC().AddDate(0, 0, int(v.Int32())).AppendFormat(text, time.DateOnly)
			}, false
		case *format.DecimalType:
			return func(text []byte, v parquet.Value) []byte {
				return append(text, decimal.NewFromBigInt(unscaled(v), -min(max(l.Scale, 0), 76)).String()...)
			}, l.Scale != 0
		case *format.UUIDType:
			return func(text []byte, v parquet.Value) []byte {
				return append(text, uuid.UUID(v.ByteArray()).String()...)
			}, false
		case *format.IntType:
			if !l.IsSigned && t.Kind() == parquet.Int32 {
				return func(text []byte, v parquet.Value) []byte { return strconv.AppendUint(text, uint64(v.Uint32()), 10) }, false
			} else if !l.IsSigned {
				return func(text []byte, v parquet.Value) []byte { return strconv.AppendUint(text, v.Uint64(), 10) }, false
			}
		}
	}
	return renderPhysical, t.Kind() == parquet.Float || t.Kind() == parquet.Double
}

func renderPhysical(text []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(text, v.Boolean())
	case parquet.Int32, parquet.Int64:
		return strconv.AppendInt(text, integer(v), 10)
	case parquet.Int96: // Hive's and Spark's time: nanoseconds, and a Julian day in UTC
		const julianEpoch = 2440588
		n := v.Int96()
		return time.Unix(0, int64(n[1])<<32|int64(n[0])).UTC().AddDate(0, 0, int(n[2])-julianEpoch).AppendFormat(text, time.RFC3339)
	case parquet.Float:
		return strconv.AppendFloat(text, float64(v.Float()), 'f', -1, 32)
	case parquet.Double:
		return strconv.AppendFloat(text, v.Double(), 'f', -1, 64)
	default:
		return append(text, v.ByteArray()...)
	}
}

func timestampRenderer(unit format.TimeUnit, utc bool) renderer {
	divisor := perSecond(unit)
	return func(text []byte, v parquet.Value) []byte {
		text = time.Unix(v.Int64()/divisor, 0).UTC().AppendFormat(text, time.RFC3339)
		if !utc {
			return text[:len(text)-len("Z")]
		}
		return text
	}
}

func perSecond(unit format.TimeUnit) int64 {
	return int64(time.Second / unit.Value.Duration())
}

func integer(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

// unscaled returns a decimal's digits, which are an integer or big-endian two's complement bytes.
func unscaled(v parquet.Value) *big.Int {
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		return big.NewInt(integer(v))
	}
	raw := v.ByteArray()
	n := new(big.Int).SetBytes(raw)
	if len(raw) > 0 && raw[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
	}
	return n
}
