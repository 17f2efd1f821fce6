package holds

import "testing"

func TestDecisions(t *testing.T) {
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
