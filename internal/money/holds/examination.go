package holds

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// examination turns the doubts about one customer's SIMs into holds. The SIMs are
// judged together, because a ground for one SIM can depend on the customer's other SIMs.
type examination struct {
	*Inspector
	// These three have an element for each SIM, in the same order.
	sims     []SIM
	findings []rules.Finding
	holds    []Hold
}

func (in *Inspector) newExamination(sims []SIM, findings []rules.Finding) *examination {
	e := &examination{Inspector: in, sims: sims, findings: findings, holds: make([]Hold, len(sims))}
	for i := range findings {
		e.holds[i] = nothingHeld(&findings[i])
	}
	return e
}

// nothingHeld returns a Hold that keeps back no part of a finding.
func nothingHeld(f *rules.Finding) Hold {
	return Hold{Subscriber: f.Contract.Subscriber, NetEUR: f.NetEUR(), OtherwiseEUR: f.NetEUR()}
}

// tryEachPattern tries the doubts of one pattern at a time. Each pattern that spares a SIM something becomes a cause of its hold.
func (e *examination) tryEachPattern(doubts []doubt) {
	for _, p := range patternsOf(doubts) {
		ofPattern := pick.Where(doubts, func(d doubt) bool { return d.pattern == p })
		for i, other := range e.judge(ofPattern) {
			if e.holdWhatIsSpared(i, &other, p.canHold) {
				e.blame(i, ofPattern, &other)
			}
		}
	}
}

// tryTogether tries the doubts of all patterns at once: two faults may change a result together, although neither does alone.
// The doubts become causes only for a SIM that no single pattern has held. A pattern with a narrower scope takes no part.
func (e *examination) tryTogether(doubts []doubt) {
	together := pick.Where(doubts, func(d doubt) bool { return d.pattern.canHold == chargesAndMessages })
	if len(patternsOf(doubts)) <= 1 || len(together) <= 1 {
		return
	}
	for i, other := range e.judge(together) {
		if e.holdWhatIsSpared(i, &other, chargesAndMessages) && len(e.holds[i].signs) == 0 {
			e.blame(i, together, &other)
		}
	}
}

// patternsOf returns each pattern of the doubts once, in the order in which they first occur.
func patternsOf(doubts []doubt) []*pattern {
	var patterns []*pattern
	for _, d := range doubts {
		if !slices.Contains(patterns, d.pattern) {
			patterns = append(patterns, d.pattern)
		}
	}
	return patterns
}

// judge applies the other readings of the doubts to copies of the SIMs, and returns what the rules then find.
func (e *examination) judge(doubts []doubt) []rules.Finding { return e.judgeOn(e.run.AsOf, doubts) }

func (e *examination) judgeOn(asOf rules.Day, doubts []doubt) []rules.Finding {
	run := e.run
	run.AsOf = asOf
	sims := make([]SIM, len(e.sims))
	for i := range sims {
		sims[i] = e.sims[i].clone()
	}
	for _, d := range doubts {
		d.reread(&run, &sims[d.sim])
	}
	plain := make([]rules.SIM, len(sims))
	for i := range sims {
		plain[i] = sims[i].forRules()
	}
	return run.Judge(plain)
}

// holdWhatIsSpared compares a SIM's finding with its finding under another reading. It holds the charges
// if they would be lower, and each message that would not be due. It reports whether the reading spares anything.
func (e *examination) holdWhatIsSpared(sim int, other *rules.Finding, canHold scope) bool {
	f, h := &e.findings[sim], &e.holds[sim]
	if !Due(f) {
		return false
	}
	owesLess := canHold != warningOnly && other.NetEUR().LessThan(h.NetEUR)
	unwarned := canHold != chargesOnly && f.Status == rules.StatusWarn && other.Status != rules.StatusWarn
	withinCap := canHold == chargesAndMessages && f.CapNoticeDue() && other.Allowance.UsedUpOn == rules.Never
	if owesLess {
		h.Charges = Held
		h.OtherwiseEUR = decimal.Min(h.OtherwiseEUR, other.NetEUR())
	}
	if unwarned {
		h.Warning = Held
	}
	if withinCap {
		h.CapNotice = Held
	}
	return owesLess || unwarned || withinCap
}

// blame records the doubts as the reason for a SIM's hold. If none of them is about
// that SIM, the doubts about the customer's other SIMs have changed its result, and are named instead.
func (e *examination) blame(sim int, doubts []doubt, other *rules.Finding) {
	e.notePaid(sim, doubts, other)
	if own := pick.Where(doubts, func(d doubt) bool { return d.sim == sim }); len(own) > 0 {
		doubts = own
	}
	h := &e.holds[sim]
	for _, d := range doubts {
		h.signs = append(h.signs, d.Sign)
	}
	h.endsCase = h.endsCase || endsCase(&e.findings[sim], other)
}

// result returns the holds that keep something back, with their causes and their explanation.
func (e *examination) result() Holds {
	held := Holds{}
	for _, h := range pick.Where(e.holds, func(h Hold) bool { return len(h.signs) > 0 }) {
		h.Causes = pick.Where(AllCauses(), func(c Cause) bool { return len(signsOf(h.signs, c)) > 0 })
		seen, remedies := e.describe(h.signs)
		h.Detail = words.Sentences(seen, h.consequence(), remedies, ifReal(h.signs, billAll()), paidText(h.paid))
		held[h.Subscriber] = h
	}
	return held
}

// consequence says what the subscriber's result would be if the signs are right.
func (h Hold) consequence() words.Text {
	var results []words.Text
	if h.Charges == Held {
		results = append(results, words.T("the subscriber owes %v EUR net and not %v EUR", "schuldet der Teilnehmer %v EUR netto statt %v EUR",
			words.Cents(h.OtherwiseEUR), words.Cents(h.NetEUR)))
	}
	if h.Warning == Held {
		results = append(results, words.T("no warning is due", "ist kein Warnhinweis fällig"))
	}
	if len(results) == 0 {
		results = append(results, words.T("the EU data volume is not used up", "ist die Nutzungsgrenze nicht erreicht"))
	}
	return words.T("If the data is at fault, %v.", "Sind die Daten fehlerhaft, %v.", words.Join("; ", results...))
}
