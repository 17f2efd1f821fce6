package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

func (a *app) policyCommand() *cobra.Command {
	var out string
	c := &cobra.Command{
		Use:   "policy [--out FILE | --adopt FILE]",
		Short: "Print the policy in force as commented TOML, or adopt one for the workspace",
		Long: `An adopted policy holds for every command in the workspace. It keeps only what differs from the
built-in one, so a new release's caps still reach it.`,
		Example: "  fairroam policy --out policy.toml\n  fairroam policy --adopt policy.toml",
		Args:    cobra.NoArgs,
	}
	c.RunE = a.action(func(ctx context.Context, _ []string) error {
		if c.Flags().Changed("adopt") {
			return a.inWorkspace(ctx, a.workspace, func(s *store.Store) error { return a.adopt(ctx, s, a.policy, filepath.Base(a.policyPath)) })
		}
		text, err := a.policy.Text()
		if err != nil {
			return err
		}
		if out == "" {
			_, err = io.WriteString(a.out, text)
			return err
		}
		if _, err := os.Stat(out); err == nil {
			return refused{words.T("%v exists already, and may hold your changes; choose another name", "%v gibt es bereits und enthält womöglich Ihre Änderungen; wählen Sie einen anderen Namen", out)}
		}
		if err := disk.Write(disk.Bytes(out, []byte(text))); err != nil {
			return err
		}
		a.say(words.T("Wrote %v", "Geschrieben: %v", out))
		return nil
	})
	c.Flags().StringVar(&out, "out", "", "write it to a `file`")
	c.Flags().StringVar(&a.policyPath, "adopt", "", "make a `file` the workspace's policy")
	c.MarkFlagsMutuallyExclusive("out", "adopt")
	return c
}

// adoptedPath is a file of its own, so that commands which need no records need not lock the workspace.
func adoptedPath(workspace string) string { return filepath.Join(workspace, "policy.toml") }

// readPolicy reads the policy that is named, else the adopted one, else the built-in one.
func (a *app) readPolicy() (err error) {
	path := a.policyPath
	if _, err := os.Stat(adoptedPath(a.workspace)); path == "" && err == nil {
		path = adoptedPath(a.workspace)
	}
	a.defaultPolicy = path == ""
	a.policy, err = readSettings(path, rules.ParsePolicy)
	return err
}

// ownPolicy returns a policy file with only what differs from the built-in policy.
func ownPolicy(p *rules.Policy, heading string) (text []byte, changes []string, err error) {
	changes, err = p.Changes()
	return []byte(heading + "\n" + strings.Join(append(slices.Clone(changes), ""), "\n")), changes, err
}

// adopt makes a policy the workspace's. The log comes first, so that no policy is ever in force unlogged.
func (a *app) adopt(ctx context.Context, s *store.Store, p *rules.Policy, source string) error {
	text, changes, err := ownPolicy(p, "# The adopted policy: what differs from the built-in one. Change it with `fairroam policy --adopt`.\n")
	if err != nil {
		return err
	}
	entry := store.Entry{Action: store.Adopted, Detail: fmt.Sprintf("adopted from %s: %s", source, cmp.Or(strings.Join(changes, "; "), "the built-in policy"))}
	if err := disk.WriteWith(func() error { return s.Log(ctx, entry) }, disk.Bytes(adoptedPath(s.Dir()), text)); err != nil {
		return err
	}
	a.policy, a.defaultPolicy = p, false
	a.say(words.T("Adopted. Settings that differ from the built-in policy: %v", "Übernommen. Einstellungen, die von der eingebauten Richtlinie abweichen: %v", len(changes)))
	for _, change := range changes {
		a.say(words.Plain("  " + change))
	}
	return nil
}
