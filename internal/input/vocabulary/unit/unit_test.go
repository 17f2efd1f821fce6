package unit_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/vocabulary/unit"
)

func TestAUnitConvertsToSecondsOrBytes(t *testing.T) {
	for _, c := range []struct {
		text       string
		kilo, want int64
	}{
		{"2 MB", 1000, 2_000_000},
		{"2 MB", 1024, 2_097_152},
		{"2 MiB", 1000, 2_097_152},
		{"1.5GB", 1000, 1_500_000_000},
		{"1.5 Min.", 1000, 90},
		{"2 Std", 1000, 7200},
		{"3000 ms", 1000, 3},
		{"7", 1000, 7},
	} {
		number, u := unit.Cut(c.text)
		if got := u.Times(decimal.RequireFromString(number), c.kilo); !got.Equal(decimal.NewFromInt(c.want)) {
			t.Errorf("%s with a kilo of %d: got %v, want %d", c.text, c.kilo, got, c.want)
		}
	}
}
