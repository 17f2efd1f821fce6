package reports

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/words"
	"fairroam/rules"
)

func TestAListContinuesPastTheRowLimit(t *testing.T) {
	b := newBook(t.Context(), rules.English, t.TempDir())
	b.maxRows = 3
	addList(b, words.Plain("List"), indexes(5), []column[int]{{words.Plain("n"), countCell, count[int]}})
	var content bytes.Buffer
	if err := b.write(&content, words.Plain("Title")); err != nil {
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
