package holds

import (
	"slices"
	"strings"
	"testing"

	"fairroam/rules"
)

// commute puts the SIM abroad on every day, and at home on every evening up to the given day.
func (s *scene) commute(homeUntil rules.Day) {
	s.abroad(roaming, germany, year, 12, 200*megabyte)
	s.atHome(span(year.First, homeUntil), 100*megabyte)
}

func TestACommuterIsHeldOnlyIfASignConcernsThem(t *testing.T) {
	// From 1 July there are 92 EU days in the window, against June's 30 at home.
	july := day(7, 1)
	everyTenth := func(n int, d rules.Day) bool { return n%10 == 5 && d >= july }
	tail := func(n int, d rules.Day) bool { return n >= 150 && d >= july }
	// The emigrant is silent on every third day until June, on half of the days of grace, and on three days of September.
	oftenSilent := func(lost func(int, rules.Day) bool) func(*scene) {
		return func(s *scene) {
			s.crowd(lost)
			s.emigrant()
			s.sim.Records = slices.DeleteFunc(s.sim.Records, func(r rules.Record) bool {
				return r.Day < july && r.Day%3 == 0 || r.Day >= day(7, 4) && r.Day <= day(7, 16) && r.Day%4 < 2 || daysFrom(day(9, 10), 3).Contains(r.Day)
			})
		}
	}
	try(t, []example{
		{name: "a commuter vanishes with a group", want: "warning held for home_feed", arrange: func(s *scene) {
			s.crowd(everyTenth)
			s.commute(july - 1)
		}},
		{name: "a commuter who alone stops coming home has moved", want: "warning", arrange: func(s *scene) {
			s.crowd(func(int, rules.Day) bool { return false })
			s.commute(july - 1)
		}},
		{name: "an emigrant is not usually at home", want: "33.00", arrange: func(s *scene) {
			s.crowd(everyTenth)
			s.emigrant()
		}},
		{name: "a commuter who is seen at home while the group is missing is not of it", want: "warning", arrange: func(s *scene) {
			s.crowd(everyTenth)
			s.commute(july - 1)
			s.atHome(oneDay(day(8, 12)), megabyte)
		}},
		{name: "a tenth vanish, and an emigrant is as silent as ever", want: "29.70", arrange: oftenSilent(everyTenth)},
		{name: "three in ten vanish, so the silent days may be a visit home", want: "29.70 held for home_feed, otherwise 0.00",
			arrange: oftenSilent(func(n int, d rules.Day) bool { return n%10 < 3 && d >= july })},
		{name: "beyond a cut", want: "warning held for home_feed", arrange: func(s *scene) {
			s.crowd(tail)
			s.commute(july - 1)
			s.sim.Keys = SortKeys{"H170"}
		}},
		{name: "before a cut", want: "warning", arrange: func(s *scene) {
			s.crowd(tail)
			s.commute(july - 1)
			s.sim.Keys = SortKeys{"H020"}
		}},
		{name: "a file that fills an Excel sheet", want: "warning held for home_feed", arrange: func(s *scene) {
			s.survey.Files[homeFile] = File{Title: "home.csv", Networks: []rules.Network{austria}, Rows: 1_048_575, Days: span(july, year.Last)}
			s.commute(july - 1)
		}},
		{name: "a file that fills an old Excel sheet", want: "warning held for home_feed", arrange: func(s *scene) {
			s.survey.Files[homeFile] = File{Title: "home.csv", Networks: []rules.Network{austria}, Rows: 65_535, Days: span(july, year.Last)}
			s.commute(july - 1)
		}},
	})
}

func TestOneFaultIsOneLineWithOneRemedy(t *testing.T) {
	s := newScene(t)
	s.crowd(func(n int, d rules.Day) bool { return n >= 150 && d >= day(7, 10) })
	s.commute(day(7, 9))
	s.sim.Keys = SortKeys{"H170"}
	held, faults := s.examine()
	if len(faults) != 1 || faults[0].Warnings != 1 {
		t.Fatalf("want one line with one warning, got %v", faults)
	}
	for _, text := range []string{faults[0].Text.In(rules.English), held["S"].Detail.In(rules.English)} {
		if strings.Count(text, "export those days again") != 1 || !strings.Contains(text, "home.csv") {
			t.Errorf("want the file, and the remedy once: %v", text)
		}
	}
}

func TestAPartnerInAThirdCountryThatStopsIsASign(t *testing.T) {
	const swiss = rules.Network("22801")
	// The SIM is in Germany all year, and was also in Switzerland on each day up to one. From 1 July it has 92 EU days.
	stops := func(lastThere rules.Day, stop PartnerStop) func(*scene) {
		return func(s *scene) {
			s.abroad(roaming, germany, year, 20, 200*megabyte)
			s.abroad(roaming, swiss, span(year.First, lastThere), 9, 70*megabyte)
			stop.Network = swiss
			s.survey.PartnerStops = []PartnerStop{stop}
		}
	}
	june, summer := day(6, 30), span(day(7, 1), year.Last)
	daily := func(visitors int, days rules.Span) PartnerStop {
		return PartnerStop{Days: days, Visitors: visitors, VisitorDays: 28 * visitors, Left: visitors}
	}
	const held = "warning held for home_feed"
	try(t, []example{
		{name: "three daily visitors", want: held, arrange: stops(june, daily(3, summer))},
		{name: "two may have left together", want: "warning", arrange: stops(june, daily(2, summer))},
		{name: "six of the many who stay for four days", want: "warning", arrange: stops(june, PartnerStop{Days: summer, Visitors: 42, VisitorDays: 168, Left: 6})},
		{name: "the SIM was last there a week before", want: held, arrange: stops(june-6, daily(6, summer))},
		{name: "it had left before that", want: "warning", arrange: stops(june-7, daily(6, summer))},
	})
	for days, isSign := range map[int]bool{6: false, 7: true} {
		s := newScene(t)
		stops(june, daily(6, daysFrom(day(7, 1), days)))(s)
		if _, faults := s.examine(); len(faults) > 0 != isSign {
			t.Errorf("after a silence of %d days, got %v", days, faults)
		}
	}
}

func TestHomeRecordsUnderAnUnknownIDHoldTheSIMThatTakesTurnsWithThem(t *testing.T) {
	// The SIM has 73 EU days with 100 MB from 20 July, and no record before. 49 days with 1 GB at home would outweigh them.
	beside := func(home rules.Span, also func(*scene)) func(*scene) {
		return func(s *scene) {
			s.abroad(roaming, germany, span(day(7, 20), year.Last), 12, 100*megabyte)
			s.survey.Strangers = []Stranger{{Name: "232030000000001", Home: rules.Spans{home}, DailyUse: rules.Use{DataBytes: gigabyte}}}
			also(s)
		}
	}
	until := func(last rules.Day) rules.Span { return span(year.First, last) }
	nothing := func(*scene) {}
	const held = "warning held for home_feed"
	try(t, []example{
		{name: "the stranger stops on the day before", want: held, arrange: beside(until(day(7, 19)), nothing)},
		{name: "with a break of three days", want: held, arrange: beside(until(day(7, 16)), nothing)},
		{name: "with four days between", want: "warning", arrange: beside(until(day(7, 15)), nothing)},
		{name: "the stranger goes on", want: "warning", arrange: beside(until(day(7, 31)), nothing)},
		{name: "both are at home on one day", want: held, arrange: beside(until(day(7, 19)), func(s *scene) { s.atHome(oneDay(day(6, 1)), megabyte) })},
		{name: "both are at home on two days", want: "warning", arrange: beside(until(day(7, 19)), func(s *scene) { s.atHome(daysFrom(day(6, 1), 2), megabyte) })},
		{name: "the SIM was abroad before too", want: "warning", arrange: beside(until(day(7, 19)), func(s *scene) { s.abroad(roaming, germany, until(day(7, 19)), 12, megabyte) })},
		{name: "a commuter's evenings go on under another id", want: held, arrange: func(s *scene) {
			s.commute(day(6, 30))
			s.survey.Strangers = []Stranger{{Name: "N", Home: rules.Spans{span(day(7, 1), year.Last)}}}
		}},
	})
}
