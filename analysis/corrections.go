package analysis

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/store"
	"fairroam/rules"
)

// CorrectionKind says how a closed month has changed.
type CorrectionKind string

// The kinds of correction.
const (
	Refund CorrectionKind = "refund"
	// Higher is shown, and never billed automatically.
	Higher           CorrectionKind = "higher"
	UnfoundedWarning CorrectionKind = "unfounded_warning"
)

// Correction is a difference between what a closed month decided and what the
// present data gives under the same policy.
type Correction struct {
	Subscriber rules.SubscriberID
	Month      rules.Month
	Kind       CorrectionKind

	// These describe a charge line. All amounts are net.
	Ground                         rules.ChargeGround
	Service                        rules.Service
	ClosedEUR, RefundedEUR, NowEUR decimal.Decimal

	// WarnedOn is the day of an unfounded warning. It is rules.Never if the month only listed one as due.
	WarnedOn rules.Day
}

// differenceEUR returns the amount to refund, or by which the line is now higher.
func (c Correction) differenceEUR() decimal.Decimal {
	return c.ClosedEUR.Sub(c.RefundedEUR).Sub(c.NowEUR).Abs()
}

// RefundEUR returns what is to be paid back, which is nothing unless the kind is [Refund].
func (c Correction) RefundEUR() decimal.Decimal {
	if c.Kind != Refund {
		return decimal.Zero
	}
	return c.differenceEUR()
}

func (c Correction) reported() store.Reported {
	r := store.Reported{Month: c.Month, Subscriber: c.Subscriber, Kind: string(c.Kind), WarnedOn: c.WarnedOn}
	if c.Kind != UnfoundedWarning {
		r.Ground, r.Service, r.NetEUR = string(c.Ground), c.Service.String(), c.differenceEUR()
	}
	return r
}

// corrections checks the closed months up to one, leaving out what the workbook
// of an earlier closed month has shown, so that nothing is refunded twice. It
// also returns the months that it could not check.
func corrections(ctx context.Context, s *store.Store, closings []store.Closing, upTo rules.Month) (all []Correction, unchecked []rules.Month, err error) {
	closings = slices.DeleteFunc(slices.Clone(closings), func(c store.Closing) bool { return !c.Outdated || c.Month > upTo })
	if len(closings) == 0 {
		return nil, nil, nil
	}
	horizon, horizonErr := s.Horizon(ctx)
	reported, reportedErr := s.Reported(ctx)
	if err := errors.Join(horizonErr, reportedErr); err != nil {
		return nil, nil, err
	}
	shown := map[rules.SubscriberID][]store.Reported{}
	for _, r := range reported {
		if r.In < upTo {
			shown[r.Subscriber] = append(shown[r.Subscriber], r)
		}
	}
	for _, closing := range closings {
		if closing.Month.Last() <= horizon.SettledThrough {
			continue
		}
		then, now, err := decideAgain(ctx, s, closing)
		if _, incomplete := errors.AsType[Incomplete](err); incomplete {
			unchecked = append(unchecked, closing.Month)
			continue
		} else if err != nil {
			return nil, nil, err
		}
		ids := slices.Concat(slices.Collect(maps.Keys(then)), slices.Collect(maps.Keys(now)))
		for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
			blank := Correction{Subscriber: id, Month: closing.Month, WarnedOn: rules.Never}
			for _, c := range slices.Concat(changedLines(blank, then[id], now[id], shown[id]), unfoundedWarnings(blank, then[id], now[id])) {
				if !wasShown(c, shown[id]) {
					all, shown[id] = append(all, c), append(shown[id], c.reported())
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Correction) int { return cmp.Compare(a.Subscriber, b.Subscriber) })
	return all, unchecked, nil
}

func decideAgain(ctx context.Context, s *store.Store, closing store.Closing) (then, now store.Decisions, err error) {
	request, err := requestOf(closing)
	if err != nil {
		return nil, nil, err
	}
	if err := onBasis(ctx, s, nil, request, "", func(basis Basis) error {
		findings, err := judge(ctx, s, basis.Run, false)
		now = decisionsOf(findings)
		return err
	}); err != nil {
		return nil, nil, err
	}
	then, err = s.Decisions(ctx, closing.Month)
	return then, now, err
}

// changedLines compares line by line. A higher line is not set off against a refund, which would bill it.
func changedLines(blank Correction, then, now store.Decision, shown []store.Reported) []Correction {
	var changed []Correction
	for _, line := range slices.Concat(then.Charges, now.Charges) {
		c := blank
		c.Kind, c.Ground, c.Service = Refund, line.Ground, line.Service
		if slices.ContainsFunc(changed, func(other Correction) bool { return other.Ground == c.Ground && other.Service == c.Service }) {
			continue
		}
		c.ClosedEUR, c.NowEUR = amountOf(then, line), amountOf(now, line)
		for _, r := range shown {
			if sameMatter(c.reported(), r) {
				c.RefundedEUR = c.RefundedEUR.Add(r.NetEUR)
			}
		}
		if c.NowEUR.GreaterThan(c.ClosedEUR.Sub(c.RefundedEUR)) {
			c.Kind = Higher
		}
		if !c.differenceEUR().IsZero() {
			changed = append(changed, c)
		}
	}
	return changed
}

func amountOf(d store.Decision, line rules.Charge) decimal.Decimal {
	for _, c := range d.Charges {
		if c.Ground == line.Ground && c.Service == line.Service {
			return c.NetEUR
		}
	}
	return decimal.Zero
}

func unfoundedWarnings(blank Correction, then, now store.Decision) []Correction {
	var unfounded []Correction
	blank.Kind = UnfoundedWarning
	for _, opened := range then.Cases {
		if opened.Opened() && slices.ContainsFunc(now.Cases, func(c rules.Case) bool {
			return c.WarnedOn == opened.WarnedOn && c.Outcome == rules.WarningUnfounded
		}) {
			c := blank
			c.WarnedOn = opened.WarnedOn
			unfounded = append(unfounded, c)
		}
	}
	if then.Status == rules.StatusWarn && now.Ground == rules.NoGround {
		unfounded = append(unfounded, blank)
	}
	return unfounded
}

// sameMatter compares all but the amounts. A warning is the same in every month that it ran through.
func sameMatter(a, b store.Reported) bool {
	return a.Kind == b.Kind && a.Ground == b.Ground && a.Service == b.Service && a.WarnedOn == b.WarnedOn &&
		(a.Month == b.Month || a.WarnedOn != rules.Never)
}

// wasShown is false for a refund, whose amount is already net of earlier ones.
func wasShown(c Correction, shown []store.Reported) bool {
	return c.Kind != Refund && slices.ContainsFunc(shown, func(r store.Reported) bool {
		return sameMatter(c.reported(), r) && r.NetEUR.Equal(c.reported().NetEUR)
	})
}
