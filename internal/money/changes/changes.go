// Package changes compares two analyses of a month, so that no amount changes unexplained.
package changes

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/internal/money/settings"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Kind says what has changed.
type Kind string

// The kinds.
const (
	Charge  Kind = "charge"
	Refund  Kind = "refund"
	Warning Kind = "warning"
)

// Item is a subscriber's charges, refund or warning for a month.
type Item struct {
	ledger.Key
	Kind Kind
}

// Shown is what an analysis lets leave the program, with its net amounts. A warning has the amount zero.
type Shown map[Item]decimal.Decimal

// Change is an item that differs from the month's last analysis.
type Change struct {
	Item
	BeforeEUR, NowEUR decimal.Decimal
	// Gone says that the item is not shown any more.
	Gone bool
	// PaidEUR is, for a refund, what has been paid back in another way since the last analysis.
	PaidEUR decimal.Decimal
	// Causes name the files, decisions and settings that can have moved the item. There is at least one.
	Causes []words.Text
}

// Between returns the items in which two analyses differ, in order. They have no causes yet.
func Between(before, now Shown) []Change {
	var all []Change
	for item, netEUR := range now {
		if earlier, shown := before[item]; !earlier.Equal(netEUR) || !shown && item.Kind == Warning {
			all = append(all, Change{Item: item, BeforeEUR: earlier, NowEUR: netEUR})
		}
	}
	for item, netEUR := range before {
		if _, shown := now[item]; !shown && (!netEUR.IsZero() || item.Kind == Warning) {
			all = append(all, Change{Item: item, BeforeEUR: netEUR, Gone: true})
		}
	}
	slices.SortFunc(all, func(a, b Change) int { return cmp.Or(ledger.CompareKeys(a.Key, b.Key), cmp.Compare(a.Kind, b.Kind)) })
	return all
}

// IsWorse reports whether the subscriber would pay more, or get less back, than was shown.
func (c Change) IsWorse() bool {
	if c.Kind == Refund {
		return c.NowEUR.Add(c.PaidEUR).LessThan(c.BeforeEUR)
	}
	return c.NowEUR.GreaterThan(c.BeforeEUR)
}

// Effect is all that one cause can have moved.
type Effect struct {
	Cause   words.Text
	Changes []Change
}

// ByCause groups changes by their causes, the cause with the most changes first. A change stands under each of its causes.
func ByCause(all []Change) []Effect {
	var effects []Effect
	places := map[string]int{}
	for _, c := range all {
		for _, cause := range c.Causes {
			name := cause.In(rules.English)
			if _, seen := places[name]; !seen {
				places[name] = len(effects)
				effects = append(effects, Effect{Cause: cause})
			}
			effects[places[name]].Changes = append(effects[places[name]].Changes, c)
		}
	}
	slices.SortStableFunc(effects, func(a, b Effect) int { return cmp.Compare(len(b.Changes), len(a.Changes)) })
	return effects
}

// Since is what has changed since a month's last analysis. It is the zero value if there was none.
type Since struct {
	Analysed bool
	Changes  []Change
	// Settings are the keys of the policy that bear on results, and had other values then.
	Settings []settings.Key
	// BilledBy is who was to make the charges then. It is empty if that is not known.
	BilledBy rules.Biller
}
