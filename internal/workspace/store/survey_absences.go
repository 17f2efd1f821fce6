package store

import (
	"context"
	"database/sql"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// strangers returns the ids with home records that no subscriber list has. Of very many it takes those with the most days.
func (s *Store) strangers(ctx context.Context, within rules.Span, home input) ([]holds.Stranger, error) {
	const most = 20_000
	var strangers []holds.Stranger
	var stranger holds.Stranger
	var run rules.Span
	use := &stranger.DailyUse
	err := s.queryFile(ctx, "holds/strangers", days(within, home, sql.Named("most", most), sql.Named("least_days", holds.LeastStrangerDays))...).each(func() {
		if len(strangers) == 0 || strangers[len(strangers)-1].Name != stranger.Name {
			strangers = append(strangers, stranger)
		}
		last := &strangers[len(strangers)-1]
		last.Home = append(last.Home, run)
	}, &stranger.Name, &use.VoiceSeconds, &use.SMS, &use.DataBytes, &run.First, &run.Last)
	return strangers, err
}

// partnerStops returns where a network in a third country stops having records daily, while other networks abroad go on.
func (s *Store) partnerStops(ctx context.Context, policy *rules.Policy, within rules.Span, networks []rules.Network) ([]holds.PartnerStop, error) {
	networkDays, err := s.NetworkDays(ctx)
	stops := stopsIn(policy, networkDays, within)
	if err != nil || len(stops) == 0 {
		return nil, err
	}
	asked, err := s.relationOf(ctx, "stops", "stop integer, network_id integer, last_day integer, neighbour_id integer", func(add appendRow) {
		for i, stop := range stops {
			for id, neighbour := range networks {
				if policy.Place(neighbour) == policy.Place(stop.Network) {
					add(int32(i), int32(slices.Index(networks, stop.Network)), stop.Days.First-1, int32(id))
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	var visited []holds.PartnerStop
	var i int
	var counts holds.PartnerStop
	err = s.queryFile(ctx, "holds/partner_visitors", asked, sql.Named("habit_days", holds.PartnerHabitDays)).each(func() {
		counts.Network, counts.Days = stops[i].Network, stops[i].Days
		visited = append(visited, counts)
	}, &i, &counts.Visitors, &counts.VisitorDays, &counts.Left)
	return visited, err
}

// stopsIn returns the stops without their visitors. The days of all networks must be in order.
func stopsIn(policy *rules.Policy, networkDays []NetworkDay, within rules.Span) []holds.PartnerStop {
	var partners []rules.Network
	var anyAbroad rules.Spans
	daysOf := map[rules.Network]rules.Spans{}
	for _, n := range networkDays {
		if !within.Contains(n.Day) || n.Records == 0 || n.Network == rules.Forwarded || policy.IsHome(n.Network) {
			continue
		}
		if !anyAbroad.Contains(n.Day) {
			anyAbroad = anyAbroad.With(n.Day)
		}
		if policy.Zone(policy.Place(n.Network), n.Day, n.Day) == rules.ZoneThird {
			if daysOf[n.Network] == nil {
				partners = append(partners, n.Network)
			}
			daysOf[n.Network] = daysOf[n.Network].With(n.Day)
		}
	}
	var stops []holds.PartnerStop
	for _, partner := range partners {
		for i, run := range daysOf[partner] {
			gap := rules.Span{First: run.Last + 1, Last: anyAbroad[len(anyAbroad)-1].Last}
			if i+1 < len(daysOf[partner]) {
				gap.Last = daysOf[partner][i+1].First - 1
			}
			if run.Len() >= holds.PartnerHabitDays && anyAbroad.Contains(gap.First) {
				stops = append(stops, holds.PartnerStop{Network: partner, Days: gap})
			}
		}
	}
	return stops
}
