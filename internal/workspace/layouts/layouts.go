// Package layouts keeps in a workspace how each foreign layout is to be read.
package layouts

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"fairroam/internal/input/mapping"
	"fairroam/internal/system/disk"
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

func pathIn(workspace string) string { return filepath.Join(workspace, "layouts.toml") }

// Read returns a workspace's layouts. It need not exist.
func Read(workspace string) (Layouts, error) {
	text, err := os.ReadFile(pathIn(workspace))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var d document
	if toml.Unmarshal(text, &d) != nil {
		return nil, words.T("%v is damaged; restore it from a backup, or delete it and answer the questions again",
			"%v ist beschädigt; stellen Sie die Datei aus einer Sicherung wieder her, oder löschen Sie sie und beantworten Sie die Fragen neu", pathIn(workspace))
	}
	return d.Layouts, nil
}

// Write replaces a workspace's layouts, whole or not at all.
func (all Layouts) Write(workspace string) error {
	text, err := toml.Marshal(document{Layouts: all})
	if err != nil {
		return err
	}
	return disk.Write(disk.Bytes(pathIn(workspace), text))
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

// Remember adds a layout to the workspace's layouts. It replaces any layout with the same signature.
func Remember(workspace string, l Layout) error {
	all, err := Read(workspace)
	if err != nil {
		return err
	}
	return append(all.Without(l.Signature), l).Write(workspace)
}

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
