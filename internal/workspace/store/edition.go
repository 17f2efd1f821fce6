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
	return Edition{connection: s.connection, number: editionNumber(month)}
}
