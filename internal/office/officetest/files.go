package officetest

import (
	"encoding/csv"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Read returns the content of a file in the team's folder.
func (team *Team) Read(name string) string {
	team.t.Helper()
	content, err := os.ReadFile(team.Path(name))
	team.Check(err)
	return string(content)
}

// Has reports whether a file is in the team's folder.
func (team *Team) Has(name string) bool {
	_, err := os.Stat(team.Path(name))
	return err == nil
}

// Columns returns columns of a CSV file, with a line for each row and spaces between the cells.
func (team *Team) Columns(name string, headings ...string) string {
	team.t.Helper()
	rows, err := csv.NewReader(strings.NewReader(team.Read(name))).ReadAll()
	team.Check(err)
	var lines []string
	for _, row := range rows[1:] {
		var cells []string
		for _, heading := range headings {
			cells = append(cells, row[slices.Index(rows[0], heading)])
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, "\n")
}

// Type enters a text under a heading in a subscriber's row of a workbook, saves the workbook, and returns its path.
func (team *Team) Type(name, sheet, subscriber, heading, text string) string {
	team.t.Helper()
	book, err := excelize.OpenFile(team.Path(name))
	team.Check(err)
	cell, err := FindCell(book, sheet, subscriber, heading)
	team.Check(errors.Join(err, book.SetCellStr(sheet, cell, text), book.Save(), book.Close()))
	return team.Path(name)
}

// FindCell returns the name of the cell under a heading in a subscriber's first row.
func FindCell(book *excelize.File, sheet, subscriber, heading string) (string, error) {
	rows, err := book.GetRows(sheet)
	if err != nil {
		return "", err
	}
	row := slices.IndexFunc(rows, func(cells []string) bool { return slices.Contains(cells, subscriber) })
	return excelize.CoordinatesToCellName(slices.Index(rows[0], heading)+1, row+1)
}

// Same fails the test if two texts differ.
func (team *Team) Same(what, got, want string) {
	team.t.Helper()
	if got != want {
		team.t.Errorf("%s: got\n%s\nwant\n%s", what, got, want)
	}
}

// Contains fails the test unless a text has each of the parts.
func (team *Team) Contains(text string, parts ...string) {
	team.t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			team.t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// Lacks fails the test if a text has any of the parts.
func (team *Team) Lacks(text string, parts ...string) {
	team.t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			team.t.Errorf("%q is in:\n%s", part, text)
		}
	}
}
