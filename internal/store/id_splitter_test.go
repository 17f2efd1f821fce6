package store

import (
	"strconv"
	"testing"
)

func TestAnIDIsItsStemAndItsSerialNumber(t *testing.T) {
	for id, want := range map[string]int64{
		"": noSerial, "abc": noSerial, "R000": noSerial, "R17": 17, "R0017": 17, "17": 17, "MSC1-20417": 20417, "12345678901234567890123": 678901234567890123,
	} {
		var s idSplitter
		if stem, serial := s.split(id); stem != id && stem != "" {
			t.Errorf("%q is split into %q and %d, though its stem is new", id, stem, serial)
		}
		stem, serial := s.split(id)
		if serial != noSerial {
			stem += strconv.FormatInt(serial, 10)
		}
		if stem != id || serial != want {
			t.Errorf("%q comes back as %q, with the serial number %d", id, stem, serial)
		}
	}
}
