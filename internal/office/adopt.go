package office

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/money/settings"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Adopt makes a policy the workspace's, in place of all its earlier settings, and names each setting that changes or goes.
// Stated are the keys that the policy's file has. A setting that bears on results, and that goes without being
// stated, holds the charges that it would lower.
func (d Desk) Adopt(ctx context.Context, p *rules.Policy, source string, stated ...settings.Key) error {
	before, err := d.settingsInForce(ctx)
	if err != nil {
		return err
	}
	now, err := settings.Of(p)
	if err != nil {
		return err
	}
	leftOut := settings.Parse(d.Store.Answers().LeftOut).With(before).Where(func(key settings.Key) bool {
		_, kept := now[key]
		return key.BearsOnResults() && !kept && !slices.Contains(stated, key)
	})
	lines := differences(before, now)
	detail := cmp.Or(words.Join("; ", lines...).In(rules.English), "no setting changes")
	text, _, err := PolicyFile(p, "# What differs from the built-in policy.")
	if err != nil {
		return err
	}
	if err := d.Store.Adopt(ctx, string(text), leftOut.Text(), store.Entry{Action: store.Adopted, Detail: fmt.Sprintf("adopted from %s: %s", source, detail)}); err != nil {
		return err
	}
	d.Policy, d.DefaultPolicy = p, false
	if !d.FixedLanguage {
		d.Language = p.Language
	}
	d.Say(words.T("Adopted. Settings that change or go: %v", "Übernommen. Einstellungen, die sich ändern oder entfallen: %v", len(lines)))
	for _, line := range lines {
		d.Say(words.T("  %v", "  %v", line))
	}
	if len(leftOut) > 0 {
		d.Warn(words.T("This policy leaves out %v, so charges that would be lower with it are held. State the value that should apply with `fairroam policy --set KEY=VALUE`; no value means the built-in one.",
			"In dieser Richtlinie fehlt %v; Beträge, die damit niedriger wären, werden daher zurückgehalten. Nennen Sie den gültigen Wert mit `fairroam policy --set SCHLÜSSEL=WERT`; ohne Wert gilt der eingebaute.", words.All(leftOut.Lines())))
	}
	return nil
}

// AdoptFile adopts the policy that the office has read from a file.
func (d Desk) AdoptFile(ctx context.Context, path string) error {
	stated, err := ReadSettings(path, func(text []byte) ([]settings.Key, error) { return settings.KeysIn(string(text)), nil })
	if err != nil {
		return err
	}
	return d.Adopt(ctx, d.Policy, filepath.Base(path), stated...)
}

// settingsInForce returns the adopted settings or, if none were ever adopted, those with which the last month was closed.
func (d Desk) settingsInForce(ctx context.Context) (settings.Settings, error) {
	if adopted := d.Store.Answers().Policy; adopted != "" {
		return settings.Parse(adopted), nil
	}
	closings, err := d.Store.Closings(ctx)
	if err != nil || len(closings) == 0 {
		return nil, err
	}
	policy, err := rules.RestorePolicy(closings[len(closings)-1].Policy)
	if err != nil {
		return nil, err
	}
	return settings.Of(policy)
}

// differences has a line for each setting that is new, has another value, or goes.
func differences(before, now settings.Settings) []words.Text {
	var lines []words.Text
	for _, key := range settings.Differing(before, now) {
		switch {
		case before[key] == "":
			lines = append(lines, words.T("%v = %v", "%v = %v", key, now[key]))
		case now[key] == "":
			lines = append(lines, words.T("%v goes, and the built-in value applies; it was %v", "%v entfällt, und der eingebaute Wert gilt; bisher %v", key, before[key]))
		default:
			lines = append(lines, words.T("%v = %v; it was %v", "%v = %v; bisher %v", key, now[key], before[key]))
		}
	}
	return lines
}

// Set changes settings of the adopted policy, and keeps the others. Each assignment is KEY=VALUE. A text needs no
// quotes, and an empty value brings back the built-in one.
func (d Desk) Set(ctx context.Context, assignments []string) error {
	if lost := d.Store.Condition().LostPolicy; lost != "" {
		return errLostPolicy(lost)
	}
	own := settings.Parse(d.Store.Answers().Policy)
	var stated []settings.Key
	for _, assignment := range assignments {
		name, value, assigns := strings.Cut(assignment, "=")
		keys := settings.KeysIn(name + " = 0")
		if !assigns || len(keys) != 1 {
			return WrongCall{words.T("--set takes KEY=VALUE, such as billed_by=billing, and not %q", "--set verlangt SCHLÜSSEL=WERT, etwa billed_by=billing, und nicht %q", assignment)}
		}
		key, value := keys[0], strings.TrimSpace(value)
		if value == "" && own.With(settings.Parse(d.Store.Answers().LeftOut))[key] == "" {
			d.Warn(words.T("The policy has no setting %v to take out. `fairroam policy` shows the names.", "Die Richtlinie hat keine Einstellung %v, die entfallen könnte. `fairroam policy` zeigt die Namen.", key))
		}
		stated = append(stated, key)
		own.Set(key, value)
	}
	policy, err := own.Policy()
	if err != nil {
		return Refused{words.T("nothing was changed:\n%v", "es wurde nichts geändert:\n%v", err)}
	}
	return d.Adopt(ctx, policy, "--set", stated...)
}
