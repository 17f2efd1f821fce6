// Package dossier makes the papers of a dispute: the PDF and the workbook of a dossier,
// and beside them the note to the team and the letter to the subscriber.
package dossier

// layoutVersion covers the words and looks of the PDF and the workbook, also those
// from the packages wording and render. Raise it once in a release that changes them,
// and freeze the new layout as testdata/dossiers/README.md says. That has a price: the
// reports of earlier layouts cannot be made again, so only their checksums are checked.
const layoutVersion = 2

// Layout returns the number of the layout that this package makes.
func Layout() int { return layoutVersion }
