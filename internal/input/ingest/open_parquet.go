package ingest

import (
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
)

// openParquet reads a file with the columns that its folders' names hold. Folders
// by date mostly repeat a column of the file, perhaps in another time zone, so
// they count only if the file is no table without them.
func (o *Opened) openParquet(c *content) error {
	file, err := o.source.seekable(c, o.options.TempDir)
	if err != nil {
		return err
	}
	o.closers = append(o.closers, file)
	openWith := func(constants []table.Constant) error {
		_, err := o.addTyped(Parquet, "", false, func() (table.Reader, io.Closer, error) {
			reader, err := table.OpenParquet(&watchedReaderAt{input: file, progress: o.options.Progress}, file.size, constants)
			return reader, reader, err
		})
		return err
	}
	all := o.source.partition()
	undated := slices.DeleteFunc(slices.Clone(all), isCalendar)
	err = openWith(undated)
	if _, unknown := errors.AsType[*Unrecognised](err); unknown && len(undated) < len(all) {
		return openWith(withDate(all))
	}
	return err
}

// partition returns the columns that Hive, Spark and DuckDB leave out of a file
// and put into the names of its folders, as in regulated=no/part-0.parquet.
func (s *Source) partition() []table.Constant {
	path, err := filepath.Abs(s.Path)
	if err != nil {
		path = s.Path
	}
	var constants []table.Constant
	for folder := range strings.SplitSeq(filepath.Dir(path), string(filepath.Separator)) {
		name, text, ok := strings.Cut(folder, "=")
		if !ok || name == "" {
			continue
		}
		c := table.Constant{Name: unescaped(name), Value: unescaped(text)}
		if c.Value == "__HIVE_DEFAULT_PARTITION__" {
			c.Value = ""
		}
		constants = slices.DeleteFunc(constants, func(outer table.Constant) bool { return outer.Name == c.Name })
		constants = append(constants, c)
	}
	return constants
}

func unescaped(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		text = plain
	}
	return strings.ToValidUTF8(text, "?")
}

func isCalendar(c table.Constant) bool {
	return slices.Contains(strings.Fields("year month day hour date dt ds jahr monat tag stunde datum"), value.Key(c.Name))
}

// withDate turns the folders by date, such as dt=2026-09-01 or year=2026/month=9/day=1, into one column.
func withDate(constants []table.Constant) []table.Constant {
	const yearMonthDay = 3
	var parts []string
	for _, c := range constants {
		if isCalendar(c) && len(c.Value) >= len("20260901") {
			parts = []string{c.Value}
			break
		}
		if isCalendar(c) && len(parts) < yearMonthDay {
			parts = append(parts, c.Value)
		}
	}
	return append(slices.DeleteFunc(constants, isCalendar), table.Constant{Name: "date", Value: strings.Join(parts, "-")})
}

// partitionLines returns a line for each folder whose name gives a Parquet file a column that it lacks.
func (s *Source) partitionLines() string {
	constants := slices.DeleteFunc(s.partition(), func(c table.Constant) bool { return !namesField(c.Name) && !isCalendar(c) })
	if len(constants) == 0 || !s.startsWith(parquetMagic) {
		return ""
	}
	own := s.parquetColumns()
	isDated := slices.ContainsFunc(own, func(name string) bool { return namesField(name, fTimestamp, fDate, fActivated, fFrom, fValidFrom) })
	var lines strings.Builder
	for _, c := range constants {
		isOwn := slices.ContainsFunc(own, func(name string) bool { return strings.EqualFold(name, c.Name) })
		if !isOwn && (!isDated || !isCalendar(c)) {
			lines.WriteString(c.Name + "=" + c.Value + "\n")
		}
	}
	return lines.String()
}

// parquetColumns returns the names of a file's own columns, if they can be had without unpacking it.
func (s *Source) parquetColumns() []string {
	if s.member != nil {
		return nil
	}
	file, err := os.Open(s.onDisk)
	if err != nil {
		return nil // It is reported when it is read.
	}
	defer file.Close()
	reader, err := table.OpenParquet(file, s.Size, nil)
	if err != nil {
		return nil
	}
	return reader.Names()
}

// checkPartition refuses a text or a workbook that would lose a column which is only in a folder's name.
func (o *Opened) checkPartition() error {
	for _, c := range slices.DeleteFunc(o.source.partition(), isCalendar) {
		f, known := fieldNamed(value.Key(c.Name))
		for _, file := range o.Files {
			if known && file.Layout != nil && slices.Contains(file.Kind.fields(), f) && !file.Layout.has(f) {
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
