package table

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Uncalculated is the text of a cell whose formula has no stored result.
const Uncalculated = "#FORMULA"

// SheetReader reads the rows of a worksheet as Excel shows them, hidden ones too.
type SheetReader struct {
	io.Closer
	workbook *Workbook
	elements *elements
	merger   merger
	ended    bool

	// The row that was read last:
	line   int64
	hidden bool
	cells  []cell
}

// Read starts at the top of a sheet.
func (w *Workbook) Read(sheet Sheet) (*SheetReader, error) {
	survey, err := sheet.survey()
	if err != nil {
		return nil, err
	}
	input, err := openPart(sheet.part, math.MaxUint64)
	if err != nil {
		return nil, err
	}
	return &SheetReader{Closer: input, workbook: w, elements: newElements(input), merger: merger{ahead: survey.merges}}, nil
}

// HiddenRows returns the rows below a line that are hidden or filtered out, and not empty.
func (w *Workbook) HiddenRows(sheet Sheet, below int64) ([]int64, error) {
	if survey, err := sheet.survey(); err != nil || !survey.hidesRows {
		return nil, err
	}
	s, err := w.Read(sheet)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	var lines []int64
	for {
		err := s.readRow()
		if errors.Is(err, io.EOF) {
			return lines, nil
		}
		if err != nil {
			return nil, err
		}
		if s.hidden && s.line > below && len(s.cells) > 0 {
			lines = append(lines, s.line)
		}
	}
}

// Next returns the next rows.
func (s *SheetReader) Next() (Block, error) {
	var g grid
	for !s.ended && !g.full() {
		err := s.readRow()
		if errors.Is(err, io.EOF) {
			s.ended = true
			break
		}
		if err != nil {
			return nil, err
		}
		cells, caveats := s.merger.apply(s.line, s.cells)
		g.add(s.line, cells, caveats)
	}
	if len(g.rows) == 0 {
		return nil, io.EOF
	}
	return slices.Values(g.rows), nil
}

// readRow reads the next row, up to its last cell that is not empty.
func (s *SheetReader) readRow() error {
	row, err := s.elements.next("worksheet", "row")
	if err != nil {
		return err
	}
	stated, _ := strconv.ParseInt(attribute(row, "r"), 10, 32) // It is optional.
	s.line = max(s.line+1, stated)
	s.hidden = isTrue(attribute(row, "hidden")) || attribute(row, "ht") == "0"
	s.cells = s.cells[:0]
	column, bytes := 0, 0
	for {
		element, err := s.elements.next("row", "c")
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		c, err := s.readCell(element)
		if err != nil {
			return err
		}
		column++
		if stated, _, err := excelize.CellNameToCoordinates(attribute(element, "r")); err == nil {
			column = stated
		}
		bytes += len(c.text)
		switch {
		case c.text == "":
		case column > maxColumns:
			return errTooManyColumns(s.line)
		case bytes > 2*MaxLineBytes:
			return errLineTooLong(s.line)
		default:
			s.cells = widen(s.cells, column)
			s.cells[column-1] = c
		}
	}
}

// widen adds empty cells to a row until it has the width.
func widen(cells []cell, width int) []cell {
	return append(cells, make([]cell, max(0, width-len(cells)))...)
}

func (s *SheetReader) readCell(element xml.StartElement) (cell, error) {
	c, err := s.elements.content("c")
	if err != nil {
		return cell{}, err
	}
	w, cellType := s.workbook, attribute(element, "t")
	isNumber := cellType == "" || cellType == "n"
	switch {
	case c.hasFormula && (!c.hasValue || isNumber && (c.text == "" || c.text == "0" && w.zeroForResult)):
		return cell{text: Uncalculated}, nil
	case cellType == "e" && !strings.HasPrefix(c.text, "#"):
		return cell{text: "#VALUE!"}, nil // Other programs have names of their own, such as Err:502.
	case c.text == "":
		return cell{}, nil
	case cellType == "s":
		index, err := strconv.Atoi(strings.TrimSpace(c.text))
		if err != nil || index < 0 || index >= len(w.texts) {
			return cell{}, errDamagedWorkbook()
		}
		return cell{text: w.texts[index]}, nil
	case isNumber:
		var format numberFormat
		style, _ := strconv.Atoi(attribute(element, "s")) // The first is the default.
		if style >= 0 && style < len(w.formats) {
			format = w.formats[style]
		}
		return format.show(c, w.From1904), nil
	default:
		return cell{text: c.text}, nil
	}
}
