package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"fairroam/internal/input/table"
	"fairroam/internal/report/render/term"
	"fairroam/internal/system/disk"
	"fairroam/internal/system/progress"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// app is what all commands share.
type app struct {
	in          io.Reader
	out, errOut io.Writer

	workspace, policyPath string
	language              rules.Language
	memory                byteSize
	threads               uint
	quiet                 bool

	started bool
	policy  *rules.Policy
	// defaultPolicy says that none is named or adopted.
	defaultPolicy bool
	meter         progress.Meter
}

func (a *app) rootCommand() *cobra.Command {
	var showVersion bool
	root := &cobra.Command{
		Use:   "fairroam",
		Short: `Applies the EU "Roam like at Home" fair use rules to a mobile operator's usage`,
		Example: `  fairroam run
  fairroam demo
  fairroam analyse exports --month 2026-09 --out september`,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(c *cobra.Command, _ []string) error {
			if showVersion {
				return a.action(a.printVersion)(c, nil)
			}
			return c.Help()
		},
	}
	root.SetOut(a.out)
	root.SetErr(a.errOut)
	root.Flags().BoolVar(&showVersion, "version", false, "show the versions of the program, DuckDB and the policy")
	flags := root.PersistentFlags()
	flags.StringVar(&a.workspace, "workspace", "fairroam-workspace", "the `folder` that holds what has been loaded")
	flags.StringVar(&a.policyPath, "policy", "", "a TOML `file` with changes to the built-in policy (default: the adopted one)")
	flags.Var(choiceFlag(&a.language, rules.English, rules.German), "lang", "the language of reports and messages (default: the policy's)")
	flags.Var(textFlag(&a.memory, "size"), "memory", "the memory to stay within, such as 3GB (default: most of the machine's)")
	flags.UintVar(&a.threads, "threads", 0, "the `number` of cores to use (default: all)")
	flags.BoolVarP(&a.quiet, "quiet", "q", false, "show no progress")
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"To start:", []*cobra.Command{a.runCommand(), a.demoCommand(), a.initCommand()}},
		{"Each month:", []*cobra.Command{a.importCommand(), a.analyseCommand(), a.explainCommand(), a.decideCommand(), a.closeCommand(), a.statusCommand()}},
		{"Subscribers and the regulator:", []*cobra.Command{a.letterCommand(), a.evidenceCommand(), a.verifyCommand(), a.statisticsCommand(), a.logCommand()}},
		{"Taking back and erasing:", []*cobra.Command{a.unloadCommand(), a.withdrawCommand(), a.purgeCommand()}},
		{"Reference:", []*cobra.Command{a.allowanceCommand(), a.auditCommand(), a.policyCommand(), a.layoutsCommand(), a.clickhouseCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	a.helpInLanguage(root)
	return root
}

// action runs a command's work once its command line has been accepted.
func (a *app) action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		a.started = true
		disk.ShareLike(a.workspace)
		if !a.quiet {
			a.meter = progress.New(a.errOut)
		}
		if a.threads > 0 {
			runtime.GOMAXPROCS(int(a.threads))
		}
		if a.memory > 0 {
			debug.SetMemoryLimit(int64(a.memory - a.memory.forDatabase()))
		}
		if err := a.readPolicy(); err != nil {
			return err
		}
		a.language = cmp.Or(a.language, a.policy.Language)
		return work(c.Context(), args)
	}
}

// withStore is an action that needs the workspace.
func (a *app) withStore(work func(ctx context.Context, s *store.Store, args []string) error) func(*cobra.Command, []string) error {
	return a.action(func(ctx context.Context, args []string) error {
		return a.inWorkspace(ctx, a.workspace, func(s *store.Store) error { return work(ctx, s, args) })
	})
}

func (a *app) inWorkspace(ctx context.Context, dir string, work func(*store.Store) error) error {
	s, err := store.Open(ctx, dir, store.Options{MemoryBytes: int64(a.memory.forDatabase()), Threads: int(a.threads), Policy: a.policy})
	if err != nil {
		return err
	}
	err = work(s)
	return cmp.Or(err, s.Close())
}

// readSettings parses a small text file in any encoding that Notepad writes. No path is an empty text.
func readSettings[T any](path string, parse func([]byte) (T, error)) (settings T, err error) {
	var text []byte
	if path != "" {
		text, err = readText(path)
	}
	if err == nil {
		settings, err = parse(text)
	}
	if err != nil {
		return settings, refused{words.T("%v was refused:\n%v", "%v wurde abgelehnt:\n%v", path, err)}
	}
	return settings, nil
}

func readText(path string) ([]byte, error) {
	file, err := os.Open(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, words.T("there is no such file; check the path", "diese Datei gibt es nicht; prüfen Sie den Pfad")
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	return table.ReadText(file)
}

// working shows that a step without a known size is under way.
func (a *app) working(label words.Text, step func() error) error {
	defer a.meter.Start(label.In(a.language), 0).Done()
	return step()
}

// say writes a result.
func (a *app) say(text words.Text) { fmt.Fprintln(a.out, text.In(a.language)) }

// tell writes what is no result.
func (a *app) tell(text words.Speaker) { fmt.Fprintln(a.errOut, text.In(a.language)) }

// warn writes what needs attention, wrapped.
func (a *app) warn(text words.Text) {
	t := term.New(a.errOut, a.language)
	t.Wrapped("  ! ", text)
	_ = t.Done() // There is nowhere else to say so.
}

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func today() rules.Day { return rules.DayOf(time.Now()) }
