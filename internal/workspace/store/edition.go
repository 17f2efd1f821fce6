package store

import (
	"database/sql"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// editionNumber is 0 for the present, and otherwise the number of a closed month.
type editionNumber int32

// present is the edition that imports change.
const present editionNumber = 0

// Edition reads a set of files with all that follows from them: contracts, the owners of
// numbers, and duplicates. It is the present one, or the one that a month was closed with.
type Edition struct {
	*connection
	number editionNumber
	// terms and events are the editions from which subscribers are given their contracts and their events when they are judged.
	terms, events editionNumber
}

// connection is what all editions of an open workspace share.
type connection struct {
	conn   *sql.Conn
	folder *recordfile.Folder
	memo   memo
}

// Present returns the edition that imports change. The store's own methods read it too.
func (s *Store) Present() Edition { return s.Edition }

// AsClosed returns the workspace as it stood when a month was closed.
func (s *Store) AsClosed(month rules.Month) Edition {
	closed := editionNumber(month)
	return Edition{connection: s.connection, number: closed, terms: closed, events: closed}
}

// UnderTermsOf returns the present, with the contracts as they were when a month was closed. A later list reaches back
// into that month only with what has a date: the end of a contract, or a subscription.
func (s *Store) UnderTermsOf(month rules.Month) Edition {
	return Edition{connection: s.connection, terms: editionNumber(month)}
}

// WithEventsOfToday returns the edition with the present's events in place of its own.
func (e Edition) WithEventsOfToday() Edition {
	e.events = present
	return e
}
