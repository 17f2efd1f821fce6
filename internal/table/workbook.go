package table

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"fairroam/internal/words"
)

const (
	workbookPart        = "xl/workbook.xml"
	maxIndexBytes       = 16 << 20
	maxSharedTextsBytes = 512 << 20
)

// Workbook is an .xlsx file.
//
// It is read here, and not with excelize, because excelize's row stream does
// not say whether a cell is a number or text. 1.234 differs a thousandfold
// between the two, and an id stored as a number may have lost digits.
type Workbook struct {
	Sheets []Sheet
	// From1904 says that serial dates count from 1904, as in old Excel for Mac.
	From1904 bool
	parts    map[string]*zip.File
	texts    []string
}

// Sheet is a worksheet.
type Sheet struct {
	Name   string
	Hidden bool
	part   *zip.File
}

// IsWorkbook reports whether a ZIP archive is an .xlsx file.
func IsWorkbook(archive *zip.Reader) bool {
	for _, member := range archive.File {
		if member.Name == workbookPart {
			return true
		}
	}
	return false
}

// OpenWorkbook reads a workbook's list of sheets and its shared texts.
func OpenWorkbook(archive *zip.Reader) (*Workbook, error) {
	w := &Workbook{parts: map[string]*zip.File{}}
	for _, member := range archive.File {
		w.parts[member.Name] = member
	}
	var index struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := errors.Join(decodePart(w.parts[workbookPart], &index), decodePart(w.parts["xl/_rels/workbook.xml.rels"], &links)); err != nil {
		return nil, errDamagedWorkbook(err)
	}
	w.From1904 = index.Properties.From1904
	worksheets := map[string]*zip.File{}
	for _, link := range links.All {
		name, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			name = path.Join("xl", name)
		}
		switch path.Base(link.Type) {
		case "worksheet":
			if worksheets[link.ID] = w.parts[name]; w.parts[name] == nil {
				return nil, errDamagedWorkbook(errMissingPart)
			}
		case "sharedStrings":
			if err := w.readSharedTexts(w.parts[name]); err != nil {
				return nil, errDamagedWorkbook(err)
			}
		}
	}
	for _, sheet := range index.Sheets {
		if part := worksheets[sheet.ID]; part != nil {
			w.Sheets = append(w.Sheets, Sheet{sheet.Name, sheet.State != "" && sheet.State != "visible", part})
		}
	}
	return w, nil
}

var (
	errMissingPart = errors.New("a part is missing")
	errLargePart   = errors.New("a part is larger than the limit")
)

func errDamagedWorkbook(cause error) error {
	return words.T("the workbook cannot be read (%v); open it in Excel and save it again, or save it as CSV",
		"die Arbeitsmappe ist nicht lesbar (%v); öffnen Sie sie in Excel und speichern Sie sie neu oder als CSV", cause)
}

func openPart(part *zip.File, maxBytes uint64) (io.ReadCloser, error) {
	switch {
	case part == nil:
		return nil, errMissingPart
	case part.UncompressedSize64 > maxBytes:
		return nil, errLargePart
	default:
		return part.Open()
	}
}

func decodePart[T any](part *zip.File, into *T) error {
	content, err := openPart(part, maxIndexBytes)
	if err != nil {
		return err
	}
	defer content.Close()
	return xml.NewDecoder(content).Decode(into)
}

func (w *Workbook) readSharedTexts(part *zip.File) error {
	if part == nil {
		return nil // Some writers link to shared texts and store none.
	}
	content, err := openPart(part, maxSharedTextsBytes)
	if err != nil {
		return err
	}
	defer content.Close()
	elements := newElements(content)
	for {
		if _, err := elements.next("si"); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		text, _, err := elements.text("si")
		if err != nil {
			return err
		}
		w.texts = append(w.texts, text)
	}
}
