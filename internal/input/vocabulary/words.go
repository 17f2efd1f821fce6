package vocabulary

import (
	"strings"

	"fairroam/internal/input/value"
)

// Words maps the usual words for something to what they mean.
type Words[T comparable] struct{ meanings map[string]T }

// New takes each meaning with its words, separated by spaces. Words are written as [value.Key] gives them.
// A word that is also listed as files commonly spell it, such as "MOC", is found faster.
func New[T comparable](words map[T]string) Words[T] {
	w := Words[T]{meanings: map[string]T{}}
	for meaning, keys := range words {
		for key := range strings.FieldsSeq(keys) {
			w.meanings[key] = meaning
		}
	}
	return w
}

// Exact returns the meaning of a text that is spelt exactly as one of the words.
func (w Words[T]) Exact(text string) (T, bool) {
	meaning, ok := w.meanings[text]
	return meaning, ok
}

// Find returns the meaning of a text, whatever its letter case, spaces and punctuation.
func (w Words[T]) Find(text string) (T, bool) {
	if meaning, ok := w.meanings[text]; ok {
		return meaning, true
	}
	meaning, ok := w.meanings[value.Key(text)]
	return meaning, ok
}

// Has reports whether [Words.Find] knows a text.
func (w Words[T]) Has(text string) bool {
	_, ok := w.Find(text)
	return ok
}

// List is a set of words that all mean the same.
type List struct{ words Words[bool] }

// NewList takes words that are separated by spaces, as [New] does.
func NewList(keys string) List { return List{New(map[bool]string{true: keys})} }

// Has reports whether a text is one of the words, whatever its letter case, spaces and punctuation.
func (l List) Has(text string) bool { return l.words.Has(text) }
