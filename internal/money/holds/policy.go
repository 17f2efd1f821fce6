package holds

import (
	"fairroam/internal/words"
	"fairroam/rules"
)

var otherPolicy = &pattern{cause: Policy, describe: func(s shown) (seen, remedy words.Text) {
	return words.T("No policy is named or adopted, and %v was closed with one of your own.", "Es ist keine Richtlinie genannt oder übernommen, %v wurde aber mit einer eigenen abgeschlossen.", s.names),
		words.T("Adopt it with `fairroam policy --adopt FILE`.", "Übernehmen Sie sie mit `fairroam policy --adopt DATEI`.")
}}

func (in *Inspector) policySigns() []Sign {
	if in.survey.LastPolicy == nil {
		return nil
	}
	return []Sign{{pattern: otherPolicy, names: []string{in.survey.LastClosed.String()}}}
}

// forgottenPolicy judges under the last closed month's policy.
func (in *Inspector) forgottenPolicy(*SIM) []doubt {
	var doubts []doubt
	for _, sign := range in.policySigns() {
		doubts = append(doubts, doubt{Sign: sign, reread: func(run *rules.Run, _ *SIM) {
			run.Policy = in.survey.LastPolicy
			run.Catalogue = in.survey.LastCatalogue
		}})
	}
	return doubts
}
