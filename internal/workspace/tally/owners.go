package tally

import (
	"cmp"
	"slices"

	"fairroam/rules"
)

// Term is some days on which a name is an owner's.
type Term struct {
	Name  int32
	Days  rules.Span
	Owner int32
}

// Owners says whose some names are.
type Owners struct {
	terms []Term // by name
	// starts has, for each name from the first to one after the last, the index of its first term.
	starts []int32
}

// NewOwners takes the terms over.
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

// Names returns the least and the greatest. There must be some.
func (o *Owners) Names() (first, last int32) { return o.terms[0].Name, o.terms[len(o.terms)-1].Name }

// between returns the terms of the names from one to another.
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

// HasAny reports whether any name from one to another is among them.
func (o *Owners) HasAny(first, last int32) bool { return len(o.between(first, last)) > 0 }

// Of returns whose a name is on a day. One that is nobody's stands for itself.
func (o *Owners) Of(name int32, day rules.Day) (owner int32, known bool) {
	for _, term := range o.between(name, name) {
		if term.Days.Contains(day) {
			return term.Owner, true
		}
	}
	return name, false
}
