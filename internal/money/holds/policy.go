package holds

import (
	"fairroam/internal/words"
	"fairroam/rules"
)

// An operator who has a policy of its own may forget to name it, and the run then
// uses the built-in policy. The sign is that the last closed month had the operator's
// policy while this run has none. The other reading judges under that month's policy.

var otherPolicy = &pattern{cause: Policy, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("No policy is named or adopted, and %v was closed with one of your own.", "Es ist keine Richtlinie genannt oder übernommen, %v wurde aber mit einer eigenen abgeschlossen.", s.names),
		words.T("Adopt it with `fairroam policy --adopt FILE`.", "Übernehmen Sie sie mit `fairroam policy --adopt DATEI`.")
}}

func (in *Inspector) policySigns() []Sign {
	if in.survey.LastPolicy == nil {
		return nil
	}
	return []Sign{{pattern: otherPolicy, names: []string{in.survey.LastClosed.String()}}}
}

// forgottenPolicy offers the last closed month's policy as the other reading. The sign concerns every SIM.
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
