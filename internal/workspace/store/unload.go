package store

import (
	"context"
	"fmt"

	"fairroam/internal/calendar"
	"fairroam/internal/input/parsed"
	"fairroam/rules"
)

// Unload takes files out of the present, as if they had never been loaded. The routine then leaves them out, even if they are in the inbox.
// A month that was closed with them keeps them. A decision that was typed into one of them stays.
func (s *Store) Unload(ctx context.Context, files []File) error {
	return s.transaction(ctx, func() error { return s.unload(ctx, files, Unloaded) })
}

// Remove is [Store.Unload] for files that have left the inbox. They are loaded again if they come back.
func (s *Store) Remove(ctx context.Context, files []File) error {
	return s.transaction(ctx, func() error { return s.unload(ctx, files, Removed) })
}

func (s *Store) unload(ctx context.Context, files []File, action Action) error {
	c := change{firstNewFile: noNewFile, contracts: true, recheck: calendar.NoDays()}
	return inOrder(
		func() error { return s.takeOut(ctx, files, action, &c) },
		func() error { return s.noteChangeForEveryone(ctx, rules.Always) },
		func() error { return s.derive(ctx, c) },
	)
}

// takeOut takes files out of the present, and adds their days to the change.
func (s *Store) takeOut(ctx context.Context, files []File, action Action, c *change) error {
	if err := s.execFile(ctx, "load/note_unloaded", numbers("files", idsOf(files))); err != nil {
		return err
	}
	for _, file := range files {
		if file.Kind == parsed.Billed {
			if err := s.enterOne(ctx, unloadingEntry, "file_id integer", file.ID); err != nil {
				return err
			}
		}
		if err := s.exec(ctx, "delete from edition_files where edition = present() and file_id = ?", file.ID); err != nil {
			return err
		}
		if err := s.Log(ctx, Entry{Action: action, Digest: file.Digest, Detail: fmt.Sprintf("%s: SHA-256 %s", file.Title(), file.Digest)}); err != nil {
			return err
		}
		c.recheck = calendar.Hull(c.recheck, file.Days)
	}
	s.catalogueChanged = true
	unneeded, err := collect(s.query(ctx, "select file_id from files anti join edition_files using (file_id)"), single[rules.FileID])
	if err != nil {
		return err
	}
	return s.execFile(ctx, "load/drop_unloaded", numbers("unneeded", unneeded))
}

// EverUnloaded returns the digests of the files that the log shows as unloaded.
func (s *Store) EverUnloaded(ctx context.Context) (map[parsed.Digest]bool, error) {
	digests := map[parsed.Digest]bool{}
	var digest parsed.Digest
	return digests, s.query(ctx, "select sha256 from history where action = ?", Unloaded).each(func() { digests[digest] = true }, &digest)
}
