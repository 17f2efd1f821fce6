package store

import (
	"context"
	"fmt"
	"slices"

	"fairroam/rules"
)

// Place is a file's path within the inbox, with slashes. The files that have lain at one place are versions of each other.
type Place string

// Standing says whether a file's place is still taken, by that file or by a later version. The names are part of the workspace's format.
type Standing string

// The standings.
const (
	There Standing = "there"
	Left  Standing = "left"
	// Stays says that the file has left the inbox, and that the team wants it to go on counting.
	Stays Standing = "stays"
)

// Placement says where a loaded file was last seen.
type Placement struct {
	Place    Place
	Standing Standing
}

// Placements returns the placement of each loaded file that has been seen in the inbox.
func (s *Store) Placements(ctx context.Context) (map[rules.FileID]Placement, error) {
	all := map[rules.FileID]Placement{}
	var id rules.FileID
	var p Placement
	return all, s.query(ctx, "select file_id, place, standing from places").each(func() { all[id] = p }, &id, &p.Place, &p.Standing)
}

// NotePlacements stores the placements that have changed. For each file that has come since the last time, it also notes how
// far the usage reached by the end of that import.
func (s *Store) NotePlacements(ctx context.Context, changed map[rules.FileID]Placement) error {
	var unnoted bool
	const ask = "select exists (from places where usage_until is null) and exists (from segments)"
	if err := s.query(ctx, ask).one(&unnoted); err != nil || !unnoted && len(changed) == 0 || !s.isWritable() {
		return err
	}
	return s.transaction(ctx, func() error {
		moved, err := s.relationOf(ctx, "moved", "file_id integer, place varchar, standing varchar", func(add appendRow) {
			for id, p := range changed {
				add(id, validText(string(p.Place)), p.Standing)
			}
		})
		if err != nil {
			return err
		}
		return s.execFile(ctx, "versions/places", moved)
	})
}

// LeftFiles returns the files that have left the inbox and still count, unless the team has said that they should.
func (s *Store) LeftFiles(ctx context.Context) ([]File, error) {
	var anyLeft bool
	if err := s.query(ctx, "select exists (from places where standing = ?)", Left).one(&anyLeft); err != nil || !anyLeft {
		return nil, err
	}
	ids, err := collect(s.queryFile(ctx, "versions/left"), single[rules.FileID])
	if err != nil {
		return nil, err
	}
	files, err := s.Files(ctx)
	return slices.DeleteFunc(files, func(f File) bool { return !slices.Contains(ids, f.ID) }), err
}

// LetStay records that files go on counting although they have left the inbox.
func (s *Store) LetStay(ctx context.Context, files []File) error {
	return s.transaction(ctx, func() error {
		var entries []Entry
		for _, f := range files {
			entries = append(entries, Entry{Action: Answered, Digest: f.Digest, Detail: fmt.Sprintf("%s: %s", f.Title(), Stays)})
		}
		const stay = "update places set standing = 'stays' where standing = 'left' and file_id in (select unnest($files::integer[]))"
		if err := s.exec(ctx, stay, numbers("files", idsOf(files))); err != nil {
			return err
		}
		return s.Log(ctx, entries...)
	})
}
