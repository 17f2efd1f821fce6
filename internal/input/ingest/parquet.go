package ingest

import (
	"errors"
	"io"
	"slices"
	"strings"

	"fairroam/internal/input/detect"
	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// openParquet adds a Parquet file, with the columns that are in the names of its folders. Folders by date mostly repeat a
// column of the file, perhaps in another time zone, so they count only if the file is not understood without them.
func (o *Opened) openParquet(c *find.Content) error {
	file, err := c.Seekable(o.options.TempDir)
	if err != nil {
		return err
	}
	o.closers = append(o.closers, file)
	openWith := func(constants []table.Constant) error {
		_, err := o.addTyped(parsed.Parquet, "", false, func() (table.Reader, io.Closer, error) {
			reader, err := table.OpenParquet(&watchedReaderAt{input: file, progress: o.options.Progress}, file.Size, constants)
			if err == nil && isRecordFile(reader.Names()) {
				return nil, nil, parsed.NoInput{Text: words.T("it is a record file of a workspace, with its duplicates and unloaded exports; a backup is read by `fairroam restore`",
					"das ist eine Datensatzdatei eines Arbeitsbereichs, samt Doppelten und entladenen Exporten; eine Sicherung liest `fairroam restore`")}
			}
			return reader, reader, err
		})
		return err
	}
	all := o.source.Partition()
	undated := all.Undated()
	err = openWith(undated)
	if _, unknown := errors.AsType[*detect.Unrecognised](err); unknown && len(undated) < len(all) {
		return openWith(all.WithDate())
	}
	return err
}

// isRecordFile reports whether a Parquet file's columns end as those of a workspace's record file do. Such a file
// looks like an export, but has a record that two exports shared twice, and so would count it twice.
func isRecordFile(columns []string) bool {
	return strings.Contains(strings.Join(columns, ","), ",file,line,file_id,name_id")
}

// checkPartition refuses a text or a workbook that would lose a column which is only in a folder's name.
func (o *Opened) checkPartition() error {
	for _, c := range o.source.Partition().Undated() {
		f, known := field.Named(value.Key(c.Name))
		for _, file := range o.Files {
			if known && file.Layout != nil && slices.Contains(field.Of(file.Kind), f) && !file.Layout.Has(f) {
				return words.T("its column %v is only in the name of a folder, %v=%v; export the column within the files or as Parquet, or state it under [constants] in a mapping",
					"ihre Spalte %v steht nur im Namen eines Ordners, %v=%v; exportieren Sie die Spalte in den Dateien oder als Parquet oder nennen Sie sie in einer Zuordnung unter [constants]", f, c.Name, c.Value)
			}
		}
	}
	return nil
}

type watchedReaderAt struct {
	input    io.ReaderAt
	progress func(bytes int64)
}

func (w *watchedReaderAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := w.input.ReadAt(p, offset)
	if w.progress != nil {
		w.progress(int64(n))
	}
	return n, err
}
