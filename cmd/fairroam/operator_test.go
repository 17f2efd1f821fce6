package main

import (
	"slices"
	"strings"

	ot "fairroam/internal/office/officetest"
)

// writeRoamers puts the exports of [ot.Roamers] into a folder, and returns its path.
func (d desk) writeRoamers(folder, events string, names ...string) string {
	for name, content := range ot.Roamers(events, names...).Files() {
		d.write(folder+"/"+name, content)
	}
	return d.path(folder)
}

// columns returns some columns of an output, a row a line.
func (d desk) columns(name string, headings ...string) string {
	rows := d.rows(d.read(d.path(name)))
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
