package store

import (
	"context"
	"database/sql"

	"fairroam/internal/words"
	"fairroam/rules"
)

// mostListed bounds each list of faults. Their totals are always complete.
const mostListed = 1000

var most = sql.Named("most", mostListed)

// StrayReason says why records count for nobody.
type StrayReason string

// The reasons.
const (
	UnknownName     StrayReason = "unknown"
	AmbiguousName   StrayReason = "ambiguous"
	OutsideContract StrayReason = "outside_contract"
)

// Stray is a name's records that count for nobody.
type Stray struct {
	Name    string
	Reason  StrayReason
	Records int64
	Days    rules.Span
	// AllNames and AllRecords are the totals for the reason, listed or not.
	AllNames, AllRecords int64
}

// Strays returns the names with most such records within a span, by reason.
func (e Edition) Strays(ctx context.Context, within rules.Span) ([]Stray, error) {
	return collect(e.queryFile(ctx, "quality/strays", days(within, most)...), func(r *Stray) []any {
		return []any{&r.Name, &r.Reason, &r.Records, &r.Days.First, &r.Days.Last, &r.AllNames, &r.AllRecords}
	})
}

// NamedCount is a name with a count.
type NamedCount struct {
	Name  string
	Count int64
}

func countFields(t *NamedCount) []any { return []any{&t.Name, &t.Count} }

// UnknownHolders returns names in the subscriptions that are nobody's, each with the number of all such names.
func (e Edition) UnknownHolders(ctx context.Context) ([]NamedCount, error) {
	return collect(e.queryFile(ctx, "quality/unknown_holders", most), countFields)
}

// Misread returns the files that show a sign of an earlier release's misreading.
func (e Edition) Misread(ctx context.Context) ([]rules.FileID, error) {
	return collect(e.queryFile(ctx, "quality/misread"), single[rules.FileID])
}

// ProductsInUse returns the products that anyone has within a span, with their numbers of subscribers.
func (e Edition) ProductsInUse(ctx context.Context, within rules.Span) ([]NamedCount, error) {
	return collect(e.queryFile(ctx, "quality/products_held", days(within)...), countFields)
}

// TAPOverlaps returns the tables that seem to hold the same traffic as TAP
// files, with the number of subscriber-days that both have.
func (e Edition) TAPOverlaps(ctx context.Context, policy *rules.Policy, within rules.Span) ([]NamedCount, error) {
	networks, err := e.networks(ctx)
	if err != nil {
		return nil, err
	}
	return collect(e.queryFile(ctx, "quality/tap_overlaps", days(within, zone1Networks(policy, networks))...), countFields)
}

// Conflict is a record that one with the same id and a smaller quantity has displaced.
type Conflict struct {
	Name              string
	Day               rules.Day
	Service           rules.Service
	Quantity, Counted int64
	File              string
	Line              int64
	All               int64 // conflicts, listed or not
}

// Conflicts returns the first conflicts within a span.
func (e Edition) Conflicts(ctx context.Context, within rules.Span) ([]Conflict, error) {
	return collect(e.queryFile(ctx, "quality/conflicts", days(within, most)...), func(c *Conflict) []any {
		return []any{&c.Name, &c.Day, &c.Service, &c.Quantity, &c.Counted, &c.File, &c.Line, &c.All}
	})
}

// BadRow is a row that an import skipped.
type BadRow struct {
	File            string
	english, german string
}

// Text says where the row is, and what is wrong with it.
func (b BadRow) Text() words.Text { return words.Stored(b.english, b.german) }

// BadRows returns the first rows that imports skipped.
func (e Edition) BadRows(ctx context.Context) ([]BadRow, error) {
	return collect(e.queryFile(ctx, "quality/bad_rows", sql.Named("most", 100*mostListed)), func(b *BadRow) []any { return []any{&b.File, &b.english, &b.german} })
}
