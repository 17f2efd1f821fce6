package holds

import (
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// In 2026 a GB costs 1.10 EUR net, a minute of calls 0.019 EUR and an SMS 0.003 EUR. Charges are rounded
// down to the cent, and data stops at the cost limit of 49.99 EUR. The tariff "flat" costs 13.20 EUR gross,
// which is 11.00 net, so its allowance is 2 x 11.00 / 1.10 = 20 GB.

const (
	austria, germany, britain   = rules.Network("23203"), rules.Network("26201"), rules.Network("23415")
	italy                       = rules.Network("22201")
	homeFile, roaming, thirdOne = rules.FileID(1), rules.FileID(2), rules.FileID(3)
	fourthOne, fifthOne         = rules.FileID(4), rules.FileID(5)
)

func day(month time.Month, date int) rules.Day { return rules.Date(2026, month, date) }

func span(first, last rules.Day) rules.Span { return rules.Span{First: first, Last: last} }

func daysFrom(first rules.Day, days int) rules.Span { return span(first, first+rules.Day(days-1)) }

// afterHoliday returns so many days from 16 September, the day after the fortnight.
func afterHoliday(days int) rules.Span { return daysFrom(day(9, 16), days) }

var (
	year      = span(day(1, 1), day(9, 30))
	september = span(day(9, 1), day(9, 30))
	fortnight = span(day(9, 1), day(9, 15))
	sixteenth = afterHoliday(1)
)

func flat(fee string) rules.Product {
	return rules.Product{ID: "flat", Kind: rules.Tariff, FeeGrossEUR: eur(fee), Domestic: rules.Volume{GB: eur("500")}, BlockKB: 1, ValidFrom: rules.Always}
}

func eur(amount string) decimal.Decimal { return decimal.RequireFromString(amount) }

func usageFile(feed string, days rules.Span, networks ...rules.Network) File {
	return File{Title: feed + ".csv", Feed: feed, Days: days, Networks: networks}
}

var builtInPolicy = sync.OnceValues(func() (*rules.Policy, error) { return rules.ParsePolicy(nil) })

// scene is one SIM in a workspace, on 30 September.
type scene struct {
	run    rules.Run
	survey Survey
	sim    SIM
}

func newScene(t *testing.T) *scene {
	t.Helper()
	policy, err := builtInPolicy()
	if err != nil {
		t.Fatal(err)
	}
	covered := rules.Spans{year}
	s := &scene{
		run: rules.Run{Policy: policy, AsOf: year.Last, Covered: covered, Catalogue: policy.Catalogue([]rules.Product{flat("13.20")}), SettledThrough: rules.Always},
		survey: Survey{Days: year, Covered: covered, Files: map[rules.FileID]File{
			homeFile: usageFile("home", year, austria), roaming: usageFile("roaming", year, germany),
			thirdOne: usageFile("third", september, germany), fourthOne: usageFile("fourth", september, germany), fifthOne: usageFile("fifth", september, germany),
		}},
	}
	since := rules.Date(2024, 1, 1)
	s.sim.Contract = rules.Contract{Subscriber: "S", Activated: since, Concluded: since, Terminated: rules.Never, Registered: true}
	return s
}

// abroad adds a data record at an hour of each day. It returns the new records, which the caller may change.
func (s *scene) abroad(file rules.FileID, network rules.Network, days rules.Span, atHour int, bytes int64) []rules.Record {
	before := len(s.sim.Records)
	for d := range days.Days() {
		y, m, date := d.Time().Date()
		s.sim.Records = append(s.sim.Records, rules.Record{
			File: file, Line: int64(len(s.sim.Records)), Day: d, StartUnix: time.Date(y, m, date, atHour, 0, 0, 0, rules.Vienna()).Unix(),
			Network: network, Service: rules.Data, Quantity: bytes, Regulated: true,
		})
	}
	return s.sim.Records[before:]
}

// uses adds a record of any service in Germany, at an hour of each day.
func (s *scene) uses(service rules.Service, file rules.FileID, days rules.Span, atHour int, quantity int64) {
	records := s.abroad(file, germany, days, atHour, quantity)
	for i := range records {
		records[i].Service = service
	}
}

// probe adds another subscriber to the survey's probes, with the records that arrange gives them.
func (s *scene) probe(arrange func(probe *scene)) {
	var other scene
	arrange(&other)
	s.survey.Probes = append(s.survey.Probes, other.sim)
}

func (s *scene) atHome(days rules.Span, bytes int64) {
	for d := range days.Days() {
		s.sim.FileTotals = append(s.sim.FileTotals, FileTotal{File: homeFile, DayTotal: rules.DayTotal{Day: d, Network: austria, Use: rules.Use{DataBytes: bytes}}})
	}
}

func (s *scene) warn(on rules.Day) {
	s.sim.Events = append(s.sim.Events, rules.Event{Kind: rules.WarningSent, Date: on, Until: rules.Never})
}

func (s *scene) subscribe(product rules.ProductID, from rules.Day) {
	s.sim.Subscriptions = append(s.sim.Subscriptions, rules.Subscription{Product: product, Held: span(from, rules.Never)})
}

// holiday gives the SIM the tariff "flat", and a holiday in Germany on which it uses so many bytes on each of 15 days.
func (s *scene) holiday(bytes int64) {
	s.subscribe("flat", s.sim.Contract.Activated)
	s.atHome(span(year.First, day(8, 31)), 100*megabyte)
	s.abroad(roaming, germany, fortnight, 12, bytes)
}

// emigrant lets the SIM use 1 GB a day in Germany all year. It was warned in July, so September costs 33.00 EUR.
func (s *scene) emigrant() {
	s.abroad(roaming, germany, year, 12, gigabyte)
	s.warn(day(7, 2))
}

// crowd gives the survey 200 contracts that are at home daily, unless their records are lost.
func (s *scene) crowd(lost func(n int, d rules.Day) bool) {
	s.population(200, func(n int, d rules.Day) sighting {
		if lost(n, d) {
			return active
		}
		return homeDay
	})
	for n := range s.survey.Sample {
		s.survey.Sample[n].Keys = SortKeys{fmt.Sprintf("H%03d", n)}
	}
}

// homeDay is an ordinary day at home, with data and calls.
const homeDay = active | seen | atHome | dataAtHome | voiceAtHome

// population gives the survey a sample of contracts that live as life says, and some roaming records on every day.
func (s *scene) population(size int, life func(n int, d rules.Day) sighting) {
	for n := range size {
		p := Presence{Term: year, Seen: DaySet{}, Home: DaySet{}, HomeData: DaySet{}, HomeVoice: DaySet{}}
		for d := range year.Days() {
			sighted := life(n, d)
			for i, days := range []DaySet{p.Seen, p.Home, p.HomeData, p.HomeVoice} {
				if sighted.has(seen << i) {
					days[d/DaysPerBlock] |= 1 << (d % DaysPerBlock)
				}
			}
		}
		s.survey.Sample = append(s.survey.Sample, p)
	}
	for d := range year.Days() {
		s.survey.ServiceDays = append(s.survey.ServiceDays, ServiceDay{Day: d, Service: rules.SMSOut, Records: 100, Quantity: gigabyte})
	}
}

func (s *scene) findings() []rules.Finding { return s.run.Judge([]rules.SIM{s.sim.forRules()}) }

func (s *scene) examine() (Holds, []Fault) {
	in := NewInspector(s.run, s.survey)
	found := Found{Holds: Holds{}}
	found.Add(in.Examine([]SIM{s.sim}, s.findings()))
	return found.Holds, in.Faults(found)
}

// verdict says what the rules find, and what is held of it.
func (s *scene) verdict() string {
	f := s.findings()[0]
	found := f.NetEUR().StringFixed(2)
	if f.Status == rules.StatusWarn {
		found = "warning"
	}
	held, _ := s.examine()
	switch h := held["S"]; {
	case h.Charges == Held:
		return fmt.Sprintf("%v held for %v, otherwise %v", found, h.Causes, h.OtherwiseEUR.StringFixed(2))
	case h.Warning == Held:
		return fmt.Sprintf("%v held for %v", found, h.Causes)
	default:
		return found
	}
}

// example is a scene, with the verdict that was worked out for it from the rules.
type example struct {
	name, want string
	arrange    func(*scene)
}

func try(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			s := newScene(t)
			e.arrange(s)
			if got := s.verdict(); got != e.want {
				t.Errorf("got %q, want %q", got, e.want)
			}
		})
	}
}
