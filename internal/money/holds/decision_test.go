package holds

import "testing"

func TestADecisionToBillCoversOnlyTheAmountAndCausesShown(t *testing.T) {
	month := september.Last.Month()
	decide := func(verdict Verdict, netEUR string, causes ...Cause) Decision {
		return Decision{Subscriber: "S", Month: month, Verdict: verdict, Charges: true, Causes: causes, NetEUR: eur(netEUR), Reason: "checked"}
	}
	bill := decide(Bill, "33.00", Notice, HolderChanged)
	changed := func(change func(*Decision)) Decision {
		d := bill
		change(&d)
		return d
	}
	typed := changed(func(d *Decision) { d.Workbook = "stamp" })
	for _, c := range []struct {
		name      string
		decisions Decisions
		want      State
	}{
		{name: "none", want: Held},
		{name: "bill what was shown", decisions: Decisions{bill}, want: Released},
		{name: "the amount has fallen since", decisions: Decisions{decide(Bill, "33.01", Notice, HolderChanged)}, want: Released},
		{name: "the amount has risen since", decisions: Decisions{decide(Bill, "32.99", Notice, HolderChanged)}, want: Held},
		{name: "a second cause has come", decisions: Decisions{decide(Bill, "33.00", Notice)}, want: Held},
		{name: "another month", decisions: Decisions{changed(func(d *Decision) { d.Month-- })}, want: Held},
		{name: "another subscriber", decisions: Decisions{changed(func(d *Decision) { d.Subscriber = "T" })}, want: Held},
		{name: "only the warning", decisions: Decisions{changed(func(d *Decision) { d.Charges, d.Warning = false, true })}, want: Held},
		{name: "drop, whatever was shown", decisions: Decisions{decide(Drop, "1.00")}, want: Dropped},
		{name: "the later counts", decisions: Decisions{bill, decide(Drop, "33.00")}, want: Dropped},
		{name: "taken back", decisions: Decisions{bill, decide(Undo, "33.00")}, want: Held},
		{name: "an old cell does not revive what was taken back", decisions: Decisions{typed, decide(Undo, "33.00"), typed}, want: Held},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			s.emigrant()
			s.warn(day(8, 25))
			s.sim.Handover = &Handover{File: thirdOne, Since: day(9, 1)}
			held, _ := s.examine()
			held.Apply(c.decisions.Standing(month), s.findings())
			if got := held["S"].Charges; got != c.want {
				t.Errorf("the charges are %q, want %q", got, c.want)
			}
			if billed := len(held.Billable(s.findings())[0].Charges) > 0; billed != (c.want == Released) {
				t.Errorf("billed is %v for charges that are %q", billed, c.want)
			}
		})
	}
}

func TestAChargeThatIsNotHeldCanBeDropped(t *testing.T) {
	s := newScene(t)
	s.holiday(2 * gigabyte)
	held, month := Holds{}, september.Last.Month()
	held.Apply(Decisions{{Subscriber: "S", Month: month, Verdict: Drop, Charges: true, Reason: "goodwill"}}.Standing(month), s.findings())
	if h := held["S"]; h.Charges != Dropped || h.CapNotice != Dropped || !h.NetEUR.Equal(eur("11.00")) {
		t.Errorf("want 11.00 EUR dropped, with the notice that speaks of them; got %+v", h)
	}
}

func TestADecisionOnAWarningCoversOnlyTheCausesShown(t *testing.T) {
	month := september.Last.Month()
	for _, c := range []struct {
		name     string
		decision Decision
		want     State
	}{
		{name: "send for the cause shown", decision: Decision{Verdict: Bill, Warning: true, Causes: Causes{HolderChanged}}, want: Released},
		{name: "send for another cause", decision: Decision{Verdict: Bill, Warning: true, Causes: Causes{HomeFeed}}, want: Held},
		{name: "bill the charges", decision: Decision{Verdict: Bill, Charges: true, Causes: Causes{HolderChanged}}, want: Held},
		{name: "drop", decision: Decision{Verdict: Drop, Warning: true}, want: Dropped},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newScene(t)
			s.abroad(roaming, germany, year, 12, gigabyte)
			s.sim.Handover = &Handover{File: thirdOne, Since: day(9, 1)}
			held, _ := s.examine()
			c.decision.Subscriber, c.decision.Month, c.decision.Reason = "S", month, "checked"
			held.Apply(Decisions{c.decision}.Standing(month), s.findings())
			if got := held["S"].Warning; got != c.want {
				t.Errorf("the warning is %q, want %q", got, c.want)
			}
		})
	}
}

func TestAHeldCapNoticeGoesOutOnlyWithItsCharge(t *testing.T) {
	month := september.Last.Month()
	for shownEUR, want := range map[string]State{"11.00": Released, "10.99": Held} {
		s := newScene(t)
		s.holiday(gigabyte)
		s.abroad(thirdOne, germany, fortnight, 12, gigabyte)
		held, _ := s.examine()
		bill := Decision{Subscriber: "S", Month: month, Verdict: Bill, Charges: true, Causes: Causes{CountedTwice}, NetEUR: eur(shownEUR)}
		held.Apply(Decisions{bill}.Standing(month), s.findings())
		if h := held["S"]; h.Charges != want || h.CapNotice != want {
			t.Errorf("after a decision to bill %v of 11.00 EUR, want the charges and the notice %q; got %+v", shownEUR, want, h)
		}
	}
}
