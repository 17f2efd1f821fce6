// Package version names the release.
package version

// Number is the version of this release. It is written in the source, and not set by the
// build, so that a release archive and `go install` give the same dossiers.
const Number = "1.1.0"
