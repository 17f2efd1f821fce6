package office

import (
	"context"
	"slices"
	"strings"

	"fairroam/internal/words"
	"fairroam/internal/workspace/layouts"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// ReadPolicy reads the policy in a file, which then applies in place of the adopted one. Without a path it goes by
// what is noted beside the database. That is enough for the language of messages; [Office.Open] and [Office.Recall] ask the database.
func (o *Office) ReadPolicy(path string) (err error) {
	o.FixedPolicy, o.DefaultPolicy = path != "", path == ""
	if o.Policy, err = ReadSettings(path, rules.ParsePolicy); err != nil {
		return err
	}
	noted, _ := store.NotedAnswers(o.Workspace) // Whoever asks the database learns of any fault.
	_ = o.follow(noted)
	return nil
}

// Recall reads the adopted policy and the layouts, for work that needs nothing else of the workspace. It does not wait for another process.
func (o *Office) Recall(ctx context.Context) error {
	answers, err := store.ReadAnswers(ctx, o.Workspace)
	if err != nil {
		return err
	}
	return o.follow(answers)
}

// follow makes a workspace's answers the office's.
func (o *Office) follow(answers store.Answers) error {
	o.Layouts, _ = layouts.Parse(answers.Layouts) // The database has none that cannot be read, and the migration leaves such a file out too.
	if !o.FixedPolicy {
		policy, err := answers.ParsePolicy()
		if err != nil {
			return Refused{Text: words.Value(err)}
		}
		o.Policy, o.DefaultPolicy = policy, answers.Policy == ""
	}
	if !o.FixedLanguage {
		o.Language = o.Policy.Language
	}
	return nil
}

// KeepLayouts replaces the layouts that the workspace remembers, and logs what has changed.
func (d Desk) KeepLayouts(ctx context.Context, all layouts.Layouts, change string) error {
	text, err := all.Text()
	if err != nil {
		return err
	}
	if err := d.Store.Answer(ctx, store.Layouts, text, store.Entry{Action: store.Learnt, Detail: change}); err != nil {
		return err
	}
	d.Layouts = all
	return nil
}

// Remember adds a layout to the workspace's layouts.
func (d Desk) Remember(ctx context.Context, layout layouts.Layout) error {
	return d.KeepLayouts(ctx, d.Layouts.With(layout), "remembered the layout of "+layout.Example)
}

// PolicyFile returns a policy file with only what differs from the built-in policy, and those settings one by one.
func PolicyFile(p *rules.Policy, heading string) (text []byte, changes []string, err error) {
	changes, err = p.Changes()
	return []byte(heading + "\n" + strings.Join(append(slices.Clone(changes), ""), "\n")), changes, err
}
