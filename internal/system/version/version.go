// Package version names the release.
package version

// Number is in the source, so that a release archive and `go install` give the same dossiers.
const Number = "1.1.0"
