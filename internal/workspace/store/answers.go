package store

import (
	"context"
	"database/sql"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gofrs/flock"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Topic names a question whose answer the workspace remembers. The names are part of the workspace's format.
type Topic string

// The topics.
const (
	AdoptedPolicy Topic = "policy"
	Layouts       Topic = "layouts"
	// leftOut has the settings that an adopted policy left out, although the policy before it had them.
	leftOut Topic = "left_out"
	// lostPolicy has the log's entry on an adopted policy whose file was missing or empty at the migration to format 3.
	lostPolicy Topic = "lost_policy"
)

// Answers are what the team has told the workspace, each as a TOML text. One that was never given is empty.
type Answers struct {
	Policy  string `toml:"policy,multiline"`
	Layouts string `toml:"layouts,multiline"`
	// LeftOut are the settings that bear on results, and that an earlier policy had. Nobody has said yet that they should go.
	LeftOut string `toml:"left_out,multiline,omitempty"`
}

// Answers returns what the team has told the workspace.
func (s *Store) Answers() Answers { return s.answers }

// ParsePolicy returns the adopted policy, or else the built-in one.
func (a Answers) ParsePolicy() (*rules.Policy, error) {
	policy, err := rules.ParsePolicy([]byte(a.Policy))
	if err != nil {
		return nil, words.T("the adopted policy was refused:\n%v\nAdopt a corrected one with `fairroam policy --adopt FILE`",
			"die übernommene Richtlinie wurde abgelehnt:\n%v\nÜbernehmen Sie eine berichtigte mit `fairroam policy --adopt DATEI`", err)
	}
	return policy, nil
}

// policy returns the policy that says which networks are at home.
func (s *Store) policy() (*rules.Policy, error) {
	if s.options.Policy != nil {
		return s.options.Policy, nil
	}
	return s.answers.ParsePolicy()
}

func (s *Store) readAnswers(ctx context.Context) error {
	given := map[Topic]string{}
	var topic Topic
	var text string
	if err := s.query(ctx, "select topic, text from answers").each(func() { given[topic] = text }, &topic, &text); err != nil {
		return err
	}
	s.answers, s.found.LostPolicy = Answers{Policy: given[AdoptedPolicy], Layouts: given[Layouts], LeftOut: given[leftOut]}, given[lostPolicy]
	loose, _ := looseAnswers(s.dir) // A file that cannot be read is not removed.
	s.superseded = nil
	for name, text := range map[string]string{loosePolicyName: loose.Policy, looseLayoutsName: loose.Layouts} {
		if text != "" && text == given[Topic(name)] {
			s.superseded = append(s.superseded, name)
		}
	}
	s.found.IgnoredPolicy = ""
	if strings.TrimSpace(loose.Policy) != "" && loose.Policy != s.answers.Policy && !slices.Contains(s.superseded, loosePolicyName) {
		s.found.IgnoredPolicy = filepath.Join(s.dir, loosePolicyName)
	}
	s.found.Strangers = s.found.Strangers.without(s.superseded...)
	return nil
}

// Answer replaces the answer on a topic, and logs that in the same transaction.
func (s *Store) Answer(ctx context.Context, topic Topic, text string, entry Entry) error {
	if err := s.transaction(ctx, func() error {
		return inOrder(
			func() error {
				return s.exec(ctx, "delete from answers where topic = $1 or (topic = $2 and $1 = $3)", topic, lostPolicy, AdoptedPolicy)
			},
			func() error { return s.exec(ctx, "insert into answers values (?, ?)", topic, validText(text)) },
			func() error { return s.Log(ctx, entry) },
		)
	}); err != nil {
		return err
	}
	return s.readAnswers(ctx)
}

// Adopt replaces the adopted policy, together with the settings that it has left out.
func (s *Store) Adopt(ctx context.Context, policy, settingsLeftOut string, entry Entry) error {
	return s.transaction(ctx, func() error {
		return inOrder(
			func() error { return s.keepLeftOut(ctx, settingsLeftOut) },
			func() error { return s.Answer(ctx, AdoptedPolicy, policy, entry) },
		)
	})
}

func (s *Store) keepLeftOut(ctx context.Context, settings string) error {
	return s.exec(ctx, "delete from answers where topic = $topic;\ninsert into answers select $topic, $text where $text <> ''",
		sql.Named("topic", leftOut), sql.Named("text", settings))
}

// ReadAnswers returns the answers of a workspace without changing it. While another process has the workspace, or if
// its database cannot be read, they come from the noted state, so that a command which needs nothing else still works.
func ReadAnswers(ctx context.Context, dir string) (Answers, error) {
	if !disk.Exists(filepath.Join(dir, databaseName)) {
		noted, _ := NotedState(dir)
		return noted.Answers, nil
	}
	if answers, read := peek(ctx, dir); read {
		return answers, nil
	}
	return NotedAnswers(dir)
}

// NotedAnswers returns the answers as the folder's files have them. They may be older than the database's.
func NotedAnswers(dir string) (Answers, error) {
	if noted, whole := NotedState(dir); whole {
		return noted.Answers, nil
	}
	return looseAnswers(dir)
}

func peek(ctx context.Context, dir string) (_ Answers, read bool) {
	s, err := newStore(dir, Options{LookOnly: true})
	lock := flock.New(filepath.Join(dir, lockName), flock.SetPermissions(disk.OwnerFile))
	if locked, failure := lock.TryRLock(); err != nil || !locked && !disk.IsProtected(failure) {
		return Answers{}, false
	}
	defer func() { _, _ = s.disconnect(), lock.Unlock() }() // It was only read.
	if s.connect(ctx) != nil {
		return Answers{}, false
	}
	version, err := s.attach(ctx, false)
	read = err == nil && version == FormatVersion && s.readAnswers(ctx) == nil
	return s.answers, read
}
