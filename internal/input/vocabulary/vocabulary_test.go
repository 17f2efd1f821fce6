package vocabulary_test

import (
	"testing"

	"fairroam/internal/input/vocabulary"
	"fairroam/rules"
)

func TestAWordIsFoundWhateverItsSpelling(t *testing.T) {
	for text, want := range map[string]rules.Service{"MOC": rules.VoiceOut, "Gespräch (ankommend)": rules.VoiceIn, "Mobile Data": rules.Data} {
		if got, ok := vocabulary.Services.Find(text); !ok || got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestACallWithoutADirectionIsNoService(t *testing.T) {
	for _, text := range []string{"voice", "Anruf", "SMS"} {
		if vocabulary.Services.Has(text) || !vocabulary.UndirectedServices.Has(text) {
			t.Errorf("%q is taken to have a direction", text)
		}
	}
}

func TestOnlyADatabasesWordForNothingIsNull(t *testing.T) {
	type reading struct{ null, nothing bool }
	for text, want := range map[string]reading{
		"NULL": {true, true}, "(Leer)": {true, true}, "NA": {false, true}, "k.A.": {false, true}, "0": {}, "#N/A": {}, "Anna": {},
	} {
		if got := (reading{vocabulary.IsNull(text), vocabulary.MeansNothing(text)}); got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}
