package rules

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// fault is an error in English and German.
type fault struct{ english, german string }

// faultf makes a fault from two formats. An argument that is a fault is said in the same language.
func faultf(english, german string, args ...any) fault {
	germanArgs := slices.Clone(args)
	for i, arg := range args {
		if inner, ok := arg.(fault); ok {
			germanArgs[i] = inner.german
		}
	}
	return fault{english: fmt.Sprintf(english, args...), german: fmt.Sprintf(german, germanArgs...)}
}

func (f fault) Error() string { return f.english }

// In returns the message in a language.
func (f fault) In(language Language) string {
	if language == German {
		return f.german
	}
	return f.english
}

// spokenDay writes a day as each language does.
func spokenDay(d Day) fault {
	parts := strings.Split(d.String(), "-")
	slices.Reverse(parts)
	return fault{english: d.String(), german: strings.Join(parts, ".")}
}

// faults collects all that is wrong with a policy, so that one run reports it all.
type faults []error

func (f *faults) add(key string, demand fault) {
	*f = append(*f, faultf("%s: %v", "%s: %v", key, demand))
}

func (f *faults) unless(ok bool, key string, demand fault) {
	if !ok {
		f.add(key, demand)
	}
}

func (f faults) err() error { return errors.Join(f...) }
