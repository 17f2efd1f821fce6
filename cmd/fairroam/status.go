package main

import (
	"context"
	"encoding/json"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/input/ingest"
	"fairroam/internal/report/console"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
	"fairroam/rules"
)

func (a *app) statusCommand() *cobra.Command {
	var asJSON bool
	c := &cobra.Command{
		Use:     "status",
		Short:   "Show the month's checklist, the files loaded, the days covered, and what is wrong with the data",
		Example: "  fairroam status\n  fairroam status --json",
		Args:    cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error {
			if !store.Exists(a.workspace) {
				return a.printStatus(&analysis.Inventory{ErasedBefore: rules.Always, Quality: analysis.Quality{LateUntil: rules.Never}}, asJSON)
			}
			return a.inWorkspace(ctx, a.workspace, func(s *store.Store) error { return a.status(ctx, s, asJSON) })
		}),
	}
	c.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	return c
}

func (a *app) status(ctx context.Context, s *store.Store, asJSON bool) error {
	v, err := analysis.TakeInventory(ctx, s, a.policy, today())
	if err != nil {
		return err
	}
	if !asJSON {
		if err := a.printChecklist(ctx, s, v); err != nil {
			return err
		}
	}
	return a.printStatus(v, asJSON)
}

func (a *app) printChecklist(ctx context.Context, s *store.Store, v *analysis.Inventory) error {
	checklist, err := v.Checklist(ctx, s, a.request(period{}))
	if err != nil || checklist == nil {
		return err
	}
	return console.Checklist(a.out, a.language, a.policy, checklist)
}

func (a *app) printStatus(v *analysis.Inventory, asJSON bool) error {
	if asJSON {
		return printJSON(a.out, a.statusOf(v))
	}
	return reports.PrintInventory(a.out, a.language, a.policy, v)
}

// The JSON of status is part of the interface: add to it, and rename nothing.
type (
	statusJSON struct {
		FormatVersion int                    `json:"format_version"`
		Subscribers   int64                  `json:"subscribers"`
		Records       int64                  `json:"records"`
		Totals        map[string]json.Number `json:"totals"`
		Covered       []spanJSON             `json:"covered"`
		Gaps          []spanJSON             `json:"gaps"`
		ClosedMonths  []string               `json:"closed_months"`
		ErasedBefore  *rules.Day             `json:"erased_before"`
		Files         []fileJSON             `json:"files"`
		Warnings      []string               `json:"warnings"`
	}
	spanJSON struct {
		First rules.Day `json:"first"`
		Last  rules.Day `json:"last"`
	}
	fileJSON struct {
		Name      string        `json:"name"`
		Sheet     string        `json:"sheet,omitempty"`
		Kind      ingest.Kind   `json:"kind"`
		Format    ingest.Format `json:"format"`
		SHA256    ingest.Digest `json:"sha256"`
		Read      int64         `json:"read"`
		Stored    int64         `json:"stored"`
		Duplicate int64         `json:"duplicate"`
		Rejected  int64         `json:"rejected"`
		Conflicts int64         `json:"conflicts"`
		LeftOut   int64         `json:"left_out"`
		Erased    int64         `json:"erased"`
	}
)

func (a *app) statusOf(v *analysis.Inventory) statusJSON {
	spans := func(days rules.Spans) []spanJSON {
		return mapped(days, func(s rules.Span) spanJSON { return spanJSON(s) })
	}
	status := statusJSON{
		FormatVersion: store.FormatVersion, Subscribers: v.Subscribers, Records: v.Records(), Totals: map[string]json.Number{},
		Covered: spans(v.Covered), Gaps: spans(v.Gaps), ClosedMonths: mapped(v.Closed, rules.Month.String), Warnings: reports.Doubts(a.language, a.policy, v),
		Files: mapped(v.Quality.Files, func(f store.File) fileJSON {
			return fileJSON{Name: f.Name, Sheet: f.Sheet, Kind: f.Kind, Format: f.Format, SHA256: f.Digest,
				Read: f.Read, Stored: f.Stored(), Duplicate: f.Duplicate, Rejected: f.Rejected, Conflicts: f.Conflicts, LeftOut: f.LeftOut, Erased: f.Erased}
		}),
	}
	for _, service := range rules.Services() {
		status.Totals[service.String()] = "0"
	}
	for _, total := range v.Services {
		status.Totals[total.Service.String()] = json.Number(total.Quantity.String())
	}
	if v.ErasedBefore != rules.Always {
		status.ErasedBefore = &v.ErasedBefore
	}
	return status
}

// mapped never returns nil, so that JSON has an empty list and not null.
func mapped[From, To any](all []From, convert func(From) To) []To {
	converted := make([]To, len(all))
	for i, each := range all {
		converted[i] = convert(each)
	}
	return converted
}
