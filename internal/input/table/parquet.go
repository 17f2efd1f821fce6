package table

import (
	"io"
	"slices"
	"strings"

	"fairroam/internal/words"
)

// Constant is a column with one value in all rows.
type Constant struct{ Name, Value string }

// Parquet reads a Parquet file as a table: its column names are line 0, and its
// rows count from 1.
//
// The library's decoders do the work, but the walk over the footer and the pages
// is done here. The library's own refuses some valid files, and misreads others.
type Parquet struct {
	input     *io.SectionReader
	columns   []parquetColumn
	constants []Constant
	groups    []parquetGroup
	chunks    []*chunkReader // of the current group
	left      int64          // rows in the current group
	line      int64
	started   bool
}

// OpenParquet reads a file's schema. The constants become further columns, except where the file has a column of the same name.
func OpenParquet(input io.ReaderAt, size int64, constants []Constant) (p *Parquet, err error) {
	defer recoverParquet(&err)
	p = &Parquet{input: io.NewSectionReader(input, 0, size)}
	footer, err := readFooter(p.input)
	if err != nil {
		return nil, err
	}
	p.groups = footer.Groups
	p.columns = footer.columns()
	if len(p.columns) > maxColumns {
		return nil, errTooManyColumns(0)
	}
	for _, constant := range constants {
		if !slices.ContainsFunc(p.columns, func(c parquetColumn) bool { return strings.EqualFold(c.name, constant.Name) }) {
			p.constants = append(p.constants, constant)
		}
	}
	return p, nil
}

// recoverParquet turns a panic into an error. A damaged file can cause one with an index or a length that is out of range.
func recoverParquet(err *error) {
	if recover() != nil {
		*err = errDamagedParquet()
	}
}

func errDamagedParquet() error {
	return words.T("the Parquet file is damaged or cut short; copy or export it again",
		"die Parquet-Datei ist beschädigt oder unvollständig; kopieren oder exportieren Sie sie neu")
}

// Next returns the next rows.
func (p *Parquet) Next() (_ Block, err error) {
	defer recoverParquet(&err)
	if !p.started {
		p.started = true
		return slices.Values([]Row{{Cells: p.Names()}}), nil
	}
	for p.left == 0 {
		if len(p.groups) == 0 {
			return nil, io.EOF
		}
		p.startGroup()
	}
	rows := int(min(p.left, blockRows))
	texts := make([]columnText, len(p.chunks))
	for i, chunk := range p.chunks {
		texts[i], err = chunk.read(rows)
		if err != nil {
			return nil, err
		}
		if p.left == int64(rows) {
			if err := chunk.finish(); err != nil {
				return nil, err
			}
		}
	}
	block := p.block(p.line+1, rows, texts)
	p.left -= int64(rows)
	p.line += int64(rows)
	return block, nil
}

// Names returns the names of the columns.
func (p *Parquet) Names() []string {
	var names []string
	for _, column := range p.columns {
		names = append(names, column.name)
	}
	for _, constant := range p.constants {
		names = append(names, constant.Name)
	}
	return names
}

func (p *Parquet) startGroup() {
	group := p.groups[0]
	p.groups = p.groups[1:]
	p.left = group.Rows
	p.chunks = nil
	for i := range p.columns {
		column := &p.columns[i]
		p.chunks = append(p.chunks, newChunkReader(p.input, column, &group.Chunks[column.leaf].Meta))
	}
}

// columnText is one column's cells of a block, end to end.
type columnText struct {
	text []byte
	ends []int
}

func (p *Parquet) block(first int64, rows int, columns []columnText) Block {
	return func(yield func(Row) bool) {
		texts := make([]string, len(columns))
		for i, column := range columns {
			texts[i] = string(column.text)
		}
		row := Row{Cells: make([]string, len(columns))}
		for _, constant := range p.constants {
			row.Cells = append(row.Cells, constant.Value)
		}
		row.Stored = make([]bool, len(row.Cells))
		starts := make([]int, len(columns))
		for n := range rows {
			row.Line = first + int64(n)
			row.Caveats = row.Caveats[:0]
			for i := range columns {
				end := columns[i].ends[n]
				row.Cells[i] = texts[i][starts[i]:end]
				starts[i] = end
				if kind := p.columns[i].number; kind != exactText {
					kind.describe(&row, i)
				}
			}
			if !yield(row) {
				return
			}
		}
	}
}

// Close has nothing to release: the input is the caller's.
func (p *Parquet) Close() error { return nil }
