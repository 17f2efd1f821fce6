// Package suite tells a test whether to run at its quick size or at its full size.
//
// A plain `go test ./...` runs the quick sizes. CI sets FAIRROAM_FULL_TESTS=1 and runs the full ones.
package suite

import (
	"os"
	"testing"
)

// Full reports whether the environment has FAIRROAM_FULL_TESTS=1, which asks for the slow suites.
func Full() bool { return os.Getenv("FAIRROAM_FULL_TESTS") == "1" }

// Size returns full if the slow suites are asked for, and quick otherwise.
func Size(quick, full int) int {
	if Full() {
		return full
	}
	return quick
}

// SkipUnlessFull skips a slow test that has no quick size.
func SkipUnlessFull(t *testing.T) {
	t.Helper()
	if !Full() {
		t.Skip("this test is slow; set FAIRROAM_FULL_TESTS=1 to run it")
	}
}
