package store

import (
	"strings"
	"testing"

	"fairroam/internal/ingest"
)

func TestEachNameKeepsANumberOfItsOwn(t *testing.T) {
	t.Parallel()
	names := []ingest.Name{"", "676", "0676", "00676", "+676", "676a"}
	for digits := 1; digits <= 21; digits++ {
		names = append(names, ingest.Name(strings.Repeat("0", digits)), ingest.Name(strings.Repeat("9", digits)))
	}
	// 2^58 would share a key with 18 zeros, if 18 digits were packed.
	names = append(names, "288230376151711744")
	n := newNumbering[ingest.Name]()
	for range 2 {
		for want, name := range names {
			if got := n.id(name); int(got) != want {
				t.Errorf("%q has number %d, not %d", name, got, want)
			}
		}
	}
}
