package store

import (
	"errors"
	"testing"

	"fairroam/internal/input/parsed"
)

func TestALoadThatFailsLeavesNoTraceAndKeepsWhatItWasToReplace(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", ""))
	earlier := f.use(data("A", in2026(9, 1), germany, "", 1))
	state := func() []any {
		log, err := f.History(t.Context())
		f.check(err)
		return []any{f.counted(), len(log), len(namesIn(f.folder.Dir))}
	}

	good := f.incoming(parsed.Usage, parsed.Batch{Usage: []parsed.UsageRow{data("stranger", in2026(9, 2), austria, "", 20)}})
	bad := f.incoming(parsed.Usage, parsed.Batch{Usage: []parsed.UsageRow{data("A", in2026(9, 3), germany, "", 300)}})
	refusal := errors.New("a bad row")
	bad.Finish = func() (parsed.Receipt, parsed.Digest, error) { return parsed.Receipt{}, "", refusal }
	if _, err := f.Load(t.Context(), []Incoming{good, bad}, earlier); !errors.Is(err, refusal) {
		t.Fatalf("got %v, want the file's refusal", err)
	}
	f.same("records, entries of the log and record files", state(), "[1 records, 1 bytes 2 1]")

	// The failed load had numbered a name and a network, which were never stored.
	f.list(contract("stranger", ""))
	f.use(data("stranger", in2026(9, 2), austria, "", 20))
	f.same("the next load", f.bytesOf(f.Present(), "stranger"), "[20]")
}

func TestTheLogKnowsWhichFilesWereUnloadedWhateverTheirNames(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", ""))
	file := f.use(data("A", in2026(9, 1), germany, "", 1))
	f.unload(file)
	f.check(f.exec(t.Context(), "update history set detail = 'in other words'"))
	unloaded, err := f.EverUnloaded(t.Context())
	f.check(err)
	if len(unloaded) != 1 || !unloaded[file.Digest] {
		t.Errorf("got %v, want %s alone", unloaded, file.Digest)
	}
}
