package holds

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// pattern is one way in which a cause shows. All signs of one pattern are told in one sentence.
type pattern struct {
	cause Cause
	// about limits what the pattern can hold.
	about scope
	// describe says what was seen, and how to mend it.
	describe func(s shown) (seen, remedy words.Text)
}

type scope uint8

const (
	chargesAndMessages scope = iota
	chargesOnly
	warningOnly
)

// Sign is something concrete that points to a fault.
type Sign struct {
	pattern *pattern
	// files seem to be at fault, and others are those that they clash with.
	files, others []rules.FileID
	days          rules.Spans
	names         []string // of products, numbers or countries
}

// shown is a sign in words.
type shown struct{ files, others, days, names words.Text }

// merged returns one sign for each pattern, in the order of their causes.
func merged(signs []Sign) []Sign {
	var all []Sign
	for _, s := range signs {
		i := slices.IndexFunc(all, func(other Sign) bool { return other.pattern == s.pattern })
		if i < 0 {
			i = len(all)
			all = append(all, Sign{pattern: s.pattern})
		}
		all[i].files = append(all[i].files, s.files...)
		all[i].others = append(all[i].others, s.others...)
		all[i].days = append(all[i].days, s.days...)
		all[i].names = append(all[i].names, s.names...)
	}
	slices.SortStableFunc(all, func(a, b Sign) int {
		return cmp.Compare(slices.Index(AllCauses(), a.pattern.cause), slices.Index(AllCauses(), b.pattern.cause))
	})
	return all
}

func (in *Inspector) describe(s Sign) (seen, remedy words.Text) {
	titles := func(ids []rules.FileID) words.Text {
		var names []string
		for _, id := range distinct(ids) {
			names = append(names, in.survey.Files[id].Title)
		}
		return words.Some(names)
	}
	return s.pattern.describe(shown{files: titles(s.files), others: titles(s.others), days: someDays(s.days), names: words.Some(distinct(s.names))})
}

func distinct[T cmp.Ordered](all []T) []T { return slices.Compact(slices.Sorted(slices.Values(all))) }

// someDays names a few runs of days, or the span of many.
func someDays(days rules.Spans) words.Text {
	const most = 3
	joined := days.Joined()
	if len(joined) > most {
		return words.T("%v between %v and %v", "%v zwischen %v und %v", words.Days(joined.Len()), joined[0].First, joined[len(joined)-1].Last)
	}
	return words.Value(joined)
}

func oneDay(d rules.Day) rules.Span { return rules.Span{First: d, Last: d} }

// Fault is one line for the team, however many subscribers it concerns.
type Fault struct {
	Cause Cause
	// Text says what was seen, and the remedy.
	Text words.Text
	// These count what it holds and nobody has decided on. All may be zero.
	Subscribers, Warnings int
	NetEUR                decimal.Decimal
}

// Faults returns a line for each cause that holds someone, and for each other that the survey shows.
func (in *Inspector) Faults(held Holds) []Fault {
	signs := slices.Clone(in.signs)
	for _, id := range slices.Sorted(maps.Keys(held)) {
		signs = append(signs, held[id].signs...)
	}
	faults := in.faults(signs)
	for i := range faults {
		for _, h := range held {
			if h.Undecided() && slices.Contains(h.Causes, faults[i].Cause) {
				faults[i].count(h)
			}
		}
	}
	return faults
}

func (f *Fault) count(h Hold) {
	f.Subscribers++
	if h.Warning == Held {
		f.Warnings++
	}
	if h.Charges == Held {
		f.NetEUR = f.NetEUR.Add(h.NetEUR)
	}
}

// FaultsOf returns the faults of the survey in which some files have a part.
func (in *Inspector) FaultsOf(files []rules.FileID) []Fault {
	among := func(id rules.FileID) bool { return slices.Contains(files, id) }
	return in.faults(where(in.signs, func(s Sign) bool {
		return slices.ContainsFunc(s.files, among) || slices.ContainsFunc(s.others, among)
	}))
}

// faults makes one line of a cause's signs, since one slip often shows in several ways.
func (in *Inspector) faults(signs []Sign) []Fault {
	var faults []Fault
	for _, cause := range AllCauses() {
		if own := where(signs, func(s Sign) bool { return s.pattern.cause == cause }); len(own) > 0 {
			seen, remedies := in.tell(merged(own))
			faults = append(faults, Fault{Cause: cause, Text: words.Sentences(seen, remedies)})
		}
	}
	return faults
}

// tell says what some signs show, and gives each remedy once.
func (in *Inspector) tell(signs []Sign) (seen, remedies words.Text) {
	var sights, cures []words.Text
	for _, sign := range signs {
		what, remedy := in.describe(sign)
		sights = append(sights, what)
		if !slices.ContainsFunc(cures, func(given words.Text) bool { return given.In(rules.English) == remedy.In(rules.English) }) {
			cures = append(cures, remedy)
		}
	}
	return words.Sentences(sights...), words.Sentences(cures...)
}
