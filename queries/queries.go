// Package queries holds the SQL, one relation or step a file. SQL counts and
// Go judges, though a query may pass over subscribers who cannot have a finding.
//
// Two matters are settled here, because they concern every record: whose a
// phone number is (load/aliases), and whom a purge spares (purge/kept_names).
package queries

import "embed"

//go:embed *.sql */*.sql
var files embed.FS

// Name is a query's path without .sql. The names and texts are internal to fairroam.
type Name string

// SQL returns the query's text, which is empty if there is none of that name.
func (n Name) SQL() string {
	text, _ := files.ReadFile(string(n) + ".sql")
	return string(text)
}
