package rules

import (
	"errors"

	"fairroam/internal/words"
)

// faults collects all that is wrong with a policy, so that one run reports it all.
type faults []error

// add notes a fault. The demand says what the key's value must be.
func (f *faults) add(key string, demand words.Text) {
	*f = append(*f, words.T("%s: %v", "%s: %v", key, demand))
}

// unless notes a fault if ok is false.
func (f *faults) unless(ok bool, key string, demand words.Text) {
	if !ok {
		f.add(key, demand)
	}
}

func (f faults) err() error { return errors.Join(f...) }
