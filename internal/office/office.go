// Package office has what all of the team's work shares: the terminal, the workspace and the policy.
//
// The work itself is in the packages below it. Package month loads, analyses, decides and closes, package papers
// writes what is handed out,
// package upkeep checks and copies the workspace, and package menu leads through them. The commands call the same functions as the menu.
package office

import (
	"cmp"
	"context"

	"fairroam/internal/words"
	"fairroam/internal/workspace/layouts"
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
	// Layouts are the layouts that the workspace remembers.
	Layouts layouts.Layouts
	// FixedPolicy and FixedLanguage say that the user has chosen these for now, whatever the workspace has adopted.
	FixedPolicy, FixedLanguage bool
	// Today is asked each time, since a menu may stay open overnight.
	Today func() rules.Day

	// told are the workspace's faults that the user has been told of, in English.
	told []string
}

// Desk is an office whose workspace is open.
type Desk struct {
	*Office
	Store *store.Store
}

// Open runs a function with the workspace open. Meanwhile no other process can open it. It first finishes
// a purge that was interrupted, and afterwards tells of each fault of the workspace that the function has not failed over.
func (o *Office) Open(ctx context.Context, work func(Desk) error) error {
	return o.open(ctx, o.StoreOptions(), func(d Desk) error {
		unfinished := d.finishErasing(ctx)
		err := work(d)
		d.tellFaults(ctx, err, unfinished)
		return err
	})
}

// Look is like [Office.Open], but leaves the workspace exactly as it is, and tells of nothing.
func (o *Office) Look(ctx context.Context, work func(Desk) error) error {
	options := o.StoreOptions()
	options.LookOnly = true
	return o.open(ctx, options, work)
}

// StoreOptions returns how the office opens a workspace.
func (o *Office) StoreOptions() store.Options {
	options := store.Options{MemoryBytes: o.DatabaseBytes, Threads: o.Threads, Migrating: func() func() {
		return o.Meter.Start(words.T("Bringing the workspace to the new format", "Arbeitsbereich auf das neue Format bringen").In(o.Language), 0).Done
	}}
	if o.FixedPolicy {
		options.Policy = o.Policy
	}
	return options
}

func (o *Office) open(ctx context.Context, options store.Options, work func(Desk) error) (err error) {
	s, err := store.Open(ctx, o.Workspace, options)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, s.Close()) }()
	if err := o.follow(s.Answers()); err != nil {
		return err
	}
	return work(Desk{Office: o, Store: s})
}

// WrongCall is a mistake in what was asked for.
type WrongCall struct{ words.Text }

// Refused says that an input cannot be used, or that a guard has stopped the work.
type Refused struct{ words.Text }
