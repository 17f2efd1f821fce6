package rules

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"testing"
)

// The digest covers mcc.txt and the three-letter codes that golang.org/x/text adds to it.
func TestTheCountryTableIsAsReleased(t *testing.T) {
	const released = "c6bddf1127e60162eadf4f6e29da332c6aa59316a90b0d5af393afad02e3a808"
	a, err := newAtlas(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	digest := sha256.New()
	for _, code := range slices.Sorted(maps.Keys(a.countries)) {
		_, _ = fmt.Fprintln(digest, code, a.countries[code])
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)); got != released {
		t.Errorf("the country table has changed (%s), which would change closed months and dossiers. "+
			"Restore mcc.txt, and make the change under [networks] in policy.toml, which is frozen with each of them", got)
	}
}
