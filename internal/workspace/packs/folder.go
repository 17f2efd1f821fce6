package packs

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// RecordFile numbers a file of packs. It is written once, before the index names it, and never changed.
type RecordFile int32

const recordFileName = "%06d.packs"

// Folder holds a workspace's record files.
type Folder string

func (f Folder) path(v RecordFile) string {
	return filepath.Join(string(f), fmt.Sprintf(recordFileName, v))
}

// Sizes returns the record files that are there, with their bytes.
func (f Folder) Sizes() (map[RecordFile]int64, error) {
	entries, err := os.ReadDir(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	sizes := map[RecordFile]int64{}
	for _, entry := range entries {
		var v RecordFile
		if _, err := fmt.Sscanf(entry.Name(), "%d.packs", &v); err != nil || entry.Name() != filepath.Base(f.path(v)) {
			continue
		}
		info, err := entry.Info()
		if err != nil {
			return nil, err
		}
		sizes[v] = info.Size()
	}
	return sizes, nil
}

// KeepOnly removes the record files that the index does not name, and fails if one that it names is missing.
func (f Folder) KeepOnly(named []RecordFile) error {
	sizes, err := f.Sizes()
	if err != nil {
		return err
	}
	for _, v := range named {
		if _, there := sizes[v]; !there {
			return f.errDamaged(v, fs.ErrNotExist)
		}
		delete(sizes, v)
	}
	for v := range sizes {
		if err := os.Remove(f.path(v)); err != nil {
			return err
		}
	}
	return nil
}

func (f Folder) errDamaged(v RecordFile, cause error) error {
	return words.T("the workspace's file %v is missing or damaged (%v); restore the whole workspace folder from one backup, or load the exports into a new --workspace",
		"die Datei %v des Arbeitsbereichs fehlt oder ist beschädigt (%v); spielen Sie den ganzen Ordner des Arbeitsbereichs aus einer Sicherung ein oder laden Sie die Exporte in einen neuen --workspace", f.path(v), cause)
}

// Reader reads packs into a buffer of its own. It is for one goroutine.
type Reader struct {
	Folder Folder

	number RecordFile
	file   *os.File
	buffer []byte
}

// Read returns a pack's content, which is valid until the next call.
func (r *Reader) Read(p Pack) (Content, error) {
	bytes, err := r.bytes(p.Place)
	if err != nil {
		return Content{}, err
	}
	return contentOf(p.Day, bytes), nil
}

func (r *Reader) bytes(p Place) (_ []byte, err error) {
	if r.file == nil || r.number != p.RecordFile {
		r.Close()
		r.number = p.RecordFile
		r.file, err = os.Open(r.Folder.path(p.RecordFile))
	}
	r.buffer = slices.Grow(r.buffer[:0], int(p.Size))[:p.Size]
	if err == nil {
		_, err = r.file.ReadAt(r.buffer, p.Offset)
	}
	if err == nil && crc32.Checksum(r.buffer, castagnoli) != p.Checksum {
		err = words.T("its checksum differs", "die Prüfsumme weicht ab")
	}
	if err != nil {
		return nil, r.Folder.errDamaged(p.RecordFile, err)
	}
	return r.buffer, nil
}

// Close releases the file that was read last.
func (r *Reader) Close() {
	if r.file != nil {
		_ = r.file.Close() // It was only read.
		r.file = nil
	}
}

// Writer writes a new record file. It is safe for concurrent use.
type Writer struct {
	folder Folder
	number RecordFile

	mutex sync.Mutex
	file  *os.File // nil until there is something to write
	size  int64
	index []Pack
}

// NewWriter starts the record file after the last.
func (f Folder) NewWriter() (*Writer, error) {
	sizes, err := f.Sizes()
	w := &Writer{folder: f, number: 1}
	for v := range sizes {
		w.number = max(w.number, v+1)
	}
	return w, err
}

// write appends some packs, whose offsets count from the first of the bytes.
func (w *Writer) write(bytes []byte, packs []Pack) error {
	if len(packs) == 0 {
		return nil
	}
	offset, err := w.claim(len(bytes), packs)
	if err == nil {
		_, err = w.file.WriteAt(bytes, offset)
	}
	if err != nil {
		return disk.ErrWorkspaceFull(err)
	}
	disk.StartWriting(w.file, offset, int64(len(bytes)))
	return nil
}

func (w *Writer) claim(bytes int, packs []Pack) (offset int64, err error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.file == nil {
		if err := os.MkdirAll(string(w.folder), disk.OwnerFolder); err != nil {
			return 0, err
		}
		w.file, err = os.OpenFile(w.folder.path(w.number), os.O_WRONLY|os.O_CREATE|os.O_EXCL, disk.OwnerFile)
		if err != nil {
			return 0, err
		}
	}
	offset = w.size
	w.size += int64(bytes)
	for _, p := range packs {
		p.RecordFile = w.number
		p.Offset += offset
		w.index = append(w.index, p)
	}
	return offset, nil
}

// Copy adds a pack of another record file as it is.
func (w *Writer) Copy(from *Reader, p Pack) error {
	bytes, err := from.bytes(p.Place)
	if err != nil {
		return err
	}
	p.Offset = 0
	return w.write(bytes, []Pack{p})
}

// Index returns the packs that have been written. They can be read at once.
func (w *Writer) Index() []Pack { return w.index }

// Close makes the record file last through a power cut. Only then may the index be committed.
func (w *Writer) Close() error {
	if w.file == nil {
		return nil
	}
	if err := errors.Join(w.file.Sync(), w.file.Close(), disk.SyncFolder(string(w.folder)), disk.SyncFolder(filepath.Dir(string(w.folder)))); err != nil {
		return disk.ErrWorkspaceFull(err)
	}
	return nil
}
