package recordfile

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"fairroam/internal/system/disk"
	"fairroam/internal/system/version"
	"fairroam/rules"
)

// magic begins and ends every Parquet file.
const magic = "PAR1"

// draft is a record file that is being written.
type draft struct {
	File
	file    *os.File
	out     *bufio.Writer
	sums    summer
	footer  format.FileMetaData
	indexes []format.OffsetIndex // one for each column of each row group
}

// newName returns the time and a random number, so that no copy of the workspace ever gives the same name.
func newName() string {
	var random [8]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return fmt.Sprintf("%s-%x.parquet", time.Now().UTC().Format("20060102T150405Z"), random)
}

func newDraft(dir string, number Number) (*draft, error) {
	// The footer starts as that of a file without rows.
	empty := parquet.NewGenericWriter[row](io.Discard, parquet.CreatedBy("fairroam", version.Number, ""))
	if err := errors.Join(empty.Close(), os.MkdirAll(dir, disk.OwnerFolder)); err != nil {
		return nil, err
	}
	d := &draft{File: File{Number: number, Name: newName()}, footer: *empty.File().Metadata()}
	var err error
	if d.file, err = os.OpenFile(filepath.Join(dir, DraftName(d.Name)), os.O_WRONLY|os.O_CREATE|os.O_EXCL, disk.OwnerFile); err != nil {
		return nil, err
	}
	d.out = bufio.NewWriterSize(d.file, 64<<10)
	d.put([]byte(magic))
	return d, nil
}

// put adds bytes to the file. The next flush reports any failure.
func (d *draft) put(bytes []byte) {
	_, _ = d.out.Write(bytes)
	_, _ = d.sums.Write(bytes)
	d.Size = d.sums.size
}

// add appends a row group, and notes it for the footer.
func (d *draft) add(g *rowGroup) error {
	group := format.RowGroup{NumRows: int64(g.rows), FileOffset: d.Size, Ordinal: int16(len(d.footer.RowGroups))}
	for i := range g.chunks {
		c, element, start := &g.chunks[i], d.footer.Schema[i+1], d.Size
		meta := format.ColumnMetaData{Type: element.Type.V, PathInSchema: []string{element.Name}, Encoding: []format.Encoding{c.encoding}, NumValues: group.NumRows}
		dictionary, err := c.dictionaryPage()
		if err != nil {
			return err
		} else if len(dictionary) > 0 {
			meta.DictionaryPageOffset, meta.Encoding = start, append(meta.Encoding, format.Plain)
			d.put(dictionary)
		}
		meta.DataPageOffset = d.Size
		d.put(c.pages.Bytes())
		meta.TotalCompressedSize, meta.TotalUncompressedSize = d.Size-start, d.Size-start
		if columnIndex(i) == dayColumn { // Other readers then pass over the row groups of other days.
			bound := func(day rules.Day) []byte { return binary.LittleEndian.AppendUint32(nil, uint32(day)) }
			meta.Statistics = format.Statistics{MinValue: bound(g.days.First), MaxValue: bound(g.days.Last)}
		}
		var index format.OffsetIndex
		for _, page := range c.locations {
			page.Offset += meta.DataPageOffset
			index.PageLocations = append(index.PageLocations, page)
		}
		group.Columns, d.indexes = append(group.Columns, format.ColumnChunk{MetaData: meta}), append(d.indexes, index)
	}
	group.TotalByteSize, group.TotalCompressedSize = d.Size-group.FileOffset, d.Size-group.FileOffset
	d.footer.RowGroups = append(d.footer.RowGroups, group)
	d.Records += group.NumRows
	err := d.out.Flush()
	disk.StartWriting(d.file, group.FileOffset, group.TotalByteSize)
	return err
}

// finish writes where each page lies and the footer, and makes the file last through a power cut.
func (d *draft) finish() error {
	var errs []error
	var encoded bytes.Buffer
	for i := range d.indexes {
		encoded.Reset()
		errs = append(errs, writeThrift(&encoded, &d.indexes[i]))
		column := &d.footer.RowGroups[i/int(columnCount)].Columns[i%int(columnCount)]
		column.OffsetIndexOffset, column.OffsetIndexLength = d.Size, int32(encoded.Len())
		d.put(encoded.Bytes())
	}
	encoded.Reset()
	d.footer.NumRows = d.Records
	errs = append(errs, writeThrift(&encoded, &d.footer))
	d.put(append(binary.LittleEndian.AppendUint32(encoded.Bytes(), uint32(encoded.Len())), magic...))
	d.Checksums = d.sums.sums
	dir := filepath.Dir(d.file.Name())
	return errors.Join(append(errs, d.out.Flush(), d.file.Sync(), d.file.Close(), disk.SyncFolder(dir), disk.SyncFolder(filepath.Dir(dir)))...)
}
