package office

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// adoptedPath returns the file of the adopted policy. It lies beside the database, so that commands which need no records need no lock.
func adoptedPath(workspace string) string { return filepath.Join(workspace, "policy.toml") }

// ReadPolicy reads the policy in a file. Without a path it reads the adopted one, or else the built-in one.
func (o *Office) ReadPolicy(path string) (err error) {
	if _, err := os.Stat(adoptedPath(o.Workspace)); path == "" && err == nil {
		path = adoptedPath(o.Workspace)
	}
	o.DefaultPolicy = path == ""
	o.Policy, err = ReadSettings(path, rules.ParsePolicy)
	return err
}

// PolicyFile returns a policy file with only what differs from the built-in policy, and those settings one by one.
func PolicyFile(p *rules.Policy, heading string) (text []byte, changes []string, err error) {
	changes, err = p.Changes()
	return []byte(heading + "\n" + strings.Join(append(slices.Clone(changes), ""), "\n")), changes, err
}

// Adopt makes a policy the workspace's. The log comes first, so that no policy is ever in force unlogged.
func (d Desk) Adopt(ctx context.Context, p *rules.Policy, source string) error {
	text, changes, err := PolicyFile(p, "# The adopted policy: what differs from the built-in one. Change it with `fairroam policy --adopt`.\n")
	if err != nil {
		return err
	}
	entry := store.Entry{Action: store.Adopted, Detail: fmt.Sprintf("adopted from %s: %s", source, cmp.Or(strings.Join(changes, "; "), "the built-in policy"))}
	if err := disk.WriteWith(func() error { return d.Store.Log(ctx, entry) }, disk.Bytes(adoptedPath(d.Store.Dir()), text)); err != nil {
		return err
	}
	d.Policy, d.DefaultPolicy = p, false
	d.Say(words.T("Adopted. Settings that differ from the built-in policy: %v", "Übernommen. Einstellungen, die von der eingebauten Richtlinie abweichen: %v", len(changes)))
	for _, change := range changes {
		d.Say(words.Plain("  " + change))
	}
	return nil
}
