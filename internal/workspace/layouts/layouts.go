// Package layouts describes how a workspace reads each foreign layout.
package layouts

import (
	"slices"

	"github.com/pelletier/go-toml/v2"

	"fairroam/internal/input/mapping"
	"fairroam/internal/words"
)

// Layout is one remembered layout: a mapping file's text, the answers to questions, or both.
type Layout struct {
	Signature mapping.Signature `toml:"signature"`
	// Example is the name of the file by which it was learnt.
	Example     string            `toml:"example"`
	MappingText string            `toml:"mapping,multiline,omitempty"`
	Answers     []mapping.Setting `toml:"answers,inline,multiline,omitempty"`
}

// Mapping returns how the layout is read.
func (l Layout) Mapping() (mapping.Mapping, error) {
	m, err := mapping.Parse([]byte(l.MappingText))
	if err != nil {
		return m, err
	}
	return m.With(l.Answers...)
}

// Layouts are all that a workspace remembers, the oldest first.
type Layouts []Layout

type document struct {
	Layouts Layouts `toml:"layout"`
}

// Parse reads layouts as [Layouts.Text] writes them. An empty text has none.
func Parse(text string) (Layouts, error) {
	var d document
	err := toml.Unmarshal([]byte(text), &d)
	return d.Layouts, err
}

// Text returns the layouts as TOML, for the workspace to keep.
func (all Layouts) Text() (string, error) {
	text, err := toml.Marshal(document{Layouts: all})
	return string(text), err
}

// Find returns what is remembered for a signature, which may be nothing yet.
func (all Layouts) Find(signature mapping.Signature) Layout {
	if i := slices.IndexFunc(all, func(l Layout) bool { return l.Signature == signature }); i >= 0 {
		return all[i]
	}
	return Layout{Signature: signature}
}

// Without returns the layouts but one.
func (all Layouts) Without(signature mapping.Signature) Layouts {
	return slices.DeleteFunc(slices.Clone(all), func(l Layout) bool { return l.Signature == signature })
}

// With returns the layouts and one more, which replaces any layout with the same signature.
func (all Layouts) With(l Layout) Layouts { return append(all.Without(l.Signature), l) }

// Mappings returns the mapping of each signature.
func (all Layouts) Mappings() (map[mapping.Signature]mapping.Mapping, error) {
	mappings := map[mapping.Signature]mapping.Mapping{}
	for _, l := range all {
		m, err := l.Mapping()
		if err != nil {
			return nil, words.T("the remembered layout of %v is faulty: %v; forget it with `fairroam layouts --forget`",
				"der gemerkte Aufbau von %v ist fehlerhaft: %v; vergessen Sie ihn mit `fairroam layouts --forget`", l.Example, err)
		}
		mappings[l.Signature] = m
	}
	return mappings, nil
}
