package mapping

import (
	"testing"

	"fairroam/internal/words"
	"fairroam/rules"
)

// FuzzMapping checks that any text is a mapping, or is refused in both languages.
func FuzzMapping(f *testing.F) {
	for _, text := range []string{
		"kind = \"usage\"\nheader = false\nignore = [1, \"a\"]\n[columns]\ndata = 3\n[values.service]\n01 = \"skip\"\n[only]\nx = []\n",
		"units = { kilo = 1_000 }\n[[columns]]\n\"\" = 2026-09-01\n", "[values]\nx = 1", "kind =", "[a.b\r",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Parse([]byte(text)); err != nil && words.Of(err, rules.German) == err.Error() {
			t.Fatalf("%q is refused only in English: %v", text, err)
		}
	})
}
