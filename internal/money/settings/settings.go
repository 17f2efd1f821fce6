// Package settings takes a policy apart into the settings in which it differs from the built-in one, so that two policies
// can be compared and one setting can be changed.
package settings

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"fairroam/rules"
)

// Key names a setting as a dotted TOML key, such as prices.2026-01-01.data_per_gb.
type Key string

// Settings has each key's value, as TOML writes it.
type Settings map[Key]string

// Of returns the settings in which a policy differs from the built-in one.
func Of(p *rules.Policy) (Settings, error) {
	changes, err := p.Changes()
	return Parse(strings.Join(changes, "\n")), err
}

// Parse reads what [Settings.Text] writes.
func Parse(text string) Settings {
	all := Settings{}
	for line := range strings.Lines(text) {
		if keys := KeysIn(line); len(keys) == 1 {
			_, value, _ := strings.Cut(line, " = ")
			all[keys[0]] = strings.TrimSpace(value)
		}
	}
	return all
}

// KeysIn returns the keys to which a TOML text gives a value, up to its first fault.
func KeysIn(text string) []Key {
	var parser unstable.Parser
	parser.Reset([]byte(strings.TrimPrefix(text, "\ufeff")))
	var keys []Key
	var table []string
	for parser.NextExpression() {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			keys = append(keys, keysUnder(table, node)...)
		} else {
			table = pathOf(node)
		}
	}
	return keys
}

// keysUnder returns the key of an assignment or, if its value is an inline table, the keys in that.
func keysUnder(table []string, assignment *unstable.Node) []Key {
	path := slices.Concat(table, pathOf(assignment))
	if assignment.Value().Kind != unstable.InlineTable {
		return []Key{Key(strings.Join(path, "."))}
	}
	var keys []Key
	for children := assignment.Value().Children(); children.Next(); {
		if children.Node().Kind == unstable.KeyValue {
			keys = append(keys, keysUnder(path, children.Node())...)
		}
	}
	return keys
}

var bareKey = regexp.MustCompile(`^[\w-]+$`)

func pathOf(node *unstable.Node) []string {
	var path []string
	for parts := node.Key(); parts.Next(); {
		part := string(parts.Node().Data)
		if !bareKey.MatchString(part) {
			part = Quote(part)
		}
		path = append(path, part)
	}
	return path
}

// Quote writes a text as a TOML string.
func Quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`).Replace(text) + `"`
}

// Keys returns the keys in order.
func (s Settings) Keys() []Key { return slices.Sorted(maps.Keys(s)) }

// Lines returns each setting as "key = value", in order.
func (s Settings) Lines() []string {
	var lines []string
	for _, key := range s.Keys() {
		lines = append(lines, fmt.Sprint(key, " = ", s[key]))
	}
	return lines
}

// Text returns the settings as a policy file.
func (s Settings) Text() string { return strings.Join(s.Lines(), "\n") }

// Policy returns the built-in policy with the settings.
func (s Settings) Policy() (*rules.Policy, error) { return rules.ParsePolicy([]byte(s.Text())) }

// textKeys matches the settings whose values are texts even if they look like numbers, such as a service line of 0800.
var textKeys = regexp.MustCompile(`^(checked|(sms|operator|networks)\..+|.+\.(source|title))$`)

var (
	quoted = regexp.MustCompile(`^(?s:".*"|'.*')$`)
	// plain matches a number, a date, a truth value or a list, also if it is mistyped.
	plain = regexp.MustCompile(`^(?:[\d+\[-].*|true|false)$`)
)

// Set gives a key a value as a person types it, for whom a text needs no quotes. An empty value takes the setting out.
func (s Settings) Set(key Key, typed string) {
	switch {
	case typed == "":
		delete(s, key)
	case quoted.MatchString(typed), plain.MatchString(typed) && !textKeys.MatchString(string(key)):
		s[key] = typed
	default:
		s[key] = Quote(typed)
	}
}

// With returns the settings together with others, which win.
func (s Settings) With(others Settings) Settings {
	all := Settings{}
	maps.Copy(all, s)
	maps.Copy(all, others)
	return all
}

// Where returns the settings whose keys pass a test.
func (s Settings) Where(keep func(Key) bool) Settings {
	kept := s.With(nil)
	maps.DeleteFunc(kept, func(key Key, _ string) bool { return !keep(key) })
	return kept
}

// Differing returns the keys to which two sets of settings give different values, in order.
func Differing(a, b Settings) []Key {
	return a.With(b).Where(func(key Key) bool { return a[key] != b[key] }).Keys()
}

var (
	cosmetic = regexp.MustCompile(`^(language|checked|billed_by|(sms|review|operator|retention)\..+|.+\.(source|title))$`)
	onCases  = regexp.MustCompile(`^(consumption|mixed_day_usage|kilo|(permanent|sim_rotation|dormant_sim|warning|zone1|networks)\..+)$`)
)

// BearsOnResults reports whether a setting can change a finding or an amount.
func (k Key) BearsOnResults() bool { return !cosmetic.MatchString(string(k)) }

// BearsOnCases reports whether a setting can change whether a warning opens a case, or when the case ends.
func (k Key) BearsOnCases() bool { return k.BearsOnResults() && onCases.MatchString(string(k)) }
