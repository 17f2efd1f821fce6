package main

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	ot "fairroam/internal/office/officetest"
	"fairroam/internal/tools/suite"
	"fairroam/reports"
	"fairroam/rules"
)

// population is a random world of eight months, across a change of year, of the cap and of the clocks.
type population struct {
	*rand.Rand
	customers [][]rules.SIM
}

var (
	worldDays   = rules.Span{First: ot.Day("2026-08-01"), Last: ot.Day("2027-03-31")}
	worldMonths = []string{"2026-11", "2026-12", "2027-01", "2027-02", "2027-03"}
)

const worldProducts = "product,kind,monthly_fee,domestic_gb,block_kb\nsmall,tariff,1.99,unlimited,100\nextra,addon,0.99,20,1\n"

func newPopulation(seed uint64) population {
	p := population{Rand: rand.New(rand.NewPCG(seed, 0))}
	// One stays at home, so that each day is covered.
	home := p.sim("home", "")
	home.Contract.Activated, home.Contract.Terminated, home.Records = worldDays.First, rules.Never, nil
	for d := range worldDays.Days() {
		home.Records = append(home.Records, p.record(d, "23203"))
	}
	p.customers = [][]rules.SIM{{home}}
	for c := range 24 {
		var sims []rules.SIM
		for s := range 1 + p.IntN(5)/3 {
			sims = append(sims, p.sim(fmt.Sprintf("s%02d-%d", c, s), fmt.Sprint("c", c)))
		}
		if len(sims) == 2 {
			// They take turns, a month each.
			for i := range sims {
				sims[i].Records = slices.DeleteFunc(sims[i].Records, func(r rules.Record) bool { return int(r.Day.Month())%2 == i })
			}
		}
		p.customers = append(p.customers, sims)
	}
	return p
}

func pick[T any](p population, choices ...T) T { return choices[p.IntN(len(choices))] }

func (p population) day() rules.Day { return worldDays.First + rules.Day(p.IntN(worldDays.Len())) }

func (p population) sim(id, customer string) rules.SIM {
	sim := rules.SIM{Contract: rules.Contract{
		Subscriber: rules.SubscriberID(id), Customer: customer, Type: rules.Prepaid, Registered: p.IntN(8) > 0, Concluded: pick(p, ot.Day("2019-01-01"), ot.Day("2024-01-01")),
		Activated: pick(p, ot.Day("2024-01-01"), ot.Day("2024-01-01"), ot.Day("2024-01-01"), p.day()), Terminated: rules.Never,
	}}
	if p.IntN(8) == 0 {
		sim.Contract.Terminated = max(sim.Contract.Activated, p.day())
	}
	for from := worldDays.First; from <= worldDays.Last; {
		network, until := pick[rules.Network](p, "26201", "26201", "22201", "22201", "23415", "23203", "22801", ""), from+rules.Day(p.IntN(90))
		for ; from <= min(until, worldDays.Last); from++ {
			for n := 1 + p.IntN(2); network != "" && n > 0; n-- {
				sim.Records = append(sim.Records, p.record(from, network))
			}
			if p.IntN(40) == 0 {
				sim.Records = append(sim.Records, p.record(from, "23203"))
			}
		}
	}
	for range p.IntN(5) {
		e := rules.Event{Kind: pick(p, append(slices.Repeat([]rules.EventKind{rules.WarningSent}, 12), rules.EventKinds()...)...), Date: max(p.day(), p.day()), Until: rules.Never}
		if e.Kind == rules.Waiver {
			e.Until = e.Date + rules.Day(p.IntN(20))
		}
		sim.Events = append(sim.Events, e)
	}
	for _, product := range []rules.ProductID{"small", "extra", "familybytes-20"}[:p.IntN(4)] {
		sim.Subscriptions = append(sim.Subscriptions, rules.Subscription{Product: product, Held: rules.Span{First: min(p.day(), p.day()), Last: rules.Never}})
	}
	return sim
}

func (p population) record(d rules.Day, network rules.Network) rules.Record {
	year, month, date := d.Time().Date()
	// Half are within an hour of midnight.
	start := time.Date(year, month, date, pick(p, 0, 23, 8, 15), p.IntN(60), p.IntN(60), 0, rules.Vienna())
	r := rules.Record{Day: d, StartUnix: start.Unix(), Network: network, Service: pick(p, append(rules.Services(), rules.Data, rules.Data)...), Regulated: p.IntN(30) > 0}
	r.Quantity, r.ID = p.Int64N(map[rules.Service]int64{rules.Data: 1 << 30, rules.VoiceOut: 600, rules.VoiceIn: 600}[r.Service]+2), pick(p, "", fmt.Sprint("r", p.Uint32()), fmt.Sprintf("%x", p.Uint64()))
	return r
}

// tables returns the subscribers, subscriptions, events and usage.
func (p population) tables() []grid {
	subscribers, subscriptions := grid{{"subscriber", "activated", "terminated", "contract_date", "customer", "type", "registered"}}, grid{{"subscriber", "product", "from"}}
	events, usage := grid{{"subscriber", "date", "event", "until"}}, grid{{"subscriber", "timestamp", "network", "service", "quantity", "record_id", "regulated"}}
	for _, sim := range slices.Concat(p.customers...) {
		c, id := sim.Contract, string(sim.Contract.Subscriber)
		subscribers = append(subscribers, []string{id, c.Activated.String(), c.Terminated.String(), c.Concluded.String(), c.Customer, string(c.Type), strconv.FormatBool(c.Registered)})
		for _, s := range sim.Subscriptions {
			subscriptions = append(subscriptions, []string{id, string(s.Product), s.Held.First.String()})
		}
		for _, e := range sim.Events {
			events = append(events, []string{id, e.Date.String(), string(e.Kind), e.Until.String()})
		}
		for _, r := range sim.Records {
			start := pick(p, r.Start().UTC().Format(time.RFC3339), r.Start().Format(time.DateTime))
			usage = append(usage, []string{id, start, string(r.Network), r.Service.String(), strconv.FormatInt(r.Quantity, 10), r.ID, strconv.FormatBool(r.Regulated)})
		}
	}
	return []grid{subscribers, subscriptions, events, usage}
}

// write puts each table in a random order into so many files, which overlap.
func (p population) write(d desk, parts int) string {
	d.write("input/products.csv", worldProducts)
	for _, table := range p.tables() {
		rows := table[1:]
		p.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		for part := range parts {
			from, to := len(rows)*part/parts, min(len(rows), len(rows)*(part+1)/parts+len(rows)/10)
			d.write(fmt.Sprintf("input/%x.csv", p.Uint64()), slices.Concat(table[:1], rows[from:to]).text(",", "\n"))
		}
	}
	return d.path("input")
}

// judged asks package rules directly, with every fact and without a store.
func (p population) judged(d desk, month string) (*rules.Policy, []rules.Finding) {
	policy, err := rules.ParsePolicy([]byte(`
		[products.small]
		kind = "tariff"
		monthly_fee = 1.99
		domestic_gb = "unlimited"
		block_kb = 100
		[products.extra]
		kind = "addon"
		monthly_fee = 0.99
		domestic_gb = 20`))
	d.check(err)
	run := rules.Run{Policy: policy, AsOf: ot.Day(month + "-01").Month().Last(), Covered: rules.Spans{worldDays}, Catalogue: policy.Catalogue(nil), SettledThrough: rules.Always}
	var findings []rules.Finding
	for _, sims := range p.customers {
		for i := range sims {
			sims[i].Totals = rules.TotalsOf(sims[i].Records)
		}
		findings = append(findings, run.Judge(sims)...)
	}
	return policy, findings
}

// expected returns the findings and charges that a month must have.
func (p population) expected(d desk, month string) string {
	policy, findings := p.judged(d, month)
	var text bytes.Buffer
	d.check(reports.FindingsCSV(&text, policy, findings, false))
	d.check(reports.ChargesCSV(&text, findings))
	return text.String()
}

// listed is as results, but leaves the store to pass over whom it can. It has
// the held charges too, since a hold changes no amount.
func (d desk) listed(month string) string {
	d.run("analyse", "--month", month, "--out", d.path("out"))
	charges := grid(d.rows(d.read(d.path("out/charges.csv"))))
	for _, held := range d.rows(d.read(d.path("out/held.csv")))[1:] {
		if service := held[3]; service != "" {
			charges = append(charges, held[:len(charges[0])])
		}
	}
	slices.SortStableFunc(charges[1:], func(a, b []string) int { return strings.Compare(a[0], b[0]) })
	return d.read(d.path("out/findings.csv")) + charges.text(",", "\n")
}

var populations = flag.Uint64("populations", uint64(suite.Size(1, 3)), "how many random populations each property is tried on")

func eachSeed(t *testing.T, test func(d desk, p population)) {
	t.Helper()
	for seed := range *populations {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			test(newDesk(t), newPopulation(seed))
		})
	}
}

func TestRowOrderFileSplitAndTimeZoneChangeNothing(t *testing.T) {
	t.Parallel()
	eachSeed(t, func(d desk, p population) {
		files := d.glob(strings.TrimPrefix(p.write(d, 3), d.dir) + "/*")
		for _, zone := range []string{"America/Los_Angeles", "Pacific/Kiritimati", "UTC"} {
			some := files[:min(5, len(files))]
			files = files[len(some):]
			command := exec.CommandContext(d.parent.Context(), "fairroam", append([]string{"import", "--workspace", d.path("workspace")}, some...)...)
			command.Env = append(os.Environ(), "TZ="+zone)
			d.check(command.Run())
		}
		var all string
		for _, month := range worldMonths {
			want := p.expected(d, month)
			d.same(month, d.listed(month), want)
			all += want
		}
		d.contains(all, ",warn,", ",fair_use,", ",data_cap,")
	})
}

func TestClosingAndPurgingChangeNoLaterResult(t *testing.T) {
	t.Parallel()
	eachSeed(t, func(d desk, p population) {
		d.run("import", p.write(d, 1))
		for _, month := range worldMonths {
			d.same(month, d.listed(month), p.expected(d, month))
			d.run("close", "--month", month)
			// The next month needs the days from the 2nd, three months before this one.
			before := (ot.Day(month+"-01").Month() - 3).First() + 1 - rules.Day(p.IntN(2)*p.IntN(20))
			d.run("purge", "--yes", "--before", before.String())
		}
		d.contains(d.run("log"), "records erased")
	})
}

func TestUnloadLeavesNoTrace(t *testing.T) {
	t.Parallel()
	eachSeed(t, func(d desk, p population) {
		// The wrong files have other contracts and events, and records that displace the right ones.
		wrong := newPopulation(p.Uint64()).tables()
		wrong[3] = slices.Concat(wrong[3], p.tables()[3].mapCells(func(heading, cell string) string {
			if heading == "quantity" {
				return "0"
			}
			return cell
		})[1:])
		for i, table := range wrong {
			d.write(fmt.Sprintf("wrong/%d.csv", i), table.text(",", "\n"))
		}
		d.run("import", p.write(d, 2), d.path("wrong"))
		if want := p.expected(d, "2027-01"); d.listed("2027-01") == want {
			d.t.Fatalf("the wrong files have no effect")
		}
		d.run("unload", d.path("wrong"))
		d.same("results", d.listed("2027-01"), p.expected(d, "2027-01"))
	})
}
