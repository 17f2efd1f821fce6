package store

import (
	"context"
	"database/sql"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/tap3"
	"fairroam/rules"
)

// Origin says which file rows came from.
type Origin struct {
	Path, Name, Sheet string
	Digest            parsed.Digest
	Size              int64
	Kind              parsed.Kind
	Format            parsed.Format
	TAP               tap3.Header
}

// Title returns the file's name, with the sheet's.
func (o Origin) Title() string {
	if o.Sheet == "" {
		return o.Name
	}
	return o.Name + " [" + o.Sheet + "]"
}

// File is a loaded file, with the account of its rows.
type File struct {
	Origin
	ID       rules.FileID
	LoadedAt time.Time
	// Read is [File.Stored] plus Duplicate plus Rejected.
	Read, Duplicate, Rejected int64
	Expired                   int64 // rejected because they were older than a purge
	LeftOut                   int64 // as in [parsed.Receipt]
	Erased                    int64 // by a purge since
	Conflicts                 int64 // duplicates with a larger quantity than the record that counts
	Lookalikes                int64 // stored records that equal another file's, but for having an id or none
	HomeConflicts             int64 // records at home that have the id of another and a larger quantity; both count
	Days                      rules.Span
	Settings                  string // as in [Incoming]
	ReadUnder                 int    // the format of the release that read it
}

// Stored returns how many of the file's rows count.
func (f File) Stored() int64 { return f.Read - f.Duplicate - f.Rejected }

// Files returns the loaded files in the order of their import.
func (e Edition) Files(ctx context.Context) ([]File, error) {
	return recall(e, &e.memo.files, func() ([]File, error) {
		return collect(e.queryFile(ctx, "read/files"), func(f *File) []any {
			return []any{
				&f.ID, &f.Path, &f.Name, &f.Sheet, &f.Digest, &f.Size, &f.Kind, &f.Format, &f.LoadedAt,
				&f.Read, &f.Duplicate, &f.Rejected, &f.Expired, &f.LeftOut, &f.Erased, &f.Conflicts, &f.Lookalikes, &f.HomeConflicts,
				&f.Days.First, &f.Days.Last, &f.TAP.Sender, &f.TAP.Recipient, &f.TAP.Sequence, &f.TAP.Test, &f.Settings, &f.ReadUnder,
			}
		})
	})
}

// Overriders returns the names of later files whose contract data has replaced a file's with something else.
func (s *Store) Overriders(ctx context.Context, file rules.FileID) ([]string, error) {
	return collect(s.queryFile(ctx, "load/overridden", sql.Named("file", file)), single[string])
}

// NetworkDay is how many records count for one network on one day.
type NetworkDay struct {
	Day     rules.Day
	Network rules.Network
	Records int64
}

// NetworkDays returns a count for each day and network that ever had a record, in order.
func (e Edition) NetworkDays(ctx context.Context) ([]NetworkDay, error) {
	return recall(e, &e.memo.networkDays, func() ([]NetworkDay, error) {
		return collect(e.queryFile(ctx, "read/network_days"), func(f *NetworkDay) []any { return []any{&f.Day, &f.Network, &f.Records} })
	})
}

// ServiceTotal sums the records that count for one service.
type ServiceTotal struct {
	Service  rules.Service
	Records  int64
	Quantity decimal.Decimal // a nation's bytes outgrow an int64
}

// ServiceTotals returns a total for each service that has records.
func (s *Store) ServiceTotals(ctx context.Context) ([]ServiceTotal, error) {
	return collect(s.queryFile(ctx, "read/service_totals"), func(t *ServiceTotal) []any { return []any{&t.Service, &t.Records, &t.Quantity} })
}

func idsOf(files []File) []rules.FileID {
	ids := make([]rules.FileID, len(files))
	for i, f := range files {
		ids[i] = f.ID
	}
	return ids
}
