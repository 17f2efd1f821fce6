package store

import (
	"context"

	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
)

// Condition is what a look at the workspace's folder shows, without reading its records.
type Condition struct {
	// Damage has the record files that are missing or have another size, and any in which a read has found damage.
	Damage    recordfile.Damage
	Strangers Strangers
	// Behind says that the noted state is later than the database's, or is another workspace's.
	Behind    bool
	Protected bool
	// LostPolicy is the log's entry on an adopted policy that is lost. It is empty once a policy is adopted again.
	LostPolicy string
	// IgnoredPolicy is the path of a policy file in the folder that is not the adopted policy. Earlier releases would have used it.
	IgnoredPolicy string
}

// Condition returns the workspace's condition.
func (s *Store) Condition() Condition {
	c := s.found
	c.Damage = s.folder.Glance()
	return c
}

// lookAround compares the folder with a database of any format.
func (s *Store) lookAround(ctx context.Context, version int) error {
	noted, whole := NotedState(s.dir)
	known, err := s.recordFileNames(ctx, version)
	if err != nil {
		return err
	}
	s.found.Strangers, s.found.Behind = strangersIn(s.dir, known), whole
	if version < firstFormatWithState {
		s.found.Strangers = s.found.Strangers.without(loosePolicyName, looseLayoutsName)
		return nil
	}
	own, err := s.State(ctx)
	s.found.Behind = whole && !own.Covers(noted)
	return err
}

// Stale says that the database may not be the workspace's latest, so that a bill from it could be wrong or given twice.
type Stale struct{ words.Text }

// Stale returns the reason not to bill from the workspace, or nil if there is none.
func (c Condition) Stale() error { return c.staleFrom(Copy) }

func (c Condition) staleFrom(least Likeness) error {
	var signs []words.Text
	obstacles := c.Strangers.AtLeast(least)
	if len(obstacles) > 0 {
		signs = append(signs, words.T("it does not know %v", "sie kennt %v nicht", words.All(obstacles)))
	}
	if c.Behind {
		signs = append(signs, words.T("%v tells of later work than its log has", "%v nennt spätere Arbeit, als ihr Verlauf enthält", stateName))
		obstacles = append(obstacles, stateName)
	}
	if len(signs) == 0 {
		return nil
	}
	return Stale{words.T("The workspace's database %v may not be the latest: %v. It could lack a closing, so nothing is billed from it. Let a synced folder finish, or put the latest database back under that name. If the database there is the right one, move %v out of the workspace, and load again what `fairroam log` lacks.",
		"Die Datenbank %v des Arbeitsbereichs ist womöglich nicht die neueste: %v. Ihr könnte ein Abschluss fehlen, daher wird nichts daraus verrechnet. Warten Sie die Synchronisierung ab oder legen Sie die neueste Datenbank unter diesem Namen zurück. Ist die vorhandene die richtige, verschieben Sie %v aus dem Arbeitsbereich und laden Sie nach, was in `fairroam log` fehlt.",
		databaseName, words.Join("; ", signs...), words.All(obstacles))}
}

// checkWritable returns the reason why the workspace must not be changed, or nil if there is none.
// A mere copy of a record file says nothing against the database, and must not keep a purge from erasing.
func (s *Store) checkWritable() error {
	if !s.mayWrite() {
		return words.T("the workspace %v is write-protected, so it can only be read; to change it, work on a copy or remove the protection",
			"der Arbeitsbereich %v ist schreibgeschützt und lässt sich nur lesen; um ihn zu ändern, arbeiten Sie mit einer Kopie oder heben Sie den Schutz auf", s.dir)
	}
	return s.found.staleFrom(Rival)
}

func (s *Store) isWritable() bool { return s.checkWritable() == nil }

// IsProtected reports whether the workspace is write-protected, as an archived one may be.
func (s *Store) IsProtected() bool { return s.found.Protected }
