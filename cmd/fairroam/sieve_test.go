package main

import (
	"fmt"
	"strings"
	"testing"
)

// sievedOutputs are those that list subscribers whom findings.csv may leave out.
var sievedOutputs = []string{"sms.csv", "Review", "Watch list", "Data cap", "Proof due", "Proof awaited", "Cured and waived"}

// sievedRows analyses a month, and returns the rows of each of the sievedOutputs, without the header.
func (d desk) sievedRows(month string, args ...string) map[string]string {
	d.run(append([]string{"analyse", "--month", month, "--out", d.path("out")}, args...)...)
	book := d.open(d.path("out/fair-use-" + month + ".xlsx"))
	texts := map[string]string{}
	for _, name := range sievedOutputs {
		if strings.HasSuffix(name, ".csv") {
			texts[name] = grid(d.rows(d.read(d.path("out/" + name)))[1:]).text(",", "\n")
			continue
		}
		rows, err := book.GetRows(name)
		d.check(err)
		texts[name] = grid(rows[1:]).text(",", "\n")
	}
	return texts
}

var sievedMonths = []string{"2026-11", "2027-01", "2027-03"}

// writeDayTrips adds subscribers whom only their data can get through the sieve. They
// use from 2 to 3.75 GB of an allowance of 3.02 GB, or 3.32 GB in 2027.
func (d desk) writeDayTrips() {
	subscribers := grid{{"subscriber", "activated"}}
	subscriptions := grid{{"subscriber", "product", "from"}}
	usage := grid{{"subscriber", "timestamp", "network", "service", "quantity"}}
	for quarters := int64(8); quarters < 16; quarters++ {
		id := fmt.Sprint("trip-", quarters)
		subscribers = append(subscribers, []string{id, "2024-01-01"})
		subscriptions = append(subscriptions, []string{id, "small", "2024-01-01"})
		for _, month := range sievedMonths {
			usage = append(usage, []string{id, month + "-15T12:00", "26201", "data", fmt.Sprint(quarters << 28)})
		}
	}
	for i, table := range []grid{subscribers, subscriptions, usage} {
		d.write(fmt.Sprintf("input/trips-%d.csv", i), table.text(",", "\n"))
	}
}

// With --all the store passes over nobody.
func TestTheSieveLosesNoNoteWatchOrSMS(t *testing.T) {
	t.Parallel()
	compared := map[string]string{}
	for seed := range uint64(2) {
		d := newDesk(t)
		d.writeDayTrips()
		d.run("import", newPopulation(seed).write(d, 1))
		for _, month := range sievedMonths {
			sieved, unsieved := d.sievedRows(month), d.sievedRows(month, "--all")
			for _, name := range sievedOutputs {
				d.same(name+" of "+month, sieved[name], unsieved[name])
				compared[name] += unsieved[name]
			}
		}
	}
	d := newDesk(t)
	for _, name := range sievedOutputs {
		if strings.TrimSpace(compared[name]) == "" {
			t.Errorf("%s was always empty, so nothing was compared", name)
		}
	}
	d.contains(compared["sms.csv"], ",warning,", ",data_cap,")
	d.contains(compared["Watch list"], "the test needs more than", "against an allowance of")
}
