package detect_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/rules"
)

func layoutOf(t *testing.T, content string) (*columns.Layout, error) {
	t.Helper()
	policy, err := rules.ParsePolicy(nil)
	if err != nil {
		t.Fatal(err)
	}
	text, err := table.NewText(strings.NewReader(content), "", ',')
	if err != nil {
		t.Fatal(err)
	}
	return detect.InText(detect.TextFile{Text: text, Path: "export.txt"}, &mapping.Mapping{}, policy)
}

func TestAGermanExportIsUnderstoodBelowItsTitle(t *testing.T) {
	l, err := layoutOf(t, "Nutzung, September\n\nRufnummer;Datum;Netz;Dienst;Menge;Zelle\n06761234567;01.09.2026;26201;GPRS;1000;7\n")
	if err != nil {
		t.Fatal(err)
	}
	var fields []string
	for column := range l.Headings {
		fields = append(fields, l.Field(column))
	}
	got := fmt.Sprintf("%s %s %d %s", l.Kind, l.Delimiter, l.HeaderLine, strings.Join(fields, ","))
	if want := "usage ; 3 msisdn,timestamp,network,service,quantity,"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEachKindIsToldByItsColumns(t *testing.T) {
	for want, header := range map[parsed.Kind]string{
		parsed.Usage:         "subscriber,timestamp,network,service,quantity",
		parsed.Subscribers:   "subscriber,activated",
		parsed.Products:      "product,kind,monthly_fee,domestic_gb",
		parsed.Subscriptions: "subscriber,product,from",
		parsed.Events:        "subscriber,date,event",
		parsed.Billed:        "subscriber,month,net_eur",
	} {
		if l, err := layoutOf(t, header+"\n"); err != nil || l.Kind != want {
			t.Errorf("%s is not taken for %s (%v)", header, want, err)
		}
	}
}

func TestAnAmountThatMayIncludeVATIsAskedAbout(t *testing.T) {
	_, err := layoutOf(t, "subscriber,month,amount\na,2026-09,12.50\n")
	if _, asks := errors.AsType[*columns.Question](err); !asks {
		t.Error(err)
	}
}

func TestProseIsNoInputWhileAForeignTableIsUnrecognised(t *testing.T) {
	_, prose := layoutOf(t, "These are the exports for September.\n")
	if _, ok := errors.AsType[parsed.NoInput](prose); !ok {
		t.Error(prose)
	}
	_, foreign := layoutOf(t, "A,B,C\n4711,2026-09-01,26201\n")
	if _, ok := errors.AsType[*detect.Unrecognised](foreign); !ok {
		t.Error(foreign)
	}
}

func TestCommasInTextsDoNotHideASemicolon(t *testing.T) {
	_, err := layoutOf(t, "Nr;Wann;Was\n"+strings.Repeat("1;04.11.2026;Sonst: 1,32 EUR/GB, 0,0228 EUR/Min, 0,0024 EUR/Min, 0,0036 EUR/SMS\n", 5))
	unknown, is := errors.AsType[*detect.Unrecognised](err)
	if !is || unknown.Layout == nil || strings.Join(unknown.Layout.Headings, " ") != "Nr Wann Was" {
		t.Errorf("got %v, want a table of three columns that is asked about", err)
	}
}
