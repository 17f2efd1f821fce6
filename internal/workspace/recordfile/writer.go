package recordfile

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/parquet-go/parquet-go"

	"fairroam/internal/system/disk"
)

// A file that has reached one of these limits is finished, and the next is begun. So a purge or a sync tool handles
// no huge file, and the footer stays small.
const (
	fullBytes     = 512 << 20
	fullRowGroups = 1024
)

// writerOptions keep pages small, so that a search for one name decodes few other rows. Bounds are left
// out of the columns whose values are spread over the whole range in each page.
func writerOptions() []parquet.WriterOption {
	options := []parquet.WriterOption{parquet.PageBufferSize(32 << 10), parquet.DataPageStatistics(false)}
	for _, column := range []string{"subscriber", "timestamp", "network", "service", "quantity", "record_id", "regulated", "file", "line"} {
		options = append(options, parquet.SkipPageBounds(column))
	}
	return options
}

// newName returns the time and a random number, so that no copy of the workspace ever gives the same name.
func newName() string {
	var random [8]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return fmt.Sprintf("%s-%x.parquet", time.Now().UTC().Format("20060102T150405Z"), random)
}

// Writer writes new record files, as drafts. Each core fills a [Sorter] of its own, and all hand their row groups to the writer.
type Writer struct {
	dir string

	mutex    sync.Mutex
	next     Number
	draft    *draft // nil until there is something to write
	files    []File
	segments []Segment
}

// draft is the file that is being written.
type draft struct {
	File
	summer
	file      *os.File
	parquet   *parquet.GenericWriter[row]
	rowGroups int32
}

func (d *draft) Write(p []byte) (int, error) {
	n, err := d.file.Write(p)
	disk.StartWriting(d.file, d.size, int64(n))
	_, _ = d.summer.Write(p[:n]) // It never fails.
	return n, err
}

// NewWriter returns a writer whose files are numbered after the folder's.
func (f *Folder) NewWriter() *Writer {
	w := &Writer{dir: f.Dir, next: 1}
	if len(f.files) > 0 {
		w.next = f.files[len(f.files)-1].Number + 1
	}
	return w
}

// add appends the only row group of a Parquet file in memory. The library copies its bytes as they are.
func (w *Writer) add(encoded []byte, segments []Segment) error {
	source, err := parquet.OpenFile(bytes.NewReader(encoded), int64(len(encoded)))
	if err != nil {
		return err
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.draft == nil {
		if err := w.begin(); err != nil {
			return disk.ErrCannotWriteWorkspace(err)
		}
	}
	d := w.draft
	rows, err := d.parquet.WriteRowGroup(source.RowGroups()[0])
	if err != nil {
		return disk.ErrCannotWriteWorkspace(err)
	}
	for _, segment := range segments {
		segment.RecordFile, segment.RowGroup = d.Number, d.rowGroups
		w.segments = append(w.segments, segment)
	}
	d.rowGroups++
	d.Records += rows
	if d.size >= fullBytes || d.rowGroups >= fullRowGroups {
		return w.finish()
	}
	return nil
}

func (w *Writer) begin() (err error) {
	if err := os.MkdirAll(w.dir, disk.OwnerFolder); err != nil {
		return err
	}
	d := &draft{File: File{Number: w.next, Name: newName()}}
	d.file, err = os.OpenFile(filepath.Join(w.dir, DraftName(d.Name)), os.O_WRONLY|os.O_CREATE|os.O_EXCL, disk.OwnerFile)
	if err != nil {
		return err
	}
	d.parquet = parquet.NewGenericWriter[row](d, append(writerOptions(), parquet.WriteBufferSize(1<<20))...)
	w.draft = d
	w.next++
	return nil
}

// finish completes the draft, and makes it last through a power cut.
func (w *Writer) finish() error {
	d := w.draft
	w.draft = nil
	if err := errors.Join(d.parquet.Close(), d.file.Sync(), d.file.Close(), disk.SyncFolder(w.dir), disk.SyncFolder(filepath.Dir(w.dir))); err != nil {
		return disk.ErrCannotWriteWorkspace(err)
	}
	d.Size, d.Checksums = d.size, d.sums
	w.files = append(w.files, d.File)
	return nil
}

// Close finishes the last file, and returns all files with their segments. Only then may the database name them.
func (w *Writer) Close() ([]File, []Segment, error) {
	if w.draft != nil {
		if err := w.finish(); err != nil {
			return nil, nil, err
		}
	}
	return w.files, w.segments, nil
}
