package holds

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Inspector looks for faults behind the findings of one run. It is safe for concurrent use.
type Inspector struct {
	run    rules.Run
	survey Survey
	// These follow from the survey alone.
	signs    []Sign
	gaps     []homeGap
	units    units
	tainted  map[fileService]bool
	sessions sessionTrends
	overlaps overlaps
}

// NewInspector finds the signs that show in a workspace as a whole.
func NewInspector(run rules.Run, survey Survey) *Inspector {
	prepare(survey.Probes)
	in := &Inspector{run: run, survey: survey, sessions: trendsOf(survey.Probes), overlaps: overlapsOf(survey.Probes)}
	in.units = in.findUnits()
	in.tainted = in.taintedFiles()
	in.gaps = in.findHomeGaps()
	for _, gap := range in.gaps {
		in.signs = append(in.signs, gap.Sign)
	}
	for _, wrong := range in.units.wrong {
		in.signs = append(in.signs, wrong.Sign)
	}
	for i := range survey.Probes {
		probe := &survey.Probes[i]
		for _, d := range slices.Concat(in.countedTwice(probe), in.runningTotals(probe), in.absurdDays(probe)) {
			in.signs = append(in.signs, d.Sign)
		}
	}
	// The survey looks further back than any finding does.
	in.signs = where(in.signs, func(s Sign) bool {
		return slices.ContainsFunc(s.days, func(days rules.Span) bool { return days.Intersect(survey.Days).Len() > 0 })
	})
	in.signs = slices.Concat(in.signs, in.replacedTermsSigns(), in.renamedSigns(), in.policySigns())
	return in
}

// For returns the inspector for subscribers whose records reach further back than the others'.
func (in *Inspector) For(run rules.Run) *Inspector {
	other := *in
	other.run = run
	return &other
}

// doubt is a sign, with the reading of the data that would be true if the sign is right.
type doubt struct {
	Sign
	reread func(*rules.Run, *SIM)
	sim    int // by index among the customer's
}

// detectors returns what looks at one SIM. Their readings are applied in this order.
func (in *Inspector) detectors() []func(*SIM) []doubt {
	return []func(*SIM) []doubt{
		in.countedTwice, in.runningTotals,
		in.wrongUnits, in.absurdDays,
		in.movedNumbers, in.handedOver,
		in.missingAtHome,
		in.missingTariff, in.replacedTerms,
		in.undelivered, in.warnedAgain,
		in.contractZone,
		in.forgottenPolicy,
		in.carried,
	}
}

// Examine returns the holds on one customer's SIMs. The findings are theirs, in the same order.
func (in *Inspector) Examine(sims []SIM, findings []rules.Finding) []Hold {
	prepare(sims)
	var doubts []doubt
	for _, detect := range in.detectors() {
		for i := range sims {
			for _, d := range detect(&sims[i]) {
				d.sim = i
				doubts = append(doubts, d)
			}
		}
	}
	if len(doubts) == 0 {
		return nil
	}
	e := examination{Inspector: in, sims: sims, findings: findings, holds: make([]Hold, len(sims))}
	for i := range findings {
		e.holds[i] = Hold{Subscriber: findings[i].Contract.Subscriber, NetEUR: findings[i].NetEUR(), OtherwiseEUR: findings[i].NetEUR()}
	}
	var patterns []*pattern
	for _, d := range doubts {
		if !slices.Contains(patterns, d.pattern) {
			patterns = append(patterns, d.pattern)
			e.try(where(doubts, func(other doubt) bool { return other.pattern == d.pattern }), true)
		}
	}
	// Two faults may matter together, although neither does alone.
	if together := where(doubts, func(d doubt) bool { return d.pattern.about == chargesAndMessages }); len(patterns) > 1 && len(together) > 1 {
		e.try(together, false)
	}
	return e.result()
}

// prepare brings each SIM's records into order of time, on which the detectors rely.
func prepare(sims []SIM) {
	for i := range sims {
		slices.SortFunc(sims[i].Records, rules.CompareRecords)
		sims[i].countable = countable(sims[i].Records)
	}
}

func where[T any](all []T, keep func(T) bool) []T {
	var kept []T
	for _, each := range all {
		if keep(each) {
			kept = append(kept, each)
		}
	}
	return kept
}

// examination gathers the holds on one customer's SIMs.
type examination struct {
	*Inspector
	sims     []SIM
	findings []rules.Finding
	holds    []Hold
}

// judge applies the readings of some doubts, and asks the rules.
func (e *examination) judge(doubts []doubt) []rules.Finding {
	run := e.run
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

// try holds what the doubts' reading would spare. Unless they are each a cause
// in their own right, their signs are given only for a SIM that has none yet.
func (e *examination) try(doubts []doubt, eachACause bool) {
	about := doubts[0].pattern.about
	for i, other := range e.judge(doubts) {
		f, h := &e.findings[i], &e.holds[i]
		if !Due(f) {
			continue
		}
		owesLess := about != warningOnly && other.NetEUR().LessThan(h.NetEUR)
		unwarned := about != chargesOnly && f.Status == rules.StatusWarn && other.Status != rules.StatusWarn
		withinCap := about == chargesAndMessages && f.CapNoticeDue() && other.Allowance.UsedUpOn == rules.Never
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
		if (owesLess || unwarned || withinCap) && (eachACause || len(h.signs) == 0) {
			h.signs = append(h.signs, signsFor(i, doubts)...)
			h.endsCase = h.endsCase || endsCase(f, &other)
		}
	}
}

// signsFor returns a SIM's own signs or, if it has none, those of the customer's other SIMs.
func signsFor(sim int, doubts []doubt) []Sign {
	if own := where(doubts, func(d doubt) bool { return d.sim == sim }); len(own) > 0 {
		doubts = own
	}
	signs := make([]Sign, len(doubts))
	for i, d := range doubts {
		signs[i] = d.Sign
	}
	return signs
}

func (e *examination) result() []Hold {
	held := where(e.holds, func(h Hold) bool { return len(h.signs) > 0 })
	for i := range held {
		h := &held[i]
		h.signs = merged(h.signs)
		for _, sign := range h.signs {
			h.Causes = slices.Compact(append(h.Causes, sign.pattern.cause))
		}
		seen, remedies := e.tell(h.signs)
		h.Detail = words.Sentences(seen, otherwise(*h), remedies)
	}
	return held
}

func otherwise(h Hold) words.Text {
	var results []words.Text
	if h.Charges == Held {
		results = append(results, words.T("the subscriber owes %v EUR net and not %v EUR", "schuldet der Teilnehmer %v EUR netto statt %v EUR", words.Cents(h.OtherwiseEUR), words.Cents(h.NetEUR)))
	}
	if h.Warning == Held {
		results = append(results, words.T("no warning is due", "ist kein Warnhinweis fällig"))
	}
	if len(results) == 0 {
		results = append(results, words.T("the EU data volume is not used up", "ist die Nutzungsgrenze nicht erreicht"))
	}
	return words.T("If so, %v.", "Trifft das zu, %v.", words.Join("; ", results...))
}
