package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"

	"github.com/xuri/excelize/v2"
)

// survey is what must be known of a sheet before its first row is read. The file lists merged cells only after its last row.
type survey struct {
	merges    []merge // from the top down
	hidesRows bool
}

// merge is a range of merged cells. Its columns count from 0.
type merge struct {
	top, bottom int64
	left, right int
	value       cell
}

var (
	mergeTag     = regexp.MustCompile(`^(?:\w+:)?mergeCell\s[^>]*?\bref\s*=\s*["']([$\w]+):([$\w]+)["']`)
	hiddenRowTag = regexp.MustCompile(`^(?:\w+:)?row\s[^>]*?\b(?:hidden\s*=\s*["'][1tT]|ht="0")`)
)

// surveySheet looks through a sheet's tags without parsing them, which takes a
// small part of the time. It reads to the end, and so checks the part's checksum.
func surveySheet(part *zip.File) (survey, error) {
	var s survey
	input, err := openPart(part, math.MaxUint64)
	if err != nil {
		return s, err
	}
	defer input.Close()
	tags := bufio.NewReader(input)
	for {
		tag, err := tags.ReadSlice('<')
		if errors.Is(err, io.EOF) {
			slices.SortStableFunc(s.merges, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
			return s, nil
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return s, errDamagedWorkbook()
		}
		s.note(tag)
	}
}

func (s *survey) note(tag []byte) {
	if len(tag) < len(`row ht="0">`) {
		return
	}
	if !s.hidesRows && (bytes.Contains(tag, []byte("hidden")) || bytes.Contains(tag, []byte(`ht="0"`))) {
		s.hidesRows = hiddenRowTag.Match(tag)
	}
	if !bytes.Contains(tag, []byte("mergeCell")) {
		return
	}
	corners := mergeTag.FindSubmatch(tag)
	if corners == nil {
		return
	}
	left, top, fromErr := excelize.CellNameToCoordinates(string(corners[1]))
	right, bottom, toErr := excelize.CellNameToCoordinates(string(corners[2]))
	if fromErr == nil && toErr == nil && left <= min(right, maxColumns) {
		s.merges = append(s.merges, merge{top: int64(top), bottom: int64(bottom), left: left - 1, right: min(right, maxColumns) - 1})
	}
}

// merger follows a sheet's merged cells from row to row.
type merger struct{ ahead, open []merge }

// apply gives a row the values of the merged cells that reach into it from
// above. A row with nothing of its own stays empty: it is the lower half of a tall row.
func (m *merger) apply(line int64, cells []cell) ([]cell, []Caveat) {
	m.advance(line, cells)
	for _, r := range m.open {
		// LibreOffice keeps what was in the covered cells, but nobody sees it.
		for column := r.left; column <= min(r.right, len(cells)-1); column++ {
			if line > r.top || column > r.left {
				cells[column] = cell{}
			}
		}
	}
	if !slices.ContainsFunc(cells, func(c cell) bool { return c.text != "" }) {
		return nil, nil
	}
	var caveats []Caveat
	for _, r := range m.open {
		cells = widen(cells, r.left+1)
		cells[r.left] = r.value
		for column := r.left; column <= r.right; column++ {
			if line > r.top {
				caveats = append(caveats, Caveat{Column: column, Kind: MergedDown, Origin: r.left})
			}
			if column > r.left {
				caveats = append(caveats, Caveat{Column: column, Kind: MergedAcross, Origin: r.left})
			}
		}
	}
	return cells, caveats
}

// advance closes the ranges that end above a row, and opens those that start in it with a value.
func (m *merger) advance(line int64, cells []cell) {
	m.open = slices.DeleteFunc(m.open, func(r merge) bool { return r.bottom < line })
	for ; len(m.ahead) > 0 && m.ahead[0].top <= line; m.ahead = m.ahead[1:] {
		r := m.ahead[0]
		overlaps := slices.ContainsFunc(m.open, func(other merge) bool { return r.left <= other.right && other.left <= r.right })
		if r.top == line && r.left < len(cells) && cells[r.left].text != "" && !overlaps {
			r.value = cells[r.left]
			m.open = append(m.open, r)
		}
	}
}
