package disk

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyAHeldFileIsTriedAgainAndNotForEver(t *testing.T) {
	held, broken := errors.New("held"), errors.New("broken")
	for name, c := range map[string]struct {
		heldFor    time.Duration
		then, want error
	}{
		"it is let go":          {heldFor: patience - time.Second},
		"it is never let go":    {heldFor: 2 * patience, want: held},
		"another error follows": {heldFor: time.Second, then: broken, want: broken},
	} {
		synctest.Test(t, func(t *testing.T) { // Its clock is simulated.
			began := time.Now()
			err := PatientlyWhile(func(err error) bool { return errors.Is(err, held) }, func() error {
				if time.Since(began) < c.heldFor {
					return held
				}
				return c.then
			})
			if waited := time.Since(began); !errors.Is(err, c.want) || waited > min(c.heldFor, patience)+time.Second/2 {
				t.Errorf("%s: got %v after %v, want %v", name, err, waited, c.want)
			}
		})
	}
}
