package value_test

import (
	"fmt"
	"testing"
	"time"

	"fairroam/internal/input/value"
	"fairroam/rules"
)

// said is a result, or the error in its place.
func said[T any](result T, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(result)
}

var (
	noForm    = value.ErrForm.Error()
	ambiguous = value.ErrAmbiguous.Error()
	rounded   = value.ErrRounded.Error()
)

func expectEach(t *testing.T, cases map[string]string, read func(text string) string) {
	t.Helper()
	for text, want := range cases {
		if got := read(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestDurations(t *testing.T) {
	expectEach(t, map[string]string{
		"00:01:35": "95", "0:01:35.9": "95", "26:30:00": "95400", "0 days 00:01:35": "95", "1 day 02:30:00": "95400", "1.02:30:00": "95400",
		"+000000000 00:01:35.000000": "95", "1899-12-30 00:01:35": "95", "PT1M35S": "95", "1h 5m": "3900", "1 min 35 s": "95",
		"1:35": ambiguous, "00:61:00": noForm, "-00:01:35": noForm, "PT": noForm, "": noForm, "95": noForm,
	}, func(text string) string { return said(value.Duration(text, 0)) })
	for first, want := range map[time.Duration]string{time.Minute: "95", time.Hour: "5700"} {
		if got := said(value.Duration("1:35", first)); got != want {
			t.Errorf("1:35 in %v is %s", first, got)
		}
	}
}

func TestExponents(t *testing.T) {
	expectEach(t, map[string]string{
		"1.048576E7": "10485760", "1,048576E+07": "10485760", "1e+05": "100000", "1.00E+06": "1000000", "1.5e+10": "15000000000", "2.5E-1": "0.25",
		"1.0737418240E+10": "10737418240", "1.05E+07": rounded, "1.23457E+11": rounded, "1e400": noForm, "-1e3": noForm,
	}, func(text string) string { return said(value.Exponent(text)) })
}

func TestIdsThatWereWrittenAsNumbers(t *testing.T) {
	expectEach(t, map[string]string{"4711.0": "4711", "4711,00": "4711", "4.000": "4.000", "4711.10": "4711.10", "A1.0": "A1.0", "100": "100", "0": "0", ".0": ".0"},
		value.WithoutZeroFraction)
	expectEach(t, map[string]string{"436,765,550,101": "436765550101", "232.031.234.567.890": "232031234567890", "1.234.567": "1.234.567", "4,711": "4,711"},
		value.WithoutGrouping)
	expectEach(t, map[string]string{"4.36765550101E11": "436765550101", "4.36765550101e+11": "436765550101", "4.36766E+11": "4.36766E+11"},
		func(text string) string { id, _ := value.WithoutExponent(text); return id })
}

func TestCredits(t *testing.T) {
	expectEach(t, map[string]string{
		"-12.50": "-12.5", "12,50-": "-12.5", "(12.50)": "-12.5", "−12,50 €": "-12.5", "€ -12,50": "-12.5", "12,50- EUR": "-12.5", "(€12.50)": "-12.5",
		"12,-": "12", "12,- €": "12", "-12,-": "-12", "--12": noForm, "12-5": noForm,
	}, func(text string) string {
		amount, negative := value.CutMinus(text)
		n, _, err := value.Number(amount, 0)
		if negative {
			n = n.Neg()
		}
		return said(n, err)
	})
}

func TestMonths(t *testing.T) {
	const september = "2026-09"
	expectEach(t, map[string]string{
		"2026-09": september, "2026/9": september, "2026M09": september, "202609": september, "202609.0": september, "09.2026": september, "9/2026": september,
		"September 2026": september, "Sep-26": september, "Sept. 2026": september, "Mai 2026": "2026-05", "Jänner 2026": "2026-01", "2026 Mai": "2026-05",
		"09/26": noForm, "2026-13": noForm, "2026": noForm, "September": noForm, "2026-09-01": noForm, "": noForm,
	}, func(text string) string { return said(value.Month(text)) })
}

func TestZonesThatStandAlone(t *testing.T) {
	summer := time.Date(2026, time.August, 31, 12, 0, 0, 0, time.UTC)
	expectEach(t, map[string]string{
		"UTC": "+0000", "z": "+0000", "Etc/UTC": "+0000", "EUROPE/ATHENS": "+0300", "CET": "+0200", "MESZ": "+0200", "+0300": "+0300", "0300": "+0300", "UTC-5": "-0500",
		"+05:30": "+0530", "02:00": "+0200", "2": "+0200", "-4.0": "-0400", "120": "+0200", "7200": "+0200", "0": "+0000",
		"300": noForm, "EU": noForm, "Zone 1": noForm, "Local": noForm, "Europe/Atlantis": noForm, "../zoneinfo/UTC": noForm, "": noForm,
	}, func(text string) string {
		zone, err := value.Zone(text)
		if err != nil {
			return err.Error()
		}
		return summer.In(zone).Format("-0700")
	})
}

func TestAYearOfTwoDigitsMayStandFirst(t *testing.T) {
	expectEach(t, map[string]string{"26/09/16": "2026-09-16", "26-Sep-16 10:00": "2026-09-16", "16.09.2026": "2026-09-16", "26/09/31": noForm}, func(text string) string {
		s, _, err := value.Date(text, value.YearFirst)
		return said(s.Date, err)
	})
	expectEach(t, map[string]string{"26/09/16": "true false", "26.09.16": "true true", "26-SEP-16": "true true", "2026-09-16": "false false", "26/09/2016": "false false"},
		func(text string) string { return fmt.Sprint(value.ShortYear(text)) })
}

func TestDatesThatNameNoDay(t *testing.T) {
	for text, want := range map[string]bool{
		"00.00.0000": true, "0000-00-00 00:00:00": true, "00000000": true, "0": true, "__.__.____": true, "99.99.9999": true, "00.01.1900": true,
		"31.12.9999": false, "2000-10-10": false, "00.09.2026": false,
	} {
		if value.IsNoDate(text) != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}

func TestCountryNames(t *testing.T) {
	for name, want := range map[string]rules.Country{
		"Deutschland": "DE", "ÖSTERREICH": "AT", "Oesterreich": "AT", "Italy": "IT", "Frankreich": "FR", "Czech Republic": "CZ", "Tschechien": "CZ",
		"Großbritannien": "GB", "United Kingdom": "GB", "Bosnia and Herzegovina": "BA", "Serbien": "RS", "Schweiz": "CH", "Réunion": "RE", "Australia": "AU",
		"Telekom": "", "Europa": "", "European Union": "", "": "",
	} {
		if got, _ := value.Country(name); got != want {
			t.Errorf("%q is %q, want %q", name, got, want)
		}
	}
}
