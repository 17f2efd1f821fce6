package holds

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Verdict is what a person has decided.
type Verdict string

// The verdicts.
const (
	Bill Verdict = "bill" // for a warning: send
	Drop Verdict = "drop"
	Undo Verdict = "undo" // takes back the decisions before it
)

// Decision is a verdict on one subscriber's charges for a month, or on their warning, or on both.
type Decision struct {
	Subscriber       rules.SubscriberID
	Month            rules.Month
	Verdict          Verdict
	Charges, Warning bool
	// Causes and NetEUR are what was shown. A decision to bill covers no more.
	Causes Causes
	NetEUR decimal.Decimal
	Reason string
	// Workbook is the stamp of the workbook that it was typed into, if any.
	Workbook string
}

// Decisions are in the order in which they were made.
type Decisions []Decision

// Repeats reports whether a decision is only what its cell said when the workbook was last loaded.
func (all Decisions) Repeats(d Decision) bool {
	for _, earlier := range slices.Backward(all) {
		if d.Workbook != "" && earlier.Workbook == d.Workbook && earlier.Subscriber == d.Subscriber && earlier.Month == d.Month &&
			earlier.Charges == d.Charges && earlier.Warning == d.Warning {
			return earlier.Verdict == d.Verdict && earlier.Reason == d.Reason
		}
	}
	return false
}

// Standing holds the decisions that count for one subscriber and month. Their verdicts may be empty.
type Standing struct{ Charges, Warning Decision }

// Standing returns a month's latest decisions that have not been taken back.
func (all Decisions) Standing(month rules.Month) map[rules.SubscriberID]Standing {
	standing := map[rules.SubscriberID]Standing{}
	earlier := map[rules.SubscriberID]Decisions{}
	for _, d := range all {
		if d.Month != month || earlier[d.Subscriber].Repeats(d) {
			continue
		}
		earlier[d.Subscriber] = append(earlier[d.Subscriber], d)
		s := standing[d.Subscriber]
		if d.Charges {
			s.Charges = d
		}
		if d.Warning {
			s.Warning = d
		}
		standing[d.Subscriber] = s
		if d.Verdict == Undo {
			delete(standing, d.Subscriber)
		}
	}
	return standing
}

// Apply lets the month's decisions release or drop what is held, and drop what is not.
func (h Holds) Apply(standing map[rules.SubscriberID]Standing, findings []rules.Finding) {
	for i := range findings {
		f := &findings[i]
		s, decided := standing[f.Contract.Subscriber]
		if !decided {
			continue
		}
		hold, isHeld := h[f.Contract.Subscriber]
		if !isHeld {
			hold = Hold{Subscriber: f.Contract.Subscriber, NetEUR: f.NetEUR(), OtherwiseEUR: f.NetEUR()}
		}
		if f.Status == rules.StatusWarn {
			hold.decide(&hold.Warning, s.Warning, true)
		}
		if len(f.Charges) > 0 {
			hold.decide(&hold.Charges, s.Charges, hold.NetEUR.LessThanOrEqual(s.Charges.NetEUR))
		}
		// The notice speaks of the charge, so it shares its fate.
		if hold.Charges == Dropped || hold.Charges == Released && hold.CapNotice == Held {
			hold.CapNotice = hold.Charges
		}
		if isHeld || hold.Reason != "" {
			h[f.Contract.Subscriber] = hold
		}
	}
}

func (h *Hold) decide(state *State, d Decision, amountShown bool) {
	causesShown := !slices.ContainsFunc(h.Causes, func(c Cause) bool { return !slices.Contains(d.Causes, c) })
	switch {
	case d.Verdict == Drop:
		*state, h.Reason = Dropped, d.Reason
	case d.Verdict == Bill && *state == Held && causesShown && amountShown:
		*state, h.Reason = Released, d.Reason
	}
}
