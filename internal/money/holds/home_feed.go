package holds

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// One home record of anyone covers a day. The home_feed files deal with a
// feed that has some, and lacks those of a part of the base.

func homePattern(seen func(s shown) words.Text) *pattern {
	return &pattern{cause: HomeFeed, describe: func(s shown) (words.Text, words.Text) {
		return seen(s), words.T("Export the home records of these days again, in full, and load them.", "Exportieren Sie die Inlandsdaten dieser Tage noch einmal vollständig und laden Sie sie.")
	}}
}

var (
	fewAtHome = homePattern(func(s shown) words.Text {
		return words.T("Home records seem to be missing for part of the subscribers in %v: %v.", "In %v fehlen offenbar die Inlandsdaten eines Teils der Teilnehmer: %v.", s.files, s.days)
	})
	cutShort = homePattern(func(s shown) words.Text {
		return words.T("%v seems to be cut short, so that home records are missing for part of the subscribers: %v.", "%v ist offenbar abgeschnitten, sodass Inlandsdaten eines Teils der Teilnehmer fehlen: %v.", s.files, s.days)
	})
)

// homeGap is some days on which home records seem to be missing.
type homeGap struct {
	Sign
	// beyondCut tells whom it concerns. If it is nil, that may be anyone.
	beyondCut func(SortKeys) bool
}

func (in *Inspector) missingAtHome(sim *SIM) []doubt {
	var signs []Sign
	var faulty rules.Spans
	for _, gap := range in.gaps {
		if gap.beyondCut == nil || gap.beyondCut(sim.Keys) {
			signs = append(signs, gap.Sign)
			faulty = append(faulty, gap.days...)
		}
	}
	faulty = faulty.Joined()
	var doubts []doubt
	for _, sign := range merged(signs) {
		doubts = append(doubts, doubt{Sign: sign, reread: func(run *rules.Run, sim *SIM) { in.atHomeAsUsual(run.Policy, sim, faulty) }})
	}
	return doubts
}

// newHomeGap names the files that have home records on some days.
func (in *Inspector) newHomeGap(p *pattern, days rules.Spans) homeGap {
	gap := homeGap{Sign: Sign{pattern: p, days: days.Joined()}}
	for _, file := range in.homeFiles() {
		if slices.ContainsFunc(gap.days, func(s rules.Span) bool { return s.Intersect(in.survey.Files[file].Days).Len() > 0 }) {
			gap.files = append(gap.files, file)
		}
	}
	return gap
}

func (in *Inspector) homeFiles() []rules.FileID {
	var files []rules.FileID
	for _, v := range in.survey.TypicalUses {
		if in.run.Policy.IsHome(v.Network) {
			files = append(files, v.File)
		}
	}
	return distinct(files)
}
