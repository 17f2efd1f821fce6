package ingest

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"fairroam/internal/input/tap3"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Options say how to read files.
type Options struct {
	// Mapping holds the mapping file, if any, with the flags that override it.
	Mapping Mapping
	// Remembered take its place for the layouts that they know.
	Remembered  map[Signature]Mapping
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
	// Passed tells of sheets that were passed over, and of hidden rows that were not.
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
	o := &Opened{source: source, options: options.forSource(ctx, source)}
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
	path := o.source.Path
	switch {
	case len(c.start) == 0 && !c.gzipped && hasEnding(path, binaryTableEndings):
		return words.T("it has 0 bytes, so its export or its copy has failed; copy or export it again",
			"sie hat 0 Byte, der Export oder das Kopieren ist also gescheitert; kopieren oder exportieren Sie sie neu")
	case len(c.start) == 0:
		return noInputError{words.T("it is empty", "sie ist leer")}
	case tap3.Recognise(c.start):
		return o.openTAP(c)
	case c.startsWith(parquetMagic), c.startsWith(encryptedParquetMagic) && bytes.IndexByte(c.start, 0) >= 0:
		return o.openParquet(c)
	case c.startsWith(zipMagic):
		return o.openWorkbook(c)
	case c.startsWith(oldOfficeMagic) && hasEnding(path, ".xlsx .xlsm"):
		return words.T("it has a password or a protection label, or is an old .xls file; save it in Excel as .xlsx or CSV, without protection",
			"sie hat ein Passwort oder eine Schutzbezeichnung oder ist eine alte .xls-Datei; speichern Sie sie in Excel ungeschützt als .xlsx oder CSV")
	case c.startsWith(oldOfficeMagic):
		return words.T("it is an .xls or another old Office file, or has a password; save it in Excel as .xlsx or CSV, without a password",
			"das ist eine .xls- oder andere alte Office-Datei oder sie hat ein Passwort; speichern Sie sie in Excel als .xlsx oder CSV, ohne Passwort")
	case c.startsWith("%PDF", "\x89PNG", "\xff\xd8\xff", "GIF8"):
		return whyNoPicture(path)
	case c.isPacked():
		return errPacked()
	default:
		return o.openPlain(ctx, c)
	}
}

// openPlain opens what has no mark of another format.
func (o *Opened) openPlain(ctx context.Context, c *content) error {
	err := o.openText(ctx, c)
	if err == nil {
		return o.checkPartition()
	}
	if _, skipped := errors.AsType[noInputError](err); skipped && !hasEnding(o.source.Path, ".log") && holdsPackedRecords(c.start) {
		return words.T("it seems to hold records of fixed width, without delimiters; export them as CSV, or take the file out of the folder",
			"sie enthält wohl Datensätze fester Breite ohne Trennzeichen; exportieren Sie diese als CSV oder nehmen Sie die Datei aus dem Ordner")
	}
	return err
}

// isPacked recognises gzip, 7-Zip, RAR, bzip2, xz, Zstandard, LZ4, compress and tar.
func (c *content) isPacked() bool {
	const tarMagicAt = 257
	return c.startsWith(gzipMagic, "7z\xbc\xaf", "Rar!\x1a", "BZh91AY", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "\x04\x22\x4d\x18", "\x1f\x9d") ||
		bytes.Index(c.start, []byte("\x00ustar")) == tarMagicAt-1
}

func errPacked() error {
	return words.T("it is an archive within an archive, or neither .zip nor .gz; unpack it, and import its files",
		"das ist ein Archiv im Archiv oder weder .zip noch .gz; entpacken Sie es und importieren Sie die Dateien")
}
