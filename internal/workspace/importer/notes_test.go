package importer

import (
	"fmt"
	"slices"
	"testing"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
)

func TestFilesShareTheLineOfANote(t *testing.T) {
	var notes fileNotes
	for i := 1; i <= 5; i++ {
		file := &ingest.File{Source: &find.Source{Path: fmt.Sprintf("%d.csv", i)}}
		notes.add(file, parsed.Receipt{Notes: []words.Text{words.Plain("Ignored: cell."), words.Plain(fmt.Sprintf("Left out: (%d rows).", i*7))}})
	}
	var got []string
	for _, line := range notes.merged() {
		got = append(got, line.Error())
	}
	want := []string{
		"1.csv and 4 other files: Ignored: cell.",
		"1.csv: Left out: (7 rows).",
		"2.csv: Left out: (14 rows).",
		"3.csv: Left out: (21 rows).",
		"4.csv, 5.csv: Likewise, with other figures.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
