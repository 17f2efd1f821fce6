package store

import (
	"context"
	"os/user"
	"time"
)

// Action is what an entry in the history records.
type Action string

// The actions.
const (
	Imported  Action = "import"
	Unloaded  Action = "unload"
	Recorded  Action = "event"
	Withdrawn Action = "withdraw"
	Closed    Action = "close"
	Evidenced Action = "dossier"
	Purged    Action = "purge"
	Decided   Action = "decide"
	Adopted   Action = "policy"
	Migrated  Action = "migrate"
)

// Entry is a line of the history.
type Entry struct {
	Number int64
	Time   time.Time
	User   string
	Action Action
	Detail string
}

// Log adds entries to the history, with the time and the user. None is ever removed, and only erasing a contract blanks one.
func (s *Store) Log(ctx context.Context, entries ...Entry) error {
	var last int64
	if err := s.query(ctx, "select coalesce(max(entry), 0) from history").one(&last); err != nil {
		return err
	}
	name := "unknown"
	if current, err := user.Current(); err == nil {
		name = current.Username
	}
	return s.appendTo("history", func(add appendRow) {
		for i, entry := range entries {
			add(last+int64(i)+1, time.Now().UTC(), validText(name), entry.Action, validText(entry.Detail))
		}
	})
}

// History returns all entries, the oldest first.
func (s *Store) History(ctx context.Context) ([]Entry, error) {
	return collect(s.query(ctx, "select entry, logged_at, user_name, action, detail from history order by entry"), func(e *Entry) []any {
		return []any{&e.Number, &e.Time, &e.User, &e.Action, &e.Detail}
	})
}
