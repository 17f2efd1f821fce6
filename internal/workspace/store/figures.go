package store

import (
	"context"
	"math"
	"sync"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/figures"
	"fairroam/internal/workspace/recordfile"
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

// keepFigures replaces the kept figures that have the same months and names.
func (s *Store) keepFigures(ctx context.Context, months figures.Months) error {
	rows, err := s.relationOf(ctx, "figures", "month integer, figure varchar, value varchar", func(add appendRow) {
		for month, values := range months {
			for figure, value := range values {
				add(month, figure, value)
			}
		}
	})
	if err != nil {
		return err
	}
	return s.execFile(ctx, "figures/keep", rows)
}

// UsageFigures counts a month's subscribers, roamers and use.
func (e Edition) UsageFigures(ctx context.Context, policy *rules.Policy, month rules.Month) (figures.Values, error) {
	networks, err := e.networks(ctx)
	if err != nil {
		return nil, err
	}
	holders, err := readOwners(e.queryFile(ctx, "figures/holders"))
	if err != nil {
		return nil, err
	}
	values := figures.Values{}
	concluded := map[int32]rules.Day{}
	if err := e.queryFile(ctx, "figures/contracts", days(month.Span())...).eachRow(func(r row) {
		concluded[r.int32(0)] = rules.Day(r.int32(1))
	}); err != nil {
		return nil, err
	}
	var mutex sync.Mutex
	roamers := map[rules.Zone]map[int32]bool{rules.Zone1: {}, rules.ZoneThird: {}}
	err = e.eachDay(ctx, search{days: month.Span(), owners: holders, withoutIDs: true}, func() (recordTaker, func(rules.Day)) {
		counted := daySums{policy: policy, networks: networks, concluded: concluded, full: figures.Values{}}
		return counted.take, func(rules.Day) {
			mutex.Lock()
			defer mutex.Unlock()
			counted.moveTo(values, roamers)
		}
	})
	values.Count(figures.Subscribers, int64(len(concluded)))
	values.Count(figures.Zone1Roamers, int64(len(roamers[rules.Zone1])))
	values.Count(figures.ThirdRoamers, int64(len(roamers[rules.ZoneThird])))
	return values, err
}

// daySums sums one day's records by zone and service.
type daySums struct {
	policy    *rules.Policy
	networks  []rules.Network
	concluded map[int32]rules.Day

	// zone is that of the last record. It changes only with the key or, abroad, with the owner, whose contract date counts.
	key   recordfile.Key
	owner int32
	zone  rules.Zone

	sums    [rules.ZoneThird + 1][rules.Attach + 1]int64
	full    figures.Values // the sums that came close to overflowing
	roamers [rules.ZoneThird + 1][]int32
}

func (d *daySums) take(key recordfile.Key, owner int32, e *recordfile.Entry) {
	if key != d.key || owner != d.owner && d.zone != rules.ZoneHome {
		d.key, d.owner = key, owner
		d.zone = d.policy.Zone(d.policy.Place(d.networks[key.Network]), key.Day, d.concluded[owner])
		// A call that was forwarded shows no presence.
		if d.zone != rules.ZoneHome && d.networks[key.Network] != rules.Forwarded {
			d.roamers[d.zone] = append(d.roamers[d.zone], owner)
		}
	}
	sum := &d.sums[d.zone][e.Service]
	*sum += e.Quantity
	if *sum > math.MaxInt64/2 {
		d.full.Count(figures.Usage(d.zone, e.Service), *sum)
		*sum = 0
	}
}

func (d *daySums) moveTo(values figures.Values, roamers map[rules.Zone]map[int32]bool) {
	for figure, sum := range d.full {
		values.Add(figure, sum)
	}
	for zone := range rules.ZoneThird + 1 {
		for service, sum := range d.sums[zone] {
			values.Count(figures.Usage(zone, rules.Service(service)), sum)
		}
		for _, owner := range d.roamers[zone] {
			roamers[zone][owner] = true
		}
	}
	*d = daySums{policy: d.policy, networks: d.networks, concluded: d.concluded, full: figures.Values{}}
}
