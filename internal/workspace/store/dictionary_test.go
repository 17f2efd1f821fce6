package store

import (
	"fmt"
	"strings"
	"testing"

	"fairroam/internal/input/parsed"
)

func TestEachNameKeepsANumberOfItsOwn(t *testing.T) {
	t.Parallel()
	names := []parsed.Name{"", "676", "0676", "00676", "+676", "676a"}
	for digits := 1; digits <= 21; digits++ {
		names = append(names, parsed.Name(strings.Repeat("0", digits)), parsed.Name(strings.Repeat("9", digits)))
	}
	// These differ only in their length. The others make the table grow.
	names = append(names, "\x00", "676\x00")
	for i := range 1000 {
		names = append(names, parsed.Name(fmt.Sprint("AT", i)))
	}
	n := newNumbering[parsed.Name]()
	for range 2 {
		for want, name := range names {
			if got := n.id(name); int(got) != want {
				t.Errorf("%q has number %d, not %d", name, got, want)
			}
		}
	}
}
