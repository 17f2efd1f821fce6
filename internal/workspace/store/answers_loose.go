package store

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"fairroam/internal/input/table"
	"fairroam/internal/system/disk"
	"fairroam/internal/workspace/layouts"
)

// Before format 3, the answers lay in these files beside the database. Each name is also a topic, which has
// the text that the migration has taken in and retired. Only a file with that very text is removed.
const (
	loosePolicyName  = "policy.toml"
	looseLayoutsName = "layouts.toml"
	// looseHeading began each policy file that the program itself wrote there.
	looseHeading = "# The adopted policy"
)

func looseAnswers(dir string) (Answers, error) {
	read := func(name string) (string, error) {
		file, err := disk.Open(filepath.Join(dir, name))
		if errors.Is(err, fs.ErrNotExist) {
			return "", nil
		} else if err != nil {
			return "", err
		}
		defer file.Close()
		text, err := table.ReadText(file)
		return string(text), err
	}
	policy, policyErr := read(loosePolicyName)
	remembered, layoutsErr := read(looseLayoutsName)
	return Answers{Policy: policy, Layouts: remembered}, errors.Join(policyErr, layoutsErr)
}

// takeInAnswers moves the answers that lie beside the database into it. It leaves a file that the program may not
// have written, and layouts that cannot be read, which are then asked about again.
func (s *Store) takeInAnswers(ctx context.Context) error {
	loose, err := looseAnswers(s.dir)
	if err != nil {
		return err
	}
	var adoption string
	if err := s.query(ctx, "select detail from history where action = ? order by entry desc limit 1", Adopted).one(&adoption); err != nil {
		return err
	}
	given := map[Topic]string{}
	if strings.TrimSpace(loose.Policy) != "" {
		given[AdoptedPolicy] = loose.Policy
	} else if adoption != "" {
		given[lostPolicy] = adoption
	}
	if adoption != "" && strings.HasPrefix(loose.Policy, looseHeading) {
		given[loosePolicyName] = loose.Policy
	}
	if remembered, err := layouts.Parse(loose.Layouts); err == nil && len(remembered) > 0 {
		given[Layouts], given[looseLayoutsName] = loose.Layouts, loose.Layouts
	}
	for topic, text := range given {
		if err := s.exec(ctx, "insert into answers (topic, text) values (?, ?)", topic, validText(text)); err != nil {
			return err
		}
	}
	return s.readAnswers(ctx)
}
