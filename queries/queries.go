// Package queries holds the SQL, one relation or step a file. SQL counts and
// Go judges: no rule is decided here, though a query may pass over subscribers
// who cannot have a finding.
package queries

import "embed"

//go:embed *.sql */*.sql
var files embed.FS

// Name is a query's path without .sql. The names and texts are internal to fairroam.
type Name string

// SQL returns the query's text. It panics if there is none of that name.
func (n Name) SQL() string {
	text, err := files.ReadFile(string(n) + ".sql")
	if err != nil {
		panic(err)
	}
	return string(text)
}
