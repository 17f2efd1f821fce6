package store

import (
	"slices"

	"fairroam/rules"
)

// memo has the answers that one command asks for again and again. Each query costs some
// milliseconds to plan. All that changes them happens in a transaction, which empties it.
type memo struct {
	inTransaction bool
	edition       rules.Month

	files       byEdition[File]
	events      byEdition[RecordedEvent]
	products    byEdition[rules.Product]
	networkDays byEdition[NetworkDay]
	networks    byEdition[rules.Network]
	// markedFor is the policy whose networks the temporary tables have.
	markedFor *rules.Policy
}

type byEdition[T any] map[rules.Month][]T

// recall returns a copy of an answer, which it reads if it must.
func recall[T any](m *memo, answers *byEdition[T], read func() ([]T, error)) ([]T, error) {
	if answer, known := (*answers)[m.edition]; known {
		return slices.Clone(answer), nil
	}
	answer, err := read()
	if err != nil || m.inTransaction {
		return answer, err
	}
	if *answers == nil {
		*answers = byEdition[T]{}
	}
	(*answers)[m.edition] = slices.Clone(answer)
	return answer, nil
}
