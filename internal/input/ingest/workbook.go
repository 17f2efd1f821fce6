package ingest

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"fairroam/internal/input/decode"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/words"
)

func (o *Opened) openWorkbook(c *find.Content) error {
	file, err := c.Seekable(o.options.TempDir)
	if err != nil {
		return err
	}
	o.closers = append(o.closers, file)
	workbook, err := file.Workbook()
	if err != nil {
		return err
	}
	if reviewed, err := o.openReviewed(workbook); reviewed || err != nil {
		return err
	}
	if err := o.openSheets(workbook); err != nil {
		return err
	}
	return o.checkPartition()
}

// openReviewed adds the input cells of one of fairroam's own workbooks, and reports whether the workbook is one.
func (o *Opened) openReviewed(workbook *table.Workbook) (isOurs bool, err error) {
	reviewed, isOurs, err := decode.ReadReviewed(workbook, o.options.Mapping.DateOrder, o.options.forDecoding())
	if err != nil || !isOurs {
		return false, err
	}
	if reviewed.IsBlank && !o.source.Named {
		return true, parsed.NoInput{Text: words.T("it is one of fairroam's own outputs, with nothing filled in",
			"das ist eine Ausgabe von fairroam, in der nichts ausgefüllt ist")}
	}
	o.add(&File{Kind: parsed.Events, Format: parsed.Reviewed, Review: reviewed.Typed, rows: reviewed.Rows})
	return true, nil
}

// openSheets takes each visible sheet that is a table of ours, or the one that the user names.
func (o *Opened) openSheets(workbook *table.Workbook) error {
	wanted := o.options.Mapping.Sheet
	var closest *detect.Unrecognised
	var hidden error
	for _, sheet := range workbook.Sheets {
		if wanted != "" && !strings.EqualFold(sheet.Name, wanted) {
			continue
		}
		if wanted == "" && sheet.Hidden {
			if o.isTable(workbook, sheet) {
				hidden = words.T("sheet %q is hidden; to load it, name it with --sheet",
					"das Blatt %q ist ausgeblendet; um es zu laden, nennen Sie es bei --sheet", sheet.Name)
				o.skipSheet(sheet, hidden)
			}
			continue
		}
		err := o.addSheet(workbook, sheet)
		if unknown, ok := errors.AsType[*detect.Unrecognised](err); ok {
			if len(unknown.Layout.Headings) > 0 {
				o.skipSheet(sheet, err)
			}
			closest = detect.Closer(closest, unknown)
		} else if err != nil {
			return err
		}
	}
	switch {
	case len(o.Files) > 0:
		return nil
	case hidden != nil:
		return hidden
	case closest != nil && len(closest.Layout.Headings) > 0:
		return closest
	case wanted != "" && closest == nil:
		return words.T("the workbook has no sheet %q, only %v; name one of these with --sheet",
			"die Arbeitsmappe hat kein Blatt %q, nur %v; nennen Sie eines davon bei --sheet", wanted, sheetNames(workbook))
	default:
		return words.T("it has no sheet with anything in its cells; export it again, or take it out of the folder",
			"sie hat kein Blatt mit ausgefüllten Zellen; exportieren Sie sie neu oder nehmen Sie sie aus dem Ordner")
	}
}

func sheetNames(workbook *table.Workbook) string {
	var names []string
	for _, sheet := range workbook.Sheets {
		names = append(names, fmt.Sprintf("%q", sheet.Name))
	}
	return strings.Join(names, ", ")
}

func (o *Opened) skipSheet(sheet table.Sheet, why error) {
	o.Passed = append(o.Passed, words.T("Skipped sheet %q of %v: %v.", "Blatt %q von %v übersprungen: %v.", sheet.Name, o.source.Path, why))
}

// isTable reports whether a sheet could be loaded.
func (o *Opened) isTable(workbook *table.Workbook, sheet table.Sheet) bool {
	trial := &Opened{source: o.source, options: o.options}
	defer trial.Close()
	return trial.addSheet(workbook, sheet) == nil
}

func (o *Opened) addSheet(workbook *table.Workbook, sheet table.Sheet) error {
	file, err := o.addTyped(parsed.Workbook, sheet.Name, workbook.From1904, func() (table.Reader, io.Closer, error) {
		reader, err := workbook.Read(sheet)
		return reader, reader, err
	})
	if err != nil {
		return err
	}
	lines, err := workbook.HiddenRows(sheet, file.Layout.HeaderLine)
	if len(lines) > 0 {
		rows := words.Count(len(lines), words.T("hidden or filtered row", "ausgeblendete oder weggefilterte Zeile"), words.T("hidden or filtered rows", "ausgeblendete oder weggefilterte Zeilen"))
		o.Passed = append(o.Passed, words.T("%v, sheet %q: %v loaded with the rest, starting at row %v. If hidden rows should not count, unload the file, delete them, and import it again.",
			"%v, Blatt %q: %v mitgeladen, ab Zeile %v. Sollen ausgeblendete Zeilen nicht zählen, entladen Sie die Datei, löschen Sie die Zeilen und importieren Sie erneut.",
			o.source.Path, sheet.Name, rows, words.Bare(lines[0])))
	}
	return err
}
