package xlsx

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

func TestAListContinuesPastTheRowLimit(t *testing.T) {
	b := New(t.Context(), rules.English, t.TempDir())
	b.maxRows = 3
	AddList(b, words.Plain("List"), []int{0, 1, 2, 3, 4}, []render.Column[int]{render.NewColumn(words.Plain("n"), render.AsCount, render.Count[int])})
	var content bytes.Buffer
	if err := b.Write(&content, words.Plain("Title")); err != nil {
		t.Fatal(err)
	}
	written, err := excelize.OpenReader(&content)
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	for _, sheet := range written.GetSheetList() {
		rows, _ := written.GetRows(sheet)
		got += fmt.Sprint(sheet, rows, ";")
	}
	if want := "List[[n] [0] [1]];List 2[[n] [2] [3]];List 3[[n] [4]];"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
