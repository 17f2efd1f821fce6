package analysis

import (
	"context"
	"maps"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/settings"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// ownSettings returns the settings in which a policy differs from the built-in one in a way that can change a result.
func ownSettings(p *rules.Policy) (settings.Settings, error) {
	own, err := settings.Of(p)
	return own.Where(settings.Key.BearsOnResults), err
}

// policyOf returns a closed month's policy under today's rules, so that only the operator's own settings make a difference.
func policyOf(closing store.Closing) (*rules.Policy, error) {
	if policy, err := rules.ParsePolicy([]byte(closing.Policy)); err == nil {
		return policy, nil
	}
	return rules.RestorePolicy(closing.Policy) // The built-in caps may have fallen below those of the time.
}

// leftOut returns the settings that the adopted policy has left out, if a policy gives the same results as the adopted one.
func (w *workspace) leftOut(p *rules.Policy) (settings.Settings, error) {
	answers := w.Answers()
	own, err := ownSettings(p)
	if adopted := settings.Parse(answers.Policy).Where(settings.Key.BearsOnResults); err != nil || !maps.Equal(own, adopted) {
		return nil, err
	}
	return settings.Parse(answers.LeftOut), nil
}

// addPolicies tells a survey of the settings that may have been lost, and of those that have changed since a purge.
func (w *workspace) addPolicies(ctx context.Context, survey *holds.Survey, request Request) error {
	own, err := ownSettings(request.Policy)
	if err != nil {
		return err
	}
	if survey.ChangedSincePurge, err = w.changedSincePurge(ctx, own); err != nil {
		return err
	}
	if err := w.addEarlierPolicy(survey, request, own); err != nil || survey.LastPolicy == nil {
		return err
	}
	products, err := w.Products(ctx)
	survey.LastCatalogue = survey.LastPolicy.Catalogue(products)
	return err
}

func (w *workspace) addEarlierPolicy(survey *holds.Survey, request Request, own settings.Settings) error {
	leftOut, err := w.leftOut(request.Policy)
	if err != nil {
		return err
	}
	if len(leftOut) > 0 {
		// A setting that today's law refuses, such as a price above a cap that has fallen, offers no other reading.
		survey.LastPolicy, _ = own.With(leftOut).Policy()
		survey.LeftOut = leftOut.Lines()
		return nil
	}
	if !request.DefaultPolicy || len(w.closings) == 0 {
		return nil
	}
	last := w.closings[len(w.closings)-1]
	policy, err := policyOf(last)
	if err != nil {
		return err
	}
	then, err := ownSettings(policy)
	if len(then) > 0 {
		survey.LastPolicy, survey.LastClosed = policy, last.Month
	}
	return err
}

// changedSincePurge returns the settings that bear on cases, and differ from those under which the last purge settled them.
func (w *workspace) changedSincePurge(ctx context.Context, own settings.Settings) ([]string, error) {
	month, err := w.SettledUnder(ctx)
	closing, purged := w.closing(month)
	if err != nil || !purged {
		return nil, err
	}
	policy, err := policyOf(closing)
	if err != nil {
		return nil, err
	}
	then, err := ownSettings(policy)
	var keys []string
	for _, key := range settings.Differing(own, then) {
		if key.BearsOnCases() {
			keys = append(keys, string(key))
		}
	}
	return keys, err
}
