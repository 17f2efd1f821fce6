package table

import (
	"fmt"
	"time"
)

// cell is a value of a workbook or a Parquet file.
type cell struct {
	text   string
	stored bool // see [Row.Stored]
}

// grid collects the rows of a block from a format that is read cell by cell.
type grid struct {
	rows  []Row
	bytes int
}

func (g *grid) add(line int64, cells []cell, caveats []Caveat) {
	row := Row{Line: line, Cells: make([]string, len(cells)), Stored: make([]bool, len(cells)), Caveats: caveats}
	for i, c := range cells {
		row.Cells[i] = c.text
		row.Stored[i] = c.stored
		g.bytes += len(c.text) + 1
	}
	g.rows = append(g.rows, row)
}

func (g *grid) full() bool { return len(g.rows) >= blockRows || g.bytes >= MaxLineBytes }

// appendClock writes a time of day or a duration, such as 26:30:00, to a hundredth of a second.
func appendClock(text []byte, d time.Duration) []byte {
	const hundredth = 10 * time.Millisecond
	if d < 0 {
		text = append(text, '-')
	}
	d = d.Abs()
	text = fmt.Appendf(text, "%02d:%02d:%02d", d/time.Hour, d%time.Hour/time.Minute, d%time.Minute/time.Second)
	if part := d % time.Second / hundredth; part != 0 {
		text = fmt.Appendf(text, ".%02d", part)
	}
	return text
}
