package month

import (
	"context"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Inventory returns what the workspace contains and, if a month is due and withChecklist is set, where the team
// stands in it. It does not create a workspace that is not there.
func Inventory(ctx context.Context, o *office.Office, withChecklist bool) (v *analysis.Inventory, checklist *analysis.Checklist, err error) {
	if !store.Exists(o.Workspace) {
		return &analysis.Inventory{ErasedBefore: rules.Always, Quality: analysis.Quality{LateUntil: rules.Never}}, nil, nil
	}
	err = o.Open(ctx, func(d office.Desk) (err error) {
		if v, err = analysis.TakeInventory(ctx, d.Store, d.Policy, d.Today()); err != nil || !withChecklist {
			return err
		}
		checklist, err = v.Checklist(ctx, d.Store, d.Request(office.Period{}))
		return err
	})
	return v, checklist, err
}
