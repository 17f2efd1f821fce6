package main

import (
	"fmt"
	"strings"
	"testing"

	"fairroam/analysis"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/report/overview"
	"fairroam/rules"
)

// sievedOutputs are those that list subscribers whom findings.csv may leave out.
var sievedOutputs = []string{"sms.csv", "held.csv", "Warnings due", "Review", "Watch list", "Data cap", "Proof due", "Proof awaited", "Cured and waived"}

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

// addDayTrips adds subscribers whom only their data can get through the sieve. They
// use from 2 to 3.75 GB of an allowance of 3.02 GB, or 3.32 GB in 2027.
func (p *population) addDayTrips() {
	since := ot.Day("2024-01-01")
	for quarters := int64(8); quarters < 16; quarters++ {
		sim := rules.SIM{
			Contract:      rules.Contract{Subscriber: rules.SubscriberID(fmt.Sprint("trip-", quarters)), Type: rules.Consumer, Registered: true, Concluded: since, Activated: since, Terminated: rules.Never},
			Subscriptions: []rules.Subscription{{Product: "small", Held: rules.Span{First: since, Last: rules.Never}}},
		}
		for _, month := range sievedMonths {
			r := p.record(ot.Day(month+"-15"), "26201")
			r.Service = rules.Data
			r.Quantity = quarters << 28
			r.Regulated = true
			sim.Records = append(sim.Records, r)
		}
		p.customers = append(p.customers, []rules.SIM{sim})
	}
}

func lists(rows, subscriber string) bool { return strings.Contains("\n"+rows, "\n"+subscriber+",") }

// checkListed compares whom the outputs list with what package rules finds.
func (d desk) checkListed(outputs map[string]string, findings []rules.Finding) {
	sheets := overview.ListsOf(&analysis.Result{Findings: findings})
	for name, belongs := range map[string]func(*rules.Finding) bool{
		"Review":     func(f *rules.Finding) bool { return len(sheets.OwnNotes(f)) > 0 },
		"Watch list": func(f *rules.Finding) bool { return f.Watch.NearDays || f.Watch.NearCap },
	} {
		for i := range findings {
			id, want := string(findings[i].Contract.Subscriber), belongs(&findings[i])
			if listed := lists(outputs[name], id); listed != want {
				d.t.Fatalf("%s lists %s: %t, want %t", name, id, listed, want)
			}
		}
	}
	// A message that is due may have been sent, or be held. Then another list has it.
	for i := range findings {
		f := &findings[i]
		id, warned := string(f.Contract.Subscriber), f.Status == rules.StatusWarn
		if lists(outputs["sms.csv"], id) && !warned && !f.CapNoticeDue() {
			d.t.Fatalf("sms.csv lists %s, who is due no message", id)
		}
		if warned && !lists(outputs["Warnings due"]+outputs["held.csv"], id) || f.CapNoticeDue() && !lists(outputs["Data cap"], id) {
			d.t.Fatalf("%s is due a message, and is on no list", id)
		}
	}
}

// With --all the store passes over nobody, but it still reads single records only for
// those who may be near a cap or charged. So the rules are also asked directly.
func TestTheSieveLosesNoNoteWatchOrSMS(t *testing.T) {
	t.Parallel()
	compared := map[string]string{}
	for seed := range *populations {
		d := newDesk(t)
		p := newPopulation(seed)
		p.addDayTrips()
		d.run("import", p.write(d, 1))
		for _, month := range sievedMonths {
			sieved, unsieved := d.sievedRows(month), d.sievedRows(month, "--all")
			_, findings := p.judged(d, month)
			d.checkListed(sieved, findings)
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
