package main

import (
	"fmt"
	"slices"
	"strings"

	"fairroam/rules"
)

// The tests of slips share a small operator. A roamer lives in Germany and uses
// 1 GB a day. Warned on 2 July, a roamer owes 30 x 1.10 = 33.00 EUR for September.
const (
	subscribersHeader = "subscriber,activated,terminated,msisdn,customer\n"
	usageHeader       = "subscriber,timestamp,network,service,quantity\n"
	eventsHeader      = "subscriber,date,event,until,note\n"

	inAustria, inGermany rules.Network = "23203", "26201"
	gigabyte                           = 1 << 30
)

// daily returns a record of data at noon on each of some days.
func daily(name, first, last string, network rules.Network, bytes int64) string {
	var rows strings.Builder
	for d := range (rules.Span{First: day(first), Last: day(last)}).Days() {
		fmt.Fprintf(&rows, "%s,%s 12:00:00,%s,data,%d\n", name, d, network, bytes)
	}
	return rows.String()
}

// writeOperator puts into a folder some contracts and their usage, beside someone who is always at home.
func (d desk) writeOperator(folder, contracts, usage, events string) string {
	d.write(folder+"/subscribers.csv", subscribersHeader+"home,2024-01-01,,,\n"+contracts)
	d.write(folder+"/usage.csv", usageHeader+daily("home", "2026-03-01", "2026-09-30", inAustria, 50<<20)+usage)
	d.write(folder+"/events.csv", eventsHeader+events)
	return d.path(folder)
}

// writeRoamers is an operator with roamers, whose numbers are 0676 1000000 and up.
func (d desk) writeRoamers(folder, events string, names ...string) string {
	var contracts, usage strings.Builder
	for i, name := range names {
		fmt.Fprintf(&contracts, "%s,2024-01-01,,+43676100000%d,\n", name, i)
		usage.WriteString(daily(name, "2026-03-01", "2026-09-30", inGermany, gigabyte))
	}
	return d.writeOperator(folder, contracts.String(), usage.String(), events)
}

// columns returns some columns of an output, a row a line.
func (d desk) columns(name string, headings ...string) string {
	rows := d.rows(d.read(d.path(name)))
	var lines []string
	for _, row := range rows[1:] {
		var cells []string
		for _, heading := range headings {
			cells = append(cells, row[slices.Index(rows[0], heading)])
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, "\n")
}
