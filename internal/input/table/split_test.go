package table

import (
	"encoding/csv"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestPlainLinesSplitAsTheStandardLibraryDoes(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for _, delimiter := range []byte(",;\t|") {
		// These bytes differ from the delimiter in one bit, which is where a carry would show.
		alphabet := []byte{delimiter, delimiter ^ 0x01, delimiter ^ 0x80, 0, 0xff}
		for range 5000 {
			line := make([]byte, random.IntN(40))
			for i := range line {
				line[i] = alphabet[random.IntN(len(alphabet))]
			}
			if got, want := splitPlain(nil, string(line), delimiter), strings.Split(string(line), string(delimiter)); !slices.Equal(got, want) {
				t.Fatalf("%q splits into %q, not %q", line, got, want)
			}
		}
	}
}

// FuzzQuotedCells checks that whatever the standard library reads as CSV is split into the same cells.
func FuzzQuotedCells(f *testing.F) {
	for _, text := range []string{"a,\"b,\"\"c\"\"\",d\n", "\"x\ny\",\n\"\",z", "a,b\n\n\"c\""} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		reader := csv.NewReader(strings.NewReader(text))
		reader.FieldsPerRecord = -1
		want, err := reader.ReadAll()
		// A lone CR has become LF before a text is split, and the library drops that of CRLF within a cell.
		if err != nil || strings.Contains(text, "\r") || strings.Count(text, ",") >= maxColumns {
			t.Skip()
		}
		var got [][]string
		for row := range Split(text, ',', 1) {
			if row.Fault != nil {
				t.Fatalf("%q: %v", text, row.Fault)
			}
			got = append(got, slices.Clone(row.Cells))
		}
		isEmpty := func(cells []string) bool { return len(cells) == 1 && cells[0] == "" }
		if !slices.EqualFunc(slices.DeleteFunc(got, isEmpty), slices.DeleteFunc(want, isEmpty), slices.Equal) {
			t.Fatalf("%q splits into %q, not %q", text, got, want)
		}
	})
}

func BenchmarkSplitPlain(b *testing.B) {
	const line = "r1234567,436761234567,2026-09-03T10:00:00Z,26201,voice_out,95,yes"
	var cells []string
	b.Run("eight bytes at a time", func(b *testing.B) {
		for b.Loop() {
			cells = splitPlain(cells[:0], line, ',')
		}
	})
	b.Run("standard library", func(b *testing.B) {
		for b.Loop() {
			cells = slices.AppendSeq(cells[:0], strings.SplitSeq(line, ","))
		}
	})
}
