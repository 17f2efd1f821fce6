package recordfile

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"

	"github.com/parquet-go/parquet-go"

	"fairroam/internal/system/disk"
)

// FolderName is the folder of the record files within a workspace.
const FolderName = "records"

// A new file is a draft until the transaction that names it is committed. So a kill never leaves a
// record file that the database does not know, and such a file can only have come from another database.
const draftEnding = ".draft"

// draftPattern matches the names that [newName] gives, as drafts.
var draftPattern = regexp.MustCompile(`^\d{8}T\d{6}Z-[0-9a-f]{16}\.parquet\.draft$`)

// IsDraft reports whether a name in the folder is that of a draft.
func IsDraft(name string) bool { return draftPattern.MatchString(name) }

// DraftName returns the name that a record file has until the database names it.
func DraftName(name string) string { return name + draftEnding }

// Folder is the record files of a workspace. It may be read from several goroutines.
type Folder struct {
	Dir string

	mutex  sync.Mutex
	files  []File // by number
	opened map[Number]*openFile
	// spoilt has the names of the files in which a read has found damage.
	spoilt sync.Map
}

// openFile is a record file whose footer has been read.
type openFile struct {
	checkedFile
	groups []parquet.RowGroup
}

// Know tells the folder which files the database names, in the order of their numbers.
func (f *Folder) Know(files []File) {
	f.Close()
	f.files = files
}

// Files returns the files that the database names, retired ones too.
func (f *Folder) Files() []File { return f.files }

// File returns the file with a number. The database must name it.
func (f *Folder) File(number Number) File {
	i, _ := slices.BinarySearchFunc(f.files, number, func(file File, number Number) int { return cmp.Compare(file.Number, number) })
	return f.files[i]
}

// Close releases the files that have been read, so that they can be renamed or removed on Windows too.
func (f *Folder) Close() {
	for _, opened := range f.opened {
		_ = opened.file.Close() // It was only read.
	}
	f.opened = nil
}

// Path returns where a file lies, or should lie.
func (f *Folder) Path(file File) string {
	path := filepath.Join(f.Dir, file.Name)
	if !disk.Exists(path) && disk.Exists(DraftName(path)) {
		return DraftName(path)
	}
	return path
}

// Glance returns the files in use that are missing, have another size, or were found damaged when they were read. It reads none of them.
func (f *Folder) Glance() (damage Damage) {
	for _, file := range f.files {
		if file.IsRetired() {
			continue
		}
		_, spoilt := f.spoilt.Load(file.Name)
		if info, err := os.Stat(f.Path(file)); errors.Is(err, fs.ErrNotExist) {
			damage = append(damage, DamagedFile{File: file, Fault: Missing})
		} else if spoilt || err == nil && !file.isIntactAt(info.Size()) {
			damage = append(damage, DamagedFile{File: file, Fault: Altered})
		}
	}
	return damage
}

// Copy writes a whole file to w, and checks each byte on the way. It fails with [Damage] if the file is not as it was written.
func (f *Folder) Copy(ctx context.Context, w io.Writer, file File) error {
	var checked checkedFile
	if err := f.openChecked(&checked, file); err != nil {
		return err
	}
	defer checked.file.Close()
	const step = 64 * blockBytes
	buffer := make([]byte, len(blocks{}))
	for at := int64(0); at < file.Size && ctx.Err() == nil; at += step {
		if _, err := io.CopyBuffer(struct{ io.Writer }{w}, io.NewSectionReader(&checked, at, step), buffer); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Verify reads files whole, and returns those that are not as they were written.
func (f *Folder) Verify(ctx context.Context, files ...File) (all Damage, err error) {
	for _, file := range files {
		err := f.Copy(ctx, io.Discard, file)
		if damage, damaged := errors.AsType[Damage](err); damaged {
			all = append(all, damage...)
		} else if err != nil {
			return all, err
		}
	}
	return all, nil
}

func (f *Folder) openChecked(checked *checkedFile, file File) error {
	path := f.Path(file)
	opened, err := disk.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Damage{{File: file, Fault: Missing}}
	} else if err != nil {
		return errUnreadable(path, err)
	}
	if info, err := opened.Stat(); err != nil || !file.isIntactAt(info.Size()) {
		_ = opened.Close() // It was only read.
		if err != nil {
			return errUnreadable(path, err)
		}
		return Damage{{File: file, Fault: Altered}}
	}
	checked.File, checked.file, checked.folder = file, opened, f
	return nil
}

func (f *Folder) open(number Number) (*openFile, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if opened := f.opened[number]; opened != nil {
		return opened, nil
	}
	opened := new(openFile)
	if err := f.openChecked(&opened.checkedFile, f.File(number)); err != nil {
		return nil, err
	}
	footer, err := parquet.OpenFile(&opened.checkedFile, opened.Size,
		parquet.SkipMagicBytes(true), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(2*blockBytes))
	if err != nil {
		_ = opened.file.Close() // It was only read.
		return nil, opened.explain(err)
	}
	opened.groups = footer.RowGroups()
	if f.opened == nil {
		f.opened = map[Number]*openFile{}
	}
	f.opened[number] = opened
	return opened, nil
}

// SettleDrafts gives each draft that the database names its lasting name. It removes the other drafts,
// whose transactions were never committed. No transaction may be running.
func (f *Folder) SettleDrafts() error {
	f.Close()
	entries, _ := os.ReadDir(f.Dir) // A folder that cannot be listed shows when its files are read.
	for _, entry := range entries {
		if !IsDraft(entry.Name()) {
			continue
		}
		path := filepath.Join(f.Dir, entry.Name())
		i := slices.IndexFunc(f.files, func(file File) bool { return DraftName(file.Name) == entry.Name() })
		var err error
		if i >= 0 && f.Path(f.files[i]) == path {
			err = disk.Rename(path, filepath.Join(f.Dir, f.files[i].Name))
		} else {
			err = disk.Remove(path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// RemoveRetired removes the files that the database has retired. That must be on the disk for good before.
func (f *Folder) RemoveRetired() error {
	f.Close()
	var errs []error
	for _, file := range f.files {
		if path := filepath.Join(f.Dir, file.Name); file.IsRetired() && disk.Exists(path) {
			errs = append(errs, disk.Remove(path))
		}
	}
	return errors.Join(errs...)
}
