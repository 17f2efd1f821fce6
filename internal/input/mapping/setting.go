package mapping

import (
	"fmt"
	"strings"

	"fairroam/internal/words"
)

func (s Setting) fault(cause error) error {
	return words.T("%v: %v", "%v: %v", strings.TrimPrefix(s.Table+"."+s.Key, "."), cause)
}

// Setting is one line of a mapping.
type Setting struct {
	Table string `toml:"table,omitempty"` // such as "columns"; empty for the top of the file
	Key   string `toml:"key"`
	Value string `toml:"value"`
}

func (s Setting) String() string {
	return fmt.Sprintf("%s = %q", strings.TrimPrefix(s.Table+"."+s.Key, "."), s.Value)
}

// Flag returns the command-line flag that does the same as the setting, or "" if there is none.
func (s Setting) Flag() string {
	if s.Table != "" || s.Key == IgnoreKey {
		return ""
	}
	return "--" + strings.ReplaceAll(s.Key, "_", "-") + " " + s.Value
}

// Text tells the user what to write into a mapping file, and where.
func (s Setting) Text() words.Text {
	switch {
	case s.Table == "":
		return words.T("%v = [%q] at the top", "%v = [%q] ganz oben", s.Key, s.Value)
	case strings.HasPrefix(s.Table, ValuesTable):
		return words.T("%q = %q under [%v]", "%q = %q unter [%v]", s.Key, s.Value, s.Table)
	default:
		return words.T("%v = %q under [%v]", "%v = %q unter [%v]", s.Key, s.Value, s.Table)
	}
}

// Signature is the key under which a mapping is remembered. It is a table's headings or, where it has none, the form of
// each column's values.
type Signature string
