package holds

import (
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// Inspector looks for faults behind the findings of one run. It is safe for concurrent use.
type Inspector struct {
	run     rules.Run
	survey  Survey
	answers answerBook

	// The fields below are worked out once from the survey, and the detectors consult them for each SIM.
	signs     []Sign // These are reported even if they hold nobody.
	gaps      []homeGap
	stops     []partnerGap
	strangers strangerIndex
	units     unitFindings
	tainted   map[fileService]bool // See [Inspector.taintedFiles].
	sessions  sessionTrends
	copies    copyEvidence
	overlaps  overlaps
	rowsTwice map[rules.FileID]bool
}

// NewInspector finds the signs that show in a workspace as a whole.
func NewInspector(run rules.Run, survey Survey) *Inspector {
	prepare(survey.Probes)
	in := &Inspector{run: run, survey: survey, answers: bookOf(survey.Answers.Standing())}
	in.sessions, in.overlaps, in.copies = trendsOf(survey.Probes), in.overlapsAmongProbes(), in.copiesAmongProbes()
	in.rowsTwice = in.filesWithRowsTwice()
	in.units = in.findWrongUnits()
	in.tainted = in.taintedFiles()
	in.gaps, in.stops, in.strangers = in.findHomeGaps(), in.findPartnerGaps(), indexStrangers(survey.Strangers)
	for _, s := range slices.Concat(in.usageSigns(), in.replacedTermsSigns(), in.movedNumberSigns(), in.overwritingSigns(), in.policySigns()) {
		in.signs = append(in.signs, in.keyed(s, ""))
	}
	return in
}

// usageSigns returns the signs in the files of usage. The survey looks further back
// than any finding does, so a sign that lies wholly in those earlier weeks is left out.
func (in *Inspector) usageSigns() []Sign {
	var signs []Sign
	for _, gap := range in.gaps {
		if !gap.onlyIfItHolds {
			signs = append(signs, gap.Sign)
		}
	}
	for _, gap := range in.stops {
		signs = append(signs, gap.Sign)
	}
	for _, wrong := range in.units.wrong {
		signs = append(signs, wrong.Sign)
	}
	for i := range in.survey.Probes {
		probe := &in.survey.Probes[i]
		for _, d := range slices.Concat(in.countedTwice(probe), in.runningTotals(probe), in.absurdDays(probe)) {
			// One subscriber's big day says nothing about a file.
			if d.pattern.sameIf&sameSubscriber == 0 {
				signs = append(signs, d.Sign)
			}
		}
	}
	return pick.Where(signs, func(s Sign) bool { return s.touches(in.survey.Days) })
}

// simsLookedAt is how many looks a test takes that is made on each SIM. Not all contracts
// of a larger base are looked at, so the size of the sample serves for them too.
func (in *Inspector) simsLookedAt() int { return len(in.survey.Sample) }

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
		in.wrongUnits, in.largeForThisSIM, in.absurdDays,
		in.movedNumbers, in.handedOver, in.changedContract,
		in.underUnknownID, in.missingAtHome, in.missingPartner,
		in.missingTariff, in.twoTariffs, in.replacedTerms,
		in.undelivered, in.warnedAgain, in.warnedWithoutNumber,
		in.contractZone,
		in.forgottenPolicy, in.settledUnderOtherPolicy,
		in.carried,
	}
}

// Found is what the examination of some customers has found.
type Found struct {
	Holds Holds
	// answered are the signs that were passed over, because the team has answered them for an earlier month.
	answered []Sign
}

// Add takes over what was found for other customers.
func (f *Found) Add(other Found) {
	maps.Copy(f.Holds, other.Holds)
	f.answered = append(f.answered, other.answered...)
}

// Examine finds the holds on the SIMs of one customer. There must be a finding for each SIM, in the same order.
func (in *Inspector) Examine(sims []SIM, findings []rules.Finding) Found {
	prepare(sims)
	doubts, answered := in.doubtsAbout(sims)
	if len(doubts) == 0 {
		return Found{answered: answered}
	}
	e := in.newExamination(sims, findings)
	e.tryEachPattern(doubts)
	e.tryTogether(doubts)
	return Found{Holds: e.result(), answered: answered}
}

func (in *Inspector) doubtsAbout(sims []SIM) (doubts []doubt, answered []Sign) {
	for _, detect := range in.detectors() {
		for i := range sims {
			for _, d := range detect(&sims[i]) {
				d.Sign, d.sim = in.keyed(d.Sign, sims[i].Contract.Subscriber), i
				if _, is := in.answers.find(d.key, in.run.AsOf.Month()-1); is {
					answered = append(answered, d.Sign)
				} else {
					doubts = append(doubts, d)
				}
			}
		}
	}
	return doubts, answered
}
