package value_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"fairroam/internal/input/value"
	"fairroam/rules"
)

func instant(s value.Stamp) string {
	clock := value.NewClock(rules.Vienna())
	return time.Unix(clock.Unix(s), 0).UTC().Format("2006-01-02 15:04:05")
}

// dates lists the spellings of some instants, in UTC.
var dates = map[string][]string{
	"2026-08-31 12:05:00": {
		"2026-08-31T14:05:00", "2026-08-31 14:05", "2026-08-31T12:05:00.999Z", "2026-08-31 13:05:00+01", "2026-08-31T07:05:00-0500", "2026-08-31 12:05:00 UTC",
		"31.08.2026 14:05", "31.8.26 14:05 Uhr", "31. August 2026, 14:05", "31-Aug-2026 14:05:00 MESZ", "8/31/2026 2:05 PM", "31/08/2026 14:05", "2026/08/31 14:05",
		"20260831140500", "202608311405", "20260831120500+0000", "1788177900", "1788177900123",
		"2026-08-31 14:05:00.000 Europe/Vienna", "31-AUG-26 03.05.00.000000 PM EUROPE/ATHENS", "2026-08-31T14:05:00+02:00[Europe/Vienna]", "2026-08-31 14:05:00 +0200 CEST",
		"2026-08-31 15:05 EEST", "2026-08-31 14:05:00 GMT+2", "2026-08-31-14.05.00.000000", "31AUG2026:14:05:00", "Mo., 31.08.2026 14:05",
	},
	"2026-01-31 23:00:00": {"2026-02-01", "01.02.2026", "1. Feber 2026", "20260201", "46054"},
	"2028-02-28 23:00:00": {"29.02.2028", "2/29/2028 12:00 AM"},
	"2026-03-29 00:59:59": {"2026-03-29 01:59:59"},
	"2026-03-29 01:00:00": {"2026-03-29 03:00:00", "2026-03-29 02:00:00"}, // 02:00 does not exist.
	"2026-10-25 00:30:00": {"2026-10-25 02:30:00"},                        // It comes twice; this is the first.
	"2026-10-25 02:00:00": {"2026-10-25 03:00:00"},
}

func TestDates(t *testing.T) {
	for want, spellings := range dates {
		for _, text := range spellings {
			if s, _, err := value.Date(text, 0); err != nil || instant(s) != want {
				t.Errorf("%q is %s (%v), want %s", text, instant(s), err, want)
			}
		}
	}
	for _, text := range []string{"", "soon", "29.02.2026", "2026-13-01", "2026-08-31 24:00", "2026-08-31 14", "31.08.", "13/13/2026", "2026-08-31T14:05+25:00", "2026-08-31 14:05 IST", "2026-08-31-05:00", "123"} {
		if _, _, err := value.Date(text, 0); !errors.Is(err, value.ErrForm) {
			t.Errorf("%q: %v", text, err)
		}
	}
	if _, _, err := value.Date("01/02/2026", 0); !errors.Is(err, value.ErrAmbiguous) {
		t.Errorf("01/02/2026 was guessed: %v", err)
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"9.99": "9.99", "9,99": "9.99", "€ 9,99": "9.99", "9.99 EUR": "9.99", "10,-": "10", "0,125": "0.125", "1.234,5": "1234.5", "1,234.5": "1234.5",
		"1.234.567": "1234567", "1 234 567": "1234567", "1'234": "1234", "1234,567": "1234.567",
		"1.234": value.ErrAmbiguous.Error(), "1,234": value.ErrAmbiguous.Error(),
		"-1": value.ErrForm.Error(), "1.23.4": value.ErrForm.Error(), "1e9": value.ErrForm.Error(), "": value.ErrForm.Error(),
	} {
		n, _, err := value.Number(text, 0)
		if got := n.String(); err == nil && got != want || err != nil && err.Error() != want {
			t.Errorf("%q is %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestPhoneNumbers(t *testing.T) {
	for _, text := range []string{"+43 676 1234567", "0043/676/1234567", "0676-123 45 67", "+43 (0) 676 1234567", "436761234567", "6761234567"} {
		if got := value.Phone(text); got != "436761234567" {
			t.Errorf("%q is %q", text, got)
		}
	}
	for _, text := range []string{"A1001", "1234", ""} {
		if got := value.Phone(text); got != "" {
			t.Errorf("%q was taken for the number %s", text, got)
		}
	}
}

func TestOnlyANumberThatCanBeDialledIsGivenOut(t *testing.T) {
	for msisdn, want := range map[string]string{
		"0676 555 01 01": "+436765550101", "436765550101.0": "+436765550101", "6765550101,00": "+436765550101", "0676.5550100": "+436765550100",
		"+49 171 5550101": "+491715550101", "491715550101": "+491715550101", "001 202 555 0101": "+12025550101",
		"0676 55501": "", "232031234567890": "", "123456789": "", "000000000000": "", "+999 1234567": "", "ask Anna": "",
		"4.36766E+11": "", "0676 5550101 / 0664 5550102": "", "": "",
	} {
		if got := value.Diallable(msisdn, "A1"); got != want {
			t.Errorf("%q gives %q, want %q", msisdn, got, want)
		}
	}
	if got := value.Diallable("", "06765550101"); got != "+436765550101" {
		t.Errorf("an id that is a mobile number gives %q", got)
	}
}

func TestIdsThatExcelHasRounded(t *testing.T) {
	for text, want := range map[string]bool{"2.32031E+14": true, "4,36761E+11": true, "1E+15": true, "232031234567890": false, "1E5A": false, "12e45": false} {
		if value.RoundedByExcel(text) != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}

// FuzzDate checks that the quick reading of a run of dates never differs from the full one.
func FuzzDate(f *testing.F) {
	for _, spellings := range dates {
		for _, text := range spellings {
			f.Add(text, "23:59:59Z")
		}
	}
	f.Fuzz(func(t *testing.T, text, clock string) {
		s, _, err := value.Date(text, 0)
		if err != nil {
			return
		}
		if s.Second < 0 || s.Second >= 24*60*60 {
			t.Fatalf("%q has second %d", text, s.Second)
		}
		var run value.Dates
		run.Remember(text, s)
		next := text[:min(len(text), len("2026-08-31T"))] + clock
		if quick, ok := run.Quick(next); ok && len(next) <= 64 {
			if full, _, err := value.Date(next, 0); err != nil || full != quick {
				t.Fatalf("%q after %q: quickly %v, in full %v (%v)", next, text, quick, full, err)
			}
		}
	})
}

// FuzzNumber checks that a number read without a decimal mark has no other reading with one.
func FuzzNumber(f *testing.F) {
	for _, text := range []string{"9,99 €", "1.234,5", "1 234", "1e400", "9.9900000000000002"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if stored, err := value.Stored(text); err == nil && stored.IsNegative() {
			t.Fatalf("%q is stored as %s", text, stored)
		}
		n, _, err := value.Number(text, 0)
		for _, mark := range []value.Mark{value.Point, value.Comma} {
			if marked, _, markedErr := value.Number(text, mark); err == nil && markedErr == nil && (!marked.Equal(n) || n.IsNegative()) {
				t.Fatalf("%q is %s, and also %s", text, n, marked)
			}
		}
	})
}

// FuzzDefuse checks that no text starts a formula, and that each comes back whole.
func FuzzDefuse(f *testing.F) {
	for _, text := range []string{"=1+1", "+43676", "'=x", "a;@b", "-", "\t=1"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		defused := value.Defuse(text)
		if back := value.Undefuse(defused); back != text {
			t.Fatalf("%q comes back as %q", text, back)
		}
		if strings.HasPrefix(defused, "=") || strings.HasPrefix(defused, "@") || strings.Contains(defused, ";=") {
			t.Fatalf("%q stays a formula: %q", text, defused)
		}
	})
}
