package store

import (
	"slices"

	"fairroam/internal/input/listing"
	"fairroam/rules"
)

// memo has the answers that one command asks for again and again. Each query costs some
// milliseconds to plan. All that changes an answer happens in a transaction, which empties the memo.
type memo struct {
	inTransaction bool

	files       byEdition[File]
	events      byEdition[RecordedEvent]
	messages    byEdition[listing.Message]
	products    byEdition[rules.Product]
	networkDays byEdition[NetworkDay]
	networks    byEdition[rules.Network]
}

type byEdition[T any] map[editionNumber][]T

// recall returns a copy of an edition's answer, which it reads unless the memo has it.
func recall[T any](e Edition, answers *byEdition[T], read func() ([]T, error)) ([]T, error) {
	if answer, known := (*answers)[e.number]; known {
		return slices.Clone(answer), nil
	}
	answer, err := read()
	if err != nil || e.memo.inTransaction {
		return answer, err
	}
	if *answers == nil {
		*answers = byEdition[T]{}
	}
	(*answers)[e.number] = slices.Clone(answer)
	return answer, nil
}
