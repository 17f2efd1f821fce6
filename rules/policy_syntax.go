package rules

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"fairroam/internal/words"
)

// decodeInto sets a policy's values from a TOML text. The parser's errors speak of
// Go's types, so only their position is used, and the cause is read off the line itself.
func decodeInto(policy *Policy, text string) error {
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(policy)
	if err == nil {
		return nil
	}
	lines := strings.Split(text, "\n")
	at := func(e *toml.DecodeError, why func(line string, key []string) words.Text) error {
		number, _ := e.Position()
		line := strings.TrimSpace(lines[min(max(number, 1), len(lines))-1])
		return words.T("line %v: %s: %v", "Zeile %v: %s: %v", words.Bare(number), line, why(line, e.Key()))
	}
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		var all faults
		for i := range unknown.Errors {
			all = append(all, at(&unknown.Errors[i], whyUnknown))
		}
		return all.err()
	}
	if syntax, ok := errors.AsType[*toml.DecodeError](toml.Unmarshal([]byte(text), new(struct{}))); ok {
		return at(syntax, whyMalformed)
	}
	if mismatch, ok := errors.AsType[*toml.DecodeError](err); ok {
		return at(mismatch, whyWrongType)
	}
	// The parser gives no position in only one case: a word stands where an amount belongs.
	word := regexp.MustCompile(`(?m)^.*=\s*[+-]?(true|false|nan|inf|0[xob]\w+|\d+_[\d_.]+)\s*(#.*)?$`)
	suspects := slices.DeleteFunc(word.FindAllString(text, -1), func(line string) bool { return strings.Contains(line, "contested") })
	return words.T("%s: an amount must be a plain number, such as 1.05", "%s: Ein Betrag muss eine einfache Zahl sein, etwa 1.05",
		strings.TrimSpace(strings.Join(suspects, "; ")))
}

// whyUnknown explains a key that the policy does not have, and says where the line may belong.
func whyUnknown(line string, key []string) words.Text {
	name := strings.Join(key, ".")
	example, known := exampleOf(key[len(key)-1:])
	switch {
	case strings.HasPrefix(line, "[") && (key[0] == "caps" || key[0] == "prices"):
		return needsDate(key[0])
	case known && example.table == "":
		return words.T("unknown key %s; move this line to the top, above the first [table]",
			"unbekannter Schlüssel %s; verschieben Sie diese Zeile nach oben, vor die erste [Tabelle]", name)
	case known:
		return words.T("unknown key %s; this line belongs under a heading such as %s",
			"unbekannter Schlüssel %s; diese Zeile gehört unter eine Überschrift wie %s", name, example.table)
	default:
		return words.T("unknown key %s; check its spelling, and the [table] above it, against `fairroam policy`",
			"unbekannter Schlüssel %s; vergleichen Sie die Schreibweise und die [Tabelle] darüber mit `fairroam policy`", name)
	}
}

func needsDate(table string) words.Text {
	return words.T("the heading must name a date, as in [%s.2026-01-01]", "die Überschrift muss ein Datum nennen, wie in [%s.2026-01-01]", table)
}

var (
	decimalComma = regexp.MustCompile(`^(\d+),(\d+)\s*(#|$)`)
	dottedDate   = regexp.MustCompile(`^\d\d?[./]\d\d?[./]\d{2,4}`)
	closedText   = regexp.MustCompile(`^"[^"]*"\s*(#|$)`)
)

// whyMalformed explains a line that is no TOML. The parser names a key only if the key is given twice.
func whyMalformed(line string, key []string) words.Text {
	name, value, assigns := strings.Cut(line, "=")
	value = strings.TrimSpace(value)
	comma := decimalComma.FindStringSubmatch(value)
	example, known := exampleOf([]string{strings.TrimSpace(name)})
	switch {
	case len(key) > 0:
		return words.T("%s is given twice; keep one, and put all lines of a table under one heading",
			"%s kommt zweimal vor; behalten Sie eines und stellen Sie alle Zeilen einer Tabelle unter eine Überschrift", strings.Join(key, "."))
	case strings.HasPrefix(line, "["):
		return words.T(`a heading stands alone in its brackets, as in [warning]; put a name with spaces or umlauts in quotes, as in [products."Flex 5"]`,
			`eine Überschrift steht allein in ihren Klammern, wie [warning]; setzen Sie Namen mit Leerzeichen oder Umlauten in Anführungszeichen, wie [products."Flex 5"]`)
	case !assigns:
		return words.T("a line must be key = value, a [heading], or a comment after #; also check that the quotes and brackets above it are closed",
			"eine Zeile muss Schlüssel = Wert, eine [Überschrift] oder ein Kommentar nach # sein; prüfen Sie auch, ob Anführungszeichen und Klammern darüber geschlossen sind")
	case comma != nil:
		return words.T("write %s.%s, with a decimal point", "schreiben Sie %s.%s, mit Dezimalpunkt", comma[1], comma[2])
	case dottedDate.MatchString(value):
		return words.T("write a date with the year first, as in 2032-06-30", "schreiben Sie ein Datum mit dem Jahr zuerst, wie 2032-06-30")
	case strings.IndexAny(value, "„“”‚‘’«»") == 0:
		return words.T(`use straight quotes ("); edit the file in Notepad, since Word changes them`,
			`verwenden Sie gerade Anführungszeichen ("); bearbeiten Sie die Datei im Editor, denn Word ändert sie`)
	case closedText.MatchString(value) && strings.Contains(value, `\`):
		return words.T(`write a backslash twice (\\), and a line break as \n`, `schreiben Sie einen Backslash doppelt (\\) und einen Zeilenumbruch als \n`)
	case closedText.MatchString(value):
		return words.T(`put a key with spaces or umlauts in quotes, as in "Vodafone D2" = "DE"`,
			`setzen Sie einen Schlüssel mit Leerzeichen oder Umlauten in Anführungszeichen, wie "Vodafone D2" = "DE"`)
	case strings.HasPrefix(value, `"`):
		return words.T(`close the text with a quote (") on the same line; write a quote within it as \"`,
			`schließen Sie den Text in derselben Zeile mit einem Anführungszeichen ("); schreiben Sie eines im Text als \"`)
	case known:
		return formOf(example)
	default:
		return words.T("put text in quotes, and write a number without a unit; `fairroam policy` shows the form of each value",
			"setzen Sie Text in Anführungszeichen und schreiben Sie Zahlen ohne Einheit; `fairroam policy` zeigt die Form jedes Werts")
	}
}

// whyWrongType explains valid TOML that puts, say, a text where a number belongs.
func whyWrongType(line string, key []string) words.Text {
	example, known := exampleOf(key)
	switch {
	case len(key) == 2 && (key[0] == "caps" || key[0] == "prices"):
		return needsDate(key[0])
	case len(key) > 2 && key[0] == "networks":
		return words.T(`write a network's code without a dot, as in 26201 = "DE"`, `schreiben Sie einen Netzcode ohne Punkt, wie 26201 = "DE"`)
	case known && !strings.HasPrefix(line, "[") && (len(key) == 1) == (example.table == ""):
		return formOf(example)
	default:
		return words.T("a heading and a value are mixed up here; compare this part with `fairroam policy`",
			"hier sind Überschrift und Wert verwechselt; vergleichen Sie diesen Teil mit `fairroam policy`")
	}
}

// exampleOf finds a line of the built-in policy with the same key or, in a list such as [networks], the same table.
func exampleOf(key []string) (setting, bool) {
	all := slices.DeleteFunc(settings(builtInPolicy), func(s setting) bool { return s.key == "" })
	if len(key) == 0 {
		return setting{}, false
	}
	last := len(key) - 1
	i := slices.IndexFunc(all, func(s setting) bool { return s.key == key[last] })
	if i < 0 && last > 0 {
		i = slices.IndexFunc(all, func(s setting) bool { return s.table == "["+strings.Join(key[:last], ".")+"]" })
	}
	return all[max(i, 0)], i >= 0
}

// formOf says what form a value must have, going by a line of the built-in policy.
func formOf(example setting) words.Text {
	const longest = 48
	line := strings.TrimSpace(example.line)
	_, value, _ := strings.Cut(line, " = ")
	if len(line) > longest {
		line = example.key + ` = "…"`
	}
	var form words.Text
	switch {
	case value[0] == '[':
		form = words.T("a list of texts in brackets", "eine Liste von Texten in eckigen Klammern")
		line = example.key + " = " + strings.TrimSuffix(strings.Split(value, ",")[0], "]") + "]"
	case value[0] == '"':
		form = words.T("a text in quotes", "ein Text in Anführungszeichen")
	case value == "true":
		form = words.T("true or false", "true oder false")
	case strings.Contains(value, "-"):
		form = words.T("a date that exists, with the year first", "ein gültiges Datum mit dem Jahr zuerst")
	case example.key == "domestic_gb":
		form = words.T(`a number of GB or "unlimited"`, `eine Zahl in GB oder "unlimited"`)
	case strings.Contains(value, ".") || slices.Contains([]string{"vat_percent", "factor", "eu_gb"}, example.key) ||
		strings.HasSuffix(example.key, "_eur"):
		form = words.T("a number with a decimal point, and without quotes or unit", "eine Zahl mit Dezimalpunkt, ohne Anführungszeichen und Einheit")
	default:
		form = words.T("a whole number without quotes or unit", "eine ganze Zahl ohne Anführungszeichen und Einheit")
	}
	return words.T("the value must be %v, as in %s", "der Wert muss %v sein, wie in %s", form, line)
}
