package holds

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"fairroam/rules"
)

// Key tells a sign from every other sign, and stays the same from month to month. Decisions and answers refer to it.
type Key struct {
	Cause Cause
	// Name has the pattern, and what the sign is about. It names no subscriber.
	Name string
	// Subscriber is set if the sign is about one subscriber alone.
	Subscriber rules.SubscriberID
	// Since is the day on which the thing began that the sign shows, or zero.
	Since rules.Day
}

// sameness is a set of things that two signs of one pattern must share to be the same sign.
type sameness uint8

const (
	sameFeeds sameness = 1 << iota // Each month's export has another name, but comes from the same system.
	sameFiles
	sameNames
	sameDays
	sameSubscriber
)

// keyed returns a sign with its key. The subscriber is the one on whose SIM the sign was found, if any.
func (in *Inspector) keyed(s Sign, subscriber rules.SubscriberID) Sign {
	parts, files := []string{s.pattern.name, s.variant}, distinct(slices.Concat(s.files, s.others))
	has := func(wanted sameness) bool { return s.pattern.sameIf&wanted != 0 }
	if has(sameFeeds) {
		var feeds []string
		for _, id := range files {
			feeds = append(feeds, in.survey.Files[id].Feed)
		}
		parts = append(parts, distinct(feeds)...)
	}
	if has(sameFiles) {
		parts = append(parts, fmt.Sprint(files))
	}
	if has(sameNames) {
		parts = append(parts, distinct(s.names)...)
	}
	if has(sameDays) {
		parts = append(parts, fmt.Sprint(s.days.Joined()))
	}
	s.key = Key{Cause: s.pattern.cause, Name: strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " "), Since: s.since}
	if has(sameSubscriber) {
		s.key.Subscriber = subscriber
	}
	return s
}

// startSlack is how many days the start of a sign may move when more records have come. It is a weekend and a day.
const startSlack = 3

// isSame reports whether two keys stand for the same sign.
func (k Key) isSame(other Key) bool {
	apart := max(k.Since-other.Since, other.Since-k.Since)
	return k.undated() == other.undated() && apart <= startSlack
}

// undated returns the key without its day.
func (k Key) undated() Key {
	k.Since = 0
	return k
}

func compareKeys(a, b Key) int {
	return cmp.Or(cmp.Compare(a.Cause, b.Cause), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Subscriber, b.Subscriber), cmp.Compare(a.Since, b.Since))
}

// keysOf returns the keys of some signs in order, each of them once.
func keysOf(signs []Sign) []Key {
	keys := make([]Key, len(signs))
	for i, s := range signs {
		keys[i] = s.key
	}
	slices.SortFunc(keys, compareKeys)
	return slices.Compact(keys)
}

// Mark is a key's short form. It fits into a cell of the workbook, and tells the signs of one subscriber apart.
type Mark string

// Mark returns the key's short form.
func (k Key) Mark() Mark {
	return Mark(fmt.Sprintf("%.3x", sha256.Sum256(fmt.Append(nil, k.Name, k.Since))))
}

// Marks is a set of marks, in order.
type Marks []Mark

// MarksOf returns the marks of some keys.
func MarksOf(keys []Key) Marks {
	var marks Marks
	for _, k := range keys {
		marks = append(marks, k.Mark())
	}
	return distinct(marks)
}

// ParseMarks reads what [Marks.String] writes.
func ParseMarks(text string) Marks {
	var marks Marks
	for mark := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '+' }) {
		marks = append(marks, Mark(mark))
	}
	return marks
}

// String joins the marks with "+".
func (m Marks) String() string { return joined(m) }

func joined[S ~string](all []S) string {
	texts := make([]string, len(all))
	for i, each := range all {
		texts[i] = string(each)
	}
	return strings.Join(texts, "+")
}
