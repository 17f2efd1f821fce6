package holds

import (
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A day counts as domestic only if the SIM has a record at home or in a third country on it. So
// where such records are lost, a commuter or a holidaymaker looks like someone who lives abroad.
// The rules notice a day without any home record. The home_feed files deal with the days that
// have some home records, and lack those of a part of the subscribers.
//
// One SIM cannot show that, since its holder may really have moved. So the signs are found
// across a sample of all contracts. Each says whom it can concern:
//
//   - An export is cut short. That concerns the SIMs beyond the cut (home_feed_cuts.go).
//   - A group vanishes on one day, or is never at home. That concerns the SIMs that are missing with it (home_feed_groups.go).
//   - Far fewer contracts or records than usual are seen. That concerns every SIM (home_feed_levels.go).
//
// These signs have the same other reading: on those days the SIM was at home as often as is usual for it
// (home_feed_reading.go). Two more signs have readings of their own: a partner in a third country
// stops (home_feed_partners.go), and home records lie under an unknown id (home_feed_strangers.go).

var exportAgain = words.T("To find out, look up a few of these subscribers and days in the network's own system. If records are missing, export those days again in full, and load them. What is loaded already is not counted twice.",
	"Schlagen Sie zur Klärung einige dieser Teilnehmer und Tage im System des Netzes nach. Fehlen Datensätze, exportieren Sie diese Tage noch einmal vollständig und laden Sie sie. Bereits Geladenes zählt nicht doppelt.")

// homeGap is a sign that home records are missing on its days.
type homeGap struct {
	Sign
	// beyondCut reports whether a contract lies in the part of a sorted export that was cut off. It is nil for any other sign.
	beyondCut func(SortKeys) bool
	// A group lacks something on the days of its core. A SIM that has it on one of those days is not of the group.
	lacks sighting
	core  rules.Spans
	// fewConcerned says that the sign is about so small a part of the base that any one SIM most likely is not of it.
	fewConcerned bool
	// onlyIfItHolds says that real life is the likelier reading, so that the sign is reported only with a hold.
	onlyIfItHolds bool
}

// mayConcern reports whether the missing records may be a SIM's.
func (g homeGap) mayConcern(keys SortKeys, days diary) bool {
	for _, span := range g.core {
		for d := range span.Days() {
			if days[d].sighting().has(g.lacks) {
				return false
			}
		}
	}
	return g.beyondCut == nil || g.beyondCut(keys)
}

// findHomeGaps returns all signs of missing home records in the survey. Whoever is
// missing for one sign is excused for the next, so that one fault makes one sign.
func (in *Inspector) findHomeGaps() []homeGap {
	s := in.newSample()
	cuts := s.cutsInOrder()
	s.excuseCuts(cuts)
	s.excuseDaysWithoutRoaming(in.survey.ServiceDays)
	neverHome, groups := s.neverAtHome(), s.missingGroups(longLapse, shortLapse)
	// Where records are lost at random, some users lapse together by chance on each day. Those are no groups.
	levels := s.lowLevels(in.survey.ServiceDays)
	for _, low := range levels {
		groups = pick.Where(groups, func(g homeGap) bool {
			return !g.fewConcerned || low.days.Missing(rules.Span{First: g.core[0].First, Last: g.core[len(g.core)-1].Last}).Len() > startSlack
		})
		for contract := range s.rows {
			s.excuse(contract, low.days[0], anythingAtHome)
		}
	}
	gaps := slices.Concat(cuts, neverHome, groups, levels, s.missingGroups(1))
	homeFiles := in.homeFiles()
	for i := range gaps {
		gaps[i].files = pick.Where(homeFiles, func(file rules.FileID) bool { return gaps[i].touches(in.survey.Files[file].Days) })
	}
	return append(gaps, in.rowLimits(homeFiles, gaps[:len(cuts)])...)
}

// missingAtHome returns a doubt for each gap that may concern the SIM. No day of such a gap shows the SIM's habits.
func (in *Inspector) missingAtHome(sim *SIM) []doubt {
	if len(in.gaps) == 0 {
		return nil
	}
	days := diaryOf(in.run.Policy, sim)
	var faulty rules.Spans
	var doubts []doubt
	for _, gap := range pick.Where(in.gaps, func(g homeGap) bool { return g.mayConcern(sim.Keys, days) }) {
		faulty = append(faulty, gap.days...).Joined()
		doubts = append(doubts, doubt{Sign: gap.Sign, reread: func(run *rules.Run, sim *SIM) { in.atHomeAsUsual(run.Policy, sim, gap, faulty) }})
	}
	return doubts
}

// homeFiles returns the files that contain home records.
func (in *Inspector) homeFiles() []rules.FileID {
	return pick.Where(slices.Sorted(maps.Keys(in.survey.Files)), func(id rules.FileID) bool {
		return slices.ContainsFunc(in.survey.Files[id].Networks, in.run.Policy.IsHome)
	})
}
