package ingest

import (
	"bytes"
	"context"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"fairroam/internal/input/decode"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/words"
)

func (o *Opened) openText(ctx context.Context, c *find.Content) error {
	m := &o.options.Mapping
	text, err := table.NewText(c, m.Encoding, ',')
	if err != nil {
		return err
	}
	l, err := detect.InText(detect.TextFile{Text: text, Path: o.source.Path, Named: o.source.Named}, m, o.options.Policy)
	if err != nil {
		return err
	}
	reopen := func() (table.Reader, io.Closer, error) {
		again, err := o.source.Content(ctx, nil)
		if err != nil {
			return nil, nil, err
		}
		text, err := table.NewText(again, m.Encoding, l.Delimiter.Char)
		return text, again, err
	}
	o.addFile(parsed.Text, decode.Table{Layout: l, Reopen: reopen, Next: func() (table.Block, error) {
		block, err := text.Next()
		l.Encoding = text.Encoding()
		return block, err
	}})
	return nil
}

// addTable adds a sheet or a Parquet file. It is read from the top again once its header is known.
func (o *Opened) addTable(format parsed.Format, sheet string, from1904 bool, open table.Opener) error {
	l, err := detect.InTable(open, &o.options.Mapping, o.options.Policy)
	if err != nil {
		return err
	}
	reader, closer, err := open()
	if err != nil {
		return err
	}
	o.closers = append(o.closers, closer)
	o.addFile(format, decode.Table{Layout: l, Sheet: sheet, From1904: from1904, Next: reader.Next, Reopen: open})
	return nil
}

func (o *Opened) addFile(format parsed.Format, t decode.Table) {
	rows := decode.NewTableReader(t, o.options.forDecoding())
	o.add(&File{Sheet: t.Sheet, Kind: t.Layout.Kind, Format: format, Layout: t.Layout, rows: rows})
}

// fixedWidthRecord matches a line without delimiters that has a time such as 20260904100000 in it.
var fixedWidthRecord = regexp.MustCompile(`(?m)^[\w +-]*20\d\d[01]\d[0-3]\d[0-2]\d[0-5]\d[\w +-]*\r?$`)

// hasFixedWidthRecords reports whether most lines are a telephone switch's records of fixed width, which have neither
// headings nor gaps.
func hasFixedWidthRecords(start []byte) bool {
	records := len(fixedWidthRecord.FindAllIndex(start, -1))
	return records > 1 && 2*records > bytes.Count(start, []byte("\n"))
}

// openPlain adds a text file. Records of fixed width are refused and never skipped, since they are usage that would go missing.
func (o *Opened) openPlain(ctx context.Context, c *find.Content) error {
	err := o.openText(ctx, c)
	if err == nil {
		return o.checkPartition()
	}
	isLog := strings.EqualFold(filepath.Ext(o.source.Path), ".log")
	if _, skipped := errors.AsType[parsed.NoInput](err); skipped && !isLog && hasFixedWidthRecords(c.Start) {
		return words.T("it seems to hold records of fixed width, without delimiters; export them as CSV, or take the file out of the folder",
			"sie enthält wohl Datensätze fester Breite ohne Trennzeichen; exportieren Sie diese als CSV oder nehmen Sie die Datei aus dem Ordner")
	}
	return err
}
