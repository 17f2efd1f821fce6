package store

import (
	"strings"

	"fairroam/internal/value"
)

// noSerial stands in the place of a serial number where an id is stored whole.
const noSerial = -1

// idSplitter splits record ids such as MSC1-20417 into a stem and a serial number.
// Together the two take a fraction of the id's space, and of the time to pack it.
type idSplitter struct {
	last string
	seen map[string]bool
}

// split keeps an id whole unless its stem has been seen before: the digits at
// the end of a random id are no serial number.
func (s *idSplitter) split(id string) (stem string, serial int64) {
	const mostDigits, mostStems = 18, 4096
	if digits, same := strings.CutPrefix(id, s.last); same && !strings.HasPrefix(digits, "0") {
		if serial, numbered := value.Digits(digits); numbered {
			return id[:len(s.last)], serial
		}
	}
	at := len(id)
	for at > max(0, len(id)-mostDigits) && id[at-1]-'0' <= 9 {
		at--
	}
	for at < len(id) && id[at] == '0' {
		at++
	}
	serial, numbered := value.Digits(id[at:])
	stem = id[:at]
	switch {
	case !numbered:
	case stem == "" || s.seen[stem]:
		return stem, serial
	default:
		if s.seen == nil || len(s.seen) == mostStems {
			s.seen = map[string]bool{}
		}
		s.last = strings.Clone(stem)
		s.seen[s.last] = true
	}
	return id, noSerial
}
