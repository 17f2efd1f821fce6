package mapping

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
)

// writtenSetting is a setting with the place at which it stands.
type writtenSetting struct {
	Setting
	offset uint32
	inList bool
}

// Parse reads a mapping file.
func Parse(text []byte) (Mapping, error) {
	var m Mapping
	if !bytes.Contains(text, []byte("\n")) {
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	if err := checkSyntax(text); err != nil {
		return m, err
	}
	settings := listSettings(text)
	// The kind decides which fields there are, so the settings at the top of the file are applied first.
	slices.SortStableFunc(settings, func(a, b writtenSetting) int { return cmp.Compare(min(1, len(a.Table)), min(1, len(b.Table))) })
	for _, s := range settings {
		if err := m.setWritten(s); err != nil {
			line := 1 + bytes.Count(text[:s.offset], []byte("\n"))
			return m, words.T("line %v: %v", "Zeile %v: %v", words.Bare(line), s.fault(err))
		}
	}
	return m, nil
}

func (m *Mapping) setWritten(s writtenSetting) error {
	switch {
	case s.inList && s.Table != onlyTable && s.Key != IgnoreKey:
		return words.T("it takes one value, and no list", "hier gehört ein Wert hin und keine Liste")
	case s.Table == "" && s.Value == "":
		return nil // It is left to detection.
	case s.Table+"." == ValuesTable:
		return words.T("[values] needs a field, as in [values.service]", "[values] braucht ein Feld, wie in [values.service]")
	default:
		return m.set(s.Setting)
	}
}

// listSettings flattens a valid TOML text. It keeps each value as it is written, so that 1.50 and 0x1F stay codes.
func listSettings(text []byte) []writtenSetting {
	var parser unstable.Parser
	parser.Reset(text)
	var settings []writtenSetting
	var add func(path []string, node *unstable.Node, offset uint32, inList bool)
	add = func(path []string, node *unstable.Node, offset uint32, inList bool) {
		switch node.Kind {
		case unstable.KeyValue:
			keys := node.Key()
			keys.Next()
			add(append(slices.Clip(path), keyOf(node)...), node.Value(), keys.Node().Raw.Offset, inList)
		case unstable.Array, unstable.InlineTable:
			if node.Kind == unstable.Array && node.Child() == nil {
				// An empty list under [only] must keep no rows, and not all.
				settings = append(settings, writtenSetting{Setting: settingAt(path, ""), offset: offset, inList: true})
			}
			for children := node.Children(); children.Next(); {
				add(path, children.Node(), offset, inList || node.Kind == unstable.Array)
			}
		default:
			settings = append(settings, writtenSetting{Setting: settingAt(path, string(node.Data)), offset: offset, inList: inList})
		}
	}
	var table []string
	for parser.NextExpression() {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			add(table, node, 0, false)
		} else {
			table = keyOf(node)
		}
	}
	return settings
}

func keyOf(node *unstable.Node) []string {
	var path []string
	for keys := node.Key(); keys.Next(); {
		path = append(path, string(keys.Node().Data))
	}
	return path
}

// settingAt returns the setting at a path of TOML keys. The names of tables, top settings and units may be in any letter case.
func settingAt(path []string, value string) Setting {
	path = slices.Clone(path)
	path[0] = strings.ToLower(path[0])
	last := len(path) - 1
	if path[0] == UnitsTable {
		path[last] = strings.ToLower(path[last])
	}
	return Setting{Table: strings.Join(path[:last], "."), Key: path[last], Value: value}
}

// checkSyntax returns an error that says in plain words what is wrong with the first line that is not valid TOML.
func checkSyntax(text []byte) error {
	err := toml.Unmarshal(text, new(map[string]any))
	if err == nil {
		return nil
	}
	syntax, placed := errors.AsType[*toml.DecodeError](err)
	if !placed {
		return words.T("a key or a [table] stands in it twice; keep one",
			"ein Schlüssel oder eine [Tabelle] steht zweimal darin; behalten Sie einen")
	}
	number, _ := syntax.Position()
	lines := strings.Split(string(text), "\n")
	line := strings.TrimSpace(lines[min(number, len(lines))-1])
	return words.T("line %v, %v: %v", "Zeile %v, %v: %v", words.Bare(number), value.Shorten(line), whyNoTOML(line))
}

var (
	bareKey   = regexp.MustCompile(`^(?:[\w.-]+|"[^"]*"|'[^']*')\s*=`)
	bareValue = regexp.MustCompile(`=\s*\[?\s*[^\s"'\[]`)
)

func whyNoTOML(line string) words.Text {
	switch {
	case toml.Unmarshal([]byte(line), new(map[string]any)) == nil:
		return words.T("this stands in the file twice, or a bracket above is not closed; keep one, and put all of a [table]'s lines together",
			"das steht zweimal in der Datei, oder darüber ist eine Klammer nicht geschlossen; behalten Sie eines und stellen Sie alle Zeilen einer [Tabelle] zusammen")
	case strings.ContainsAny(line, "„“”‚‘’"):
		return words.T(`these quotes are a word processor's; type plain ones (") in a text editor`,
			`diese Anführungszeichen stammen aus einer Textverarbeitung; tippen Sie gerade (") in einem Texteditor`)
	case strings.Contains(line, "\u00a0"):
		return words.T("it has a no-break space, as copied text does; type the line anew",
			"sie enthält ein geschütztes Leerzeichen, wie kopierter Text; tippen Sie die Zeile neu")
	case strings.Contains(line, `\`):
		return words.T(`write a backslash twice (\\), or put the value in single quotes`,
			`schreiben Sie einen Backslash doppelt (\\) oder setzen Sie den Wert in einfache Anführungszeichen`)
	case strings.Count(line, `"`)%2 == 1:
		return words.T("a quote is not closed", "ein Anführungszeichen ist nicht geschlossen")
	case strings.HasPrefix(line, "["):
		return words.T("a table's name stands alone on its line, as in [columns]",
			"der Name einer Tabelle steht allein in seiner Zeile, wie in [columns]")
	case strings.Contains(line, "=") && !bareKey.MatchString(line):
		return words.T(`a name with spaces or umlauts needs quotes, as in "Gespräch" = "voice_out"`,
			`ein Name mit Leerzeichen oder Umlauten braucht Anführungszeichen, wie in "Gespräch" = "voice_out"`)
	case bareValue.MatchString(line):
		return words.T(`put the value in quotes, as in quantity = "Menge"`,
			`setzen Sie den Wert in Anführungszeichen, wie in quantity = "Menge"`)
	default:
		return words.T(`each line is one setting, as in quantity = "Menge", and a comment begins with #`,
			`jede Zeile ist eine Einstellung wie quantity = "Menge", und ein Kommentar beginnt mit #`)
	}
}
