package tally

import (
	"cmp"
	"slices"

	"fairroam/rules"
)

// Term says that a name belongs to an owner on the given days.
type Term struct {
	Name  int32
	Days  rules.Span
	Owner int32
}

// Owners looks up which owner a name belongs to on a day.
type Owners struct {
	terms []Term // sorted by name
	// starts has the index in terms at which each name's terms begin, counted from the
	// lowest name. One more entry marks the end of the highest name's terms.
	starts []int32
}

// NewOwners indexes terms by name. It sorts and keeps the slice, so the caller must not use it again.
func NewOwners(terms []Term) Owners {
	if len(terms) == 0 {
		return Owners{}
	}
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Name, b.Name) })
	o := Owners{terms: terms}
	first, last := o.Names()
	o.starts = make([]int32, last-first+2)
	for _, term := range terms {
		o.starts[term.Name-first+1]++
	}
	for i := range o.starts[1:] {
		o.starts[i+1] += o.starts[i]
	}
	return o
}

// IsEmpty reports whether there are no names.
func (o *Owners) IsEmpty() bool { return len(o.terms) == 0 }

// Names returns the lowest and the highest name. It panics if there are no names.
func (o *Owners) Names() (first, last int32) { return o.terms[0].Name, o.terms[len(o.terms)-1].Name }

// between returns the terms of the names from first to last, both included.
func (o *Owners) between(first, last int32) []Term {
	if o.IsEmpty() {
		return nil
	}
	from, to := max(first-o.terms[0].Name, 0), min(last-o.terms[0].Name+1, int32(len(o.starts)-1))
	if from >= to {
		return nil
	}
	return o.terms[o.starts[from]:o.starts[to]]
}

// HasAny reports whether any name from first to last, both included, has a term.
func (o *Owners) HasAny(first, last int32) bool { return len(o.between(first, last)) > 0 }

// Of returns the owner of a name on a day. A name without a term on that day is returned as its own owner.
func (o *Owners) Of(name int32, day rules.Day) (owner int32, known bool) {
	for _, term := range o.between(name, name) {
		if term.Days.Contains(day) {
			return term.Owner, true
		}
	}
	return name, false
}
