// Package upkeep looks after the workspace as a whole: it checks it, backs it up, restores it, and lets an analyst query it.
package upkeep

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fairroam/internal/office"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/store"
)

// Unsound says that something in the workspace is damaged, missing or foreign.
type Unsound struct{ words.Text }

func errNoWorkspace(o *office.Office) words.Text {
	return words.T("there is no workspace in %v; name yours with --workspace", "in %v liegt kein Arbeitsbereich; nennen Sie Ihren mit --workspace", o.Workspace)
}

// Check reads the whole workspace, and changes nothing. It lists each fault with its remedy, and then fails with [Unsound].
func Check(ctx context.Context, o *office.Office) error {
	if !store.Exists(o.Workspace) {
		return Unsound{errNoWorkspace(o)}
	}
	return unsoundIfBroken(o.Look(ctx, func(d office.Desk) error {
		verified, err := verify(ctx, d)
		if err != nil {
			return err
		}
		faults := d.Faults(ctx, verified.Damage, nil)
		strangers := d.Store.Condition().Strangers
		if harmless := slices.DeleteFunc(slices.Clone(strangers), func(s store.Stranger) bool { return s.Likeness >= store.Copy }); len(harmless) > 0 {
			faults = append(faults, words.T("The workspace has files that fairroam did not make: %v. They stop nothing, but no backup has them and no purge erases them. Move them out.",
				"Im Arbeitsbereich liegen Dateien, die nicht von fairroam stammen: %v. Sie halten nichts auf, aber keine Sicherung enthält sie und kein Löschen erfasst sie. Verschieben Sie sie hinaus.",
				words.All(harmless.AtLeast(store.Unrelated))))
		}
		d.Say(words.T("Read the database, and %v with %v.", "Gelesen: die Datenbank und %v mit %v.",
			words.Count(verified.Files, words.T("record file", "Datensatzdatei"), words.T("record files", "Datensatzdateien")),
			words.Count(verified.Records, words.T("record", "Datensatz"), words.T("records", "Datensätzen"))))
		if len(faults) == 0 {
			d.Say(words.T("The workspace is sound.", "Der Arbeitsbereich ist in Ordnung."))
			return nil
		}
		for _, fault := range faults {
			d.SayWrapped("  ! ", words.Value(fault))
		}
		if err := listRemedies(ctx, d, verified.Damage); err != nil {
			return err
		}
		return Unsound{words.T("the workspace is not sound; do as the lines above say, and check again", "der Arbeitsbereich ist nicht in Ordnung; folgen Sie den Zeilen oben und prüfen Sie noch einmal")}
	}))
}

func unsoundIfBroken(err error) error {
	if broken, is := errors.AsType[store.Broken](err); is {
		return Unsound(broken)
	}
	return err
}

func verify(ctx context.Context, d office.Desk) (verified store.Verified, err error) {
	err = d.Working(ctx, "verify", words.T("Checking", "Prüfen"), func(ctx context.Context) (err error) {
		verified, err = d.Store.Verify(ctx)
		return err
	})
	return verified, err
}

// listRemedies says where each export that mends a damaged file came from, and how to tell it from another of its name.
func listRemedies(ctx context.Context, d office.Desk, damage recordfile.Damage) error {
	if len(damage) == 0 {
		return nil
	}
	exports, err := d.Store.Exports(ctx)
	d.Say(words.T("The exports to load again:", "Diese Exporte sind noch einmal zu laden:"))
	for _, e := range exports {
		if slices.ContainsFunc(damage, func(file recordfile.DamagedFile) bool { return slices.Contains(e.In, file.Number) }) {
			d.Say(words.Plain(strings.TrimRight(fmt.Sprintf("  %s (SHA-256 %.8s) %s", e.Path, e.Digest, e.Settings), " ")))
		}
	}
	return err
}
