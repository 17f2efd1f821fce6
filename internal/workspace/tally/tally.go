// Package tally goes through a day's records. It sums them by name, and
// finds the duplicates.
//
// A name is whatever a file calls a subscriber, and its owner is the contract that
// it stands for. The store numbers names and owners in one series.
package tally

import (
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// Total sums the records that one file contains for one name, day and network.
type Total struct {
	recordfile.Key
	Name    int32
	Records int64
	rules.Use
}

// ServiceTotal sums the records that one file contains for one service, day and
// network. Totals that agree in key, service and likeness add up.
type ServiceTotal struct {
	recordfile.Key
	Service           rules.Service
	Likeness          Likeness // empty in the total of all records
	Records, Quantity int64
}

// Conflict is a record abroad that does not count, because another record has the
// same id and a smaller quantity. Counted is that smaller quantity.
type Conflict struct {
	recordfile.Key
	Name                    int32
	Service                 rules.Service
	Regulated               bool
	Line, Quantity, Counted int64
}

// Repeats describes the records that are like others. Totals and Lines cover only
// the duplicates, which do not count. ServiceTotals covers every [Likeness].
type Repeats struct {
	Totals        []Total
	Lines         map[recordfile.Key][]byte // as [recordfile.Lines] are stored
	ServiceTotals []ServiceTotal
	Conflicts     []Conflict
}

// Counted is the result for one day, or for a range of its owners if the day is large.
type Counted struct {
	Day rules.Day
	// Totals and ServiceTotals sum the records of the new files, duplicates included.
	Totals        []Total
	ServiceTotals []ServiceTotal
	Repeats       Repeats
	// NewRepeats says that the new files may have changed Repeats: a new record has the
	// owner, start and service of a record that is like another.
	NewRepeats bool
}

// Network is what the counter needs to know of a network, to choose between two
// copies of a record that differ only in their networks.
type Network struct {
	Code rules.Network
	Home bool
}

// Counter counts the days of one workspace.
type Counter struct {
	Folder       *recordfile.Folder
	Aliases      Owners
	Networks     []Network    // by number
	Names        int32        // one more than the highest number of a name
	FirstNewFile rules.FileID // this file and all later ones are new
	// Replaced has the files and days, without a network, whose records a later version of the file has replaced. They are all duplicates.
	Replaced map[recordfile.Key]bool
	// RecordsInHand is roughly how many records one core keeps in memory. A larger day is counted in parts, by owner.
	RecordsInHand int
}

// Day is one day to be counted, with all its segments.
type Day struct {
	Segments []recordfile.Segment
	// OnlyNewOwners skips the owners who have no record in a new file.
	OnlyNewOwners bool
	// Totalled says that the totals of the new files are stored already, so only the repeats are returned.
	Totalled bool
}

// ByDay groups segments by day. They must be sorted by day.
func ByDay(all []recordfile.Segment) [][]recordfile.Segment {
	var days [][]recordfile.Segment
	for start, i := 0, 1; i <= len(all); i++ {
		if i == len(all) || all[i].Day != all[start].Day {
			days = append(days, all[start:i])
			start = i
		}
	}
	return days
}

// records returns how many records a day's segments contain, and how many of them are in new files.
func (c *Counter) records(day []recordfile.Segment) (all, fresh int) {
	for _, p := range day {
		all += int(p.Records)
		if p.File >= c.FirstNewFile {
			fresh += int(p.Records)
		}
	}
	return all, fresh
}

// HasFewNew reports whether under a sixteenth of a day's records are new.
func (c *Counter) HasFewNew(day []recordfile.Segment) bool {
	all, fresh := c.records(day)
	return 16*fresh < all
}

// part is a share of one day's work: the owners from first up to, but not including, end.
type part struct {
	Day
	first, end int32
	records    int // an estimate
}

// parts splits each day into as many ranges of owners as RecordsInHand demands.
func (c *Counter) parts(days []Day) []part {
	var all []part
	for _, day := range days {
		records, _ := c.records(day.Segments)
		n := int64(records/c.RecordsInHand + 1)
		for i := range n {
			first, end := i*int64(c.Names)/n, (i+1)*int64(c.Names)/n
			all = append(all, part{Day: day, first: int32(first), end: int32(end), records: records / int(n)})
		}
	}
	return all
}

// Count counts the days on all cores. It passes the results to take in the order of
// the days, a few at a time, so that they need not all be in memory at once.
func (c *Counter) Count(ctx context.Context, days []Day, take func([]Counted) error) error {
	workers := make([]worker, runtime.GOMAXPROCS(0))
	for i := range workers {
		workers[i] = worker{Counter: c, reader: recordfile.Reader{Folder: c.Folder}}
		defer workers[i].reader.Close()
	}
	for parts := c.parts(days); len(parts) > 0; {
		counted, err := countBatch(ctx, workers, parts, int64(c.RecordsInHand*len(workers)/2))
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

// countBatch counts parts from the first on, until their results have more than maxRows
// rows together. It returns a result for each part that it has counted.
func countBatch(ctx context.Context, workers []worker, parts []part, maxRows int64) ([]Counted, error) {
	counted := make([]Counted, len(parts))
	var taken, rows atomic.Int64
	cores, ctx := errgroup.WithContext(ctx)
	for i := range workers {
		cores.Go(func() (err error) {
			for err == nil && rows.Load() <= maxRows {
				next := int(taken.Add(1)) - 1
				if next >= len(parts) || ctx.Err() != nil {
					return ctx.Err()
				}
				counted[next], err = workers[i].count(parts[next])
				rows.Add(int64(len(counted[next].Totals) + len(counted[next].Repeats.Totals) + len(counted[next].Repeats.Conflicts)))
			}
			return err
		})
	}
	err := cores.Wait()
	return counted[:min(int(taken.Load()), len(parts))], err
}
