package main

import (
	"context"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"fairroam/internal/words"
	"fairroam/reports"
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
		Short: "Work out one product's EU data allowance",
		Example: `  fairroam allowance --fee 9.99 --date 2026-09-01 --domestic-gb 50 --published-gb 3
  fairroam allowance --prepaid-credit 15 --date 2026-09-01`,
		Args: cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			p := a.policy
			if err := p.CheckDay(on); err != nil {
				return refused{words.T("%v", "%v", err)}
			}
			if !vat.Valid {
				vat.Decimal = p.VATPercent
			}
			if credit.Valid && asJSON {
				caps, _ := p.CapsOn(on)
				gb := words.Cents(p.PrepaidAllowanceGB(credit.Decimal, on, vat.Decimal))
				return printJSON(a.out, allowanceJSON{Date: on, CapEUR: words.Cents(caps.Data), FormulaGB: gb, LegalGB: gb, AllowanceGB: gb})
			}
			if credit.Valid {
				return reports.PrintPrepaid(a.out, a.language, p, credit.Decimal, on, vat.Decimal)
			}
			product := rules.Product{FeeGrossEUR: fee.Decimal, Domestic: rules.Volume{GB: domestic.Decimal, Unlimited: !domestic.Valid}, PublishedGB: published}
			e := p.Entitlement(product, on, vat.Decimal)
			if asJSON {
				return printJSON(a.out, allowanceJSON{
					Date:        on,
					CapEUR:      words.Cents(e.CapEUR),
					FormulaGB:   words.Cents(e.FormulaGB),
					LegalGB:     words.Cents(e.LegalGB),
					AllowanceGB: words.Cents(e.AllowanceGB),
					OpenBundle:  &e.OpenBundle,
				})
			}
			return reports.PrintEntitlement(a.out, a.language, p, e, on, vat.Decimal)
		}),
	}
	flags := c.Flags()
	flags.Var(amountFlag(&fee), "fee", "the monthly fee in EUR, with VAT")
	flags.Var(amountFlag(&credit), "prepaid-credit", "a prepaid credit in EUR, with VAT, in place of --fee")
	flags.Var(dayFlag(&on), "date", "the day whose wholesale cap applies (default: today)")
	flags.Var(amountFlag(&vat), "vat", "VAT in percent (default: the policy's)")
	flags.Var(funcFlag{func(text string) error {
		if text == "unlimited" || text == "unbegrenzt" {
			return nil
		}
		return amountFlag(&domestic).Set(text)
	}, "number"}, "domestic-gb", "the domestic volume (default: unlimited)")
	flags.Var(amountFlag(&published), "published-gb", "the EU volume in the price list")
	flags.BoolVar(&asJSON, "json", false, "write JSON")
	c.MarkFlagsOneRequired("fee", "prepaid-credit")
	for _, other := range []string{"fee", "domestic-gb", "published-gb"} {
		c.MarkFlagsMutuallyExclusive("prepaid-credit", other)
	}
	return c
}
