package drill

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/input/ingest"
	"fairroam/internal/money/holds"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// workspace drives the program as its commands do.
type workspace struct {
	t      *testing.T
	store  *store.Store
	policy *rules.Policy
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inWorkspace opens the workspace in a folder while a function runs.
func inWorkspace(t *testing.T, dir string, use func(workspace)) {
	t.Helper()
	policy, err := rules.ParsePolicy(nil)
	must(t, err)
	s, err := store.Open(t.Context(), dir, store.Options{Threads: 1, Policy: policy})
	must(t, err)
	defer func() { must(t, s.Close()) }()
	use(workspace{t: t, store: s, policy: policy})
}

// load imports files, and returns what the import says of them.
func (w workspace) load(files []file) []holds.Fault {
	if len(files) == 0 {
		return nil
	}
	dir := w.t.TempDir()
	var paths []string
	for _, f := range files {
		path := filepath.Join(dir, f.name)
		must(w.t, os.WriteFile(path, f.text, 0o600))
		paths = append(paths, path)
	}
	im := importer.Importer{Store: w.store, Options: ingest.Options{Policy: w.policy, Today: season.Last + 5}}
	report, err := im.Import(w.t.Context(), paths)
	must(w.t, err)
	for _, refusal := range report.Refused {
		w.t.Fatal(refusal)
	}
	faults, err := analysis.SuspectFiles(w.t.Context(), w.store, w.policy, report.Loaded)
	must(w.t, err)
	return faults
}

func (w workspace) unload(names []string) {
	if len(names) > 0 {
		_, err := importer.Unload(w.t.Context(), w.store, names)
		must(w.t, err)
	}
}

// due is what a subscriber is charged, and which messages they are sent.
type due struct {
	netEUR             decimal.Decimal
	warning, capNotice bool
}

func (d due) String() string {
	return fmt.Sprintf("%v EUR (warning: %v, cap notice: %v)", d.netEUR, d.warning, d.capNotice)
}

// exceeds reports whether d has a higher charge than other, or a message that other does not have.
func (d due) exceeds(other due) bool {
	return d.netEUR.GreaterThan(other.netEUR) || d.warning && !other.warning || d.capNotice && !other.capNotice
}

// outcome is September's result. For each subscriber, found is what the rules give, and leaving is what the holds let through.
type outcome struct {
	found, leaving map[string]due
	holds          holds.Holds
	faults         []holds.Fault
}

func (w workspace) analyse() outcome {
	result, err := analysis.Analyse(w.t.Context(), w.store, analysis.Request{Policy: w.policy, AsOf: season.Last, Today: season.Last + 5})
	must(w.t, err)
	o := outcome{found: map[string]due{}, leaving: map[string]due{}, holds: result.Holds, faults: result.Quality.Faults}
	for i := range result.Findings {
		f := &result.Findings[i]
		if !holds.Due(f) {
			continue
		}
		id, hold := string(f.Contract.Subscriber), result.Holds[f.Contract.Subscriber]
		d := due{netEUR: f.NetEUR(), warning: f.Status == rules.StatusWarn, capNotice: f.CapNoticeDue()}
		o.found[id] = d
		if !hold.Charges.Leaves() {
			d.netEUR = decimal.Zero
		}
		d.warning = d.warning && hold.Warning.Leaves()
		d.capNotice = d.capNotice && hold.CapNotice.Leaves()
		o.leaving[id] = d
	}
	return o
}
