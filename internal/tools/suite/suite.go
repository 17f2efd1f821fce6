// Package suite tells a test whether it is to run, and how often it is to repeat itself.
//
// A plain `go test ./...` runs the quick tests. CI sets FAIRROAM_FULL_TESTS=1 and runs them all.
package suite

import (
	"os"
	"testing"
)

// Full reports whether the environment has FAIRROAM_FULL_TESTS=1, which asks for the slow suites.
func Full() bool { return os.Getenv("FAIRROAM_FULL_TESTS") == "1" }

// Size returns how often a test repeats itself with other seeds, moments or places. The larger number is for FAIRROAM_LONG_TESTS=1.
func Size(usual, long int) int {
	if os.Getenv("FAIRROAM_LONG_TESTS") == "1" {
		return long
	}
	return usual
}

// SkipUnlessFull skips a slow test that has no quick size.
func SkipUnlessFull(t *testing.T) {
	t.Helper()
	if !Full() {
		t.Skip("this test is slow; set FAIRROAM_FULL_TESTS=1 to run it")
	}
}
