package holds

import (
	"cmp"
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// pattern is one way in which a cause shows. All signs of one pattern are told in one sentence.
type pattern struct {
	// name is stored with the team's answers, so it must never change.
	name  string
	cause Cause
	// sameIf says what a sign of a later month must share with an earlier sign to be the same one.
	sameIf sameness
	// canHold says what may be held for this pattern. The default is everything.
	canHold scope
	// ofThisMonth says that the sign is about a change since the earlier months were billed, so it casts no doubt on them.
	ofThisMonth bool
	// mayBeReal says that real life can look the same, so that the line ends with how to say so.
	mayBeReal bool
	// describe says what was seen and what it may mean, and then how to find out and how to mend it.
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
	// example points to a place in the files at which the team can check the sign.
	example words.Text
	// missing are some of the subscribers whom the sign shows. Only the cause's line names them, since a hold may go into another's dossier.
	missing []string

	// variant tells apart signs of one pattern that would otherwise be the same, such as two services. It names nobody.
	variant string
	// since is the day on which the thing began that the sign shows, if its pattern goes by that.
	since rules.Day
	// key is set by [Inspector.keyed].
	key Key
}

// touches reports whether any day of the sign lies within a span.
func (s Sign) touches(span rules.Span) bool {
	return slices.ContainsFunc(s.days, func(days rules.Span) bool { return days.Intersect(span).Len() > 0 })
}

// signWords has the fields of a sign as text, ready to be put into a sentence.
type signWords struct{ files, others, days, names, example words.Text }

// mergeByPattern joins all signs of a pattern into one sign. The result is in the order of [AllCauses].
func mergeByPattern(signs []Sign) []Sign {
	var all []Sign
	for _, s := range signs {
		i := slices.IndexFunc(all, func(other Sign) bool { return other.pattern == s.pattern })
		if i < 0 {
			i = len(all)
			all = append(all, Sign{pattern: s.pattern, example: s.example})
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

// describe says what the signs show, in one sentence for each pattern, and gives each remedy once.
func (in *Inspector) describe(signs []Sign) (seen, remedies words.Text) {
	var allSeen, allRemedies []words.Text
	for _, s := range mergeByPattern(signs) {
		what, remedy := s.pattern.describe(signWords{
			files: in.titles(s.files), others: in.titles(s.others), days: daysInWords(s.days), names: words.Some(distinct(s.names)), example: s.example,
		})
		allSeen = append(allSeen, what)
		if !slices.ContainsFunc(allRemedies, func(given words.Text) bool { return given.In(rules.English) == remedy.In(rules.English) }) {
			allRemedies = append(allRemedies, remedy)
		}
	}
	return words.Sentences(allSeen...), words.Sentences(allRemedies...)
}

// ifReal returns a text if real life can explain any of the signs, and otherwise nothing.
func ifReal(signs []Sign, text words.Text) words.Text {
	if slices.ContainsFunc(signs, func(s Sign) bool { return s.pattern.mayBeReal }) {
		return text
	}
	return words.Text{}
}

func billAll() words.Text {
	return words.T("If the data is right, decide to bill all that this cause holds. That answer lasts into later months.",
		"Stimmen die Daten, entscheiden Sie bei allem, was diese Ursache zurückhält, auf Verrechnen. Diese Antwort gilt auch für spätere Monate.")
}

func (in *Inspector) titles(files []rules.FileID) words.Text {
	var titles []string
	for _, id := range distinct(files) {
		titles = append(titles, in.survey.Files[id].Title)
	}
	return words.Some(titles)
}

// distinct returns the values in order, each of them once.
func distinct[T cmp.Ordered](all []T) []T { return slices.Compact(slices.Sorted(slices.Values(all))) }

// listedRuns is how many runs of days a sentence can list and still be read.
const listedRuns = 3

// daysInWords lists a few runs of days. Of more runs it gives the number of days, the first day and the last.
func daysInWords(days rules.Spans) words.Text {
	joined := days.Joined()
	if len(joined) > listedRuns {
		return words.T("%v between %v and %v", "%v zwischen %v und %v", words.Days(joined.Len()), joined[0].First, joined[len(joined)-1].Last)
	}
	return words.Value(joined)
}

func oneDay(d rules.Day) rules.Span { return rules.Span{First: d, Last: d} }
