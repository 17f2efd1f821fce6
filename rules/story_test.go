package rules_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

const (
	austria rules.Network = "23203"
	germany rules.Network = "26201"
	swiss   rules.Network = "22801"
	britain rules.Network = "23415"

	kB int64 = 1024
	mB       = 1024 * kB
	gB       = 1024 * mB
)

// september is the usual as-of day. Its window is 1 June to 30 September: 122 days.
const september = "2026-09-30"

func day(text string) rules.Day {
	d, err := rules.ParseDay(text)
	if err != nil {
		panic(err)
	}
	return d
}

func span(first, last string) rules.Span { return rules.Span{First: day(first), Last: day(last)} }

// daysFrom returns so many days that start on a date.
func daysFrom(first string, n int) rules.Span {
	return rules.Span{First: day(first), Last: day(first) + rules.Day(n) - 1}
}

func number(text string) decimal.Decimal { return decimal.RequireFromString(text) }

func policy(overrides ...string) *rules.Policy {
	p, err := rules.ParsePolicy([]byte(strings.Join(overrides, "\n")))
	if err != nil {
		panic(err)
	}
	return p
}

// runOn has every day covered.
func runOn(asOf string, overrides ...string) rules.Run {
	p := policy(overrides...)
	return rules.Run{
		Policy: p, AsOf: day(asOf), Catalogue: p.Catalogue(nil), SettledThrough: rules.Always,
		Covered: rules.Spans{{First: rules.Always, Last: rules.Never}},
	}
}

// story builds a SIM step by step.
type story struct{ rules.SIM }

func newSIM() *story {
	return &story{rules.SIM{Contract: rules.Contract{
		Subscriber: "sim", Activated: day("2024-01-01"), Concluded: day("2024-01-01"), Terminated: rules.Never, Type: rules.Consumer, Registered: true,
	}}}
}

// roamer is in Germany on each day of 2026.
func roamer() *story { return newSIM().in(germany, span("2026-01-01", "2026-12-31")) }

// in adds 1 MB of data on each of the days.
func (s *story) in(network rules.Network, days rules.Span) *story {
	for d := range days.Days() {
		s.uses(d.String(), network, rules.Data, mB)
	}
	return s
}

// uses adds a record that starts after all earlier ones of its day.
func (s *story) uses(on string, network rules.Network, service rules.Service, quantity int64) *story {
	d := day(on)
	s.Records = append(s.Records, rules.Record{
		Day: d, StartUnix: d.Time().Unix() + int64(len(s.Records)), Network: network, Service: service, Quantity: quantity, Regulated: true,
	})
	return s
}

func (s *story) event(kind rules.EventKind, on string) *story {
	s.Events = append(s.Events, rules.Event{Kind: kind, Date: day(on), Until: rules.Never})
	return s
}

func (s *story) warned(on string) *story { return s.event(rules.WarningSent, on) }

func (s *story) waived(days rules.Span) *story {
	s.Events = append(s.Events, rules.Event{Kind: rules.Waiver, Date: days.First, Until: days.Last})
	return s
}

func (s *story) has(product rules.ProductID, days rules.Span) *story {
	s.Subscriptions = append(s.Subscriptions, rules.Subscription{Product: product, Held: days})
	return s
}

func (s *story) contract(change func(*rules.Contract)) *story {
	change(&s.Contract)
	return s
}

func (s *story) activated(on string) *story {
	return s.contract(func(c *rules.Contract) { c.Activated = day(on) })
}

func (s *story) terminated(on string) *story {
	return s.contract(func(c *rules.Contract) { c.Terminated = day(on) })
}

func simsOf(stories ...*story) []rules.SIM {
	sims := make([]rules.SIM, len(stories))
	for i, s := range stories {
		sims[i] = s.SIM
		sims[i].Totals = rules.TotalsOf(s.Records)
	}
	return sims
}

// judge returns the finding of the first of a customer's SIMs.
func judge(run rules.Run, stories ...*story) *rules.Finding { return &run.Judge(simsOf(stories...))[0] }

// standing returns a status with its ground, such as "warn permanent".
func standing(f *rules.Finding) string {
	return strings.TrimSpace(string(f.Status) + " " + string(f.Ground))
}

// bill returns the charge lines, such as "fair_use data 1024 0.00".
func bill(f *rules.Finding) string {
	var lines []string
	for _, c := range f.Charges {
		lines = append(lines, fmt.Sprintf("%s %s %d %s", c.Ground, c.Service, c.Quantity, c.NetEUR.StringFixed(2)))
	}
	return strings.Join(lines, "; ")
}

// example is a sentence, a finding, and what the rule makes of it.
type example struct {
	sentence string
	finding  *rules.Finding
	want     string
}

func check(t *testing.T, show func(*rules.Finding) string, examples ...example) {
	t.Helper()
	for _, e := range examples {
		if got := show(e.finding); got != e.want {
			t.Errorf("%s: got %q, want %q", e.sentence, got, e.want)
		}
	}
}
