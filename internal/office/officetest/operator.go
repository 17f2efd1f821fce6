package officetest

import (
	"fmt"
	"strings"

	"fairroam/internal/office"
	"fairroam/rules"
)

// These are the headers of the operator's files.
const (
	SubscribersHeader = "subscriber,activated,terminated,msisdn,customer\n"
	UsageHeader       = "subscriber,timestamp,network,service,quantity\n"
	MarkedHeader      = "subscriber,timestamp,network,service,quantity,record_id\n"
	EventsHeader      = "subscriber,date,event,until,note\n"
)

// The operator's subscribers are at home or in Germany, where a gigabyte costs 1.10 EUR net in 2026.
const (
	Austria rules.Network = "23203"
	Germany rules.Network = "26201"
	GB                    = 1 << 30
)

// Day returns the day of an ISO date. It panics if the text is none.
func Day(text string) rules.Day {
	day, err := rules.ParseDay(text)
	if err != nil {
		panic(err)
	}
	return day
}

// Month returns the period of a whole month, such as "2026-09".
func Month(text string) office.Period { return office.Period{AsOf: Day(text + "-01").Month().Last()} }

// Daily returns rows for [UsageHeader]: a record of data at noon on each day from the first to the last.
func Daily(name, first, last string, network rules.Network, bytes int64) string {
	var rows strings.Builder
	for day := range (rules.Span{First: Day(first), Last: Day(last)}).Days() {
		fmt.Fprintf(&rows, "%s,%s 12:00:00,%s,data,%d\n", name, day, network, bytes)
	}
	return rows.String()
}

// Marked returns rows for [MarkedHeader], for days of 2026 such as "09-30". Each record's id is the mark and the date.
func Marked(name string, network rules.Network, first, last string, gb int64, mark string) string {
	var rows strings.Builder
	for day := range (rules.Span{First: Day("2026-" + first), Last: Day("2026-" + last)}).Days() {
		fmt.Fprintf(&rows, "%s,%s 12:00,%s,data,%d,%s%s\n", name, day, network, gb*GB, mark, day)
	}
	return rows.String()
}

// Operator is the rows of an operator's exports, without their headers.
type Operator struct{ Contracts, Usage, Events string }

// Roamers returns an operator whose subscribers live in Germany from March to September 2026, and use 1 GB a day.
// Their numbers are 0676 1000000 and up. Warned on 2 July, a roamer owes 30 x 1.10 = 33.00 EUR for September.
func Roamers(events string, names ...string) Operator {
	var contracts, usage strings.Builder
	for i, name := range names {
		fmt.Fprintf(&contracts, "%s,2024-01-01,,+43676100000%d,\n", name, i)
		usage.WriteString(Daily(name, "2026-03-01", "2026-09-30", Germany, GB))
	}
	return Operator{Contracts: contracts.String(), Usage: usage.String(), Events: events}
}

// Files returns the operator's exports by their names. They also have the subscriber "home",
// who is at home from March to September 2026, so that no day lacks home records.
func (o Operator) Files() map[string]string {
	return map[string]string{
		"subscribers.csv": SubscribersHeader + "home,2024-01-01,,,\n" + o.Contracts,
		"usage.csv":       UsageHeader + Daily("home", "2026-03-01", "2026-09-30", Austria, 50<<20) + o.Usage,
		"events.csv":      EventsHeader + o.Events,
	}
}

// Export writes an operator's exports into a folder, and returns the folder's path.
func (team *Team) Export(folder string, o Operator) string {
	team.t.Helper()
	for name, content := range o.Files() {
		team.Write(folder+"/"+name, content)
	}
	return team.Path(folder)
}
