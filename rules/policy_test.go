package rules_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"fairroam/internal/words"
	"fairroam/rules"
)

func TestAPolicyIsRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"colour = 1":                                        "unknown key colour",
		"[warning]\ndays = 20":                              "unknown key warning.days",
		"[warning]\ngrace_days = 13":                        "warning.grace_days = 13",
		"[warning]\ngrace_days = \"two\"":                   "grace_days",
		"[permanent]\nwindow_months = 3":                    "permanent.window_months = 3",
		"[permanent]\neu_share_over_percent = 49":           "permanent.eu_share_over_percent",
		"[prices.2026-01-01]\ndata_per_gb = 1.11":           "prices.2026-01-01.data_per_gb = 1.11: is above the legal cap of 1.1",
		"[prices.2026-01-01]\nvoice_out_per_minute = 0.020": "prices.2026-01-01.voice_out_per_minute",
		"[prices.2026-01-01]\nsms_out = -1":                 "prices.2026-01-01.sms_out",
		"[prices.soon]\nsms_out = 0":                        "prices.soon",
		"[caps.2026-01-01]\ndata_per_gb = 2":                "caps.2026-01-01.data_per_gb = 2: is above the legal cap",
		"[caps.2033-01-01]\ndata_per_gb = 1":                "caps.2033-01-01.sms_out: must be given",
		"[allowance]\nfactor = 1.9":                         "allowance.factor",
		"[increments]\nmin_call_seconds = 60":               "increments.min_call_seconds",
		`consumption = "bytes"`:                             "consumption = bytes",
		"kilo = 1023":                                       "kilo = 1023",
		"[zone1.more]\ncountries = [\"262\"]":               "zone1.more.countries",
		"[networks]\n99901 = \"Germany\"":                   "networks.99901",
		"[products.new]\nkind = \"tariff\"":                 "products.new.monthly_fee",
		"[sms.texts.de]\nwarning = \"{preis}\"":             "sms.texts.de.warning: has the unknown placeholder {preis}",
	} {
		if _, err := rules.ParsePolicy([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
}

func TestAFaultNamesItsCauseAndItsRemedyInBothLanguages(t *testing.T) {
	jargon := regexp.MustCompile(`toml:|struct|U\+00|int64|rules\.|decode|%!`)
	for _, c := range [][3]string{
		{"[prices.2026-01-01]\ndata_per_gb = 1,05", "line 2: data_per_gb = 1,05: write 1.05", "Zeile 2: data_per_gb = 1,05: schreiben Sie 1.05"},
		{`kilo = "1024"`, "a whole number without quotes or unit, as in kilo = 1024", "eine ganze Zahl ohne Anführungszeichen"},
		{"[warning]\ngrace_days = 14 days", "a whole number", "eine ganze Zahl"},
		{"vat_percent = 20%", "a number with a decimal point", "eine Zahl mit Dezimalpunkt"},
		{"vat_percent = true", "vat_percent = true: an amount must be", "Ein Betrag muss"},
		{"language = de", `a text in quotes, as in language = "en"`, "ein Text in Anführungszeichen"},
		{"language = „de“", "straight quotes", "gerade Anführungszeichen"},
		{"valid_until = 31.12.2033", "year first", "Jahr zuerst"},
		{"valid_until = 2033-02-31", "a date that exists", "ein gültiges Datum"},
		{"kilo = 1000\nkilo = 1024", "line 2: kilo = 1024: kilo is given twice", "kommt zweimal vor"},
		{"[warning]\n[warning]", "warning is given twice", "kommt zweimal vor"},
		{"kilo 1000", "key = value", "Schlüssel = Wert"},
		{"warning = 3", "a heading and a value are mixed up", "Überschrift und Wert verwechselt"},
		{"[warning]\nkilo = 1000", "move this line to the top", "nach oben"},
		{"grace_days = 21", "belongs under a heading such as [warning]", "gehört unter eine Überschrift wie [warning]"},
		{"[prices]\ndata_per_gb = 1", "as in [prices.2026-01-01]", "ein Datum nennen"},
		{"[prices.01.01.2026]\ndata_per_gb = 1", "as in [prices.2026-01-01]", "ein Datum nennen"},
		{"[prices.soon]\ndata_per_gb = 1", "prices.soon: the heading must name a date", "ein Datum nennen"},
		{"[zone1.x]\ncountries = \"CH\"", `a list of texts in brackets, as in countries = ["BE"]`, "eine Liste"},
		{"[networks]\n262.01 = \"DE\"", "without a dot", "ohne Punkt"},
		{"[networks]\n26201 = DE", "put text in quotes", "Text in Anführungszeichen"},
		{"[networks]\nVodafone D2 = \"DE\"", "put a key with spaces", "Schlüssel mit Leerzeichen"},
		{"[products.Flex 5]", "put a name with spaces", "Namen mit Leerzeichen"},
		{"[products.x]\ndomestic_gb = \"unbegrenzt\"", `a number of GB or "unlimited"`, `eine Zahl in GB oder "unlimited"`},
		{"[operator]\nname = \"C:\\xyz\"", "a backslash twice", "Backslash doppelt"},
		{"[operator]\nname = \"Firma", "close the text", "schließen Sie den Text"},
		{"[warning]\ngrace_days = 3", "must be from 14 to 112; the law", "muss zwischen 14 und 112 liegen; das Gesetz"},
		{"language = \"fr\"\nkilo = 1", "must be one of 1024, 1000\nlanguage = fr: must be one of \"en\", \"de\"", "erlaubt sind 1024, 1000\nlanguage = fr: erlaubt"},
		{"[numbers.premium]\nAT = [\"0900\"]", "begin with the calling code", "mit der Landesvorwahl beginnen"},
		{"[numbers.calling_codes]\nUS = 1", "a list of texts", "eine Liste"},
	} {
		_, err := rules.ParsePolicy([]byte(c[0]))
		if err == nil {
			t.Fatalf("%q is accepted", c[0])
		}
		english, german := words.Of(err, rules.English), words.Of(err, rules.German)
		if !strings.Contains(english, c[1]) || !strings.Contains(german, c[2]) || jargon.MatchString(english+german) {
			t.Errorf("%q:\n%s\n%s", c[0], english, german)
		}
	}
	if got := words.Of(policy().CheckDay(day("2040-01-31")), rules.German); !strings.Contains(got, "für 15.06.2017 bis 30.06.2032, aber nicht für den 31.01.2040") {
		t.Error(got)
	}
}

func TestAPolicySurvivesPowerShellsRedirection(t *testing.T) {
	const garbled, typedLater = "Müller & Söhne: „Größe“ ab 5 €, Žižek", "„Straß“ in Öblarn, ação"
	original := policy("[operator]\nname = \"" + garbled + "\"")
	text, err := original.Text()
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range []*charmap.Charmap{charmap.CodePage850, charmap.CodePage437, charmap.CodePage852, charmap.Windows1252} {
		redirected, decodeErr := page.NewDecoder().String(text)
		redirected = strings.NewReplacer("\n", "\r\n", `address = ""`, `address = "`+typedLater+`"`).Replace(redirected)
		p, err := rules.ParsePolicy([]byte(redirected))
		if err := errors.Join(decodeErr, err); err != nil {
			t.Fatal(page, err)
		}
		if p.SMS.Texts["de"] != original.SMS.Texts["de"] || p.Operator.Name != garbled || p.Operator.Address != typedLater {
			t.Errorf("%v: %+v, %s", page, p.Operator, p.SMS.Texts["de"].Warning)
		}
	}
}

const changedPolicy = `
consumption = "units"
valid_until = 2033-12-31
[warning]
grace_days = 21
[caps.2026-01-01]
data_per_gb = 1.05
[caps.2032-07-01]
data_per_gb = 1.20
voice_out_per_minute = 0.01
sms_out = 0.002
voice_in_per_minute = 0.001
[prices.2026-06-01]
data_per_gb = 1.02
[zone1.swiss]
countries = ["CH"]
regulated_from = 2026-01-01
[zone1.eea]
countries = ["NO"]
[networks]
"Vodafone D2" = "DE"
[products.familybytes-50]
eu_gb = 16
[products."Flex 5"]
kind = "tariff"
monthly_fee = 10
domestic_gb = "unlimited"
[sms.texts.de]
data_cap = """Zeile 1
"Zeile" = 2"""
`

func TestOverridesChangeOnlyWhatTheyName(t *testing.T) {
	p := policy(changedPolicy)
	prices, _ := p.PricesOn(day(september))
	later, _ := p.PricesOn(day("2027-01-01"))
	family := p.Catalogue(nil)["familybytes-50"][0]
	for sentence, isSo := range map[string]bool{
		"the lower price applies":            prices.Data.Equal(number("1.02")),
		"other services cost the cap":        prices.VoiceOut.Equal(number("0.019")),
		"a price falls with a later cap":     later.Data.Equal(number("1.00")),
		"a product keeps its other terms":    family.PublishedGB.Decimal.Equal(number("16")) && family.FeeGrossEUR.Equal(number("9.99")),
		"an area keeps its dates":            p.Zone("NO", day(september), day(september)) == rules.Zone1,
		"a list of countries is replaced":    p.Zone("IS", day(september), day(september)) == rules.ZoneThird,
		"a new area counts":                  p.Zone("CH", day(september), day(september)) == rules.Zone1,
		"other texts stay":                   p.SMS.Texts["de"].Warning == policy().SMS.Texts["de"].Warning,
		"later days are accepted":            p.CheckDay(day("2033-12-31")) == nil,
		"the built-in policy is not touched": policy().Warning.GraceDays == 14,
	} {
		if !isSo {
			t.Error("not so:", sentence)
		}
	}
}

func TestThePrintedPolicyReadsBackTheSame(t *testing.T) {
	p := policy(changedPolicy)
	want, err := p.Changes()
	if err != nil || !slices.Contains(want, "warning.grace_days = 21") {
		t.Fatal(want, err)
	}
	text, err := p.Text()
	if err != nil || !strings.Contains(text, "# Full days between a warning and the first surcharge.") {
		t.Fatal("the comments are lost", err)
	}
	restored, err := rules.RestorePolicy(text)
	if err != nil {
		t.Fatal(err)
	}
	for _, again := range []*rules.Policy{policy(text), restored} {
		if got, err := again.Changes(); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %q (%v), want %q", got, err, want)
		}
	}
}

func TestTheCapsLeaveNoDayOutAndNeverRise(t *testing.T) {
	p := policy()
	if p.CheckDay(day("2017-06-14")) == nil || p.CheckDay(day("2032-07-01")) == nil {
		t.Error("a day outside the regulation is accepted")
	}
	before, _ := p.CapsOn(day("2017-06-15"))
	for d := range span("2017-06-15", "2032-06-30").Days() {
		caps, ok := p.CapsOn(d)
		for _, service := range []rules.Service{rules.Data, rules.SMSOut, rules.VoiceIn, rules.VoiceOut} {
			if !ok || p.CheckDay(d) != nil || !caps.Of(service).IsPositive() || caps.Of(service).GreaterThan(before.Of(service)) {
				t.Fatalf("%s on %s: %s after %s", service, d, caps.Of(service), before.Of(service))
			}
		}
		before = caps
	}
}

func TestTheDataCapOnBothSidesOfEachFall(t *testing.T) {
	p, before := policy(), "7.70"
	for _, fall := range [][2]string{
		{"2018-01-01", "6.00"}, {"2019-01-01", "4.50"}, {"2020-01-01", "3.50"}, {"2021-01-01", "3.00"},
		{"2022-01-01", "2.50"}, {"2022-07-01", "2.00"}, {"2023-01-01", "1.80"}, {"2024-01-01", "1.55"},
		{"2025-01-01", "1.30"}, {"2026-01-01", "1.10"}, {"2027-01-01", "1.00"},
	} {
		eve, _ := p.CapsOn(day(fall[0]) - 1)
		then, _ := p.CapsOn(day(fall[0]))
		if !eve.Data.Equal(number(before)) || !then.Data.Equal(number(fall[1])) {
			t.Errorf("on %s the cap goes from %s to %s, want %s to %s", fall[0], eve.Data, then.Data, before, fall[1])
		}
		before = fall[1]
	}
}
