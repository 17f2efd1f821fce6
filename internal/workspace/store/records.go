package store

import (
	"context"
	"database/sql"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"fairroam/internal/workspace/packs"
	"fairroam/internal/workspace/tally"
	"fairroam/rules"
)

// readOwners runs a query that gives name_id, first_day, last_day and owner_id.
func readOwners(q statement) (tally.Owners, error) {
	var terms []tally.Term
	err := q.eachPart(func(c columns) {
		name, first, last, owner := columnOf[int32](c, 0), columnOf[int32](c, 1), columnOf[int32](c, 2), columnOf[int32](c, 3)
		for i := range c.rows {
			terms = append(terms, tally.Term{Name: name[i], Days: rules.Span{First: rules.Day(first[i]), Last: rules.Day(last[i])}, Owner: owner[i]})
		}
	})
	return tally.NewOwners(terms), err
}

// search says which records to read.
type search struct {
	days   rules.Span
	owners tally.Owners
	// inNetwork says which networks are wanted. If it is nil, all are.
	inNetwork func(id int32) bool
}

// find returns the packs that may have the records, and the stored lines of the records in them that do not count.
func (e Edition) find(ctx context.Context, wanted search) ([]packs.Pack, map[packs.Key][][]byte, error) {
	if wanted.owners.IsEmpty() {
		return nil, nil, nil
	}
	first, last := wanted.owners.Names()
	found, err := findPacks(e.queryFile(ctx, "records/of_names", days(wanted.days, sql.Named("first_name", first), sql.Named("last_name", last))...))
	if err != nil {
		return nil, nil, err
	}
	passedOver := func(network int32) bool { return wanted.inNetwork != nil && !wanted.inNetwork(network) }
	found = slices.DeleteFunc(found, func(p packs.Pack) bool {
		return passedOver(p.Network) || !wanted.owners.HasAny(p.FirstName, p.LastName)
	})
	if len(found) == 0 {
		return nil, nil, nil
	}
	var networks []int32
	for _, p := range found {
		networks = append(networks, p.Network)
	}
	networks = slices.Compact(slices.Sorted(slices.Values(networks)))
	repeated := map[packs.Key][][]byte{}
	var key packs.Key
	var lines []byte
	err = e.queryFile(ctx, "records/repeated_lines", days(wanted.days, numbers("networks", networks))...).each(
		func() { repeated[key] = append(repeated[key], lines) }, &key.File, &key.Day, &key.Network, &lines)
	return found, repeated, err
}

// recordTaker gets one record after another. The entry is valid for the call.
type recordTaker func(p *packs.Pack, content *packs.Content, owner int32, e *packs.Entry)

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
			reader := packs.Reader{Folder: e.folder()}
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

func readDay(reader *packs.Reader, day []packs.Pack, owners tally.Owners, repeated map[packs.Key][][]byte, take recordTaker) error {
	notCounting := map[packs.Key]packs.Lines{}
	for i := range day {
		p := &day[i]
		content, err := reader.Read(*p)
		if err != nil {
			return err
		}
		lines, known := notCounting[p.Key]
		if !known {
			lines = packs.ReadLines(repeated[p.Key]...)
			notCounting[p.Key] = lines
		}
		var owner int32
		content.Each(func(name int32) (wanted bool) {
			owner, wanted = owners.Of(name, p.Day)
			return wanted
		}, func(e *packs.Entry) {
			if len(lines) == 0 || !lines.Has(e.Line, e.Service) {
				take(p, &content, owner, e)
			}
		})
	}
	return nil
}
