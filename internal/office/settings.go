package office

import (
	"errors"
	"os"

	"fairroam/internal/input/table"
	"fairroam/internal/words"
)

// ReadSettings parses a small text file in any encoding that Notepad writes. Without a path, it parses an empty text.
func ReadSettings[T any](path string, parse func([]byte) (T, error)) (settings T, err error) {
	var text []byte
	if path != "" {
		text, err = ReadText(path)
	}
	if err == nil {
		settings, err = parse(text)
	}
	if err != nil {
		return settings, Refused{Text: words.T("%v was refused:\n%v", "%v wurde abgelehnt:\n%v", path, err)}
	}
	return settings, nil
}

// ReadText returns the text of a small file, in UTF-8.
func ReadText(path string) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, words.T("there is no such file; check the path", "diese Datei gibt es nicht; prüfen Sie den Pfad")
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	return table.ReadText(file)
}
