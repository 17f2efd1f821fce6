package holds

import (
	"slices"
	"testing"

	"fairroam/rules"
)

func TestTwoFaultsAreTriedTogether(t *testing.T) {
	// The cost limit is reached at 65.5 GB. Mending either fault alone leaves 91 GB or 1,069 GB, and mending both leaves 46 GB.
	try(t, []example{
		{name: "neither lowers the charge alone", want: "49.99 held for counted_twice+implausible, otherwise 28.60", arrange: func(s *scene) {
			s.holiday(3 * gigabyte)
			s.abroad(thirdOne, germany, fortnight, 12, 3*gigabyte)
			s.abroad(roaming, germany, sixteenth, 12, 1024*gigabyte)
		}},
		{name: "the 76 GB that are left are still at the limit", want: "49.99", arrange: func(s *scene) {
			s.holiday(5 * gigabyte)
			s.abroad(thirdOne, germany, fortnight, 12, 5*gigabyte)
			s.abroad(roaming, germany, sixteenth, 12, 1024*gigabyte)
		}},
		{name: "a sign that changes nothing is no cause beside one that does", want: "33.00 held for notice, otherwise 11.00", arrange: func(s *scene) {
			s.emigrant()
			s.warn(day(9, 6))
			s.abroad(thirdOne, "DE", span(day(8, 1), day(8, 31)), 12, gigabyte)
		}},
		{name: "a sign that only adds to another lowers the amount, and is no cause", want: "49.99 held for implausible, otherwise 6.60", arrange: func(s *scene) {
			// Mending the absurd day leaves 51 GB, and counting the holiday once then leaves 26 GB.
			s.subscribe("flat", year.First)
			s.abroad(roaming, germany, daysFrom(day(9, 1), 25), 12, gigabyte)
			s.abroad(thirdOne, germany, daysFrom(day(9, 1), 25), 12, gigabyte)
			s.abroad(roaming, germany, oneDay(day(9, 26)), 12, 1024*gigabyte)
		}},
	})
}

func TestASignThatHelpsNobodyIsReportedAndHoldsNothing(t *testing.T) {
	s := newScene(t)
	s.holiday(5 * gigabyte) // 75 GB are at the cost limit, whether they count once or twice.
	s.abroad(thirdOne, germany, fortnight, 12, 5*gigabyte)
	s.survey.Probes = []SIM{s.sim.clone()}
	held, faults := s.examine()
	if len(held) > 0 {
		t.Errorf("want no hold, got %+v", held)
	}
	if len(faults) != 1 || faults[0].Cause != CountedTwice || faults[0].Subscribers != 0 {
		t.Errorf("want one line for counted_twice that counts nobody, got %+v", faults)
	}
	in := NewInspector(s.run, s.survey)
	if len(in.FaultsOf([]rules.FileID{roaming})) != 1 || len(in.FaultsOf([]rules.FileID{homeFile})) != 0 {
		t.Error("the fault must be told of a file that has a part in it, and of no other file")
	}
	s.survey.Days = afterHoliday(15)
	if _, faults := s.examine(); len(faults) > 0 {
		t.Errorf("a sign before the days that bear on a finding is reported: %+v", faults)
	}
}

func TestAReadingThatWouldCostMoreHoldsNothing(t *testing.T) {
	s := newScene(t)
	s.holiday(2 * gigabyte)
	// Half the fee would give 10 GB, so that the 30 GB would cost 22.00 EUR.
	s.survey.LastPolicy, s.survey.LastCatalogue = s.run.Policy, s.run.Policy.Catalogue([]rules.Product{flat("6.60")})
	if got := s.verdict(); got != "11.00" {
		t.Errorf("got %q, want 11.00 and no hold", got)
	}
}

func TestTheCapNoticeIsHeldOnlyIfTheAllowanceWouldNotBeUsedUp(t *testing.T) {
	for gigabytesADay, want := range map[int64]State{1: Held, 2: Clear} {
		s := newScene(t)
		s.holiday(gigabytesADay * gigabyte)
		s.abroad(thirdOne, germany, fortnight, 12, gigabytesADay*gigabyte)
		if held, _ := s.examine(); held["S"].Charges != Held || held["S"].CapNotice != want {
			t.Errorf("with %d GB a day counted twice, want the charges held and the notice %q; got %+v", gigabytesADay, want, held["S"])
		}
	}
}

func TestExaminingChangesNeitherTheSIMNorItsFinding(t *testing.T) {
	s := newScene(t)
	s.emigrant()
	s.abroad(thirdOne, germany, sixteenth, 12, 1024*gigabyte)
	s.sim.Handover = &Handover{File: thirdOne, Since: day(9, 1)}
	if held, _ := s.examine(); len(held["S"].Causes) != 2 {
		t.Fatalf("want two causes, got %+v", held)
	}
	if after := s.findings()[0].NetEUR(); !after.Equal(eur("49.99")) {
		t.Errorf("the rules now find %v EUR, want the cost limit as before", after)
	}
}

func TestADoubtAboutOneSIMDoesNotHoldTheCustomersOtherSIM(t *testing.T) {
	doubted, sound := newScene(t), newScene(t)
	doubted.holiday(2 * gigabyte)
	doubted.abroad(thirdOne, germany, fortnight, 12, 2*gigabyte)
	sound.holiday(2 * gigabyte)
	sound.sim.Contract.Subscriber = "T"
	findings := sound.run.Judge([]rules.SIM{sound.sim.forRules(), doubted.sim.forRules()})
	held := NewInspector(sound.run, sound.survey).Examine([]SIM{sound.sim, doubted.sim}, findings).Holds
	if len(held) != 1 || !held["S"].OtherwiseEUR.Equal(eur("11.00")) {
		t.Errorf("want only S held, who would owe 11.00 EUR; got %+v", held)
	}
}

func TestAPurgeCarriesOnlyTheDoubtsWhoseSignsItErases(t *testing.T) {
	// A commuter was warned on 1 September, because their home records are lost from June on.
	lostAtHome := func(s *scene) {
		s.crowd(func(n int, d rules.Day) bool { return n%10 == 5 && d >= day(6, 1) })
		s.commute(day(5, 31))
		s.warn(day(9, 1))
	}
	for _, c := range []struct {
		name    string
		arrange func(*scene)
		before  rules.Day
		billed  bool
		want    []Carried
	}{
		{name: "a day of the sign is erased", arrange: lostAtHome, before: day(6, 2), want: []Carried{{Cause: HomeFeed, WarnedOn: day(9, 1)}}},
		{name: "the whole sign stays", arrange: lostAtHome, before: day(6, 1)},
		{name: "a person has decided to bill", arrange: lostAtHome, before: day(6, 2), billed: true},
		{name: "a gateway's report is never erased", before: day(8, 1), arrange: func(s *scene) {
			s.emigrant()
			s.sim.Undelivered = []Undelivered{{File: thirdOne, Kind: rules.WarningSent, Date: day(7, 2), RetriedOn: rules.Never}}
		}},
		{name: "the doubt is about the amount, and not about the case", before: day(9, 1), arrange: func(s *scene) {
			s.emigrant()
			s.abroad(thirdOne, germany, span(day(8, 30), day(9, 1)), 12, gigabyte)
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			c.arrange(s)
			held, _ := s.examine()
			h := held["S"]
			if h.Charges != Held {
				t.Fatalf("want the charges held, got %+v", h)
			}
			if c.billed {
				h.Charges = Released
			}
			if got := h.ToCarry(&s.findings()[0], c.before); !slices.Equal(got, c.want) {
				t.Errorf("got %v, want %v", got, c.want)
			}
		})
	}
}
