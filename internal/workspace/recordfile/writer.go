package recordfile

import (
	"sync"

	"fairroam/internal/system/disk"
)

// A file that has reached one of these limits is finished, and the next is begun. So a purge or a sync tool handles
// no huge file, and the footer stays small.
const (
	fullBytes     = 512 << 20
	fullRowGroups = 1024
)

// Writer writes new record files, as drafts. Each core fills a [Sorter] of its own, and all hand their row groups to the writer.
type Writer struct {
	dir string

	mutex    sync.Mutex
	next     Number
	draft    *draft // nil until there is something to write
	files    []File
	segments []Segment
}

// NewWriter returns a writer whose files are numbered after the folder's.
func (f *Folder) NewWriter() *Writer {
	w := &Writer{dir: f.Dir, next: 1}
	if len(f.files) > 0 {
		w.next = f.files[len(f.files)-1].Number + 1
	}
	return w
}

// add appends a row group with its segments.
func (w *Writer) add(g *rowGroup, segments []Segment) (err error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.draft == nil {
		if w.draft, err = newDraft(w.dir, w.next); err != nil {
			return disk.ErrCannotWriteWorkspace(err)
		}
		w.next++
	}
	d := w.draft
	for _, segment := range segments {
		segment.RecordFile, segment.RowGroup = d.Number, int32(len(d.footer.RowGroups))
		w.segments = append(w.segments, segment)
	}
	if err := d.add(g); err != nil {
		return disk.ErrCannotWriteWorkspace(err)
	}
	if d.Size >= fullBytes || len(d.footer.RowGroups) >= fullRowGroups {
		return w.finish()
	}
	return nil
}

func (w *Writer) finish() error {
	d := w.draft
	w.draft = nil
	if err := d.finish(); err != nil {
		return disk.ErrCannotWriteWorkspace(err)
	}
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
