package rules_test

import (
	"testing"

	"fairroam/rules"
)

func TestPlainInputGivesAnAnswerAndNoPanic(t *testing.T) {
	p, early, vat := policy(), day("2016-01-01"), number("20")
	product := rules.Product{ID: "tariff", Kind: rules.Tariff, FeeGrossEUR: number("13.20"), Domestic: unlimited}
	unknown, _ := rules.ParseService("fax")
	noBlock := runOn(september)
	noBlock.Catalogue = p.Catalogue([]rules.Product{product})
	user := func(on string) *story {
		return newSIM().activated("2015-01-01").has("tariff", span("2015-01-01", "2030-01-01")).uses(on, germany, rules.Data, 21*gB)
	}
	for sentence, isSo := range map[string]bool{
		"there is no cap in 2016":          p.Entitlement(product, early, vat).CapEUR.IsZero(),
		"nor a prepaid allowance":          p.PrepaidAllowanceGB(number("15"), early, vat).IsZero(),
		"nor a charge":                     bill(judge(shop("2016-01-31"), user("2016-01-01"))) == "",
		"nor a formula with -100% VAT":     p.Entitlement(product, day(september), number("-100")).FormulaGB.IsZero(),
		"an unknown service has a name":    unknown.String() == "unknown",
		"no block is a block of 1 kB":      bill(judge(noBlock, user(september))) == "data_cap data 1048576 1.10",
		"a test without checks is not met": !rules.Checks{}.Met(),
		"no SIMs have no findings":         len(noBlock.Judge(nil)) == 0,
		"a missing SIM has no working":     noBlock.Explain(nil, 0).Status == "",
		"an empty policy is valid nowhere": new(rules.Policy).CheckDay(day(september)) != nil,
	} {
		if !isSo {
			t.Error("not so:", sentence)
		}
	}
}
