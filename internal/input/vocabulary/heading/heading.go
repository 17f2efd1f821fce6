// Package heading takes a column's heading apart into the field that it names, and the unit, time zone or VAT
// that it adds, as in "Volumen (MB)" or start_utc.
package heading

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/rules"
)

// Heading is a column's heading, taken apart: a name, and perhaps a unit, a
// zone, or whether an amount is net.
type Heading struct {
	WholeKey string // the whole heading, as [value.Key] gives it
	name     string // the heading without a table's name in front
	Key      string // name, as [value.Key] gives it
	// These are Key without the words that may qualify a date ("UTC"), money ("netto") or a volume ("GB").
	dateKey, moneyKey, volumeKey string
	Measure                      Measure
}

var (
	// tablePrefix matches cdr.subscriber, as Hive writes it, and Power BI's Usage[Subscriber].
	tablePrefix = regexp.MustCompile(`^(?:(?:\w+\.)+(\pL.*)|[\pL\d_' ]+\[(.+)\])$`)
	// datePart matches what Tableau puts before a date's name.
	datePart = regexp.MustCompile(`^(?i:(?:day|second|minute) of|(?:tag|sekunde|minute) von) `)
)

// Parse takes a header's cells apart. It needs them all, since a table's name is cut off only if most headings have one.
func Parse(texts []string) []Heading {
	names := make([]string, len(texts))
	prefixed := 0
	for i, text := range texts {
		names[i] = text
		if !strings.ContainsAny(text, ".[") {
			continue
		}
		if match := tablePrefix.FindStringSubmatch(text); match != nil {
			names[i] = match[1] + match[2]
			prefixed++
		}
	}
	if 2*prefixed <= len(texts) {
		names = texts // In only a few headings, a dot ends an abbreviation, and brackets contain a unit.
	}
	headings := make([]Heading, len(texts))
	for i, name := range names {
		key := value.Key(name)
		headings[i] = Heading{
			WholeKey:  value.Key(texts[i]),
			name:      name,
			Key:       key,
			dateKey:   withoutAffixes(bareDateKey(name, key), dateAffixes),
			moneyKey:  withoutAffixes(key, moneyAffixes),
			volumeKey: withoutAffixes(key, volumeAffixes),
			Measure:   measureOf(name),
		}
	}
	return headings
}

func bareDateKey(name, key string) string {
	if !strings.ContainsAny(name, " /+-") {
		return key
	}
	return value.Key(zoneInHeading.ReplaceAllString(datePart.ReplaceAllString(name, ""), ""))
}

var (
	viennaWords = strings.Fields("cest cet mesz mez vienna wien")
	utcWords    = strings.Fields("utc gmt")
	grossWords  = strings.Fields("brutto gross inklust inklmwst inclvat inctax incltax mitust mitmwst")
	netWords    = strings.Fields("netto exklust exklmwst exclvat exvat excltax ohneust ohnemwst")

	dateAffixes   = slices.Concat(viennaWords, utcWords, strings.Fields("local lokal ortszeit yyyymmddhhmmss yyyymmdd ddmmyyyy ttmmjjjj jjjjmmtt hhmmss"))
	moneyAffixes  = slices.Concat(grossWords, netWords, strings.Fields("net ineuro ineur euro eur promonat permonth"))
	volumeAffixes = strings.Fields("inkb inmb ingb intb kib mib gib kb mb gb tb")
)

// withoutAffixes takes the affixes off both ends of a key, as long as something other than "eur" is left.
func withoutAffixes(key string, affixes []string) string {
	for _, affix := range affixes {
		rest, found := strings.CutSuffix(key, affix)
		if !found {
			rest, found = strings.CutPrefix(key, affix)
		}
		if found && rest != "" && rest != "eur" {
			return withoutAffixes(rest, affixes)
		}
	}
	return key
}

// RankFor says how well the heading names a field, if it does.
func (h *Heading) RankFor(f field.Field) (field.Rank, bool) {
	if r, ok := f.Rank(h.WholeKey); ok {
		return r, true
	}
	var keys []string
	switch {
	case field.AnyDate.Includes(f):
		keys = []string{h.dateKey}
	case field.AnyMoney.Includes(f):
		keys = []string{h.moneyKey}
	case field.AnyVolume.Includes(f) && h.volumeKey != h.Key:
		keys = []string{h.volumeKey, h.volumeKey + "gb", h.volumeKey + "kb"}
	}
	if r, ok := f.Rank(h.Key); ok {
		return r, true
	}
	for _, key := range keys {
		if r, ok := f.Rank(key); ok {
			return r + field.QualifiedRank, true
		}
	}
	return 0, false
}

// Words returns the heading's words, each as [value.Key] gives it.
func (h *Heading) Words() []string { return WordsOf(h.name) }

// WordsOf splits a text into words, each as [value.Key] gives it.
func WordsOf(text string) []string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) })
	for i, word := range words {
		words[i] = value.Key(word)
	}
	return words
}

// hasWord reports whether the heading begins or ends with one of the words, or has it as a separate word.
func (h *Heading) hasWord(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return strings.HasPrefix(h.Key, word) || strings.HasSuffix(h.Key, word) || slices.Contains(h.Words(), word)
	})
}

var zoneInHeading = regexp.MustCompile(`(?i:(?:UTC|GMT) ?[+-] ?\d[\d:]*)|(?:Europe|America|Asia|Africa|Atlantic|Etc)/\w+`)

// Zone returns the time zone that the heading names, or nil.
func (h *Heading) Zone() *time.Location {
	if zone, err := value.Zone(strings.ReplaceAll(zoneInHeading.FindString(h.name), " ", "")); err == nil {
		return zone
	}
	switch {
	case h.hasWord(utcWords):
		return time.UTC
	case h.hasWord(viennaWords):
		return rules.Vienna()
	default:
		return nil
	}
}

// VAT says whether an amount includes VAT.
type VAT uint8

// What a heading can say about VAT.
const (
	VATUnstated VAT = iota
	Net
	Gross
)

// VAT returns whether the heading calls its amount net or gross.
func (h *Heading) VAT() VAT {
	contains := func(word string) bool { return strings.Contains(h.Key, word) }
	switch {
	case slices.ContainsFunc(grossWords, contains):
		return Gross
	case slices.ContainsFunc(netWords, contains), h.hasWord([]string{"net"}):
		return Net
	default:
		return VATUnstated
	}
}

// Unit returns the unit that the heading names for a dimension, or none.
func (h *Heading) Unit(of unit.Dimension) unit.Unit {
	stated := h.Measure.units[of]
	if of == unit.InBytes && strings.HasPrefix(h.Key, h.volumeKey) {
		suffix, _ := unit.Names.Find(strings.TrimPrefix(h.Key[len(h.volumeKey):], "in"))
		return cmp.Or(stated, suffix)
	}
	return stated
}

// IsBareVolume reports whether a heading is a "volume" of no unit, which some exports use for every service.
func (h *Heading) IsBareVolume() bool {
	return h.Measure.senses&^saysNothing == saysVolume && !h.Measure.sized()
}
