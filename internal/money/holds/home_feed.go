package holds

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A day counts as domestic only if the SIM has a home record on it. So where home records
// are lost, a commuter or a holidaymaker looks like someone who lives abroad. The rules
// notice a day without any home record. The home_feed files deal with the days that have
// some home records, and lack those of a part of the subscribers.
//
// One SIM cannot show that, since its holder may really have moved. The signs are found
// across all subscribers:
//
//   - An export is cut short (home_feed_cuts.go).
//   - Far fewer contracts than usual are seen, or many are never at home (home_feed_signs.go).
//   - A group of contracts vanishes on one day (home_feed_groups.go).
//   - There is far less use at home than usual (home_feed_amounts.go).
//
// All signs have the same other reading: on those days the SIM was at home as often as is
// usual for it (home_feed_reading.go).

// homePattern returns a pattern with the remedy that all signs of this cause share.
func homePattern(seen func(s signWords) words.Text) *pattern {
	return &pattern{cause: HomeFeed, describe: func(s signWords) (words.Text, words.Text) {
		return seen(s), words.T("Export the home records of these days again, in full, and load them.", "Exportieren Sie die Inlandsdaten dieser Tage noch einmal vollständig und laden Sie sie.")
	}}
}

var (
	fewAtHome = homePattern(func(s signWords) words.Text {
		return words.T("Home records seem to be missing for part of the subscribers in %v: %v.", "In %v fehlen offenbar die Inlandsdaten eines Teils der Teilnehmer: %v.", s.files, s.days)
	})
	cutShort = homePattern(func(s signWords) words.Text {
		return words.T("%v seems to be cut short, so that home records are missing for part of the subscribers: %v.", "%v ist offenbar abgeschnitten, sodass Inlandsdaten eines Teils der Teilnehmer fehlen: %v.", s.files, s.days)
	})
)

// homeGap is a sign that home records are missing on its days.
type homeGap struct {
	Sign
	// beyondCut reports whether a contract lies in the part of a sorted export that was cut off.
	// It is nil if the sign does not show whose records are missing.
	beyondCut func(SortKeys) bool
}

// mayConcern reports whether the missing records may be those of the contract with these keys.
func (g homeGap) mayConcern(keys SortKeys) bool { return g.beyondCut == nil || g.beyondCut(keys) }

// findHomeGaps returns all signs of missing home records in the survey.
func (in *Inspector) findHomeGaps() []homeGap {
	s := in.newSample()
	cuts := in.cutsInOrder(s)
	gaps := slices.Concat(cuts, in.rowLimits(cuts))
	// A cut says whom it concerns. The contracts before it may lack records for another reason.
	if days := s.without(cuts).daysWithLosses(in.survey.ServiceDays); len(days) > 0 {
		gaps = append(gaps, in.newHomeGap(fewAtHome, days))
	}
	return gaps
}

// missingAtHome returns a doubt for each pattern among the gaps that may concern the SIM.
// The reading of each doubt fills the days of all these gaps.
func (in *Inspector) missingAtHome(sim *SIM) []doubt {
	var signs []Sign
	var faulty rules.Spans
	for _, gap := range in.gaps {
		if gap.mayConcern(sim.Keys) {
			signs = append(signs, gap.Sign)
			faulty = append(faulty, gap.days...)
		}
	}
	faulty = faulty.Joined()
	var doubts []doubt
	for _, sign := range mergeByPattern(signs) {
		doubts = append(doubts, doubt{Sign: sign, reread: func(run *rules.Run, sim *SIM) { in.atHomeAsUsual(run.Policy, sim, faulty) }})
	}
	return doubts
}

// newHomeGap returns a gap on the given days. It blames each file of home records that reaches into those days.
func (in *Inspector) newHomeGap(p *pattern, days rules.Spans) homeGap {
	gap := homeGap{Sign: Sign{pattern: p, days: days.Joined()}}
	for _, file := range in.homeFiles() {
		if gap.touches(in.survey.Files[file].Days) {
			gap.files = append(gap.files, file)
		}
	}
	return gap
}

// homeFiles returns the files that contain home records.
func (in *Inspector) homeFiles() []rules.FileID {
	var files []rules.FileID
	for _, v := range in.survey.TypicalUses {
		if in.run.Policy.IsHome(v.Network) {
			files = append(files, v.File)
		}
	}
	return distinct(files)
}
