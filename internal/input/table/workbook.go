package table

import (
	"archive/zip"
	"errors"
	"io"
	"strings"
	"sync"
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

	texts   []string
	formats []numberFormat // by style
	// zeroForResult says that the writer stores 0 as the result of every formula.
	zeroForResult bool
}

// Sheet is a worksheet.
type Sheet struct {
	Name   string
	Hidden bool

	part   *zip.File
	survey func() (survey, error)
}

// IsWorkbook reports whether a ZIP archive is an .xlsx file.
func IsWorkbook(archive *zip.Reader) bool { return partsOf(archive).index() != "" }

// workbookIndex is the part that lists the sheets.
type workbookIndex struct {
	Properties struct {
		From1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		Engine string `xml:"calcId,attr"`
		OnLoad string `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

// OpenWorkbook reads a workbook's list of sheets, its shared texts and its number formats.
func OpenWorkbook(archive *zip.Reader) (*Workbook, error) {
	// XlsxWriter, through which pandas writes, calculates nothing and leaves this mark.
	const xlsxWriter = "124519"
	parts := partsOf(archive)
	var index workbookIndex
	if err := decodePart(parts[parts.index()], maxIndexBytes, &index); err != nil {
		return nil, err
	}
	links, err := parts.links(parts.index())
	if err != nil {
		return nil, err
	}
	w := &Workbook{
		From1904:      isTrue(index.Properties.From1904),
		zeroForResult: index.Calculation.Engine == xlsxWriter && isTrue(index.Calculation.OnLoad),
	}
	byID := map[string]link{}
	for _, l := range links {
		byID[l.ID] = l
		// Some writers link to shared texts or styles and store none.
		switch part := parts[l.Target]; {
		case part != nil && l.Type == "sharedStrings":
			w.texts, err = readSharedTexts(part)
		case part != nil && l.Type == "styles":
			w.formats, err = readFormats(part)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, sheet := range index.Sheets {
		l := byID[sheet.ID]
		if l.Type != "worksheet" {
			continue // a chart or a macro
		}
		part := parts[l.Target]
		w.Sheets = append(w.Sheets, Sheet{
			Name:   unescape(sheet.Name),
			Hidden: strings.HasSuffix(strings.ToLower(sheet.State), "hidden"),
			part:   part,
			survey: sync.OnceValues(func() (survey, error) { return surveySheet(part) }),
		})
	}
	return w, nil
}

func readSharedTexts(part *zip.File) ([]string, error) {
	if part.UncompressedSize64 == 0 {
		return nil, nil
	}
	input, err := openPart(part, maxSharedTextsBytes)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	var texts []string
	elements := newElements(input)
	for {
		_, err := elements.next("sst", "si")
		if errors.Is(err, io.EOF) {
			return texts, nil
		}
		if err != nil {
			return nil, err
		}
		shared, err := elements.content("si")
		if err != nil {
			return nil, err
		}
		texts = append(texts, shared.text)
	}
}

// readFormats returns the number format of each cell style.
func readFormats(part *zip.File) ([]numberFormat, error) {
	if part.UncompressedSize64 == 0 {
		return nil, nil
	}
	var styles struct {
		Custom []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			FormatID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := decodePart(part, maxStylesBytes, &styles); err != nil {
		return nil, err
	}
	byID := map[int]numberFormat{}
	for _, custom := range styles.Custom {
		byID[custom.ID] = parseFormat(custom.Code)
	}
	formats := make([]numberFormat, len(styles.Cells))
	for i, style := range styles.Cells {
		if _, known := byID[style.FormatID]; !known {
			byID[style.FormatID] = parseFormat(builtInFormat(style.FormatID))
		}
		formats[i] = byID[style.FormatID]
	}
	return formats, nil
}
