package holds

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// pattern is one way in which a cause shows. All signs of one pattern are told as one fault.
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

// Faults returns a line for each fault that holds someone, and for each other that the survey shows.
func (in *Inspector) Faults(held Holds) []Fault {
	signs := slices.Clone(in.signs)
	for _, id := range slices.Sorted(maps.Keys(held)) {
		signs = append(signs, held[id].signs...)
	}
	var faults []Fault
	for _, sign := range merged(signs) {
		fault := in.fault(sign)
		for _, h := range held {
			if !h.Undecided() || !slices.ContainsFunc(h.signs, func(s Sign) bool { return s.pattern == sign.pattern }) {
				continue
			}
			fault.Subscribers++
			if h.Warning == Held {
				fault.Warnings++
			}
			if h.Charges == Held {
				fault.NetEUR = fault.NetEUR.Add(h.NetEUR)
			}
		}
		faults = append(faults, fault)
	}
	return faults
}

// FaultsOf returns the faults of the survey in which some files have a part.
func (in *Inspector) FaultsOf(files []rules.FileID) []Fault {
	among := func(id rules.FileID) bool { return slices.Contains(files, id) }
	signs := slices.DeleteFunc(slices.Clone(in.signs), func(s Sign) bool {
		return !slices.ContainsFunc(s.files, among) && !slices.ContainsFunc(s.others, among)
	})
	var faults []Fault
	for _, sign := range merged(signs) {
		faults = append(faults, in.fault(sign))
	}
	return faults
}

func (in *Inspector) fault(sign Sign) Fault {
	seen, remedy := in.describe(sign)
	return Fault{Cause: sign.pattern.cause, Text: words.Join(" ", seen, remedy)}
}
