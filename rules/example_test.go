package rules_test

import (
	"fmt"
	"log"
	"time"

	"fairroam/rules"
)

// Someone who uses 1 GB a day in Germany is warned on 1 September. The two
// weeks end on the 15th, so 15 days are surcharged at 1.10 EUR a GB.
func ExampleRun_Judge() {
	policy, err := rules.ParsePolicy(nil)
	if err != nil {
		log.Fatal(err)
	}
	days := rules.Span{First: rules.Date(2026, time.May, 1), Last: rules.Date(2026, time.September, 30)}
	concluded := rules.Date(2024, time.January, 1)
	sim := rules.SIM{
		Contract: rules.Contract{Subscriber: "AT1", Activated: concluded, Concluded: concluded, Terminated: rules.Never},
		Events:   []rules.Event{{Kind: rules.WarningSent, Date: rules.Date(2026, time.September, 1), Until: rules.Never}},
	}
	for day := range days.Days() {
		sim.Records = append(sim.Records, rules.Record{
			Day: day, StartUnix: day.Time().Unix(), Network: "26201", Service: rules.Data, Quantity: 1 << 30, Regulated: true,
		})
	}
	sim.Totals = rules.TotalsOf(sim.Records)

	run := rules.Run{Policy: policy, AsOf: days.Last, Covered: rules.Spans{days}, SettledThrough: rules.Always}
	finding := run.Judge([]rules.SIM{sim})[0]
	fmt.Println(finding.Status, finding.Ground, finding.NetEUR().StringFixed(2))
	// Output: surcharge permanent 16.50
}
