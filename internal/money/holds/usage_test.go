package holds

import (
	"strings"
	"testing"

	"fairroam/rules"
)

func TestCountedTwice(t *testing.T) {
	// 15 GB counted twice are 10 GB over the allowance.
	const twice = "11.00 held for counted_twice, otherwise 0.00"
	try(t, []example{
		{name: "UTC read as Vienna time", want: twice, arrange: func(s *scene) {
			s.holiday(gigabyte)
			s.abroad(thirdOne, germany, fortnight, 10, gigabyte)
		}},
		{name: "another name for the network", want: twice, arrange: func(s *scene) {
			s.holiday(gigabyte)
			s.abroad(thirdOne, "DEUD1", fortnight, 12, gigabyte)
		}},
		{name: "day totals beside records", want: twice, arrange: func(s *scene) {
			s.holiday(gigabyte / 4)
			s.abroad(roaming, germany, fortnight, 18, 3*gigabyte/4)
			s.abroad(thirdOne, germany, fortnight, 0, gigabyte)
		}},
		{name: "running totals of 1/2, 3/4 and 1 GB make 33.75 GB", want: "15.12 held for counted_twice, otherwise 0.00", arrange: func(s *scene) {
			s.holiday(gigabyte / 2)
			s.abroad(roaming, germany, fortnight, 15, 3*gigabyte/4)
			s.abroad(roaming, germany, fortnight, 18, gigabyte)
			for i, r := range s.sim.Records {
				s.sim.Records[i].ID = r.Day.String()
			}
		}},
		{name: "late records bring 30 GB to 33.75", want: "15.12", arrange: func(s *scene) {
			s.holiday(2 * gigabyte)
			s.abroad(thirdOne, germany, fortnight, 20, gigabyte/4)
		}},
		{name: "an earlier month twice changes nothing", want: "33.00", arrange: func(s *scene) {
			s.emigrant()
			s.abroad(thirdOne, "DE", span(day(8, 1), day(8, 31)), 12, gigabyte)
		}},
	})
}

// commute has a SIM abroad every day, and at home every evening up to a day.
func (s *scene) commute(homeUntil rules.Day) {
	s.abroad(roaming, germany, year, 12, 200*megabyte)
	s.atHome(span(year.First, homeUntil), 100*megabyte)
}

func TestHomeFeed(t *testing.T) {
	// From 1 July there are 92 EU days in the window, against June's 30 at home.
	july := day(7, 1)
	everyTenth := func(n int, d rules.Day) bool { return n%10 == 5 && d >= july }
	tail := func(n int, d rules.Day) bool { return n >= 150 && d >= july }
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
		{name: "a file that fills an old Excel sheet", want: "warning held for home_feed", arrange: func(s *scene) {
			s.survey.Files[homeFile] = File{Title: "home.csv", Rows: 65_535, Days: span(july, year.Last)}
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
		if strings.Count(text, "Export the home records") != 1 || !strings.Contains(text, "home.csv") {
			t.Errorf("want the file, and the remedy once: %v", text)
		}
	}
}

func TestImplausible(t *testing.T) {
	// shifted says how a hundred subscribers' days in the roaming file compare with their days at home.
	shifted := func(s *scene, logRatio float64) {
		s.survey.Shifts = []Shift{
			{File: homeFile, Home: true, Service: rules.Data, Names: 100, Days: 9000},
			{File: thirdOne, Service: rules.Data, Names: 100, Days: 900},
			{File: roaming, Service: rules.Data, Names: 100, Days: 900, LogRatio: logRatio},
		}
	}
	try(t, []example{
		{name: "1 TB in a day stops at the cost limit", want: "49.99 held for implausible, otherwise 0.00", arrange: func(s *scene) {
			s.holiday(gigabyte / 2)
			s.abroad(roaming, germany, oneDay(day(9, 16)), 12, 1024*gigabyte)
		}},
		{name: "50 GB in a day where 100 MB are usual", want: "34.03 held for implausible, otherwise 0.00", arrange: func(s *scene) {
			s.holiday(gigabyte / 16)
			s.abroad(roaming, germany, oneDay(day(9, 16)), 12, 50*gigabyte)
		}},
		{name: "a heavy holiday of 45 GB", want: "27.50", arrange: func(s *scene) { s.holiday(3 * gigabyte) }},
		{name: "a file in which everyone uses eight times as much", want: "27.50 held for implausible, otherwise 0.00", arrange: func(s *scene) {
			s.holiday(3 * gigabyte)
			shifted(s, 2.08)
		}},
		{name: "a file in which everyone uses twice as much", want: "27.50", arrange: func(s *scene) {
			s.holiday(3 * gigabyte)
			shifted(s, 0.69)
		}},
	})
}
