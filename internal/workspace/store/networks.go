package store

import (
	"context"

	"fairroam/rules"
)

// networks returns the code of each network, by its id.
func (e Edition) networks(ctx context.Context) ([]rules.Network, error) {
	return recall(e, &e.memo.networks, func() ([]rules.Network, error) {
		return collect(e.query(ctx, "select code from networks order by network_id"), single[rules.Network])
	})
}

// homeNetworks tells a query, as $home, which networks are at home under a policy.
func homeNetworks(policy *rules.Policy, all []rules.Network) input {
	return networksWhere("home", all, policy.IsHome)
}

// zone1Networks tells a query, as $zone1, which networks are in Zone 1 on any day, for any contract.
func zone1Networks(policy *rules.Policy, all []rules.Network) input {
	return networksWhere("zone1", all, func(n rules.Network) bool { return !policy.IsHome(n) && policy.MayBeZone1(policy.Place(n)) })
}

func networksWhere(name string, all []rules.Network, wanted func(rules.Network) bool) input {
	var ids []int32
	for id, network := range all {
		if wanted(network) {
			ids = append(ids, int32(id))
		}
	}
	return numbers(name, ids)
}
