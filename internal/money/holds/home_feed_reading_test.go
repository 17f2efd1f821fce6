package holds

import (
	"strings"
	"testing"

	"fairroam/rules"
)

// live gives the SIM a day for each letter, so that the last letter is the as-of day. On H it is seen at
// home, on A abroad, on B in both places, and on a dot not at all. It returns the days of the letters in gap.
func (s *scene) live(sound, gap string) rules.Span {
	first := year.Last - rules.Day(len(sound+gap)-1)
	for i, letter := range sound + gap {
		d := oneDay(first + rules.Day(i))
		if letter == 'H' || letter == 'B' {
			s.atHome(d, 100*megabyte)
		}
		if letter == 'A' || letter == 'B' {
			s.abroad(roaming, germany, d, 12, 300*megabyte)
		}
	}
	return span(first+rules.Day(len(sound)), year.Last)
}

// addedAtHome returns the totals that the other reading adds in a gap.
func (s *scene) addedAtHome(gap rules.Span, wide bool) []FileTotal {
	before := len(s.sim.FileTotals)
	NewInspector(s.run, s.survey).atHomeAsUsual(s.run.Policy, &s.sim, homeGap{Sign: Sign{days: rules.Spans{gap}}, fewConcerned: !wide}, rules.Spans{gap})
	return s.sim.FileTotals[before:]
}

func TestTheOtherReadingPutsASIMAtHomeAsOftenAsIsItsHabit(t *testing.T) {
	times := strings.Repeat
	for _, c := range []struct {
		name, sound, gap, want string
		wide                   bool
	}{
		{name: "silent days were days at home", sound: times("H", 14), gap: ".....", want: "HHHHH"},
		{name: "a holiday begins and ends at home", sound: times("H", 14), gap: ".AAAAAAAAA....", want: "HH-------HHHHH"},
		{name: "a daily commuter comes home every evening", sound: times("B", 14), gap: "AAAAAAAAAA", want: "HHHHHHHHHH"},
		{name: "home on every other evening", sound: "A" + times("BA", 7), gap: "AAAAAAAA", want: "H-H-H-H-"},
		{name: "an emigrant never comes home", sound: times("A", 14), gap: "AAAAAAAAAA", want: "----------"},
		{name: "an emigrant's phone lies unused for a day", sound: times("A", 14), gap: "AAA.AAA", want: "-------"},
		{name: "one that is silent on a fifth of its days may be so for five", sound: times("AAAA.", 4), gap: "A.....A", want: "-------"},
		{name: "six such days are beyond chance", sound: times("AAAA.", 4), gap: "A......A", want: "HHHHHHHH"},
		{name: "where many are concerned, two may be a visit", sound: times("AAAA.", 4), gap: "AAA..AAA", want: "--HHHH--", wide: true},
		{name: "six days in mid-stay show a habit", sound: times("A", 7), gap: "AAAAA.", want: "----HH"},
		{name: "five do not", sound: times("A", 6), gap: "AAAAA.", want: "HHHHHH"},
		{name: "only the nearest four weeks show it", sound: times("B", 30) + times("A", 28), gap: "AAAAAAAAAA", want: "----------"},
		{name: "they reach further back than three weeks", sound: times("B", 30) + times("A", 21), gap: "AAAAAAAA", want: "H---H---"},
		{name: "twelve days at home show someone who does not commute", sound: times("H", 12), gap: "AAAAAAAAAA", want: "H---------"},
		{name: "eleven do not", sound: times("H", 11), gap: "AAAAAAAAAA", want: "HHHHHHHHHH"},
		{name: "who spends breaks of three days at home spends a single one there too", sound: times("AAAAAAAAHHH", 2) + "AA", gap: "AA.AA", want: "-HHH-"},
		{name: "four days at home are no break", sound: times("AAAAAAAAHHHH", 2) + "AA", gap: "AA.AA", want: "-----"},
		{name: "two silent days that are new may be a visit home", sound: times("A", 14), gap: "AAA..AAA", want: "--HHHH--"},
		{name: "a weekly commuter spends the weekend at home", sound: times("AAAAAHH", 4), gap: "AAAAA..AAAAA", want: "H---HHHH----"},
		{name: "three Mondays and Fridays on the road may go on", sound: times("BAAABHH", 3), gap: "AAAAAAAAAAAA", want: "H---H--H---H"},
		{name: "two show no habit", sound: times("BAAABHH", 2), gap: "AAAAAAAAAAAA", want: "H-----------"},
		{name: "a short first stay may be commuting", sound: times("H", 14), gap: "AAAAA.....", want: "HHHHHHHHHH"},
		{name: "with no sound day, anyone may commute", gap: "AAAAAAAAAA", want: "HHHHHHHHHH"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			gap := s.live(c.sound, c.gap)
			got := []byte(times("-", gap.Len()))
			for _, total := range s.addedAtHome(gap, c.wide) {
				got[total.Day-gap.First] = 'H'
			}
			if string(got) != c.want {
				t.Errorf("for the gap %v it is at home on %s, want %v", c.gap, got, c.want)
			}
		})
	}
}

func TestTheOtherReadingFillsUpToOneAndAHalfTimesTheUsualUse(t *testing.T) {
	for _, c := range []struct {
		name, sound, gap string
		wantMB           int64 // added to each day
	}{
		{name: "nothing is recorded of the usual 100 MB", sound: "HHHHHHHH", gap: "....", wantMB: 150},
		{name: "half is recorded", sound: "HHHHHHHH", gap: "H..H", wantMB: 100},
		{name: "all is recorded", sound: "HHHHHHHH", gap: "HHHH", wantMB: 50},
		{name: "only the 300 MB abroad are known", sound: "AAAAAAAA", gap: "....", wantMB: 450},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			added := s.addedAtHome(s.live(c.sound, c.gap), false)
			if len(added) != len(c.gap) {
				t.Fatalf("want a total for each day of the gap, got %v", added)
			}
			for _, total := range added {
				if total.Use != (rules.Use{DataBytes: c.wantMB * megabyte}) {
					t.Errorf("%v gets %+v, want %d MB", total.Day, total.Use, c.wantMB)
				}
			}
		})
	}
}
