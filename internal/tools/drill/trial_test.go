package drill

import (
	"bytes"
	"maps"
	"slices"
)

// trial records what one slip does to an operator's inputs.
type trial struct {
	dice
	*operator
	sound outcome
	// unload names the files that are unloaded first. The added files are then loaded, and last the replacements.
	unload              []string
	added, replacements []file
	// touched are the customers whose inputs differ from the sound inputs. All other customers are bystanders.
	touched map[string]bool
	// cleared are the subscribers who must not be billed at all after the slip.
	cleared map[string]bool
}

func (t *trial) add(f file) { t.added = append(t.added, f) }

// replace unloads the sound file of the same name, and loads f in its place. All replacements go into one import.
func (t *trial) replace(f file) {
	t.unload = append(t.unload, f.name)
	t.replacements = append(t.replacements, f)
}

// replaceExport writes an export anew, and replaces each of its files that differs from the sound one.
func (t *trial) replaceExport(e export) {
	sound, now := t.texts[e.name], t.write(e)
	for _, name := range slices.Sorted(maps.Keys(sound)) {
		if !bytes.Equal(sound[name], now[name]) {
			t.unload = append(t.unload, name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(now)) {
		if !bytes.Equal(sound[name], now[name]) {
			t.replacements = append(t.replacements, file{name: name, text: now[name]})
		}
	}
}

// rewrite lets change edit each record of an export, and replaces the export if any record differs.
// A record for which change returns false is left out.
func (t *trial) rewrite(e export, change func(*record) bool) {
	var records []record
	changed := false
	for _, before := range e.records {
		r := before
		kept := change(&r)
		if kept {
			records = append(records, r)
		}
		if !kept || r != before {
			t.touched[r.who.customer], changed = true, true
		}
	}
	if changed {
		e.records = records
		t.replaceExport(e)
	}
}

// share draws a random group of people. Its size, as a share of all subscribers, lies between least and most.
func (t *trial) share(least, most float64) map[*person]bool {
	size := t.between(least, most)
	drawn := map[*person]bool{}
	for _, i := range t.Perm(subscribers)[:int(size*subscribers)] {
		drawn[t.people[i]] = true
	}
	return drawn
}
