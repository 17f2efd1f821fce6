package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// setting is one "key = value" line under a table heading.
type setting struct{ table, key, line string }

// Text returns the policy as commented TOML that [ParsePolicy] reads back to
// the same values: the built-in text, with each changed line replaced and each
// new one added.
func (p *Policy) Text() (string, error) {
	if p.frozenText != "" {
		return p.frozenText, nil
	}
	changes, err := p.changes()
	if err != nil {
		return "", err
	}
	take := func(matches func(setting) bool) string {
		var lines strings.Builder
		changes = slices.DeleteFunc(changes, func(s setting) bool {
			if matches(s) {
				lines.WriteString(s.line)
			}
			return matches(s)
		})
		return lines.String()
	}

	var text strings.Builder
	builtIn := settings(builtInPolicy)
	for i, s := range builtIn {
		changed := take(func(c setting) bool { return c.table == s.table && c.key == s.key })
		if changed == "" {
			changed = s.line
		}
		text.WriteString(changed)
		endsTable := s.key != "" && !slices.ContainsFunc(builtIn[i+1:], func(later setting) bool {
			return later.table == s.table && later.key != ""
		})
		if endsTable {
			text.WriteString(take(func(c setting) bool { return c.table == s.table }))
		}
	}
	for len(changes) > 0 {
		table := changes[0].table
		fmt.Fprintf(&text, "\n%s\n%s", table, take(func(c setting) bool { return c.table == table }))
	}
	return text.String(), nil
}

// Changes lists the settings that differ from the built-in policy, as "table.key = value".
func (p *Policy) Changes() ([]string, error) {
	changes, err := p.changes()
	lines := make([]string, len(changes))
	for i, s := range changes {
		lines[i] = strings.TrimPrefix(strings.Trim(s.table, "[]")+"."+strings.TrimSpace(s.line), ".")
	}
	return lines, err
}

// changes returns the settings in which the policy differs from the built-in one.
func (p *Policy) changes() ([]setting, error) {
	law, err := decodePolicy(builtInPolicy)
	if err != nil {
		return nil, err
	}
	law.backTo(p.Revision)
	before, err := toml.Marshal(law)
	if err != nil {
		return nil, err
	}
	after, err := toml.Marshal(p)
	if err != nil {
		return nil, err
	}
	unchanged := settings(string(before))
	return slices.DeleteFunc(settings(string(after)), func(s setting) bool {
		return s.key == "" || slices.Contains(unchanged, s)
	}), nil
}

// settings returns the lines of a TOML text that has one value a line. Headings,
// comments and blank lines have an empty key.
func settings(text string) []setting {
	var all []setting
	table := ""
	for line := range strings.Lines(text) {
		key, _, assigns := strings.Cut(line, " = ")
		if strings.HasPrefix(line, "[") {
			table = strings.TrimSpace(line)
			assigns = false
		}
		if !assigns || strings.HasPrefix(line, "#") {
			key = ""
		}
		all = append(all, setting{table: table, key: key, line: line})
	}
	return all
}
