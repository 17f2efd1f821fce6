package holds

import (
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// Inspector looks for faults behind the findings of one run. It is safe for concurrent use.
type Inspector struct {
	run    rules.Run
	survey Survey

	// The fields below are worked out once from the survey, and the detectors consult them for each SIM.
	signs    []Sign // These are reported even if they hold nobody.
	gaps     []homeGap
	units    unitFindings
	tainted  map[fileService]bool // See [Inspector.taintedFiles].
	sessions sessionTrends
	overlaps overlaps
}

// NewInspector finds the signs that show in a workspace as a whole.
func NewInspector(run rules.Run, survey Survey) *Inspector {
	prepare(survey.Probes)
	in := &Inspector{run: run, survey: survey, sessions: trendsOf(survey.Probes), overlaps: overlapsOf(survey.Probes)}
	in.units = in.findWrongUnits()
	in.tainted = in.taintedFiles()
	in.gaps = in.findHomeGaps()
	in.signs = slices.Concat(in.usageSigns(), in.replacedTermsSigns(), in.movedNumberSigns(), in.overwritingSigns(), in.policySigns())
	return in
}

// usageSigns returns the signs in the files of usage. The survey looks further back
// than any finding does, so a sign that lies wholly in those earlier weeks is left out.
func (in *Inspector) usageSigns() []Sign {
	var signs []Sign
	for _, gap := range in.gaps {
		signs = append(signs, gap.Sign)
	}
	for _, wrong := range in.units.wrong {
		signs = append(signs, wrong.Sign)
	}
	for i := range in.survey.Probes {
		probe := &in.survey.Probes[i]
		for _, d := range slices.Concat(in.countedTwice(probe), in.runningTotals(probe), in.absurdDays(probe)) {
			signs = append(signs, d.Sign)
		}
	}
	return pick.Where(signs, func(s Sign) bool { return s.touches(in.survey.Days) })
}

// For returns an inspector that has the same survey, and judges under another run.
// That serves the subscribers whose records reach further back than the records of the others.
func (in *Inspector) For(run rules.Run) *Inspector {
	other := *in
	other.run = run
	return &other
}

// doubt is a sign that concerns one SIM, with the other reading of that SIM's data.
type doubt struct {
	Sign
	// reread changes copies of the run and the SIM into what would be true if the sign is right.
	reread func(*rules.Run, *SIM)
	sim    int // the index of the SIM among its customer's SIMs
}

// detector returns the doubts about one SIM. It must not change the SIM.
type detector func(*SIM) []doubt

// detectors returns every detector. Where several readings are applied together, they are applied in this order.
func (in *Inspector) detectors() []detector {
	return []detector{
		in.overwrittenFiles,
		in.countedTwice, in.runningTotals,
		in.wrongUnits, in.absurdDays,
		in.movedNumbers, in.handedOver, in.changedContract,
		in.missingAtHome,
		in.missingTariff, in.replacedTerms,
		in.undelivered, in.warnedAgain, in.warnedWithoutNumber,
		in.contractZone,
		in.forgottenPolicy, in.settledUnderOtherPolicy,
		in.carried,
	}
}

// Examine returns the holds on the SIMs of one customer. There must be a finding for each SIM, in the same order.
func (in *Inspector) Examine(sims []SIM, findings []rules.Finding) []Hold {
	prepare(sims)
	doubts := in.doubtsAbout(sims)
	if len(doubts) == 0 {
		return nil
	}
	e := in.newExamination(sims, findings)
	e.tryEachPattern(doubts)
	e.tryTogether(doubts)
	return e.result()
}

func (in *Inspector) doubtsAbout(sims []SIM) []doubt {
	var doubts []doubt
	for _, detect := range in.detectors() {
		for i := range sims {
			for _, d := range detect(&sims[i]) {
				d.sim = i
				doubts = append(doubts, d)
			}
		}
	}
	return doubts
}
