package console

import (
	"encoding/json"
	"io"

	"fairroam/analysis"
	"fairroam/internal/input/parsed"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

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
		Kind      parsed.Kind   `json:"kind"`
		Format    parsed.Format `json:"format"`
		SHA256    parsed.Digest `json:"sha256"`
		Read      int64         `json:"read"`
		Stored    int64         `json:"stored"`
		Duplicate int64         `json:"duplicate"`
		Rejected  int64         `json:"rejected"`
		Conflicts int64         `json:"conflicts"`
		LeftOut   int64         `json:"left_out"`
		Erased    int64         `json:"erased"`
	}
)

// InventoryJSON writes what a workspace contains as JSON.
func InventoryJSON(w io.Writer, language rules.Language, p *rules.Policy, v *analysis.Inventory) error {
	spans := func(days rules.Spans) []spanJSON {
		return mapped(days, func(s rules.Span) spanJSON { return spanJSON(s) })
	}
	status := statusJSON{
		FormatVersion: store.FormatVersion, Subscribers: v.Subscribers, Records: v.Records(), Totals: map[string]json.Number{},
		Covered: spans(v.Covered), Gaps: spans(v.Gaps), ClosedMonths: mapped(v.Closed, rules.Month.String), Warnings: QualityTexts(language, p, v),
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
	return JSON(w, status)
}

// mapped never returns nil, so that JSON has an empty list and not null.
func mapped[From, To any](all []From, convert func(From) To) []To {
	converted := make([]To, len(all))
	for i, each := range all {
		converted[i] = convert(each)
	}
	return converted
}

// JSON writes a value as indented JSON.
func JSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
