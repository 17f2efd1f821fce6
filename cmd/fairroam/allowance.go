package main

import (
	"context"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
	"fairroam/rules"
)

type allowanceJSON struct {
	Date        rules.Day   `json:"date"`
	CapEUR      words.Fixed `json:"cap_eur_per_gb"`
	FormulaGB   words.Fixed `json:"formula_gb"`
	LegalGB     words.Fixed `json:"legal_gb"`
	AllowanceGB words.Fixed `json:"allowance_gb"`
	OpenBundle  *bool       `json:"open_bundle,omitempty"`
}

func (a *app) allowanceCommand() *cobra.Command {
	var (
		fee, credit, vat, published, domestic decimal.NullDecimal
		asJSON                                bool
	)
	on := today()
	c := &cobra.Command{
		Use:   "allowance --fee EUR [--date DATE]",
		Short: a.text(words.T("Work out one product's EU data allowance", "Das EU-Datenvolumen eines Produkts berechnen")),
		Example: `  fairroam allowance --fee 9.99 --date 2026-09-01 --domestic-gb 50 --published-gb 3
  fairroam allowance --prepaid-credit 15 --date 2026-09-01`,
		Args: cobra.NoArgs,
		RunE: a.underPolicy(func(context.Context, []string) error {
			p := a.Policy
			if err := p.CheckDay(on); err != nil {
				return office.Refused{Text: words.T("%v", "%v", err)}
			}
			if !vat.Valid {
				vat.Decimal = p.VATPercent
			}
			if credit.Valid && asJSON {
				caps, _ := p.CapsOn(on)
				gb := words.Cents(p.PrepaidAllowanceGB(credit.Decimal, on, vat.Decimal))
				return console.JSON(a.Out, allowanceJSON{Date: on, CapEUR: words.Cents(caps.Data), FormulaGB: gb, LegalGB: gb, AllowanceGB: gb})
			}
			if credit.Valid {
				return console.Prepaid(a.Out, a.Language, p, credit.Decimal, on, vat.Decimal)
			}
			product := rules.Product{FeeGrossEUR: fee.Decimal, Domestic: rules.Volume{GB: domestic.Decimal, Unlimited: !domestic.Valid}, PublishedGB: published}
			e := p.Entitlement(product, on, vat.Decimal)
			if asJSON {
				return console.JSON(a.Out, allowanceJSON{
					Date:        on,
					CapEUR:      words.Cents(e.CapEUR),
					FormulaGB:   words.Cents(e.FormulaGB),
					LegalGB:     words.Cents(e.LegalGB),
					AllowanceGB: words.Cents(e.AllowanceGB),
					OpenBundle:  &e.OpenBundle,
				})
			}
			return console.Entitlement(a.Out, a.Language, p, e, on, vat.Decimal)
		}),
	}
	flags := c.Flags()
	flags.Var(amountFlag(&fee), "fee", a.text(words.T("the monthly fee in EUR, with VAT", "das Monatsentgelt in EUR mit USt.")))
	flags.Var(amountFlag(&credit), "prepaid-credit", a.text(words.T("a prepaid credit in EUR, with VAT, in place of --fee",
		"ein Wertkartenguthaben in EUR mit USt., anstelle von --fee")))
	flags.Var(dayFlag(&on), "date", a.text(words.T("the day whose wholesale cap applies (default: today)",
		"der Tag, dessen Obergrenze gilt (Vorgabe: heute)")))
	flags.Var(amountFlag(&vat), "vat", a.text(words.T("VAT in percent (default: the policy's)",
		"die USt. in Prozent (Vorgabe: die der Richtlinie)")))
	flags.Var(funcFlag{func(text string) error {
		if text == "unlimited" || text == "unbegrenzt" {
			return nil
		}
		return amountFlag(&domestic).Set(text)
	}, "number"}, "domestic-gb", a.text(words.T("the domestic volume (default: unlimited)",
		"das Inlandsvolumen (Vorgabe: unbegrenzt)")))
	flags.Var(amountFlag(&published), "published-gb", a.text(words.T("the EU volume in the price list",
		"das EU-Volumen laut Entgeltbestimmungen")))
	flags.BoolVar(&asJSON, "json", false, a.text(words.T("write JSON", "JSON ausgeben")))
	c.MarkFlagsOneRequired("fee", "prepaid-credit")
	for _, other := range []string{"fee", "domestic-gb", "published-gb"} {
		c.MarkFlagsMutuallyExclusive("prepaid-credit", other)
	}
	return c
}
