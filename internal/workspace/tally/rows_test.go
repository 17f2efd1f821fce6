package tally

import (
	"errors"
	"testing"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

const (
	austria, germany, italy = 0, 1, 2
	// On the day, the name phone belongs to owner 1.
	phone, names = 900, 1000
	day          = rules.Day(20_000)
)

// row is a record as a file has it.
type row struct {
	file          rules.FileID
	name, network int32
	rules.Record
}

// data returns a data record that starts at midnight UTC of the day.
func data(file rules.FileID, name, network int32, id string, bytes int64) row {
	record := rules.Record{ID: id, Quantity: bytes, Day: day, StartUnix: day.Time().Unix(), Service: rules.Data, Regulated: true}
	return row{file: file, name: name, network: network, Record: record}
}

// free makes the record unregulated, so that it is never charged.
func (r row) free() row {
	r.Regulated = false
	return r
}

func (r row) as(service rules.Service) row {
	r.Service = service
	return r
}

func (r row) later(seconds int64) row {
	r.StartUnix += seconds
	return r
}

func (r row) on(d rules.Day) row {
	r.Day, r.StartUnix = d, d.Time().Unix()
	return r
}

// packed stores rows, and returns their segments with a counter to which all files are new.
// The first row is on line 1, the second on line 2, and so on through all files.
func packed(t *testing.T, rows ...row) (*Counter, []recordfile.Segment) {
	t.Helper()
	counter := &Counter{
		Folder: &recordfile.Folder{Dir: t.TempDir()}, Names: names, RecordsInHand: 100,
		Aliases:  NewOwners([]Term{{Name: phone, Days: rules.Span{First: day, Last: day}, Owner: 1}}),
		Networks: []Network{austria: {Code: "232", Home: true}, germany: {Code: "262"}, italy: {Code: "222"}},
	}
	t.Cleanup(counter.Folder.Close)
	w := counter.Folder.NewWriter()
	sorter := w.NewSorter()
	var errs []error
	for i, r := range rows {
		r.File, r.Line = r.file, int64(i+1)
		errs = append(errs, sorter.Add(&r.Record, recordfile.Labels{NameID: r.name, NetworkID: r.network}, len(rows)))
	}
	files, segments, err := w.Close()
	if err := errors.Join(append(errs, err)...); err != nil {
		t.Fatal(err)
	}
	counter.Folder.Know(files)
	return counter, segments
}

// count returns the results of all parts of the days.
func count(t *testing.T, counter *Counter, days ...Day) (all []Counted) {
	t.Helper()
	err := counter.Count(t.Context(), days, func(counted []Counted) error {
		all = append(all, counted...)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}
