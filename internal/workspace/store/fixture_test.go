package store

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"fairroam/internal/input/parsed"
	"fairroam/rules"
)

const (
	austria rules.Network = "23203"
	germany rules.Network = "26201"
	number                = "+436761000000"
)

var september = in2026(9, 1).Month()

func in2026(month time.Month, day int) rules.Day { return rules.Date(2026, month, day) }

// fixture is an open workspace, which a test fills with rows and not from files.
type fixture struct {
	*Store
	t      *testing.T
	policy *rules.Policy
	loads  int
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	return openFixture(t, t.TempDir(), 0)
}

func openFixture(t *testing.T, dir string, memoryBytes int64) *fixture {
	t.Helper()
	f := &fixture{t: t}
	var err error
	f.policy, err = rules.ParsePolicy(nil)
	f.check(err)
	f.Store, err = Open(t.Context(), dir, Options{Threads: 1, MemoryBytes: memoryBytes, Policy: f.policy})
	f.check(err)
	t.Cleanup(func() { f.check(f.Close()) })
	return f
}

func (f *fixture) check(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

// same compares values as they print.
func (f *fixture) same(what string, got any, want string) {
	f.t.Helper()
	if text := fmt.Sprint(got); text != want {
		f.t.Errorf("%s: got %s, want %s", what, text, want)
	}
}

// incoming returns a file with one batch of rows.
func (f *fixture) incoming(kind parsed.Kind, rows parsed.Batch) Incoming {
	f.loads++
	name := fmt.Sprintf("%d.csv", f.loads)
	receipt := parsed.Receipt{Read: int64(rows.Len())}
	var mutex sync.Mutex
	return Incoming{
		Origin: Origin{Path: name, Name: name, Kind: kind, Format: parsed.Text},
		Next: func(batch *parsed.Batch) bool {
			mutex.Lock()
			defer mutex.Unlock()
			*batch, rows = rows, parsed.Batch{}
			return batch.Len() > 0
		},
		Finish: func() (parsed.Receipt, parsed.Digest, error) {
			return receipt, parsed.Digest(fmt.Sprintf("%x", sha256.Sum256([]byte(name)))), nil
		},
	}
}

func (f *fixture) load(kind parsed.Kind, rows parsed.Batch) File {
	f.t.Helper()
	id, err := f.Load(f.t.Context(), []Incoming{f.incoming(kind, rows)})
	f.check(err)
	return f.file(id)
}

func (f *fixture) file(id rules.FileID) File {
	f.t.Helper()
	files, err := f.Files(f.t.Context())
	f.check(err)
	return files[slices.IndexFunc(files, func(file File) bool { return file.ID == id })]
}

func (f *fixture) unload(file File) {
	f.t.Helper()
	f.check(f.Unload(f.t.Context(), []File{file}))
}

// contract has run since 2024, and has no end.
func contract(id rules.SubscriberID, msisdn string) rules.Contract {
	since := rules.Date(2024, 1, 1)
	return rules.Contract{Subscriber: id, Activated: since, Concluded: since, Terminated: rules.Never, MSISDN: msisdn, Type: rules.Consumer, Registered: true}
}

func (f *fixture) list(contracts ...rules.Contract) File {
	f.t.Helper()
	var rows parsed.Batch
	for i, c := range contracts {
		rows.Contracts = append(rows.Contracts, parsed.ContractRow{Line: int64(i + 2), Contract: c})
	}
	return f.load(parsed.Subscribers, rows)
}

// data is a session that starts at 10:00 UTC.
func data(name parsed.Name, day rules.Day, network rules.Network, id string, bytes int64) parsed.UsageRow {
	const tenOClock = 10 * 60 * 60
	return parsed.UsageRow{Name: name, Record: rules.Record{
		ID: id, Network: network, Day: day, StartUnix: int64(day)*24*60*60 + tenOClock, Service: rules.Data, Quantity: bytes, Regulated: true,
	}}
}

func (f *fixture) use(rows ...parsed.UsageRow) File {
	f.t.Helper()
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].Line = int64(i + 2)
	}
	return f.load(parsed.Usage, parsed.Batch{Usage: rows})
}

func (f *fixture) event(name parsed.Name, kind rules.EventKind, day rules.Day) {
	f.t.Helper()
	row := parsed.EventRow{Line: 2, Name: name, Event: rules.Event{Kind: kind, Date: day, Until: rules.Never}}
	f.load(parsed.Events, parsed.Batch{Events: []parsed.EventRow{row}})
}

func (f *fixture) closeMonth(month rules.Month) {
	f.t.Helper()
	f.check(f.CloseMonth(f.t.Context(), Frozen{Closing: Closing{Month: month}}))
}

func (f *fixture) runAsOf(day rules.Day) rules.Run {
	return rules.Run{Policy: f.policy, AsOf: day, SettledThrough: rules.Always}
}

// bytesOf returns the quantities of a subscriber's records that count in an edition, up to the end of September.
// It fails unless the day totals, from which the monthly run judges days, give the same sum.
func (f *fixture) bytesOf(e Edition, id rules.SubscriberID) []int64 {
	f.t.Helper()
	run := f.runAsOf(september.Last())
	sims, err := e.Customer(f.t.Context(), run, id)
	f.check(err)
	var quantities []int64
	var inRecords, inTotals int64
	for _, sim := range sims {
		for _, r := range sim.Records {
			if sim.Contract.Subscriber == id {
				quantities = append(quantities, r.Quantity)
				inRecords += r.Quantity
			}
		}
	}
	f.check(e.EachBatch(f.t.Context(), run, Sieve{Reach: Named, Subscribers: []rules.SubscriberID{id}}, func(b *Batch) error {
		for _, sim := range b.Customer(0) {
			for _, total := range sim.Totals {
				if sim.Contract.Subscriber == id {
					inTotals += total.Use.DataBytes
				}
			}
		}
		return nil
	}))
	if inRecords != inTotals {
		f.t.Errorf("%s has %d bytes in records, and %d in day totals", id, inRecords, inTotals)
	}
	return quantities
}

// counted returns the number of all records that count, and their bytes.
func (f *fixture) counted() string {
	f.t.Helper()
	totals, err := f.ServiceTotals(f.t.Context())
	f.check(err)
	var texts []string
	for _, total := range totals {
		texts = append(texts, fmt.Sprintf("%d records, %s bytes", total.Records, total.Quantity))
	}
	return strings.Join(texts, "; ")
}
