package ingest

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"fairroam/internal/input/value"
	"fairroam/rules"
)

// heading is a column's heading, taken apart: a name, and perhaps a unit, a
// zone, or whether an amount is net.
type heading struct {
	wholeKey string // as [value.Key] gives it
	name     string // without a table's name in front
	key      string // of name
	// The key without what may qualify a date, an amount of money, and a volume.
	dateKey, moneyKey, volumeKey string
	measure                      measure
}

var (
	// tablePrefix matches cdr.subscriber, as Hive writes it, and Power BI's Usage[Subscriber].
	tablePrefix = regexp.MustCompile(`^(?:(?:\w+\.)+(\pL.*)|[\pL\d_' ]+\[(.+)\])$`)
	// datePart matches what Tableau puts before a date's name.
	datePart = regexp.MustCompile(`^(?i:(?:day|second|minute) of|(?:tag|sekunde|minute) von) `)
)

func parseHeadings(texts []string) []heading {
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
		names = texts // Here and there, a dot ends an abbreviation, and brackets hold a unit.
	}
	headings := make([]heading, len(texts))
	for i, name := range names {
		key := value.Key(name)
		headings[i] = heading{
			wholeKey:  value.Key(texts[i]),
			name:      name,
			key:       key,
			dateKey:   withoutAffixes(bareDateKey(name, key), dateAffixes),
			moneyKey:  withoutAffixes(key, moneyAffixes),
			volumeKey: withoutAffixes(key, volumeAffixes),
			measure:   measureOf(name),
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

// withoutAffixes takes some words off both ends of a key, and leaves at least one.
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

// rankFor says how well the heading names a field, if it does.
func (h *heading) rankFor(f field) (rank, bool) {
	if r, ok := ranks[f][h.wholeKey]; ok {
		return r, true
	}
	var keys []string
	switch {
	case anyDate.includes(f):
		keys = []string{h.dateKey}
	case anyMoney.includes(f):
		keys = []string{h.moneyKey}
	case anyVolume.includes(f) && h.volumeKey != h.key:
		keys = []string{h.volumeKey, h.volumeKey + "gb", h.volumeKey + "kb"}
	}
	if r, ok := ranks[f][h.key]; ok {
		return r, true
	}
	for _, key := range keys {
		if r, ok := ranks[f][key]; ok {
			return r + qualifiedRank, true
		}
	}
	return 0, false
}

// words returns the heading's words, each as [value.Key] gives it.
func (h *heading) words() []string { return wordsOf(h.name) }

func wordsOf(text string) []string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) })
	for i, word := range words {
		words[i] = value.Key(word)
	}
	return words
}

// says reports whether the heading begins or ends with one of some words, or has it by itself.
func (h *heading) says(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return strings.HasPrefix(h.key, word) || strings.HasSuffix(h.key, word) || slices.Contains(h.words(), word)
	})
}

var zoneInHeading = regexp.MustCompile(`(?i:(?:UTC|GMT) ?[+-] ?\d[\d:]*)|(?:Europe|America|Asia|Africa|Atlantic|Etc)/\w+`)

// zone returns the time zone that the heading names, or nil.
func (h *heading) zone() *time.Location {
	if zone, err := value.Zone(strings.ReplaceAll(zoneInHeading.FindString(h.name), " ", "")); err == nil {
		return zone
	}
	switch {
	case h.says(utcWords):
		return time.UTC
	case h.says(viennaWords):
		return rules.Vienna()
	default:
		return nil
	}
}

// basis says whether an amount includes VAT.
type basis uint8

const (
	unstated basis = iota
	net
	gross
)

func (h *heading) basis() basis {
	contains := func(word string) bool { return strings.Contains(h.key, word) }
	switch {
	case slices.ContainsFunc(grossWords, contains):
		return gross
	case slices.ContainsFunc(netWords, contains), h.says([]string{"net"}):
		return net
	default:
		return unstated
	}
}

// unit returns the unit that the heading names for a dimension, or none.
func (h *heading) unit(of dimension) unit {
	stated := h.measure.units[of]
	if of == inBytes && strings.HasPrefix(h.key, h.volumeKey) {
		suffix, _ := units.find(strings.TrimPrefix(h.key[len(h.volumeKey):], "in"))
		return cmp.Or(stated, suffix)
	}
	return stated
}
