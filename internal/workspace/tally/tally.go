// Package tally goes through a day's packed records. It sums them by name, and finds those that repeat others.
package tally

import (
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

// Total is what one file has of a name on a day in a network.
type Total struct {
	packs.Key
	Name    int32
	Records int64
	rules.Use
}

// ServiceTotal is what one file has of a service on a day in a network. Several with the same key add up.
type ServiceTotal struct {
	packs.Key
	Service           rules.Service
	Likeness          Likeness // empty for all records
	Records, Quantity int64
}

// Conflict is a record abroad that one with the same id and a smaller quantity has displaced.
type Conflict struct {
	packs.Key
	Name                    int32
	Service                 rules.Service
	Regulated               bool
	Line, Quantity, Counted int64
}

// Repeats are the records that are like others. Totals and Lines have those that do not count.
type Repeats struct {
	Totals        []Total
	Lines         map[packs.Key][]byte // as [packs.Lines] are stored
	ServiceTotals []ServiceTotal
	Conflicts     []Conflict
}

// Counted is the result for some owners on a day.
type Counted struct {
	Day rules.Day
	// Totals and ServiceTotals are those of the new files, with their duplicates.
	Totals        []Total
	ServiceTotals []ServiceTotal
	Repeats       Repeats
	// NewRepeats says that a new record has a part in the repeats.
	NewRepeats bool
}

// Network is what decides between two records that differ only in their networks.
type Network struct {
	Code rules.Network
	Home bool
}

// Counter counts the days of one workspace.
type Counter struct {
	Folder       packs.Folder
	Aliases      Owners
	Networks     []Network // by number
	Names        int32     // one more than the greatest
	FirstNewFile rules.FileID
	// RecordsInHand is about the most that one core holds. A larger day is counted in parts, by owner.
	RecordsInHand int
}

// Day is all packs of a day.
type Day struct {
	Packs []packs.Pack
	// OnlyNewOwners passes over those who have no new record. Totalled says that the totals are stored already.
	OnlyNewOwners, Totalled bool
}

// ByDay splits packs that are in order of day.
func ByDay(all []packs.Pack) [][]packs.Pack {
	var days [][]packs.Pack
	for start, i := 0, 1; i <= len(all); i++ {
		if i == len(all) || all[i].Day != all[start].Day {
			days = append(days, all[start:i])
			start = i
		}
	}
	return days
}

func (c *Counter) records(day []packs.Pack) (all, fresh int) {
	for _, p := range day {
		all += int(p.Records)
		if p.File >= c.FirstNewFile {
			fresh += int(p.Records)
		}
	}
	return all, fresh
}

// HasFewNew reports whether under a sixteenth of a day's records are new.
func (c *Counter) HasFewNew(day []packs.Pack) bool {
	all, fresh := c.records(day)
	return 16*fresh < all
}

// part is the owners from first up to end, on a day.
type part struct {
	Day
	first, end int32
	records    int
}

func (c *Counter) parts(days []Day) []part {
	var all []part
	for _, day := range days {
		records, _ := c.records(day.Packs)
		n := int64(records/c.RecordsInHand + 1)
		for i := range n {
			all = append(all, part{Day: day, first: int32(i * int64(c.Names) / n), end: int32((i + 1) * int64(c.Names) / n), records: records / int(n)})
		}
	}
	return all
}

// Count works on all cores, and hands its results over in order, a few at a time.
func (c *Counter) Count(ctx context.Context, days []Day, take func([]Counted) error) error {
	workers := make([]worker, runtime.GOMAXPROCS(0))
	for i := range workers {
		workers[i] = worker{Counter: c, reader: packs.Reader{Folder: c.Folder}}
		defer workers[i].reader.Close()
	}
	for parts := c.parts(days); len(parts) > 0; {
		counted, err := countSome(ctx, workers, parts, int64(c.RecordsInHand*len(workers)/2))
		if err != nil {
			return err
		}
		if err := take(counted); err != nil {
			return err
		}
		parts = parts[len(counted):]
	}
	return nil
}

// countSome counts the first parts, until they have given so many totals.
func countSome(ctx context.Context, workers []worker, parts []part, enough int64) ([]Counted, error) {
	counted := make([]Counted, len(parts))
	var taken, totals atomic.Int64
	cores, ctx := errgroup.WithContext(ctx)
	for i := range workers {
		cores.Go(func() (err error) {
			for err == nil && totals.Load() <= enough {
				next := int(taken.Add(1)) - 1
				if next >= len(parts) || ctx.Err() != nil {
					return ctx.Err()
				}
				counted[next], err = workers[i].count(parts[next])
				totals.Add(int64(len(counted[next].Totals) + len(counted[next].Repeats.Totals) + len(counted[next].Repeats.Conflicts)))
			}
			return err
		})
	}
	err := cores.Wait()
	return counted[:min(int(taken.Load()), len(parts))], err
}
