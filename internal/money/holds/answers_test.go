package holds

import (
	"slices"
	"strings"
	"testing"

	"fairroam/rules"
)

// answered returns the answers that follow from billing all that a scene holds, as if it were August's.
func (s *scene) answered() Answers {
	held, faults := s.examine()
	shown, august := ShownOf(held, faults), day(8, 1).Month()
	var decisions Decisions
	for id, h := range held {
		decisions = append(decisions, Decision{Subscriber: id, Month: august, Verdict: Bill, Charges: true, Warning: true, Causes: h.Causes, Signs: MarksOf(h.Shown().Signs), Reason: "checked"})
	}
	return shown.NewAnswers(decisions, decisions, nil)
}

func TestAnAnswerCoversTheSameSignAndNoOther(t *testing.T) {
	t.Parallel()
	copies := func(file rules.FileID, feed string) func(*scene) {
		return func(s *scene) {
			s.holiday(gigabyte)
			s.abroad(file, germany, fortnight, 12, gigabyte)
			s.survey.Files[file] = usageFile(feed, september, germany)
		}
	}
	group := func(from rules.Day) func(*scene) {
		return func(s *scene) {
			s.crowd(func(n int, d rules.Day) bool { return n%10 == 5 && d >= from })
			s.commute(from - 1)
		}
	}
	customers := func(id rules.SubscriberID, list rules.FileID, changed int) func(*scene) {
		return func(s *scene) {
			s.emigrant()
			s.sim.Contract.Subscriber, s.sim.Handover = id, &Handover{File: list, Since: day(9, 1), Changed: changed, Listed: 100}
		}
	}
	unit := func(times float64) func(*scene) {
		return func(s *scene) {
			s.holiday(3 * gigabyte)
			s.shifted(roaming, false, times)
		}
	}
	bigDayOn := func(d rules.Day) func(*scene) {
		return func(s *scene) {
			s.holiday(gigabyte)
			s.abroad(roaming, germany, oneDay(d), 12, 40*gigabyte)
		}
	}
	for _, c := range []struct {
		name         string
		shown, later func(*scene)
		same         bool
	}{
		{"the next export of the same gateway", copies(thirdOne, "gateway"), copies(fourthOne, "gateway"), true},
		{"another system's export", copies(thirdOne, "gateway"), copies(fourthOne, "warehouse"), false},
		{"the group's start has moved by three days", group(day(7, 7)), group(day(7, 10)), true},
		{"a group that vanished four days earlier", group(day(7, 10)), group(day(7, 6)), false},
		{"another of a fifth of the customers who were renumbered", customers("S", thirdOne, 20), customers("T", thirdOne, 20), true},
		{"another of the few who changed hands", customers("S", thirdOne, 19), customers("T", thirdOne, 19), false},
		{"the same of those few", customers("S", thirdOne, 19), customers("S", thirdOne, 19), true},
		{"a later list", customers("S", thirdOne, 20), customers("S", fourthOne, 20), false},
		{"the same factor", unit(8), unit(9), true},
		{"another factor", unit(8), unit(1000), false},
		{"another big day", bigDayOn(day(9, 16)), bigDayOn(day(9, 17)), false},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			shown, later := newScene(t), newScene(t)
			c.shown(shown)
			c.later(later)
			later.survey.Answers = shown.answered()
			held, faults := later.examine()
			if len(later.survey.Answers) == 0 || len(faults) != 1 || (len(held) == 0) != c.same || faults[0].Answered != c.same {
				t.Errorf("after the answers %v, got the holds %v and the lines %v", later.survey.Answers, held, faults)
			}
		})
	}
}

func TestAnAnswerIsShownHoldsOnlyForLaterMonthsAndCanBeTakenBack(t *testing.T) {
	s := newScene(t)
	s.emigrant()
	s.sim.Handover = &Handover{File: thirdOne, Since: day(9, 1)}
	given := s.answered()
	s.survey.Answers = given
	if _, faults := s.examine(); len(faults) != 1 || !strings.Contains(faults[0].Text.In(rules.English), "(checked)") || !strings.Contains(faults[0].Text.In(rules.English), "--undo") {
		t.Errorf("want a line with the reason and the way back, got %v", faults)
	}
	undo := Decisions{{Month: day(9, 1).Month(), Verdict: Undo, Causes: Causes{HolderChanged}}}
	s.survey.Answers = slices.Concat(given, Shown{}.NewAnswers(undo, nil, given))
	if held, _ := s.examine(); held["S"].Charges != Held {
		t.Errorf("an answer that was taken back still counts: %+v", held)
	}
	given[0].Month++
	s.survey.Answers = given
	if held, _ := s.examine(); held["S"].Charges != Held {
		t.Errorf("in its own month, an answer must leave the amounts to the decisions: %+v", held)
	}
}

func TestOnlyBillingAllThatACauseHoldsAnswersItsSigns(t *testing.T) {
	month, sign, quiet := september.Last.Month(), Key{Cause: HomeFeed, Name: "group"}, Key{Cause: HomeFeed, Name: "holds nobody"}
	shown := Shown{Signs: []Key{sign, quiet, {Cause: Notice, Name: "other"}}, Holds: map[rules.SubscriberID]ShownHold{
		"A": {Charges: true, Signs: []Key{sign}}, "B": {Warning: true, Signs: []Key{sign}},
	}}
	decide := func(id rules.SubscriberID, verdict Verdict, about Key) Decision {
		return Decision{Subscriber: id, Month: month, Verdict: verdict, Charges: id == "A", Warning: id == "B", Causes: Causes{HomeFeed}, Signs: MarksOf([]Key{about})}
	}
	for _, c := range []struct {
		name      string
		decisions Decisions
		want      int
	}{
		{"one of two", Decisions{decide("A", Bill, sign)}, 0},
		{"both, one after the other", Decisions{decide("A", Bill, sign), decide("B", Bill, sign)}, 2},
		{"one is dropped", Decisions{decide("A", Bill, sign), decide("B", Drop, sign)}, 0},
		{"one was billed on another sign", Decisions{decide("A", Bill, quiet), decide("B", Bill, sign)}, 0},
		{"one is taken back afterwards", Decisions{decide("A", Bill, sign), decide("B", Bill, sign), decide("A", Undo, sign)}, 1},
	} {
		var given Answers
		for i := range c.decisions {
			given = append(given, shown.NewAnswers(c.decisions[i:i+1], c.decisions[:i+1], given)...)
		}
		if got := given.Standing(); len(got) != c.want {
			t.Errorf("%v: want %d answers, got %v", c.name, c.want, got)
		}
	}
}

func TestADecisionDoesNotCoverAFurtherSignOfItsCause(t *testing.T) {
	s := newScene(t)
	s.emigrant()
	s.warn(day(9, 25))
	held, _ := s.examine()
	month := september.Last.Month()
	bill := Decisions{{Subscriber: "S", Month: month, Verdict: Bill, Charges: true, Causes: Causes{Notice}, Signs: MarksOf(held["S"].Shown().Signs), NetEUR: eur("33.00")}}
	for _, want := range []State{Released, Held} {
		held, _ := s.examine()
		if held.Apply(bill.Standing(month), s.findings()); held["S"].Charges != want {
			t.Errorf("want the charges %q, got %+v", want, held["S"])
		}
		s.sim.Undelivered = []Undelivered{{File: thirdOne, Kind: rules.WarningSent, Date: day(7, 2), RetriedOn: rules.Never}}
	}
}
