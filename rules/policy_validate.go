package rules

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"
)

// faults collects all that is wrong with a policy, so that one run reports it all.
type faults []error

func (f *faults) unless(ok bool, key, demand string) {
	if !ok {
		*f = append(*f, fmt.Errorf("%s: %s", key, demand))
	}
}

func (f *faults) between(key string, value, least, most int, reason string) {
	f.unless(least <= value && value <= most, fmt.Sprintf("%s = %d", key, value),
		fmt.Sprintf("must be from %d to %d%s", least, most, reason))
}

func oneOf[T comparable](f *faults, key string, value T, allowed ...T) {
	f.unless(slices.Contains(allowed, value), fmt.Sprintf("%s = %v", key, value), fmt.Sprintf("must be one of %v", allowed))
}

// validate checks the policy against the fixed limits of the law, and against
// the caps of the built-in policy if that is given.
func (p *Policy) validate(law *Policy) error {
	const year, tenYears = 366, 120
	const leastMonths, leastSharePercent, leastGraceDays, leastFactor, mostCallSeconds = 4, 50, 14, 2, 30
	const mostDataEUR = 50
	var f faults
	oneOf(&f, "consumption", p.Consumption, consumptions()...)
	oneOf(&f, "mixed_day_usage", p.MixedDayUsage, ByDay, ByNetwork)
	oneOf(&f, "surcharge_ends", p.SurchargeEnds, RiskEnd, PeriodEnd)
	oneOf(&f, "cap_notice", p.CapNotice, NoticeAssumed, NoticeRequired)
	oneOf(&f, "cost_limit", p.CostLimit, On, Off)
	oneOf(&f, "kilo", p.Kilo, 1024, 1000)
	oneOf(&f, "language", p.Language, English, German)
	f.unless(!p.VATPercent.IsNegative() && p.VATPercent.LessThan(decimal.NewFromInt(100)), "vat_percent", "must be a percentage, such as 20")
	f.between("permanent.window_months", p.Permanent.WindowMonths, leastMonths, tenYears,
		"; the law demands at least four months (CIR Art. 4(4))")
	f.between("permanent.eu_days_over", p.Permanent.EUDaysOver, 1, year, "")
	f.between("permanent.eu_share_over_percent", p.Permanent.EUShareOverPercent, leastSharePercent, 99,
		"; prevailing home consumption proves fair use (CIR Art. 4(4))")
	f.between("sim_rotation.min_own_eu_days", p.SIMRotation.MinOwnEUDays, 1, year, "")
	f.between("sim_rotation.max_shared_eu_days", p.SIMRotation.MaxSharedEUDays, 0, year, "")
	f.between("dormant_sim.min_silent_days", p.DormantSIM.MinSilentDays, 1, year, "")
	f.between("dormant_sim.min_eu_days", p.DormantSIM.MinEUDays, 1, year, "")
	f.between("warning.grace_days", p.Warning.GraceDays, leastGraceDays, 28*p.Permanent.WindowMonths,
		"; the law demands at least two weeks (CIR Art. 5(4))")
	f.between("delivery.within_days", p.Delivery.WithinDays, 0, leastGraceDays, "")
	f.unless(!p.Limits.DataNetEUR.IsNegative() && p.Limits.DataNetEUR.LessThanOrEqual(decimal.NewFromInt(mostDataEUR)), "limits.data_net_eur",
		fmt.Sprintf("must be from 0 to %d (Reg. 2022/612 Art. 14(4))", mostDataEUR))
	f.between("proof.valid_months", p.Proof.ValidMonths, 1, tenYears, "")
	f.unless(p.Allowance.Factor.GreaterThanOrEqual(decimal.NewFromInt(leastFactor)), "allowance.factor",
		fmt.Sprintf("must be at least %d (CIR Art. 4(2))", leastFactor))
	f.between("allowance.gb_decimals", p.Allowance.GBDecimals, 0, 6, "")
	f.between("increments.min_call_seconds", p.Increments.MinCallSeconds, 1, mostCallSeconds,
		" (Reg. 2022/612 Art. 8(1))")
	f.unless(!p.Review.DataCutOffEUR.IsNegative(), "review.data_cut_off_eur", "must not be negative")
	f.between("review.watch_eu_days", p.Review.WatchEUDays, 1, year, "")
	f.between("review.watch_data_percent", p.Review.WatchDataPercent, 1, 100, "")
	f.between("review.late_record_days", p.Review.LateRecordDays, 0, year, "")
	f.between("review.low_feed_percent", p.Review.LowFeedPercent, 0, 100, "")
	p.validateRates(&f, law)
	p.validateProducts(&f)
	p.SMS.validate(&f)
	return errors.Join(f...)
}

func (p *Policy) validateRates(f *faults, law *Policy) {
	complete := len(*f)
	for _, entry := range p.caps {
		for _, service := range chargedServices() {
			key, rate := entry.rate(service)
			key = fmt.Sprintf("caps.%s.%s", entry.from, key)
			f.unless(rate != nil && rate.IsPositive(), key, "must be given, and above 0")
			if rate != nil && law != nil && law.Validity().Contains(entry.from) {
				legal, _ := law.CapsOn(entry.from)
				f.notAbove(key, *rate, legal.Of(service))
			}
		}
	}
	if len(*f) > complete {
		return // Prices cannot be compared with faulty caps.
	}
	for _, entry := range p.prices {
		caps, _ := p.CapsOn(max(entry.from, p.Validity().First))
		for _, service := range chargedServices() {
			if key, rate := entry.rate(service); rate != nil {
				key = fmt.Sprintf("prices.%s.%s", entry.from, key)
				f.unless(!rate.IsNegative(), key, "must not be negative")
				f.notAbove(key, *rate, caps.Of(service))
			}
		}
	}
}

func (f *faults) notAbove(key string, rate, legalCap decimal.Decimal) {
	f.unless(rate.LessThanOrEqual(legalCap), fmt.Sprintf("%s = %s", key, rate),
		fmt.Sprintf("is above the legal cap of %s EUR net on that date; set it to the cap or less", legalCap))
}

func (p *Policy) validateProducts(f *faults) {
	for _, id := range slices.Sorted(maps.Keys(p.Products)) {
		entry, key := p.Products[id], "products."+string(id)
		oneOf(f, key+".kind", entry.Kind, Tariff, Addon)
		f.unless(entry.FeeGrossEUR != nil && !entry.FeeGrossEUR.IsNegative(), key+".monthly_fee", "must be given, and not negative")
		f.unless(entry.Domestic != nil && !entry.Domestic.GB.IsNegative(), key+".domestic_gb", `must be a number of GB or "unlimited"`)
		f.unless(entry.PublishedGB == nil || !entry.PublishedGB.IsNegative(), key+".eu_gb", "must not be negative")
		f.unless(entry.BlockKB >= 0, key+".block_kb", "must not be negative")
	}
}
