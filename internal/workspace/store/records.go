package store

import (
	"context"
	"database/sql"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/tally"
	"fairroam/rules"
)

// readOwners runs a query that gives name_id, first_day, last_day and owner_id.
func readOwners(q statement) (tally.Owners, error) {
	var terms []tally.Term
	err := q.eachRow(func(r row) {
		terms = append(terms, tally.Term{Name: r.int32(0), Days: rules.Span{First: rules.Day(r.int32(1)), Last: rules.Day(r.int32(2))}, Owner: r.int32(3)})
	})
	return tally.NewOwners(terms), err
}

// search says which records to read.
type search struct {
	days   rules.Span
	owners tally.Owners
	// inNetwork says which networks are wanted. If it is nil, all are.
	inNetwork  func(id int32) bool
	withoutIDs bool
}

// find returns the segments that may have the records, and the stored lines of the records in them that do not count.
func (e Edition) find(ctx context.Context, wanted search) ([]recordfile.Segment, map[recordfile.Key][][]byte, error) {
	if wanted.owners.IsEmpty() {
		return nil, nil, nil
	}
	first, last := wanted.owners.Names()
	found, err := findSegments(e.queryFile(ctx, "records/of_names", days(wanted.days, sql.Named("first_name", first), sql.Named("last_name", last))...))
	if err != nil {
		return nil, nil, err
	}
	passedOver := func(network int32) bool { return wanted.inNetwork != nil && !wanted.inNetwork(network) }
	found = slices.DeleteFunc(found, func(segment recordfile.Segment) bool {
		return passedOver(segment.Network) || !wanted.owners.HasAny(segment.FirstName, segment.LastName)
	})
	if len(found) == 0 {
		return nil, nil, nil
	}
	var networks []int32
	for _, segment := range found {
		networks = append(networks, segment.Network)
	}
	networks = slices.Compact(slices.Sorted(slices.Values(networks)))
	repeated := map[recordfile.Key][][]byte{}
	var key recordfile.Key
	var lines []byte
	err = e.queryFile(ctx, "records/repeated_lines", days(wanted.days, numbers("networks", networks))...).each(
		func() { repeated[key] = append(repeated[key], lines) }, &key.File, &key.Day, &key.Network, &lines)
	return found, repeated, err
}

// recordTaker gets one record after another. The entry is valid for the call.
type recordTaker func(key recordfile.Key, owner int32, e *recordfile.Entry)

// eachDay goes through the records that count. Each core gets a taker of its own, and tells it when a day is done.
func (e Edition) eachDay(ctx context.Context, wanted search, newTaker func() (take recordTaker, done func(rules.Day))) error {
	found, repeated, err := e.find(ctx, wanted)
	if err != nil {
		return err
	}
	byDay := tally.ByDay(found)
	var next atomic.Int64
	cores, ctx := errgroup.WithContext(ctx)
	for range runtime.GOMAXPROCS(0) {
		cores.Go(func() error {
			reader := recordfile.Reader{Folder: e.folder, WithoutIDs: wanted.withoutIDs}
			defer reader.Close()
			take, done := newTaker()
			for i := next.Add(1) - 1; int(i) < len(byDay) && ctx.Err() == nil; i = next.Add(1) - 1 {
				if err := readDay(&reader, byDay[i], wanted.owners, repeated, take); err != nil {
					return err
				}
				done(byDay[i][0].Day)
			}
			return ctx.Err()
		})
	}
	return cores.Wait()
}

func readDay(reader *recordfile.Reader, day []recordfile.Segment, owners tally.Owners, repeated map[recordfile.Key][][]byte, take recordTaker) error {
	notCounting := map[recordfile.Key]recordfile.Lines{}
	for _, segment := range day {
		lines, known := notCounting[segment.Key]
		if !known {
			lines = recordfile.ReadLines(repeated[segment.Key]...)
			notCounting[segment.Key] = lines
		}
		var owner int32
		if err := reader.Each(segment, func(name int32) (wanted bool) {
			owner, wanted = owners.Of(name, segment.Day)
			return wanted
		}, func(e *recordfile.Entry) {
			if len(lines) == 0 || !lines.Has(e.Line, e.Service) {
				take(segment.Key, owner, e)
			}
		}); err != nil {
			return err
		}
	}
	return nil
}
