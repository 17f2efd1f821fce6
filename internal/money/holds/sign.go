package holds

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// pattern is one way in which a cause shows. All signs of one pattern are told in one sentence.
type pattern struct {
	cause Cause
	// canHold says what may be held for this pattern. The default is everything.
	canHold scope
	// ofThisMonth says that the sign is about a change since the earlier months were billed, so it casts no doubt on them.
	ofThisMonth bool
	// describe says what was seen, and how to mend it.
	describe func(s signWords) (seen, remedy words.Text)
}

// scope is the part of a finding that a pattern can hold.
type scope uint8

const (
	chargesAndMessages scope = iota
	chargesOnly
	warningOnly
)

// Sign is something concrete in the data that points to a fault.
type Sign struct {
	pattern *pattern
	// files are the files that seem to be at fault, and others are the files that they clash with.
	files, others []rules.FileID
	days          rules.Spans
	// names are the products, numbers, countries or months that the pattern's sentence mentions.
	names []string
}

// touches reports whether any day of the sign lies within a span.
func (s Sign) touches(span rules.Span) bool {
	return slices.ContainsFunc(s.days, func(days rules.Span) bool { return days.Intersect(span).Len() > 0 })
}

// signWords has the fields of a sign as text, ready to be put into a sentence.
type signWords struct{ files, others, days, names words.Text }

// mergeByPattern joins all signs of a pattern into one sign. The result is in the order of [AllCauses].
func mergeByPattern(signs []Sign) []Sign {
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

// describe says what a sign shows, and how to mend it.
func (in *Inspector) describe(s Sign) (seen, remedy words.Text) {
	titles := func(ids []rules.FileID) words.Text {
		var names []string
		for _, id := range distinct(ids) {
			names = append(names, in.survey.Files[id].Title)
		}
		return words.Some(names)
	}
	return s.pattern.describe(signWords{
		files: titles(s.files), others: titles(s.others), days: daysInWords(s.days), names: words.Some(distinct(s.names)),
	})
}

// distinct returns the values in order, each of them once.
func distinct[T cmp.Ordered](all []T) []T { return slices.Compact(slices.Sorted(slices.Values(all))) }

// daysInWords lists up to three runs of days. Of more runs it gives the number of days, the first day and the last.
func daysInWords(days rules.Spans) words.Text {
	const most = 3
	joined := days.Joined()
	if len(joined) > most {
		return words.T("%v between %v and %v", "%v zwischen %v und %v", words.Days(joined.Len()), joined[0].First, joined[len(joined)-1].Last)
	}
	return words.Value(joined)
}

func oneDay(d rules.Day) rules.Span { return rules.Span{First: d, Last: d} }

// Fault is one line that tells the team of a cause, however many subscribers the cause concerns.
type Fault struct {
	Cause Cause
	// Text says what was seen, and the remedy.
	Text words.Text
	// These count what is held for the cause and still awaits a decision. All three may be zero.
	Subscribers, Warnings int
	NetEUR                decimal.Decimal
}

// Faults returns a line for each cause that holds someone, or of which the survey shows a sign.
func (in *Inspector) Faults(held Holds) []Fault {
	signs := slices.Clone(in.signs)
	for _, id := range slices.Sorted(maps.Keys(held)) {
		signs = append(signs, held[id].signs...)
	}
	faults := in.faults(signs)
	for i := range faults {
		paid := map[rules.Month]decimal.Decimal{}
		for _, h := range held {
			if !slices.Contains(h.Causes, faults[i].Cause) {
				continue
			}
			if h.Undecided() {
				faults[i].count(h)
			}
			for month, netEUR := range h.paid {
				if h.Charges != Released {
					paid[month] = paid[month].Add(netEUR)
				}
			}
		}
		faults[i].Text = words.Sentences(faults[i].Text, paidText(paid))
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

// FaultsOf returns a line for each cause of which the survey shows a sign that involves one of the files.
func (in *Inspector) FaultsOf(files []rules.FileID) []Fault {
	among := func(id rules.FileID) bool { return slices.Contains(files, id) }
	return in.faults(pick.Where(in.signs, func(s Sign) bool {
		return slices.ContainsFunc(s.files, among) || slices.ContainsFunc(s.others, among)
	}))
}

// faults makes one line of all signs of a cause, since one mistake often shows in several ways.
func (in *Inspector) faults(signs []Sign) []Fault {
	var faults []Fault
	for _, cause := range AllCauses() {
		if own := pick.Where(signs, func(s Sign) bool { return s.pattern.cause == cause }); len(own) > 0 {
			seen, remedies := in.describeAll(mergeByPattern(own))
			faults = append(faults, Fault{Cause: cause, Text: words.Sentences(seen, remedies)})
		}
	}
	return faults
}

// describeAll says what each of the signs shows, and gives each remedy once.
func (in *Inspector) describeAll(signs []Sign) (seen, remedies words.Text) {
	var allSeen, allRemedies []words.Text
	for _, sign := range signs {
		what, remedy := in.describe(sign)
		allSeen = append(allSeen, what)
		if !slices.ContainsFunc(allRemedies, func(given words.Text) bool { return given.In(rules.English) == remedy.In(rules.English) }) {
			allRemedies = append(allRemedies, remedy)
		}
	}
	return words.Sentences(allSeen...), words.Sentences(allRemedies...)
}
