package recordfile

import (
	"errors"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Fault is what is wrong with a record file.
type Fault uint8

// The faults.
const (
	Missing Fault = iota
	Altered       // it has another size, or a block with another checksum
)

// DamagedFile is a record file that is not as it was written.
type DamagedFile struct {
	File
	Fault Fault
}

// Text names the file and its fault.
func (d DamagedFile) Text() words.Text {
	if d.Fault == Missing {
		return words.T("%v/%v is missing", "%v/%v fehlt", FolderName, d.Name)
	}
	return words.T("%v/%v is damaged", "%v/%v ist beschädigt", FolderName, d.Name)
}

// Damage is the error that record files are missing or damaged. Its message names the exports that mend them.
type Damage []DamagedFile

// In returns the message in a language.
func (d Damage) In(language rules.Language) string {
	var faults, exports []words.Text
	var titles []string
	for _, file := range d {
		faults, titles = append(faults, file.Text()), append(titles, file.Exports...)
	}
	for _, title := range slices.Compact(slices.Sorted(slices.Values(titles))) {
		exports = append(exports, words.Plain(title))
	}
	return words.T("In the workspace, %v. That concerns the records of %v. To mend it, load these exports again as you did at first; the ledger and closed months stay as they are.",
		"Im Arbeitsbereich: %v. Betroffen sind die Datensätze aus %v. Laden Sie diese Exporte noch einmal wie beim ersten Mal, um das zu beheben; Verrechnetes und abgeschlossene Monate bleiben, wie sie sind.",
		firstOf(faults), firstOf(exports)).In(language)
}

func (d Damage) Error() string { return d.In(rules.English) }

// firstOf lists as many texts as a message can take.
func firstOf(texts []words.Text) words.Text {
	const shown = 24
	if len(texts) <= shown {
		return words.Join(", ", texts...)
	}
	return words.T("%v and %v more, which `fairroam check` lists", "%v und %v weitere, die `fairroam check` auflistet", words.Join(", ", texts[:shown]...), len(texts)-shown)
}

// errUnreadable is for a file that may well be sound.
func errUnreadable(path string, cause error) error {
	return words.T("%v cannot be read at present (%v); check that you may read it, that no other program has it open, and that a synced folder keeps it on this computer",
		"%v lässt sich derzeit nicht lesen (%v); prüfen Sie, ob Sie Leserecht haben, ob ein anderes Programm die Datei offen hat und ob ein synchronisierter Ordner sie auf diesem Computer bereithält", path, cause)
}

// IsDamage reports whether an error is, or has as its cause, a missing or damaged record file.
func IsDamage(err error) bool {
	_, damaged := errors.AsType[Damage](err)
	return damaged
}
