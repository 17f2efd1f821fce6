package month

import (
	"context"
	"errors"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/workspace/recordfile"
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
		if damage, damaged := errors.AsType[recordfile.Damage](err); damaged {
			// All else is still worth showing. Damage that changes a file's size is told of in any case.
			if len(d.Store.Condition().Damage) == 0 {
				d.WarnOnce(damage)
			}
			checklist, err = nil, nil
		}
		return err
	})
	return v, checklist, err
}
