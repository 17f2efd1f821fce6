// Package officetest gives a test an office of its own, and a small operator whose bills are easy to work out.
package officetest

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Team is an office in a temporary folder, without a terminal. As with commands, each step opens the workspace anew.
type Team struct {
	*office.Office
	Dir  string
	t    *testing.T
	said strings.Builder
}

// Work is one step of the team's work.
type Work func(ctx context.Context, d office.Desk) error

// New returns a team that works in English under the built-in policy. Its today is 15 January 2027.
func New(t *testing.T) *Team {
	t.Helper()
	team := &Team{Dir: t.TempDir(), t: t}
	team.Office = &office.Office{
		Terminal:  office.Terminal{In: strings.NewReader(""), Out: &team.said, Err: &team.said, Language: rules.English},
		Workspace: team.Path("workspace"), Threads: 1, FixedLanguage: true,
		Today: func() rules.Day { return Day("2027-01-15") },
	}
	team.Check(team.ReadPolicy(""))
	return team
}

// Copy returns a team for another test, with a copy of this team's folder.
func (team *Team) Copy(t *testing.T) *Team {
	t.Helper()
	other := New(t)
	other.Check(os.CopyFS(other.Dir, os.DirFS(team.Dir)))
	return other
}

// Check ends the test if there is an error.
func (team *Team) Check(err error) {
	team.t.Helper()
	if err != nil {
		team.t.Fatal(err)
	}
}

// Path returns the path of a file in the team's folder.
func (team *Team) Path(name string) string { return filepath.Join(team.Dir, name) }

// Write writes a file into the team's folder, and returns its path.
func (team *Team) Write(name, content string) string {
	team.t.Helper()
	path := team.Path(name)
	team.Check(errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)))
	return path
}

// Said returns all that the team has been told since it was last asked, on one line.
func (team *Team) Said() string {
	defer team.said.Reset()
	return strings.Join(strings.Fields(team.said.String()), " ")
}

// Do runs a step that must succeed, and returns what the team was told.
func (team *Team) Do(work Work) string {
	team.t.Helper()
	team.Check(team.Try(work))
	return team.Said()
}

// Try runs a step in a fresh office, as a command does. [Team.Said] then returns what the step has told the team.
func (team *Team) Try(work Work) error {
	team.renew()
	ctx := team.t.Context()
	return team.Open(ctx, func(d office.Desk) error { return work(ctx, d) })
}

// renew forgets what the last step has said and read.
func (team *Team) renew() {
	team.said.Reset()
	team.Office = &office.Office{
		Terminal: team.Terminal, Workspace: team.Workspace, Threads: 1, Today: team.Today,
		Policy: team.Policy, FixedPolicy: team.FixedPolicy, FixedLanguage: true,
	}
}

// Fails runs a step that must fail with an error of type E, and checks that the team is told each of the texts.
func Fails[E error](team *Team, work Work, texts ...string) {
	team.t.Helper()
	err := team.Try(work)
	if _, is := errors.AsType[E](err); !is {
		team.t.Fatalf("got the error %T (%v), want %T", err, err, *new(E))
	}
	team.Tell(words.Value(err))
	team.Contains(team.Said(), texts...)
}

// Importing is the step that loads files.
func Importing(paths ...string) Work {
	return func(ctx context.Context, d office.Desk) error { return month.Import(ctx, d, paths, month.Reading{}) }
}

// Closing is the step that closes a month, such as "2026-09".
func Closing(name string, how month.Closing) Work {
	how.Period = Month(name)
	return func(ctx context.Context, d office.Desk) error { return month.Close(ctx, d, how) }
}

// Purging is the step that erases the records before a day, without asking.
func Purging(before string) Work {
	return func(ctx context.Context, d office.Desk) error {
		return month.Purge(ctx, d, month.Purging{Before: Day(before), Yes: true})
	}
}

// Unloading is the step that takes a file out.
func Unloading(path string) Work {
	return func(ctx context.Context, d office.Desk) error {
		_, err := month.Unload(ctx, d, []string{path})
		return err
	}
}

// ShowingLog is the step that prints the log.
func ShowingLog(ctx context.Context, d office.Desk) error {
	entries, err := d.Store.History(ctx)
	if err != nil {
		return err
	}
	return console.History(d.Out, d.Language, entries)
}

// Deciding is the step that gives a verdict on subscribers in a month.
func Deciding(name string, verdict holds.Verdict, reason string, subscribers ...string) Work {
	return func(ctx context.Context, d office.Desk) error {
		return month.Decide(ctx, d, month.Decision{Period: Month(name), Names: subscribers, Verdict: verdict, Reason: reason})
	}
}

// Import loads files, and returns what the team was told.
func (team *Team) Import(paths ...string) string {
	team.t.Helper()
	return team.Do(Importing(paths...))
}

// Analyse writes a month's files, with all subscribers, into the folder "out". It returns what the team was told.
func (team *Team) Analyse(name string) string {
	team.t.Helper()
	return team.Do(func(ctx context.Context, d office.Desk) error {
		_, err := month.Analyse(ctx, d, month.Analysis{Period: Month(name), Out: team.Path("out"), All: true})
		return err
	})
}

// Close closes a month, and returns the lines of its billing file without their ids.
func (team *Team) Close(name string) string {
	team.t.Helper()
	team.Do(Closing(name, month.Closing{Out: team.Path("billing")}))
	return WithoutIDs(team.Read("billing/billing-" + name + ".csv"))
}

// WithoutIDs returns a billing file without its header and its first column.
func WithoutIDs(file string) string {
	_, lines, _ := strings.Cut(file, "\n")
	return regexp.MustCompile(`(?m)^[^,\n]*,`).ReplaceAllString(lines, "")
}

// Setting is the step that changes settings of the policy. Each assignment is KEY=VALUE.
func Setting(assignments ...string) Work {
	return func(ctx context.Context, d office.Desk) error { return d.Set(ctx, assignments) }
}

// Adopting is the step that adopts a policy file.
func Adopting(path string) Work {
	return func(ctx context.Context, d office.Desk) error {
		return cmp.Or(d.ReadPolicy(path), d.AdoptFile(ctx, path), d.ReadPolicy(""))
	}
}

// Answering is the step that says how to read an export of billing.
func Answering(path string, reading ledger.Reading) Work {
	return func(ctx context.Context, d office.Desk) error { return month.Answer(ctx, d, path, reading) }
}

// SetToday moves the team's calendar to an ISO date.
func (team *Team) SetToday(date string) { team.Today = func() rules.Day { return Day(date) } }

// Run does what `fairroam run` does without a terminal, and returns what the team was told.
func (team *Team) Run() string {
	team.t.Helper()
	team.renew()
	team.Check((&month.Routine{Office: team.Office, Dir: team.Dir}).Pass(team.t.Context()))
	return team.Said()
}

// Sending is the step that records a month's sms.csv as sent on a day.
func Sending(name, date string, except ...string) Work {
	return func(ctx context.Context, d office.Desk) error {
		return month.Sent(ctx, d, month.Sending{Month: Month(name).AsOf.Month(), On: Day(date), Except: except})
	}
}
