package recordfile

import (
	"sort"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding"

	"fairroam/rules"
)

// Reader reads segments. It is fastest if they come in the order of their rows, and it is for one goroutine.
type Reader struct {
	Folder *Folder
	// WithoutIDs leaves the entries' ids empty, and so saves reading them.
	WithoutIDs bool

	file     *openFile
	rowGroup int32
	cursors  [columnCount]cursor
	names    []int32
}

// Each calls take for each record of a segment whose name is wanted. It asks about a name just before
// it hands out that name's records. It reads only the pages that have a wanted record.
func (r *Reader) Each(segment Segment, wanted func(name int32) bool, take func(*Entry)) error {
	if err := r.turnTo(segment); err != nil {
		return err
	}
	return r.file.explain(r.each(segment, wanted, take))
}

func (r *Reader) each(segment Segment, wanted func(name int32) bool, take func(*Entry)) error {
	first, end := int(segment.FirstRow), int(segment.FirstRow+segment.Records)
	r.names = r.names[:0]
	for names := &r.cursors[nameColumn]; first+len(r.names) < end; {
		at := first + len(r.names)
		if err := names.turnTo(at); err != nil {
			return err
		}
		r.names = append(r.names, names.int32s[at-names.first:min(end, names.end)-names.first]...)
	}
	var e Entry
	// Up to this row, the cursors of all columns are on the right page.
	ready := 0
	for row, isWanted := first, false; row < end; row++ {
		if name := r.names[row-first]; row == first || name != e.Name {
			e.Name, isWanted = name, wanted(name)
		}
		if !isWanted {
			continue
		}
		if row >= ready {
			var err error
			if ready, err = r.turnAllTo(row); err != nil {
				return err
			}
		}
		r.fill(&e, row)
		take(&e)
	}
	return nil
}

// turnAllTo reads the pages that have a row, and returns the first row that one of those pages lacks.
func (r *Reader) turnAllTo(row int) (end int, err error) {
	end = row + segmentRows
	for _, column := range []columnIndex{startColumn, serviceColumn, quantityColumn, regulatedColumn, lineColumn, idColumn} {
		if column == idColumn && r.WithoutIDs {
			continue
		}
		if err := r.cursors[column].turnTo(row); err != nil {
			return 0, err
		}
		end = min(end, r.cursors[column].end)
	}
	return end, nil
}

func (r *Reader) fill(e *Entry, row int) {
	start, service, quantity := &r.cursors[startColumn], &r.cursors[serviceColumn], &r.cursors[quantityColumn]
	line, regulated, id := &r.cursors[lineColumn], &r.cursors[regulatedColumn], &r.cursors[idColumn]
	e.StartUnix, e.Quantity, e.Line = start.int64s[row-start.first]/millisPerSecond, quantity.int64s[row-quantity.first], line.int64s[row-line.first]
	e.Service = rules.Service(service.int32s[row-service.first]) // Each dictionary has the services in their order.
	bit := uint(row - regulated.first)
	e.Regulated = regulated.bytes[bit/8]>>(bit%8)&1 != 0
	if !r.WithoutIDs {
		e.ID = id.bytes[id.offsets[row-id.first]:id.offsets[row-id.first+1]]
	}
}

func (r *Reader) turnTo(segment Segment) (err error) {
	if r.file != nil && r.file.Number == segment.RecordFile && r.rowGroup == segment.RowGroup {
		return nil
	}
	r.Close()
	if r.file, err = r.Folder.open(segment.RecordFile); err != nil {
		return err
	}
	r.rowGroup = segment.RowGroup
	for i, chunk := range r.file.groups[segment.RowGroup].ColumnChunks() {
		r.cursors[i].chunk = chunk
	}
	return nil
}

// Close gives the reader's buffers back to the library. The files stay open in the folder.
func (r *Reader) Close() {
	for i := range r.cursors {
		r.cursors[i].close()
	}
	r.file = nil
}

// cursor is one page of a column within a row group, decoded.
type cursor struct {
	chunk parquet.ColumnChunk
	pages parquet.Pages
	page  parquet.Page
	// The page has the rows from first up to, but not including, end. Its type says which of the slices have its values.
	first, end int
	int32s     []int32
	int64s     []int64
	bytes      []byte
	offsets    []uint32
}

// turnTo reads the page that has a row, unless the cursor is on that page.
func (c *cursor) turnTo(row int) error {
	if c.first <= row && row < c.end {
		return nil
	}
	index, err := c.chunk.OffsetIndex()
	if err != nil {
		return err
	}
	if c.pages == nil {
		c.pages = c.chunk.Pages()
	}
	parquet.Release(c.page)
	c.page, c.end = nil, 0
	number := sort.Search(index.NumPages(), func(i int) bool { return index.FirstRowIndex(i) > int64(row) }) - 1
	c.first = int(index.FirstRowIndex(number))
	if err := c.pages.SeekToRow(int64(c.first)); err != nil {
		return err
	}
	if c.page, err = c.pages.ReadPage(); err != nil {
		return err
	}
	c.end = c.first + int(c.page.NumRows())
	switch values := c.page.Data(); values.Kind() {
	case encoding.Int32:
		c.int32s = values.Int32()
	case encoding.Int64:
		c.int64s = values.Int64()
	default:
		c.bytes, c.offsets = values.Data()
	}
	return nil
}

func (c *cursor) close() {
	parquet.Release(c.page)
	if c.pages != nil {
		_ = c.pages.Close() // They were only read.
	}
	*c = cursor{}
}
