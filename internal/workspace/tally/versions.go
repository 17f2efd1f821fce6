package tally

import (
	"context"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// Versions compares one day in two versions of a file.
type Versions struct {
	Day rules.Day
	// Earlier and Later count the records of each version.
	Earlier, Later int
	// compared counts those of each version that were looked at, and shared the pairs with the same owner, start and service.
	comparedEarlier, comparedLater, shared int
}

// IsLargelyTheSame reports whether the versions share half the records of each, or the later one has all of the earlier one's.
func (v Versions) IsLargelyTheSame() bool {
	return v.shared > 0 && (v.shared == v.comparedEarlier || 2*v.shared >= max(v.comparedEarlier, v.comparedLater))
}

// Compare compares the new file's segments of each day with the others. Of a large day it takes a fair sample of the owners.
func (c *Counter) Compare(ctx context.Context, days [][]recordfile.Segment) ([]Versions, error) {
	const mostCompared = 100_000
	reader := recordfile.Reader{Folder: c.Folder, WithoutIDs: true}
	defer reader.Close()
	compared := make([]Versions, len(days))
	for i, day := range days {
		all, later := c.records(day)
		compared[i] = Versions{Day: day[0].Day, Earlier: all - later, Later: later}
		if later == 0 || later == all {
			continue
		}
		// An odd number, since the numbers of names may alternate between a contract and its phone number.
		if err := c.compareDay(&reader, day, int32(min(later, all-later)/mostCompared|1), &compared[i]); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return compared, nil
}

func (c *Counter) compareDay(reader *recordfile.Reader, day []recordfile.Segment, oneIn int32, v *Versions) error {
	type moment struct {
		start   int64
		owner   int32
		service rules.Service
	}
	unmatched := map[moment]int{}
	var owner int32
	isSampled := func(name int32) bool {
		owner, _ = c.Aliases.Of(name, v.Day)
		return owner%oneIn == 0
	}
	for _, isLater := range []bool{false, true} {
		for _, segment := range day {
			if segment.File >= c.FirstNewFile != isLater {
				continue
			}
			if err := reader.Each(segment, isSampled, func(e *recordfile.Entry) {
				m := moment{start: e.StartUnix, owner: owner, service: e.Service}
				if !isLater {
					v.comparedEarlier++
					unmatched[m]++
					return
				}
				v.comparedLater++
				if unmatched[m] > 0 {
					unmatched[m]--
					v.shared++
				}
			}); err != nil {
				return err
			}
		}
	}
	return nil
}
