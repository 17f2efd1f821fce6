// Package pick selects from a slice without changing it.
package pick

// Where returns a new slice with the elements for which keep returns true.
func Where[T any](all []T, keep func(T) bool) []T {
	var kept []T
	for _, each := range all {
		if keep(each) {
			kept = append(kept, each)
		}
	}
	return kept
}
