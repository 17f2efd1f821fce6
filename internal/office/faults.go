package office

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// CheckFitToBill refuses a workspace from which a wrong bill could come unnoticed.
func (d Desk) CheckFitToBill() error {
	condition := d.Store.Condition()
	return cmp.Or(condition.Stale(), d.lostPolicy(condition))
}

func (d Desk) lostPolicy(condition store.Condition) error {
	if condition.LostPolicy == "" || d.FixedPolicy {
		return nil
	}
	return errLostPolicy(condition.LostPolicy)
}

func errLostPolicy(logged string) error {
	return Refused{words.T("The adopted policy is lost, since its file was missing when the workspace came to the new format. Nothing is billed until you adopt it again with `fairroam policy --adopt FILE`. The log says: %v",
		"Die übernommene Richtlinie ist verloren, da ihre Datei beim Wechsel auf das neue Format fehlte. Verrechnet wird erst, wenn Sie sie mit `fairroam policy --adopt DATEI` neu übernehmen. Im Verlauf steht: %v", logged)}
}

// finishErasing finishes a purge that was interrupted. It returns why that has failed.
func (d Desk) finishErasing(ctx context.Context) error {
	if erasing, _ := d.Store.IsErasing(ctx); !erasing { // If the database cannot be read, the work will say so.
		return nil
	}
	err := d.Working(ctx, "finish erasing", words.T("Finishing the last purge", "Das letzte Löschen beenden"), d.Store.FinishErasing)
	if err == nil {
		d.Tell(words.T("The last purge had been interrupted, and is now finished.", "Das letzte Löschen war unterbrochen und ist jetzt beendet."))
	}
	return err
}

// Faults returns one text for each thing that is wrong with the workspace's folder, with its remedy.
// It is told which record files are damaged, and why a purge is unfinished, if that is known.
func (d Desk) Faults(ctx context.Context, damage recordfile.Damage, unfinished error) []error {
	condition := d.Store.Condition()
	faults := []error{condition.Stale(), d.lostPolicy(condition)}
	if len(damage) > 0 && !both[recordfile.Damage](damage, unfinished) {
		faults = append(faults, damage)
	}
	if erasing, _ := d.Store.IsErasing(ctx); erasing {
		faults = append(faults, cmp.Or[error](unfinished, store.Unfinished{Text: words.T(
			"The last purge is not finished, so erased data is still in the workspace's files. Run `fairroam status`, which finishes it or says what stops it.",
			"Das letzte Löschen ist nicht fertig; gelöschte Daten stehen daher noch in den Dateien des Arbeitsbereichs. `fairroam status` beendet es oder nennt das Hindernis.")}))
	}
	if condition.IgnoredPolicy != "" && !d.FixedPolicy {
		faults = append(faults, words.T("%v does not apply: the policy is now kept in the database. If the file should apply, adopt it with `fairroam policy --adopt`. Then move it out of the workspace.",
			"%v gilt nicht: Die Richtlinie steht jetzt in der Datenbank. Soll die Datei gelten, übernehmen Sie sie mit `fairroam policy --adopt`. Verschieben Sie sie dann aus dem Arbeitsbereich.", condition.IgnoredPolicy))
	}
	return slices.DeleteFunc(faults, func(fault error) bool { return fault == nil })
}

// TellFaults warns of each fault that a look at the workspace's folder shows, unless a failure is about the same.
func (d Desk) TellFaults(ctx context.Context, failure error) { d.tellFaults(ctx, failure, nil) }

func (d Desk) tellFaults(ctx context.Context, failure, unfinished error) {
	if ctx.Err() != nil {
		return
	}
	for _, fault := range d.Faults(ctx, d.Store.Condition().Damage, unfinished) {
		same := both[store.Stale](fault, failure) || both[store.Unfinished](fault, failure) || both[recordfile.Damage](fault, failure)
		if !same && (failure == nil || failure.Error() != fault.Error()) {
			d.WarnOnce(fault)
		}
	}
}

// WarnOnce warns of a fault, unless that has been done. The menu opens the workspace for each of its steps.
func (o *Office) WarnOnce(fault error) {
	if english := words.Of(fault, rules.English); !slices.Contains(o.told, english) {
		o.told = append(o.told, english)
		o.Warn(words.Value(fault))
	}
}

// both reports whether two errors are of one type.
func both[E error](a, b error) bool {
	_, first := errors.AsType[E](a)
	_, second := errors.AsType[E](b)
	return first && second
}
