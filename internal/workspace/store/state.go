package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/pelletier/go-toml/v2"

	"fairroam/internal/system/disk"
)

// State is what the file fairroam.state notes of the database. A closing or a decision adds no record file, so
// without this note nothing would show that an older copy has taken the database's place. The workspace needs
// nothing from the note: if it is lost, damaged or old, it is written anew.
type State struct {
	Workspace string `toml:"workspace"`
	LogEntry  int64  `toml:"log_entry"`
	// Answers is a copy, for the language of messages and for commands that must work while the database is in use.
	Answers Answers `toml:"answers"`
}

// Covers reports whether a state is that of the same workspace as another, and no older.
func (st State) Covers(other State) bool {
	return st.Workspace == other.Workspace && st.LogEntry >= other.LogEntry
}

// State returns the state of the database.
func (s *Store) State(ctx context.Context) (State, error) {
	st := State{Answers: s.answers}
	err := s.query(ctx, "select id, (select coalesce(max(entry), 0) from history) from workspace").one(&st.Workspace, &st.LogEntry)
	return st, err
}

func stateHeading(body []byte) string {
	return fmt.Sprintf("# fairroam writes this file, to notice when its database is replaced by an older one. %x\n", sha256.Sum256(body))
}

// ParseState reads the text of a state, and reports whether it is whole.
func ParseState(r io.Reader) (st State, whole bool) {
	const mostBytes = 16 << 20
	text, err := io.ReadAll(io.LimitReader(r, mostBytes))
	heading, body, _ := bytes.Cut(text, []byte("\n"))
	if err != nil || string(heading)+"\n" != stateHeading(body) || toml.Unmarshal(body, &st) != nil {
		return State{}, false
	}
	return st, true
}

func (st State) text() ([]byte, error) {
	body, err := toml.Marshal(st)
	return append([]byte(stateHeading(body)), body...), err
}

// NotedState returns the state that is noted in a workspace's folder, if the note is whole. It needs no lock.
func NotedState(dir string) (st State, whole bool) {
	file, err := disk.Open(filepath.Join(dir, stateName))
	if err != nil {
		return State{}, false
	}
	defer file.Close()
	return ParseState(file)
}

// writeState notes the database's state, unless that is noted already.
func (s *Store) writeState(ctx context.Context) error {
	st, err := s.State(ctx)
	if noted, _ := NotedState(s.dir); err != nil || noted == st {
		return err
	}
	text, err := st.text()
	if err != nil {
		return err
	}
	draft := filepath.Join(s.workDir, stateName)
	if err := os.WriteFile(draft, text, disk.OwnerFile); err != nil {
		return err
	}
	return disk.Rename(draft, filepath.Join(s.dir, stateName))
}
