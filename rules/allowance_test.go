package rules_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

var unlimited = rules.Volume{Unlimited: true}

func volume(gb string) rules.Volume { return rules.Volume{GB: number(gb)} }

func TestEntitlement(t *testing.T) {
	p := policy()
	family := func(id rules.ProductID) rules.Product { return p.Catalogue(nil)[id][0] }
	for _, c := range []struct {
		sentence               string
		product                rules.Product
		on, formula, allowance string
		open                   bool
	}{
		{"the published volume is more: 16.65 / 7.70", family("familybytes-50"), "2017-09-07", "2.17", "3", true},
		{"the law gives more: 16.65 / 1.10", family("familybytes-50"), "2026-12-31", "15.14", "15.14", true},
		{"the cap falls: 16.65 / 1.00", family("familybytes-50"), "2027-01-01", "16.65", "16.65", true},
		{"a free add-on", family("familybytes-20"), september, "0", "0", true},
		{"an exact quotient is not rounded up: 22 / 1.10", rules.Product{FeeGrossEUR: number("13.20"), Domestic: unlimited}, september, "20", "20", true},
		{"at the cap per GB, it is no open bundle", rules.Product{FeeGrossEUR: number("13.20"), Domestic: volume("10")}, september, "20", "10", false},
		{"a cent cheaper, it is", rules.Product{FeeGrossEUR: number("13.19"), Domestic: volume("10")}, september, "19.99", "10", true},
	} {
		e := p.Entitlement(c.product, day(c.on), p.VATPercent)
		if !e.FormulaGB.Equal(number(c.formula)) || !e.AllowanceGB.Equal(number(c.allowance)) || e.OpenBundle != c.open {
			t.Errorf("%s: formula %s, allowance %s, open %t", c.sentence, e.FormulaGB, e.AllowanceGB, e.OpenBundle)
		}
	}
	if got := p.PrepaidAllowanceGB(number("15"), day(september), p.VATPercent); !got.Equal(number("11.37")) {
		t.Errorf("12.50 EUR of net credit at 1.10 gives %s GB, want 11.37", got)
	}
}

// The figures are those that operators and the press have published; each row names its source.
func TestTheFormulaAgreesWithPublishedAllowances(t *testing.T) {
	file, err := os.Open("../testdata/published-allowances.csv")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatal("no rows", err)
	}
	// Six decimals are as many as any publisher gives.
	p := policy("[allowance]", "gb_decimals = 6")
	for _, row := range rows[1:] {
		publisher, on, fee, basis, vat, domestic, published, relation := row[0], row[1], row[2], row[3], decimal.Zero, row[5], number(row[6]), row[8]
		places, _ := strconv.ParseInt(row[7], 10, 32)
		product := rules.Product{FeeGrossEUR: number(fee), Domestic: unlimited}
		if domestic != "" && domestic != "unlimited" {
			product.Domestic = volume(domestic)
		}
		if basis == "gross" {
			vat = number(row[4]).Shift(2)
		}
		legal := p.Entitlement(product, day(on), vat).LegalGB
		if !map[string]bool{
			"round_up":        legal.RoundCeil(int32(places)).Equal(published),
			"round_down":      legal.RoundFloor(int32(places)).Equal(published),
			"round_nearest":   legal.Sub(published).Abs().LessThanOrEqual(decimal.New(5, -int32(places)-1).Add(decimal.New(1, -6))),
			"at_least":        legal.LessThanOrEqual(published),
			"domestic_volume": legal.Equal(published),
		}[relation] {
			t.Errorf("%s, %s: published %s (%s), and the formula gives %s", publisher, on, published, relation, legal)
		}
	}
}

// shop sells products whose allowance in 2026 is 20 GB, or their whole 5 GB.
func shop(asOf string) rules.Run {
	run := runOn(asOf)
	product := func(id rules.ProductID, kind rules.ProductKind, domestic rules.Volume, blockKB int64) rules.Product {
		return rules.Product{ID: id, Kind: kind, FeeGrossEUR: number("13.20"), Domestic: domestic, BlockKB: blockKB, ValidFrom: rules.Always}
	}
	dearer := product("rising", rules.Tariff, unlimited, 1)
	dearer.FeeGrossEUR, dearer.ValidFrom = number("26.40"), day(september)
	run.Catalogue = run.Policy.Catalogue([]rules.Product{
		product("tariff", rules.Tariff, unlimited, 1), product("addon", rules.Addon, volume("50"), 1024), product("small", rules.Tariff, volume("5"), 1),
		dearer, product("rising", rules.Tariff, unlimited, 1),
	})
	return run
}

var always = span("2024-01-01", "2030-01-01")

func TestASubscribersAllowance(t *testing.T) {
	run := shop(september)
	bytes := func(n int64) string { return strconv.FormatInt(n, 10) }
	check(t, func(f *rules.Finding) string {
		if !f.Allowance.Capped {
			return "no cap"
		}
		return bytes(f.Allowance.Bytes)
	}, []example{
		{"no product", judge(run, newSIM()), "no cap"},
		{"the whole domestic volume", judge(run, newSIM().has("small", always)), "no cap"},
		{"a tariff", judge(run, newSIM().has("tariff", always)), bytes(20 * gB)},
		{"from the 16th, half", judge(run, newSIM().has("tariff", span("2026-09-16", "2030-01-01"))), bytes(10 * gB)},
		{"one day is 715,827,882.67 bytes", judge(run, newSIM().has("tariff", span("2026-08-01", "2026-09-01"))), "715827883"},
		{"ended in August", judge(run, newSIM().has("tariff", span("2026-08-01", "2026-08-31"))), "no cap"},
		{"an add-on counts in full, each time it is bought", judge(run, newSIM().has("addon", span("2026-09-01", "2026-09-01")).has("addon", span(september, september))), bytes(40 * gB)},
		{"products add up", judge(run, newSIM().has("small", always).has("addon", always)), bytes(25 * gB)},
		{"a free add-on brings a cap", judge(run, newSIM().has("small", always).has("familybytes-20", always)), bytes(5 * gB)},
		{"the terms of the month's last day", judge(shop("2026-09-10"), newSIM().has("rising", always)), bytes(40 * gB)},
		{"an unknown product might bring more", judge(run, newSIM().has("tariff", always).has("unheard-of", always)), "no cap"},
	}...)
}

func TestDataOverTheCap(t *testing.T) {
	run := shop(september)
	used := func(product rules.ProductID, quantities ...int64) *story {
		s := newSIM().has(product, always)
		for _, quantity := range quantities {
			s.uses("2026-09-10", germany, rules.Data, quantity)
		}
		return s
	}
	together := used("addon", 20*gB, 1)
	together.Records[1].StartUnix = together.Records[0].StartUnix
	check(t, bill, []example{
		{"exactly the allowance", judge(run, used("tariff", 20*gB)), ""},
		{"one byte more", judge(run, used("tariff", 20*gB+1)), "data_cap data 1 0.00"},
		{"only the excess", judge(run, used("tariff", 19*gB, 3*gB)), "data_cap data 2097152 2.20"},
		{"a byte draws a block of 1 MB", judge(run, used("addon", 1, 20*gB)), "data_cap data 1024 0.00"},
		{"the excess is not in blocks", judge(run, used("addon", 20*gB, 1)), "data_cap data 1 0.00"},
		{"at equal times the smaller is first", judge(run, together), "data_cap data 1024 0.00"},
		{"the smallest block applies", judge(run, used("addon", 1, 40*gB).has("tariff", always)), "data_cap data 1 0.00"},
		{"nothing carries over", judge(run, used("tariff", 20*gB).uses("2026-08-31", germany, rules.Data, gB)), ""},
		{"home data draws nothing", judge(run, used("tariff", 20*gB).uses("2026-09-01", austria, rules.Data, gB)), ""},
		{"waived data draws", judge(run, used("tariff", gB).uses("2026-09-01", germany, rules.Data, 21*gB).waived(span("2026-09-01", "2026-09-01"))), "data_cap data 1048576 1.10"},
		{"a record is charged once", judge(run, used("tariff", 30*gB).event(rules.ProofFailed, "2026-09-01")), "no_proof data 31457280 33.00"},
	}...)
}

func TestAnAllowanceNeverShrinksAfterTheFact(t *testing.T) {
	run := shop(september)
	until12th := span("2024-01-01", "2026-09-12") // 12 of 30 days of 20 GB are 8 GB.
	check(t, bill, []example{
		{"20 GB while the tariff ran", judge(run, newSIM().has("tariff", until12th).data("2026-09-12", 20)), ""},
		{"21 GB", judge(run, newSIM().has("tariff", until12th).data("2026-09-12", 21)), "data_cap data 1048576 1.10"},
		{"afterwards the month's 8 GB apply", judge(run, newSIM().has("tariff", until12th).data("2026-09-12", 9).data("2026-09-13", 2)), "data_cap data 2097152 2.20"},
		{"a later pack counts from the start", judge(run, newSIM().has("tariff", always).has("addon", span("2026-09-20", september)).data("2026-09-01", 40)), ""},
		{"no cap before a free add-on brought one", judge(run, newSIM().has("small", always).has("familybytes-20", span("2026-09-20", september)).data("2026-09-19", 7)), ""},
		{"but it drew on the allowance", judge(run, newSIM().has("small", always).has("familybytes-20", span("2026-09-20", september)).data("2026-09-19", 7).data("2026-09-20", 1)), "data_cap data 1048576 1.10"},
		{"a tariff that ends a day before the month", judge(run, newSIM().has("tariff", span("2024-01-01", "2026-09-29")).data("2026-09-29", 20)), ""},
		{
			"on the first day of a tariff that ends early, half a month's 10 GB",
			judge(run, newSIM().has("tariff", span("2026-09-16", "2026-09-18")).data("2026-09-16", 11)), "data_cap data 1048576 1.10",
		},
		{"before any product, the month's 10 GB", judge(run, newSIM().has("tariff", span("2026-09-16", september)).data("2026-09-01", 11)), "data_cap data 1048576 1.10"},
	}...)
}

func TestOnlyDaysWithMoreThanTheMonthsAllowanceAreListed(t *testing.T) {
	run := shop(september)
	until15th := func() *story { return newSIM().has("tariff", span("2024-01-01", "2026-09-15")) }
	check(t, func(f *rules.Finding) (listed string) {
		for _, stood := range f.Allowance.Higher {
			listed += fmt.Sprintf("%s: %d GB", stood.Days, stood.Bytes/gB)
		}
		return listed
	}, []example{
		{"the tariff ends", judge(run, until15th()), "2026-09-01 to 2026-09-15: 20 GB"},
		{"it is renewed", judge(run, until15th().has("tariff", span("2026-09-16", september))), ""},
	}...)
}

func TestThePolicysFirstDayHasACap(t *testing.T) {
	run := shop("2017-05-31")
	run.Policy = policy("[caps.2017-05-31]", "data_per_gb = 11", "voice_out_per_minute = 1", "voice_in_per_minute = 1", "sms_out = 1")
	s := newSIM().activated("2017-01-01").has("tariff", span("2017-01-01", september)).data("2017-05-31", 3)
	check(t, bill, example{"2 x 11.00 / 11 are 2 GB, and the third costs 11 EUR", judge(run, s), "data_cap data 1048576 11.00"})
}

func TestAuditOfFamilyBytes(t *testing.T) {
	p := policy()
	audits := p.Audit(p.Catalogue(nil), day(september))
	free, paid := audits[0], audits[1]
	if !free.Now.HomeOnly() || free.ShortSince != rules.Never || paid.Now.HomeOnly() {
		t.Errorf("only the free package is a question for counsel: %+v", audits)
	}
	// 16.65 / 6.00 is 2.78 GB in 2018, and 16.65 / 4.50 is 3.70 GB in 2019.
	if paid.ShortSince != day("2019-01-01") || !paid.Now.ShortfallGB().Equal(number("12.14")) ||
		paid.NextFall != day("2027-01-01") || !paid.Next.ShortfallGB().Equal(number("13.65")) {
		t.Errorf("FamilyBytes 50 GB: %+v", paid)
	}
}

func TestSinceWhenAPublishedVolumeIsTooSmall(t *testing.T) {
	p := policy()
	// The law gives 22 / 7.70 = 2.86 GB in 2017, and 22 / 6.00 = 3.67 GB in 2018.
	for _, c := range []struct{ publishedGB, on, want string }{
		{"2.85", "2018-06-01", "2017-06-15"},
		{"2.86", "2017-12-31", "9999-12-31"},
		{"2.86", "2018-01-01", "2018-01-01"},
	} {
		product := rules.Product{FeeGrossEUR: number("13.20"), Domestic: unlimited, ValidFrom: rules.Always}
		product.PublishedGB = decimal.NewNullDecimal(number(c.publishedGB))
		if got := p.Audit(rules.Catalogue{"tariff": {product}}, day(c.on))[0].ShortSince; got != day(c.want) {
			t.Errorf("%s GB on %s: too small since %s, want %s", c.publishedGB, c.on, got, c.want)
		}
	}
}
