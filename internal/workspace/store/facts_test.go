package store

import (
	"slices"
	"testing"

	"fairroam/internal/input/parsed"
	"fairroam/rules"
)

// daysAbroad returns a record in Germany for each of so many days from 1 September.
func daysAbroad(name parsed.Name, days int, bytes int64) []parsed.UsageRow {
	var rows []parsed.UsageRow
	for day := range rules.Day(days) {
		rows = append(rows, data(name, in2026(9, 1)+day, germany, "", bytes))
	}
	return rows
}

func TestTheSieveTakesWhoeverReachesOneOfItsThresholds(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	var contracts []rules.Contract
	for _, id := range []rules.SubscriberID{"10-days", "9-days", "warned", "80-percent", "79-percent", "turn-1", "turn-2", "short-1", "short-2"} {
		contracts = append(contracts, contract(id, ""))
	}
	contracts[5].Customer, contracts[6].Customer, contracts[7].Customer, contracts[8].Customer = "turns", "turns", "short", "short"
	f.list(contracts...)
	f.use(slices.Concat(
		daysAbroad("10-days", 10, 1), daysAbroad("9-days", 9, 1), daysAbroad("80-percent", 1, 799), daysAbroad("79-percent", 1, 798),
		daysAbroad("turn-1", 3, 1), daysAbroad("turn-2", 5, 1), daysAbroad("short-1", 2, 1), daysAbroad("short-2", 6, 1),
	)...)
	f.event("warned", rules.WarningSent, in2026(7, 1))
	tariff := rules.Subscription{Product: "small", Held: rules.Span{First: in2026(1, 1), Last: rules.Never}}
	f.load(parsed.Subscriptions, parsed.Batch{Subscriptions: []parsed.SubscriptionRow{
		{Line: 2, Name: "80-percent", Subscription: tariff}, {Line: 3, Name: "79-percent", Subscription: tariff},
	}})
	taken := func(sieve Sieve) (ids []rules.SubscriberID) {
		f.check(f.EachBatch(t.Context(), f.runAsOf(september.Last()), sieve, func(b *Batch) error {
			for i := range b.Len() {
				for _, sim := range b.Customer(i) {
					ids = append(ids, sim.Contract.Subscriber)
				}
			}
			return nil
		}))
		return slices.Sorted(slices.Values(ids))
	}

	// A record may draw up to a block more than its bytes: 799 + 1 is 80% of 1,000.
	thresholds := Sieve{OwnDays: 10, TurnDays: 3, PooledDays: 8, WatchPercent: 80, Products: []ProductLimit{{Product: "small", AllowanceBytes: 1000, BlockBytes: 1}}}
	f.same("candidates", taken(thresholds), "[10-days 80-percent turn-1 turn-2 warned]")
	thresholds.Reach = Everyone
	f.same("everyone", len(taken(thresholds)), "9")
	f.same("a named SIM with its customer's other", taken(Sieve{Reach: Named, Subscribers: []rules.SubscriberID{"short-1"}}), "[short-1 short-2]")
	f.same("nobody", taken(Sieve{Reach: Named}), "[]")
}

func TestABatchHasOnlyTheRecordsThatCanBeCharged(t *testing.T) {
	t.Parallel()
	const usa rules.Network = "310260"
	f := newFixture(t)
	f.list(contract("A", ""))
	charged := data("A", in2026(9, 1), germany, "a", 1)
	f.use(charged, data("A", in2026(8, 31), germany, "", 2), data("A", in2026(9, 2), austria, "", 3), data("A", in2026(9, 3), usa, "", 4))
	f.use(charged)
	var quantities []int64
	f.check(f.EachBatch(t.Context(), f.runAsOf(september.Last()), Sieve{Reach: Named, Subscribers: []rules.SubscriberID{"A"}}, func(b *Batch) error {
		for _, r := range b.Customer(0)[0].Records {
			quantities = append(quantities, r.Quantity)
		}
		return nil
	}))
	f.same("the month's records in Zone 1, without the duplicate", quantities, "[1]")
}
