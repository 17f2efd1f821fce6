// Package ingest opens the files that operators have, and joins the steps that turn them into checked rows.
// A file gives the same rows as its clean form would, or is refused with the cause and the setting that settles it.
// It is never read on a guess.
//
// The steps are the packages beside this one. Package find lists the files and unpacks them, table and tap3 read their
// cells and events, detect works out the columns, and decode turns cells into the rows of package parsed.
package ingest

import (
	"context"
	"errors"
	"io"
	"slices"

	"fairroam/internal/input/decode"
	"fairroam/internal/input/find"
	"fairroam/internal/input/listing"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/tap3"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Options say how to read files.
type Options struct {
	// Mapping is the mapping file, if any, with the flags that override it.
	Mapping mapping.Mapping
	// Remembered has mappings for known layouts. For a file of such a layout, that mapping is used instead of Mapping.
	Remembered  map[mapping.Signature]mapping.Mapping
	TestFiles   bool
	SkipBadRows bool
	Policy      *rules.Policy
	Today       rules.Day
	TempDir     string
	// Listing, if set, returns the messages that have been listed in sms.csv.
	Listing func() listing.Listing
	// Routine leaves out, for a remembered layout, the notes that would be the same each month.
	Routine bool
	// Progress, if set, is told of the source's bytes as they are read.
	Progress func(bytes int64)

	isRemembered bool
}

func (o *Options) forDecoding() *decode.Options {
	options := &decode.Options{Policy: o.Policy, Today: o.Today, SkipBadRows: o.SkipBadRows, Familiar: o.Routine && o.isRemembered, Listing: o.Listing}
	if o.Listing == nil {
		options.Listing = func() listing.Listing { return nil }
	}
	return options
}

// Opened is a source that is ready to be read. It has one file or, if it is a workbook, one for each sheet that is a table of ours.
type Opened struct {
	Files []*File
	// Passed has notes on the sheets that were skipped, and on hidden rows that are loaded.
	Passed  []words.Text
	source  *find.Source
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
func Open(ctx context.Context, source *find.Source, options *Options) (*Opened, error) {
	o := &Opened{source: source, options: options.forSource(ctx, source)}
	if err := o.open(ctx); err != nil {
		_ = o.Close() // It was only read.
		err = source.Refusal(err)
		if refusal, ok := errors.AsType[*parsed.Refusal](err); ok {
			_, noInput := errors.AsType[parsed.NoInput](err)
			refusal.Harmless = noInput && !source.Named
		}
		return nil, err
	}
	return o, nil
}

func (o *Opened) open(ctx context.Context) error {
	c, err := o.source.Content(ctx, o.options.Progress)
	if err != nil {
		return err
	}
	o.closers = append(o.closers, c)
	format, err := c.Format()
	switch {
	case err != nil:
		return err
	case format == parsed.TAP:
		return o.openTAP(c)
	case format == parsed.Parquet:
		return o.openParquet(c)
	case format == parsed.Workbook:
		return o.openWorkbook(c)
	default:
		return o.openPlain(ctx, c)
	}
}

// add completes a file with what all files of the source share.
func (o *Opened) add(file *File) {
	file.Source = o.source
	file.skipBadRows = o.options.SkipBadRows
	o.Files = append(o.Files, file)
}

func (o *Opened) openTAP(content io.Reader) error {
	reader, err := tap3.NewReader(content)
	if err != nil {
		return err
	}
	if reader.Test && !o.options.TestFiles {
		return words.T("it is marked as a TAP test file; to load it all the same, add --test-files",
			"sie ist als TAP-Testdatei gekennzeichnet; um sie dennoch zu laden, geben Sie --test-files an")
	}
	header := reader.Header
	o.add(&File{Kind: parsed.Usage, Format: parsed.TAP, TAP: &header, rows: decode.NewTAPReader(reader, o.options.forDecoding())})
	return nil
}
