// Package office has what all of the team's work shares: the terminal, the workspace and the policy.
//
// The work itself is in the packages below it. Package month loads, analyses, decides and closes, package papers
// writes what is handed out, and package menu leads through both. The commands call the same functions as the menu.
package office

import (
	"cmp"
	"context"

	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Office is the setting of a command or of the menu: who is there to be told, the workspace, and the policy in force.
type Office struct {
	Terminal
	// Workspace is the folder of the store.
	Workspace string
	// DatabaseBytes and Threads limit DuckDB. Zero leaves the choice to it.
	DatabaseBytes int64
	Threads       int

	Policy *rules.Policy
	// DefaultPolicy says that Policy is the built-in one only because none is named or adopted.
	DefaultPolicy bool
	// Today is asked each time, since a menu may stay open overnight.
	Today func() rules.Day
}

// Desk is an office whose workspace is open.
type Desk struct {
	*Office
	Store *store.Store
}

// Open runs a function with the workspace open. Meanwhile no other process can open it.
func (o *Office) Open(ctx context.Context, work func(Desk) error) (err error) {
	s, err := store.Open(ctx, o.Workspace, store.Options{MemoryBytes: o.DatabaseBytes, Threads: o.Threads, Policy: o.Policy})
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, s.Close()) }()
	return work(Desk{Office: o, Store: s})
}

// WrongCall is a mistake in what was asked for.
type WrongCall struct{ words.Text }

// Refused says that an input cannot be used, or that a guard has stopped the work.
type Refused struct{ words.Text }
