package store

import (
	"context"
	"database/sql"
	"os/user"
	"time"

	"fairroam/internal/input/parsed"
	"fairroam/rules"
)

// Action is what an entry in the log records.
type Action string

// The actions.
const (
	Imported Action = "import"
	Unloaded Action = "unload"
	// Removed is an unloading that the inbox or a new reading has caused.
	Removed   Action = "remove"
	Recorded  Action = "event"
	Withdrawn Action = "withdraw"
	Closed    Action = "close"
	Evidenced Action = "dossier"
	Purged    Action = "purge"
	Decided   Action = "decide"
	Answered  Action = "answer"
	Adopted   Action = "policy"
	Migrated  Action = "migrate"
	Learnt    Action = "layout"
	Mended    Action = "mend"
	BackedUp  Action = "backup"
	Restored  Action = "restore"
)

// Entry is a line of the log.
type Entry struct {
	// [Store.Log] sets these three.
	Number int64
	Time   time.Time
	User   string

	Action Action
	// Detail is for people to read. What the program needs to know of an entry stands in the other fields.
	Detail string
	// About is set if the detail names a subscriber, so that it can be erased with their contract.
	About Subject
	// Digest is that of the file which was loaded, unloaded or written, if there is one.
	Digest parsed.Digest
	// Path is where a backup was written or restored from. It is only stored, and [Store.Backups] reads it.
	Path string
}

// Subject is a subscriber as a file or a command named them. A phone number passes from
// one subscriber to the next, so it comes with a day on which it stood for this one.
type Subject struct {
	Name parsed.Name
	On   rules.Day
}

// Log adds entries to the log. None is ever removed, and only a purge blanks one.
func (s *Store) Log(ctx context.Context, entries ...Entry) error {
	return s.transaction(ctx, func() error { return s.log(ctx, entries) })
}

func (s *Store) log(ctx context.Context, entries []Entry) error {
	var last int64
	if err := s.query(ctx, "select coalesce(max(entry), 0) from history").one(&last); err != nil {
		return err
	}
	userName := "unknown"
	if current, err := user.Current(); err == nil {
		userName = validText(current.Username)
	}
	return s.appendTo(ctx, "history", func(add appendRow) {
		for i, e := range entries {
			name := sql.NullString{String: validText(string(e.About.Name)), Valid: e.About.Name != ""}
			day := sql.NullInt32{Int32: int32(e.About.On), Valid: name.Valid}
			digest := sql.NullString{String: string(e.Digest), Valid: e.Digest != ""}
			add(last+int64(i)+1, time.Now().UTC(), userName, e.Action, validText(e.Detail), name, day, digest, sql.NullString{String: validText(e.Path), Valid: e.Path != ""})
		}
	})
}

// History returns all entries of the log, the oldest first.
func (s *Store) History(ctx context.Context) ([]Entry, error) {
	return collect(s.queryFile(ctx, "read/history"), func(e *Entry) []any {
		return []any{&e.Number, &e.Time, &e.User, &e.Action, &e.Detail, &e.About.Name, &e.About.On, &e.Digest}
	})
}

// Backups returns the paths to which backups have been written, or from which one was restored.
func (s *Store) Backups(ctx context.Context) ([]string, error) {
	return collect(s.query(ctx, "select distinct path from history where path is not null order by path"), single[string])
}
