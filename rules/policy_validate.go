package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/calendar"
	"fairroam/internal/words"
)

// between notes a fault if a value is outside a range. The reason for the range may be empty.
func (f *faults) between(key string, value, least, most int, reason words.Text) {
	demand := words.T("must be from %v to %v", "muss zwischen %v und %v liegen", words.Bare(least), words.Bare(most))
	f.unless(least <= value && value <= most, fmt.Sprintf("%s = %d", key, value), words.Join("; ", demand, reason))
}

func oneOf[T comparable](f *faults, key string, value T, allowed ...T) {
	var choices []string
	for _, choice := range allowed {
		choices = append(choices, fmt.Sprintf("%#v", choice))
	}
	f.unless(slices.Contains(allowed, value), fmt.Sprintf("%s = %v", key, value),
		words.T("must be one of %s", "erlaubt sind %s", strings.Join(choices, ", ")))
}

func (f *faults) notNegative(key string, value decimal.Decimal) {
	f.unless(!value.IsNegative(), key, words.T("must not be negative", "darf nicht negativ sein"))
}

// validate checks the policy against the fixed limits of the law, and against
// the caps of the built-in policy if that is given.
func (p *Policy) validate(law *Policy) error {
	var f faults
	oneOf(&f, "consumption", p.Consumption, consumptions()...)
	oneOf(&f, "mixed_day_usage", p.MixedDayUsage, ByDay, ByNetwork)
	oneOf(&f, "surcharge_ends", p.SurchargeEnds, RiskEnd, PeriodEnd)
	oneOf(&f, "cap_notice", p.CapNotice, NoticeAssumed, NoticeRequired)
	oneOf(&f, "cost_limit", p.CostLimit, On, Off)
	if p.BilledBy != "" {
		oneOf(&f, "billed_by", p.BilledBy, ByFairroam, ByBilling)
	}
	oneOf(&f, "kilo", p.Kilo, 1024, 1000)
	oneOf(&f, "language", p.Language, English, German)
	p.validateLegalLimits(&f)
	p.validateRanges(&f)
	p.validateRates(&f, law)
	p.validateProducts(&f)
	p.Numbers.validate(&f)
	p.SMS.validate(&f)
	return f.err()
}

const (
	mostDays       = 366
	mostMonths     = 120
	leastGraceDays = 14
)

func (p *Policy) validateLegalLimits(f *faults) {
	const leastMonths, leastSharePercent, leastFactor, mostCallSeconds, mostDataEUR = 4, 50, 2, 30, 50
	f.between("permanent.window_months", p.Permanent.WindowMonths, leastMonths, mostMonths,
		words.T("the law demands at least four months (CIR Art. 4(4))", "das Gesetz verlangt mindestens vier Monate (Art. 4 Abs. 4 DVO)"))
	f.between("permanent.eu_share_over_percent", p.Permanent.EUShareOverPercent, leastSharePercent, 99,
		words.T("prevailing home consumption proves fair use (CIR Art. 4(4))",
			"überwiegende Inlandsnutzung beweist die angemessene Nutzung (Art. 4 Abs. 4 DVO)"))
	f.between("warning.grace_days", p.Warning.GraceDays, leastGraceDays, 28*max(leastMonths, p.Permanent.WindowMonths),
		words.T("the law demands at least two weeks (CIR Art. 5(4))", "das Gesetz verlangt mindestens zwei Wochen (Art. 5 Abs. 4 DVO)"))
	f.between("increments.min_call_seconds", p.Increments.MinCallSeconds, 1, mostCallSeconds,
		words.T("the law allows no more (Reg. 2022/612 Art. 8(1))", "mehr erlaubt das Gesetz nicht (Art. 8 Abs. 1 VO 2022/612)"))
	if months := p.Retention.EndedContractMonths; months != 0 {
		f.between("retention.ended_contract_months", months, calendar.ObjectionMonths, mostMonths,
			words.T("until then the last bill can be objected to (TKG 2021 section 145)",
				"so lange kann die letzte Rechnung beeinsprucht werden (§ 145 TKG 2021)"))
	}
	f.unless(!p.Limits.DataNetEUR.IsNegative() && p.Limits.DataNetEUR.LessThanOrEqual(decimal.NewFromInt(mostDataEUR)),
		"limits.data_net_eur",
		words.T("must be from 0 to %v (Reg. 2022/612 Art. 14(4))", "muss zwischen 0 und %v liegen (Art. 14 Abs. 4 VO 2022/612)", mostDataEUR))
	f.unless(p.Allowance.Factor.GreaterThanOrEqual(decimal.NewFromInt(leastFactor)), "allowance.factor",
		words.T("must be at least %v (CIR Art. 4(2))", "muss mindestens %v sein (Art. 4 Abs. 2 DVO)", leastFactor))
}

// validateRanges checks the figures that the law leaves open.
func (p *Policy) validateRanges(f *faults) {
	within := func(key string, value, least, most int) { f.between(key, value, least, most, words.Text{}) }
	f.unless(!p.VATPercent.IsNegative() && p.VATPercent.LessThan(decimal.NewFromInt(100)), "vat_percent",
		words.T("must be a percentage, such as 20", "muss ein Prozentsatz sein, etwa 20"))
	within("permanent.eu_days_over", p.Permanent.EUDaysOver, 1, mostDays)
	within("sim_rotation.min_own_eu_days", p.SIMRotation.MinOwnEUDays, 1, mostDays)
	within("sim_rotation.max_shared_eu_days", p.SIMRotation.MaxSharedEUDays, 0, mostDays)
	within("dormant_sim.min_silent_days", p.DormantSIM.MinSilentDays, 1, mostDays)
	within("dormant_sim.min_eu_days", p.DormantSIM.MinEUDays, 1, mostDays)
	within("delivery.within_days", p.Delivery.WithinDays, 0, leastGraceDays)
	within("proof.valid_months", p.Proof.ValidMonths, 1, mostMonths)
	within("allowance.gb_decimals", p.Allowance.GBDecimals, 0, 6)
	f.notNegative("review.data_cut_off_eur", p.Review.DataCutOffEUR)
	within("review.watch_eu_days", p.Review.WatchEUDays, 1, mostDays)
	within("review.watch_data_percent", p.Review.WatchDataPercent, 1, 100)
	within("review.late_record_days", p.Review.LateRecordDays, 0, mostDays)
	within("review.low_feed_percent", p.Review.LowFeedPercent, 0, 100)
}

func (p *Policy) validateRates(f *faults, law *Policy) {
	before := len(*f)
	for _, entry := range p.caps {
		for _, service := range chargedServices() {
			key, rate := entry.rate(service)
			key = fmt.Sprintf("caps.%s.%s", entry.from, key)
			f.unless(rate != nil && rate.IsPositive(), key, words.T("must be given, and above 0", "muss angegeben und größer als 0 sein"))
			if rate != nil && law != nil && law.Validity().Contains(entry.from) {
				legal, _ := law.CapsOn(entry.from)
				f.notAbove(key, *rate, legal.Of(service))
			}
		}
	}
	if len(*f) > before {
		return // Prices cannot be compared with faulty caps.
	}
	for _, entry := range p.prices {
		caps, _ := p.CapsOn(max(entry.from, p.Validity().First))
		for _, service := range chargedServices() {
			if key, rate := entry.rate(service); rate != nil {
				key = fmt.Sprintf("prices.%s.%s", entry.from, key)
				f.notNegative(key, *rate)
				f.notAbove(key, *rate, caps.Of(service))
			}
		}
	}
}

func (f *faults) notAbove(key string, rate, legalCap decimal.Decimal) {
	f.unless(rate.LessThanOrEqual(legalCap), fmt.Sprintf("%s = %s", key, rate),
		words.T("is above the legal cap of %s EUR net on that date; set it to the cap or less",
			"liegt über der gesetzlichen Obergrenze von %s EUR netto an diesem Tag; setzen Sie höchstens diesen Wert ein", legalCap.String()))
}

func (p *Policy) validateProducts(f *faults) {
	for _, id := range slices.Sorted(maps.Keys(p.Products)) {
		entry := p.Products[id]
		key := "products." + string(id)
		oneOf(f, key+".kind", entry.Kind, Tariff, Addon)
		f.unless(entry.FeeGrossEUR != nil && !entry.FeeGrossEUR.IsNegative(), key+".monthly_fee",
			words.T("must be given, and not negative", "muss angegeben und darf nicht negativ sein"))
		f.unless(entry.Domestic != nil && !entry.Domestic.GB.IsNegative(), key+".domestic_gb",
			words.T(`must be a number of GB or "unlimited"`, `muss eine Zahl in GB oder "unlimited" sein`))
		if entry.PublishedGB != nil {
			f.notNegative(key+".eu_gb", *entry.PublishedGB)
		}
		f.notNegative(key+".block_kb", decimal.NewFromInt(entry.BlockKB))
	}
}
