package main

import (
	"context"

	"fairroam/internal/system/version"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

func (a *app) printVersion(ctx context.Context, _ []string) error {
	database, err := store.Version(ctx)
	if err == nil {
		a.Say(words.T("fairroam %v\nDuckDB %v\nPolicy checked %v, with caps for %v", "fairroam %v\nDuckDB %v\nRichtlinie mit Stand %v, Obergrenzen für %v",
			version.Number, database, a.Policy.Checked, a.Policy.Validity()))
	}
	return err
}
