package importer

import (
	"regexp"

	"fairroam/internal/input/ingest"
	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
	"fairroam/rules"
)

// fileNote is something that a file had to tell.
type fileNote struct {
	text words.Text
	file words.Text
}

type fileNotes []fileNote

func (n *fileNotes) add(file *ingest.File, receipt parsed.Receipt) {
	name := words.Plain(file.Source.Path)
	if file.Sheet != "" {
		name = words.T("%v, sheet %q", "%v, Blatt %q", name, file.Sheet)
	}
	for _, text := range receipt.Notes {
		*n = append(*n, fileNote{text: text, file: name})
	}
}

var figures = regexp.MustCompile(`\d[\d.,]*`)

// merged returns a line for each note, however many files share it. Of notes
// that differ only in their figures, such as footers, the first few stand for all.
func (n fileNotes) merged() []words.Speaker {
	const shownAlike = 3
	var lines []words.Speaker
	for _, alike := range n.groupedBy(func(text string) string { return figures.ReplaceAllString(text, "0") }) {
		var rest []words.Text
		for i, same := range alike.groupedBy(func(text string) string { return text }) {
			if i < shownAlike {
				lines = append(lines, words.T("%v: %v", "%v: %v", nameFiles(same.files()), same[0].text))
			} else {
				rest = append(rest, same.files()...)
			}
		}
		if len(rest) > 0 {
			lines = append(lines, words.T("%v: Likewise, with other figures.", "%v: Ebenso, mit anderen Zahlen.", nameFiles(rest)))
		}
	}
	return lines
}

// groupedBy keeps the order in which the keys first appear.
func (n fileNotes) groupedBy(keyOf func(english string) string) []fileNotes {
	var groups []fileNotes
	index := map[string]int{}
	for _, note := range n {
		key := keyOf(note.text.In(rules.English))
		if _, seen := index[key]; !seen {
			index[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], note)
	}
	return groups
}

func (n fileNotes) files() []words.Text {
	var files []words.Text
	for _, note := range n {
		files = append(files, note.file)
	}
	return files
}

func nameFiles(files []words.Text) words.Text {
	const named = 3
	if len(files) <= named {
		return words.Join(", ", files...)
	}
	return words.T("%v and %v other files", "%v und %v weitere Dateien", files[0], len(files)-1)
}
