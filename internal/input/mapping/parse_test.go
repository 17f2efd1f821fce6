package mapping

import (
	"slices"
	"testing"

	"fairroam/internal/words"
	"fairroam/rules"
)

func TestACodeStaysAsItIsWritten(t *testing.T) {
	m, err := Parse([]byte("[only]\nrate = [1.50, 0x1F]\n"))
	if err != nil || !slices.Equal(m.Only["rate"], []string{"1.50", "0x1F"}) {
		t.Errorf("%q (%v)", m.Only, err)
	}
}

func TestAnAnswerDoesNotChangeTheMappingThatItIsAddedTo(t *testing.T) {
	m, err := Parse([]byte("[values.service]\n01 = 'data'\n"))
	if err != nil {
		t.Fatal(err)
	}
	answered, err := m.With(Setting{Table: ValuesTable + "service", Key: "02", Value: "voice_out"})
	if err != nil || len(answered.Values["service"]) != 2 || len(m.Values["service"]) != 1 {
		t.Errorf("%v became %v (%v)", m.Values, answered.Values, err)
	}
}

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
