package calendar

import (
	"cmp"
	"iter"
	"slices"
)

// Span is a run of days, both ends included. It is empty if Last is before First.
type Span struct {
	First, Last Day
}

// Len returns the number of days.
func (s Span) Len() int { return max(0, int(s.Last-s.First)+1) }

// Contains reports whether d is one of the days.
func (s Span) Contains(d Day) bool { return s.First <= d && d <= s.Last }

// Intersect returns the days that are in both spans.
func (s Span) Intersect(other Span) Span {
	return Span{max(s.First, other.First), min(s.Last, other.Last)}
}

// Days yields each day in order.
func (s Span) Days() iter.Seq[Day] {
	return func(yield func(Day) bool) {
		for d := s.First; d <= s.Last; d++ {
			if !yield(d) {
				return
			}
		}
	}
}

// String returns one ISO date, or two joined by "to".
func (s Span) String() string {
	if s.First == s.Last {
		return s.First.String()
	}
	return s.First.String() + " to " + s.Last.String()
}

// Spans is a set of days.
type Spans []Span

// Contains reports whether d is in any of the spans.
func (s Spans) Contains(d Day) bool {
	return slices.ContainsFunc(s, func(span Span) bool { return span.Contains(d) })
}

// With returns the set with one more day, which must be later than all others.
// A day that follows on the last span extends that span in place.
func (s Spans) With(d Day) Spans {
	if last := len(s) - 1; last >= 0 && s[last].Last == d-1 {
		s[last].Last = d
		return s
	}
	return append(s, Span{d, d})
}

// Joined returns the same days in order, in spans that neither overlap nor touch.
func (s Spans) Joined() Spans {
	var joined Spans
	for _, span := range slices.SortedFunc(slices.Values(s), func(a, b Span) int { return cmp.Compare(a.First, b.First) }) {
		if last := len(joined) - 1; last >= 0 && span.First <= joined[last].Last+1 {
			joined[last].Last = max(joined[last].Last, span.Last)
		} else if span.Len() > 0 {
			joined = append(joined, span)
		}
	}
	return joined
}

// Missing returns the days of a span that are not in the set.
func (s Spans) Missing(from Span) Spans {
	return DaysWhere(from, func(d Day) bool { return !s.Contains(d) })
}

// Len returns the number of days. The spans must not overlap.
func (s Spans) Len() int {
	days := 0
	for _, span := range s {
		days += span.Len()
	}
	return days
}

// DaysWhere returns the days of a span for which matches is true.
func DaysWhere(within Span, matches func(Day) bool) Spans {
	var days Spans
	for d := range within.Days() {
		if matches(d) {
			days = days.With(d)
		}
	}
	return days
}

// NoDays returns the empty span from which a [Hull] starts.
func NoDays() Span { return Span{First: Never, Last: Always} }

// Hull returns the shortest span that has all days of two spans.
func Hull(a, b Span) Span { return Span{First: min(a.First, b.First), Last: max(a.Last, b.Last)} }
