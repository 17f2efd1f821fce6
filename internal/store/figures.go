package store

import (
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/figures"
	"fairroam/rules"
)

// KeptFigures returns the totals that closings and purges have kept.
func (s *Store) KeptFigures(ctx context.Context) (figures.Months, error) {
	kept := figures.Months{}
	var (
		month  rules.Month
		figure figures.Figure
		value  decimal.Decimal
	)
	return kept, s.query(ctx, "select month, figure, value from kept_figures").each(func() { kept.Of(month)[figure] = value }, &month, &figure, &value)
}

// keepFigures replaces the kept figures that have the same names.
func (s *Store) keepFigures(ctx context.Context, months figures.Months) error {
	if err := s.tempTable(ctx, "new_figures", "month integer, figure varchar, value varchar", func(add appendRow) {
		for month, values := range months {
			for figure, value := range values {
				add(month, figure, value)
			}
		}
	}); err != nil {
		return err
	}
	return s.exec(ctx, "delete from kept_figures where (month, figure) in (select (month, figure) from new_figures); insert into kept_figures from new_figures")
}

// UsageFigures counts a month's subscribers, roamers and volumes.
func (s *Store) UsageFigures(ctx context.Context, policy *rules.Policy, month rules.Month) (figures.Values, error) {
	if err := s.markZones(ctx, policy, month.Span()); err != nil {
		return nil, err
	}
	var subscribers, inZone1, inThird decimal.Decimal
	if err := s.queryFile(ctx, "figures/subscribers", days(month.Span())...).one(&subscribers, &inZone1, &inThird); err != nil {
		return nil, err
	}
	values := figures.Values{figures.Subscribers: subscribers, figures.Zone1Roamers: inZone1, figures.ThirdRoamers: inThird}
	var (
		home, zone1 bool
		service     rules.Service
		quantity    decimal.Decimal
	)
	return values, s.queryFile(ctx, "figures/volumes", days(month.Span())...).each(func() {
		zone := rules.ZoneThird
		if home {
			zone = rules.ZoneHome
		} else if zone1 {
			zone = rules.Zone1
		}
		values.Add(figures.Volume(zone, service), quantity)
	}, &home, &zone1, &service, &quantity)
}

// markZones tells SQL on which of some days each network is in Zone 1 by law, and for which contracts it is on the others.
func (s *Store) markZones(ctx context.Context, policy *rules.Policy, within rules.Span) error {
	networks, err := s.markNetworks(ctx, policy)
	if err != nil {
		return err
	}
	contractDates, err := collect(s.query(ctx, "select distinct concluded from contracts"), single[rules.Day])
	if err != nil {
		return err
	}
	allDays := slices.Collect(within.Days())
	byLaw := func(add appendRow) {
		for id, network := range networks {
			for _, day := range allDays {
				if policy.IsRegulated(policy.Place(network), day) {
					add(id, day)
				}
			}
		}
	}
	byContract := func(add appendRow) {
		for id, network := range networks {
			country := policy.Place(network)
			outside := slices.IndexFunc(allDays, func(day rules.Day) bool { return !policy.IsRegulated(country, day) })
			if outside < 0 || !policy.MayBeZone1(country) {
				continue
			}
			for _, concluded := range contractDates {
				if policy.Zone(country, allDays[outside], concluded) == rules.Zone1 {
					add(id, concluded)
				}
			}
		}
	}
	return inOrder(
		func() error { return s.tempTable(ctx, "regulated_days", "network_id integer, day integer", byLaw) },
		func() error {
			return s.tempTable(ctx, "zone1_contracts", "network_id integer, concluded integer", byContract)
		},
		func() error { return s.execFile(ctx, "figures/zones") },
	)
}
