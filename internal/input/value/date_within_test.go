package value

import (
	"testing"

	"fairroam/rules"
)

func TestADateIsFoundInANameOrTitle(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"subscribers_2026-10-01.csv":    "2026-10-01",
		"kunden_20261001.csv":           "2026-10-01",
		"kunden_20261001093000.csv":     "2026-10-01",
		"products 2026_09.xlsx":         "2026-09-30",
		"Stand 1.10.2026":               "2026-10-01",
		"Tarife 02-2026":                "2026-02-28",
		"Preisliste 3. März 2026":       "2026-03-03",
		"products October 2025":         "2025-10-31",
		"Produkte Februar.csv":          "2027-02-28",
		"Produkte Oktober.csv":          "2026-10-31",
		"subscribers.csv":               "",
		"kunden (2).csv":                "",
		"export 232030000000001 v2.csv": "",
	} {
		got := ""
		if day, found := DateWithin(text, rules.Date(2027, 1, 15)); found {
			got = day.String()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
