package columns

import (
	"fmt"
	"slices"
	"strings"

	"fairroam/internal/input/mapping"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
)

// Starter returns a mapping file that states what was understood of the table,
// and shows every other setting as a comment.
func (l *Layout) Starter() string {
	header := "# header = false"
	if !l.Mapping.HasHeader() || l.LacksHeader() {
		header = "header = false"
	}
	var b strings.Builder
	fmt.Fprintf(&b, `# A mapping for: fairroam import --mapping THIS-FILE ...
# Try it with --dry-run. Remove the # before a setting to use it.

# usage, subscribers, products, subscriptions, events or billed
kind = %q

# What is left out here is detected.
# sheet = "Export"
# encoding = "windows-1252"
# delimiter = ";"
%s
# skip_rows = 2
# date_order = "dmy"
# date_format = "DD.MM.YYYY hh:mm:ss"
# time_zone = "UTC"
# decimal_mark = "comma"

# Columns that are neither read nor asked about.
# ignore = ["Status"]

# Each field's column, by heading or by position. The file has:
`, l.Kind, header)
	for i, text := range l.Headings {
		fmt.Fprintf(&b, "#   %d %q", i+1, text)
		if examples := l.Examples(i); len(examples) > 0 {
			fmt.Fprintf(&b, ", with %s", value.Quoted(examples))
		}
		b.WriteString("\n")
	}
	b.WriteString("[columns]\n")
	required, _ := field.Schema(l.Kind)
	for _, f := range field.Of(l.Kind) {
		missing := slices.ContainsFunc(required, func(group field.Set) bool { return group[0] == f && !l.HasAny(group) })
		switch column := l.Columns[f]; {
		case column != Absent && l.isAskedAbout(f):
			fmt.Fprintf(&b, "# %s = %q  # CHECK\n", f, l.reference(column))
		case column != Absent:
			fmt.Fprintf(&b, "%s = %q\n", f, l.reference(column))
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

// Starter returns a mapping file like [Layout.Starter], in which the question is still open.
func (q *Question) Starter() string {
	l := *q.Layout
	l.OpenQuestion = q
	return l.Starter()
}

// isAskedAbout reports whether the open question is about a field's column. A starter mapping must not state that column,
// or it would answer the question behind the user's back.
func (l *Layout) isAskedAbout(f field.Field) bool {
	return l.OpenQuestion != nil && slices.ContainsFunc(l.OpenQuestion.Choices, func(c Choice) bool {
		return c.Settings[0].Table == mapping.ColumnsTable && c.Settings[0].Key == f.String()
	})
}
