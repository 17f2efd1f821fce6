package find

import (
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
)

// Partition has the columns that Hive, Spark and DuckDB leave out of a file
// and put into the names of its folders, as in regulated=no/part-0.parquet.
type Partition []table.Constant

// Partition returns the columns in the names of the source's folders. Of two folders that name the same column, the inner
// one counts.
func (s *Source) Partition() Partition {
	path, err := filepath.Abs(s.Path)
	if err != nil {
		path = s.Path
	}
	var constants Partition
	for folder := range strings.SplitSeq(filepath.Dir(path), string(filepath.Separator)) {
		name, text, ok := strings.Cut(folder, "=")
		if !ok || name == "" {
			continue
		}
		c := table.Constant{Name: unescaped(name), Value: unescaped(text)}
		if c.Value == "__HIVE_DEFAULT_PARTITION__" {
			c.Value = ""
		}
		constants = slices.DeleteFunc(constants, func(outer table.Constant) bool { return outer.Name == c.Name })
		constants = append(constants, c)
	}
	return constants
}

func unescaped(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		text = plain
	}
	return strings.ToValidUTF8(text, "?")
}

func isCalendar(c table.Constant) bool {
	return slices.Contains(strings.Fields("year month day hour date dt ds jahr monat tag stunde datum"), value.Key(c.Name))
}

// Undated returns the columns without those that are a date or a part of one.
func (p Partition) Undated() Partition { return slices.DeleteFunc(slices.Clone(p), isCalendar) }

// WithDate returns the columns with the folders by date, such as dt=2026-09-01 or year=2026/month=9/day=1, turned into
// one column "date".
func (p Partition) WithDate() Partition {
	const yearMonthDay = 3
	var parts []string
	for _, c := range p {
		if isCalendar(c) && len(c.Value) >= len("20260901") {
			parts = []string{c.Value}
			break
		}
		if isCalendar(c) && len(parts) < yearMonthDay {
			parts = append(parts, c.Value)
		}
	}
	return append(p.Undated(), table.Constant{Name: "date", Value: strings.Join(parts, "-")})
}

// partitionLines returns a line for each folder whose name gives a Parquet file a column that it lacks.
func (s *Source) partitionLines() string {
	constants := slices.DeleteFunc(s.Partition(), func(c table.Constant) bool { return !field.IsHeading(c.Name) && !isCalendar(c) })
	if len(constants) == 0 || !s.startsWith(parquetMagic) {
		return ""
	}
	own := s.parquetColumns()
	isDated := slices.ContainsFunc(own, func(name string) bool {
		return field.IsHeading(name, field.Timestamp, field.Date, field.Activated, field.From, field.ValidFrom)
	})
	var lines strings.Builder
	for _, c := range constants {
		isOwn := slices.ContainsFunc(own, func(name string) bool { return strings.EqualFold(name, c.Name) })
		if !isOwn && (!isDated || !isCalendar(c)) {
			lines.WriteString(c.Name + "=" + c.Value + "\n")
		}
	}
	return lines.String()
}

// parquetColumns returns the names of a file's own columns, if they can be had without unpacking it.
func (s *Source) parquetColumns() []string {
	if s.member != nil {
		return nil
	}
	file, err := os.Open(s.onDisk)
	if err != nil {
		return nil // It is reported when it is read.
	}
	defer file.Close()
	reader, err := table.OpenParquet(file, s.Size, nil)
	if err != nil {
		return nil
	}
	return reader.Names()
}
