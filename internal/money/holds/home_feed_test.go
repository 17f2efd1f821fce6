package holds

import (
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
