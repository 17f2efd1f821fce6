package store

import (
	"context"
	"database/sql"

	"fairroam/internal/calendar"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/tally"
	"fairroam/rules"
)

// markReplacedDays marks each day of an earlier version of usage on which the later one has largely the same records.
//
// If most of the later version lies within the earlier one's days, the two are about the same period. The other days of that
// period are then in doubt. Otherwise the later version is a further month, and what it has for earlier days are late records.
func (s *Store) markReplacedDays(ctx context.Context, earlier earlierVersion, later *arrival, c *change) error {
	segments, err := findSegments(s.queryFile(ctx, "versions/segments", sql.Named("earlier", earlier.id), sql.Named("later", later.id)))
	if err != nil {
		return err
	}
	counter, err := s.newCounter(ctx, later.id)
	if err != nil {
		return err
	}
	days, err := counter.Compare(ctx, tally.ByDay(segments))
	if err != nil {
		return err
	}
	alwaysAdds, err := s.lastAnswerAt(ctx, later.Place)
	if err != nil {
		return err
	}
	period := samePeriod(days)
	replaced := calendar.NoDays()
	if err := s.appendTo(ctx, "replaced_days", func(add appendRow) {
		for _, d := range days {
			switch {
			case d.IsLargelyTheSame():
				add(earlier.id, d.Day, later.id, false)
				replaced = calendar.Hull(replaced, rules.Span{First: d.Day, Last: d.Day})
			case d.Earlier > 0 && period.Contains(d.Day) && earlier.isNewest && alwaysAdds != ledger.Adds:
				add(earlier.id, d.Day, later.id, true)
			}
		}
	}); err != nil || replaced.Len() == 0 {
		return err
	}
	c.recheck = calendar.Hull(c.recheck, replaced)
	return s.noteChangeForEveryone(ctx, replaced.First)
}

// samePeriod returns the days from the later version's first to its last, if most of its records lie between the earlier version's first and last.
func samePeriod(days []tally.Versions) rules.Span {
	ofEarlier, ofLater := calendar.NoDays(), calendar.NoDays()
	for _, d := range days {
		if day := (rules.Span{First: d.Day, Last: d.Day}); d.Earlier > 0 {
			ofEarlier = calendar.Hull(ofEarlier, day)
		}
		if day := (rules.Span{First: d.Day, Last: d.Day}); d.Later > 0 {
			ofLater = calendar.Hull(ofLater, day)
		}
	}
	var within, all int
	for _, d := range days {
		all += d.Later
		if ofEarlier.Contains(d.Day) {
			within += d.Later
		}
	}
	if 2*within <= all {
		return calendar.NoDays()
	}
	return ofLater
}

// lastAnswerAt returns what the team last said of a version at a place. A daily export of late records is so asked about once.
func (s *Store) lastAnswerAt(ctx context.Context, place Place) (reading ledger.Reading, err error) {
	const last = "select coalesce(arg_max(verdict, entry), '') from journal join places using (file_id) where kind = 'answer' and place = ?"
	err = s.query(ctx, last, validText(string(place))).one(&reading)
	return reading, err
}

// replacedDays returns the files and days whose records a later version has replaced. The keys have no network.
func (s *Store) replacedDays(ctx context.Context) (map[recordfile.Key]bool, error) {
	replaced := map[recordfile.Key]bool{}
	var key recordfile.Key
	return replaced, s.query(ctx, "select file_id, day from replaced_days where not in_doubt").each(func() { replaced[key] = true }, &key.File, &key.Day)
}
