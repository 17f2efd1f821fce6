package holds

import (
	"fairroam/internal/words"
	"fairroam/rules"
)

// An operator's own settings can get lost in two ways: no policy is named, although the last
// closed month had one, or a newly adopted policy leaves out a setting that the one before had.
// The other reading judges under the earlier settings.
//
// A purge settles the cases that rest on the erased records, under the policy of its time. If
// the settings for cases have changed since, nothing can show whether such a case would still
// have opened. The other reading leaves out its warning.

var (
	otherPolicy = &pattern{name: "other_policy", cause: Policy, sameIf: sameNames, ofThisMonth: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("No policy is named or adopted, and %v was closed with one of your own.", "Es ist keine Richtlinie genannt oder übernommen, %v wurde aber mit einer eigenen abgeschlossen.", s.names),
			words.T("Adopt it with `fairroam policy --adopt FILE`.", "Übernehmen Sie sie mit `fairroam policy --adopt DATEI`.")
	}}
	settingLeftOut = &pattern{name: "setting_left_out", cause: Policy, sameIf: sameNames, ofThisMonth: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("The adopted policy left out %v, which the one before it had.", "In der übernommenen Richtlinie fehlt %v, das die vorige enthielt.", s.names),
			words.T("State the value that should apply with `fairroam policy --set KEY=VALUE`.", "Nennen Sie den gültigen Wert mit `fairroam policy --set SCHLÜSSEL=WERT`.")
	}}
	settledOtherwise = &pattern{name: "settled_otherwise", cause: Policy, sameIf: sameSubscriber | sameNames | sameDays, ofThisMonth: true, canHold: chargesOnly, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("The setting %v has changed since the first records of the case were erased, so the warning of %v cannot be checked under it.",
				"Die Einstellung %v hat sich geändert, seit die ersten Datensätze des Falls gelöscht wurden; der Warnhinweis vom %v lässt sich daher nicht danach prüfen.", s.names, s.days),
			words.T("End the case with a waiver of one day, and warn again if that is due.", "Beenden Sie den Fall mit einem eintägigen Verzicht und warnen Sie neu, falls das fällig ist.")
	}}
)

func (in *Inspector) policySigns() []Sign {
	switch {
	case in.survey.LastPolicy == nil:
		return nil
	case len(in.survey.LeftOut) > 0:
		return []Sign{{pattern: settingLeftOut, names: in.survey.LeftOut}}
	default:
		return []Sign{{pattern: otherPolicy, names: []string{in.survey.LastClosed.String()}}}
	}
}

// forgottenPolicy offers the earlier policy as the other reading. The sign concerns every SIM.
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

// settledUnderOtherPolicy doubts each running case that a purge settled under other settings than today's.
func (in *Inspector) settledUnderOtherPolicy(sim *SIM) []doubt {
	var doubts []doubt
	for _, c := range sim.Settled {
		if len(in.survey.ChangedSincePurge) == 0 || c.Outcome != rules.CaseOpen {
			continue
		}
		sign := Sign{pattern: settledOtherwise, names: in.survey.ChangedSincePurge, days: rules.Spans{oneDay(c.WarnedOn)}}
		doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
			sim.dropEvents(func(e rules.Event) bool { return e.Kind == rules.WarningSent && e.Date == c.WarnedOn })
		}})
	}
	return doubts
}
