package ingest

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fairroam/internal/table"
	"fairroam/internal/tap3"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Options say how to read files.
type Options struct {
	// Mapping holds the mapping file, if any, with the flags that override it.
	Mapping     Mapping
	TestFiles   bool
	SkipBadRows bool
	Policy      *rules.Policy
	Today       rules.Day
	TempDir     string
	// Progress, if set, is told of the source's bytes as they are read.
	Progress func(bytes int64)
}

// dates returns the days that a record or an event can plausibly have.
func (o *Options) dates() rules.Span {
	const year = 366
	return rules.Span{First: rules.Date(1990, 1, 1), Last: max(o.Today, o.Policy.Validity().Last) + year}
}

// Opened holds a source's files: one, or one for each sheet of a workbook that is a table of ours.
type Opened struct {
	Files []*File
	// Passed says why other sheets were passed over.
	Passed  []words.Text
	source  *Source
	options *Options
	closers []io.Closer
}

// Close releases the source.
func (o *Opened) Close() error {
	var errs []error
	for _, closer := range slices.Backward(o.closers) {
		errs = append(errs, closer.Close())
	}
	o.closers = nil
	return errors.Join(errs...)
}

// Open tells a source's format from its content, and its kind from its columns.
func Open(ctx context.Context, source *Source, options *Options) (*Opened, error) {
	o := &Opened{source: source, options: options}
	if err := o.open(ctx); err != nil {
		_ = o.Close() // It was only read.
		err = source.refusal(err)
		if refusal, ok := errors.AsType[*Refusal](err); ok {
			_, noInput := errors.AsType[noInputError](err)
			refusal.Harmless = noInput && !source.Named
		}
		return nil, err
	}
	return o, nil
}

func (o *Opened) open(ctx context.Context) error {
	c, err := o.source.content(ctx, o.options.Progress)
	if err != nil {
		return err
	}
	o.closers = append(o.closers, c)
	switch {
	case len(c.start) == 0:
		return noInputError{words.T("it is empty", "sie ist leer")}
	case tap3.Recognise(c.start):
		return o.openTAP(c)
	case c.startsWith(zipMagic, parquetMagic):
		return o.openSeekable(c)
	case c.startsWith("\xd0\xcf\x11\xe0"):
		return errOtherSpreadsheet()
	case c.startsWith("%PDF", "\x89PNG", "\xff\xd8\xff", "GIF8"):
		return noInputError{words.T("it is a PDF or a picture, and no table", "das ist ein PDF oder ein Bild und keine Tabelle")}
	case c.startsWith(gzipMagic, "7z\xbc\xaf", "Rar!\x1a", "BZh91AY", "\xfd7zXZ", "\x28\xb5\x2f\xfd") || bytes.Contains(c.start, []byte("\x00ustar")):
		return errPacked()
	default:
		return o.openText(ctx, c)
	}
}

func errPacked() error {
	return words.T("it is an archive within an archive, or neither .zip nor .gz; unpack it, and import its files",
		"das ist ein Archiv im Archiv oder weder .zip noch .gz; entpacken Sie es und importieren Sie die Dateien")
}

func (o *Opened) openSeekable(c *content) error {
	file, err := o.source.seekable(c, o.options.TempDir)
	if err != nil {
		return err
	}
	o.closers = append(o.closers, file)
	if c.startsWith(parquetMagic) {
		return o.addTable(Parquet, "", false, func() (table.Reader, io.Closer, error) {
			reader, err := table.OpenParquet(&watchedReaderAt{file, o.options.Progress}, file.size)
			return reader, reader, err
		})
	}
	archive, err := zip.NewReader(file, file.size)
	if err != nil {
		return err
	}
	if !table.IsWorkbook(archive) {
		return errPacked()
	}
	if err := checkArchive(archive, min(file.size, o.source.found.Size())); err != nil {
		return err
	}
	workbook, err := table.OpenWorkbook(archive)
	if err != nil {
		return err
	}
	if reviewed, err := o.openReviewed(workbook); reviewed || err != nil {
		return err
	}
	return o.openSheets(workbook)
}

// openSheets takes each visible sheet that is a table of ours, or the one that the user names.
func (o *Opened) openSheets(workbook *table.Workbook) error {
	wanted := o.options.Mapping.Sheet
	var closest *Unrecognised
	for _, sheet := range workbook.Sheets {
		if wanted != "" && !strings.EqualFold(sheet.Name, wanted) || wanted == "" && sheet.Hidden {
			continue
		}
		err := o.addTable(Workbook, sheet.Name, workbook.From1904, func() (table.Reader, io.Closer, error) {
			reader, err := workbook.Read(sheet)
			return reader, reader, err
		})
		if unknown, ok := errors.AsType[*Unrecognised](err); ok {
			if len(unknown.Layout.Headings) > 0 {
				o.Passed = append(o.Passed, words.T("Skipped sheet %q of %v: %v.", "Blatt %q von %v übersprungen: %v.", sheet.Name, o.source.Path, err))
			}
			closest = closer(closest, unknown)
		} else if err != nil {
			return err
		}
	}
	switch {
	case len(o.Files) > 0:
		return nil
	case closest != nil:
		return closest
	default:
		return words.T("the workbook has no sheet %q; check the name given with --sheet", "die Arbeitsmappe hat kein Blatt %q; prüfen Sie den Namen bei --sheet", wanted)
	}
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
