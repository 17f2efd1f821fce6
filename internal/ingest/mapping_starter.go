package ingest

import (
	"fmt"
	"slices"
	"strings"
)

// Starter returns a mapping file that states what was understood of the table,
// and shows every other setting as a comment.
func (l *Layout) Starter() string {
	var b strings.Builder
	fmt.Fprintf(&b, `# A mapping for: fairroam import --mapping THIS-FILE ...
# Try it with --dry-run. Remove the # before a setting to use it.

# usage, subscribers, products, subscriptions or events
kind = %q

# What is left out here is detected.
# sheet = "Export"
# encoding = "windows-1252"
# delimiter = ";"
# header = false
# skip_rows = 2
# date_order = "dmy"
# date_format = "DD.MM.YYYY hh:mm:ss"
# time_zone = "UTC"
# decimal_mark = "comma"

# Each field's column, by heading or by position. The file has:
`, l.Kind)
	for i, heading := range l.Headings {
		fmt.Fprintf(&b, "#   %d %q\n", i+1, heading)
	}
	b.WriteString("[columns]\n")
	required, _ := l.Kind.schema()
	for _, f := range l.Kind.fields() {
		missing := slices.ContainsFunc(required, func(group anyOf) bool { return group[0] == f && !slices.ContainsFunc(group, l.has) })
		switch column := l.columns[f]; {
		case column != absent:
			fmt.Fprintf(&b, "%s = %q\n", f, l.Headings[column])
		case missing:
			fmt.Fprintf(&b, "# %s = \"\"  # NEEDED\n", f)
		default:
			fmt.Fprintf(&b, "# %s = \"\"\n", f)
		}
	}
	b.WriteString(`
# A value for a field that has no column, or whose cell is empty.
# [constants]
# network = "23203"

# The file's own codes for a field. "skip" leaves the row out.
# [values.service]
# "01" = "voice_out"
# "MMS" = "skip"

# Only rows with one of these values in this column are read.
# [only]
# "Status" = ["rated"]

# [units]
# voice = "minutes"
# data = "MB"
# kilo = 1024
`)
	return b.String()
}
