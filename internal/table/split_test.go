package table

import (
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
