package holds

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Verdict is what a person has decided.
type Verdict string

// The verdicts.
const (
	Bill Verdict = "bill" // For a warning, it means to send it. For a held refund, it means that the charge stands.
	Drop Verdict = "drop"
	Pay  Verdict = "refund" // It pays a refund that is held.
	Undo Verdict = "undo"   // It takes back the earlier decisions on that subscriber's month, or on its held refund.
)

// Name returns the verdict as a verb.
func (v Verdict) Name() words.Text {
	return map[Verdict]words.Text{
		Bill: words.T("bill", "verrechnen"), Drop: words.T("drop", "streichen"), Pay: words.T("refund", "gutschreiben"), Undo: words.T("undo", "zurücknehmen"),
	}[v]
}

// Decision is a verdict on one subscriber's charges for a month, or on their warning, or on both, or else on their held refund.
// Without a subscriber it is a verdict on all signs of its causes, which only gives or takes back an [Answer].
type Decision struct {
	Entry                    ledger.EntryID // zero until it is stored
	Subscriber               rules.SubscriberID
	Month                    rules.Month
	Verdict                  Verdict
	Charges, Warning, Refund bool
	// Causes, Signs and NetEUR are what the person was shown. A decision to bill covers no other sign and no
	// higher amount. A decision of release 1.1.0, or from its workbook, has no Signs, and covers every sign of its causes.
	Causes Causes
	Signs  Marks
	NetEUR decimal.Decimal
	Reason string
	// Workbook is the stamp of the workbook that the decision was typed into. It is empty for a decision made elsewhere.
	Workbook string
	// Overtaken says that more is held by now than the last analysis showed, which this decision leaves held. It is not stored.
	Overtaken bool
}

// Covers reports whether this is a decision to bill in spite of a sign.
func (d Decision) Covers(sign Key) bool {
	return d.Verdict == Bill && slices.Contains(d.Causes, sign.Cause) && (len(d.Signs) == 0 || slices.Contains(d.Signs, sign.Mark()))
}

func (d Decision) bills(signs []Key) bool {
	return d.Verdict == Bill && !slices.ContainsFunc(signs, func(k Key) bool { return !d.Covers(k) })
}

// Decisions are in the order in which they were made.
type Decisions []Decision

// OnSubscribers leaves out the verdicts on whole causes.
func (all Decisions) OnSubscribers() Decisions {
	return pick.Where(all, func(d Decision) bool { return d.Subscriber != "" })
}

// Repeats reports whether a decision comes from a workbook's cell that said the same when the workbook
// was last loaded. Such a decision is not a new one, so it must not override what was decided in between.
func (all Decisions) Repeats(d Decision) bool {
	for _, earlier := range slices.Backward(all) {
		if d.fromSameCell(earlier) {
			return earlier.Verdict == d.Verdict && earlier.Reason == d.Reason
		}
	}
	return false
}

func (d Decision) fromSameCell(other Decision) bool {
	sameWorkbook := d.Workbook != "" && d.Workbook == other.Workbook
	sameRow := d.Subscriber == other.Subscriber && d.Month == other.Month
	return sameWorkbook && sameRow && d.Charges == other.Charges && d.Warning == other.Warning && d.Refund == other.Refund
}

// Standing is the decisions that count for one subscriber and month. Where nothing is decided, the verdict is empty.
type Standing struct{ Charges, Warning, Refund Decision }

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
		if d.Refund {
			s.Refund = d
		}
		switch {
		case d.Verdict == Undo && d.Refund:
			s.Refund = Decision{}
		case d.Verdict == Undo:
			s = Standing{Refund: s.Refund}
		}
		standing[d.Subscriber] = s
		if s.Charges.Verdict == "" && s.Warning.Verdict == "" && s.Refund.Verdict == "" {
			delete(standing, d.Subscriber)
		}
	}
	return standing
}

// Apply carries out a month's decisions. A decision to bill releases what is held.
// A decision to drop applies whether or not the charges or the warning are held.
func (h Holds) Apply(standing map[rules.SubscriberID]Standing, findings []rules.Finding) {
	for i := range findings {
		f := &findings[i]
		s, decided := standing[f.Contract.Subscriber]
		if !decided {
			continue
		}
		hold, isHeld := h[f.Contract.Subscriber]
		if !isHeld {
			hold = nothingHeld(f)
		}
		if f.Status == rules.StatusWarn {
			hold.decide(&hold.Warning, s.Warning, true)
		}
		if len(f.Charges) > 0 {
			hold.decide(&hold.Charges, s.Charges, hold.NetEUR.LessThanOrEqual(s.Charges.NetEUR))
		}
		// The cap notice speaks of the charge, so it is dropped or released with the charge.
		if hold.Charges == Dropped || hold.Charges == Released && hold.CapNotice == Held {
			hold.CapNotice = hold.Charges
		}
		if isHeld || hold.Reason != "" {
			h[f.Contract.Subscriber] = hold
		}
	}
}

// decide applies a decision to the state of the charges or of the warning.
// amountShown says that the amount is no higher than the amount that the person saw.
func (h *Hold) decide(state *State, d Decision, amountShown bool) {
	switch {
	case d.Verdict == Drop:
		*state, h.Reason = Dropped, d.Reason
	case *state == Held && d.bills(keysOf(h.signs)) && amountShown:
		*state, h.Reason = Released, d.Reason
	}
}
