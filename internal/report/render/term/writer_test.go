package term

import (
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

func wantLines(t *testing.T, write func(*Writer), lines ...string) {
	t.Helper()
	var out strings.Builder
	w := New(&out, rules.German)
	write(w)
	if err := w.Done(); err != nil {
		t.Fatal(err)
	}
	if want := strings.Join(lines, "\n") + "\n"; out.String() != want {
		t.Errorf("got\n%swant\n%s", out.String(), want)
	}
}

func TestAParagraphWrapsAfter100CharactersAndLinesUpWithItsStart(t *testing.T) {
	long := strings.Repeat("ä", 95) // Each of these has two bytes.
	wantLines(t, func(w *Writer) { w.Wrapped("• ", words.Plain(long+" ab c")) }, "• "+long+" ab", "  c")
	wantLines(t, func(w *Writer) { w.Wrapped("• ", words.Plain(long+" abc")) }, "• "+long, "  abc")
}

func TestAWordThatIsLongerThanALineStaysWhole(t *testing.T) {
	path := strings.Repeat("/folder", 20)
	wantLines(t, func(w *Writer) { w.Wrapped("- ", words.Plain(path+" fehlt")) }, "- "+path, "  fehlt")
}

func TestControlCharactersDoNotReachTheTerminal(t *testing.T) {
	wantLines(t, func(w *Writer) { w.Raw("a\x1b[31mb\rc\u009bd\ne  ") }, "a [31mb c d", "e")
}

func TestATableHasTextToTheLeftAndNumbersToTheRight(t *testing.T) {
	type row struct {
		name string
		days int
		eur  string
	}
	columns := []render.Column[row]{
		render.IDColumn(words.Plain("Name"), func(r row) string { return r.name }),
		render.CountColumn(words.T("Days", "Tage"), func(r row) int { return r.days }),
		render.AmountColumn(words.Plain("EUR"), func(r row) decimal.Decimal { return decimal.RequireFromString(r.eur) }),
	}
	rows := []row{{name: "Müller", days: 7, eur: "33"}, {name: "Li", days: 122, eur: "1.1"}}
	wantLines(t, func(w *Writer) { Table(w, rows, columns) },
		"  Name    Tage    EUR",
		"  Müller     7  33,00",
		"  Li       122   1,10")
}

func TestDoneReportsAFailureToWrite(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	w := New(closed, rules.English)
	w.Raw("lost")
	if err := w.Done(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the error of the closed pipe", err)
	}
}

func TestNothingInAWindowIsWiderThanIt(t *testing.T) {
	var screen strings.Builder
	w := New(Window{Writer: &screen, Columns: func() int { return 41 }}, rules.English)
	w.Line(words.Plain("  " + strings.Repeat("word ", 20)))
	Table(w, []string{"Fair-Use-Aufschlag-für-Daten"}, []render.Column[string]{
		render.IDColumn(words.Plain("A"), func(s string) string { return s }),
		render.IDColumn(words.Plain("B"), func(string) string { return strings.Repeat("cell ", 9) }),
	})
	if err := w.Done(); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(screen.String()) {
		if utf8.RuneCountInString(strings.TrimRight(line, "\n")) > 40 {
			t.Errorf("%q is too long", line)
		}
	}
	for part, want := range map[string]int{"word": 20, "cell": 9, "Aufschlag": 1} {
		if got := strings.Count(screen.String(), part); got != want {
			t.Errorf("%q stands %d times, want %d:\n%s", part, got, want, &screen)
		}
	}
}
