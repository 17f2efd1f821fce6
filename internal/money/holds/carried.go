package holds

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A doubt about a case can outlive its sign. A purge erases old records, and with them
// the sign, so the next month would bill what had been held. The purge therefore stores
// the doubt, and the stored doubt is the sign from then on. The other reading leaves
// out the warning that opened the case.

// Carried is a doubt that a purge has stored. It is about the case that the warning of WarnedOn opened.
type Carried struct {
	Cause    Cause
	WarnedOn rules.Day
}

// carriedPatterns has a pattern for each cause, so that a carried doubt is reported under the cause that it first had.
var carriedPatterns = func() map[Cause]*pattern {
	patterns := map[Cause]*pattern{}
	for _, cause := range AllCauses() {
		patterns[cause] = &pattern{name: "carried", cause: cause, sameIf: sameSubscriber | sameDays, describe: func(s signWords) (seen, remedy words.Text) {
			return words.T("The case of the warning of %v was in doubt (%v) when its first records were erased.", "Der Fall zum Warnhinweis vom %v war zweifelhaft (%v), als seine ersten Datensätze gelöscht wurden.", s.days, cause.Name()),
				words.T("End it with a waiver of one day, and warn again if that is due.", "Beenden Sie ihn mit einem eintägigen Verzicht und warnen Sie neu, falls das fällig ist.")
		}}
	}
	return patterns
}()

// carried returns the SIM's stored doubts. The other reading of each leaves out its warning.
func (in *Inspector) carried(sim *SIM) []doubt {
	var doubts []doubt
	for _, c := range in.survey.Carried[sim.Contract.Subscriber] {
		sign := Sign{pattern: carriedPatterns[c.Cause], days: rules.Spans{oneDay(c.WarnedOn)}}
		doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
			sim.dropEvents(func(e rules.Event) bool { return e.Kind == rules.WarningSent && e.Date == c.WarnedOn })
		}})
	}
	return doubts
}

// endsCase reports whether a finding has an open case that is not open in the finding under another reading.
func endsCase(f, other *rules.Finding) bool {
	open, isOpen := f.OpenCase()
	still, stillOpen := other.OpenCase()
	return isOpen && (!stillOpen || still.WarnedOn != open.WarnedOn)
}

// ToCarry returns the doubts that a purge of the records before a day must store: the doubts about the finding's
// open case whose signs lie wholly or partly before that day. It returns none if a person has decided to bill the case.
func (h Hold) ToCarry(f *rules.Finding, before rules.Day) []Carried {
	open, isOpen := f.OpenCase()
	if !isOpen || !h.endsCase || h.Charges == Released {
		return nil
	}
	var carried []Carried
	for _, sign := range h.signs {
		erased := slices.ContainsFunc(sign.days, func(days rules.Span) bool { return days.First < before })
		erased = erased || sign.pattern == settledOtherwise // This purge forgets under which settings the earlier one settled.
		// A purge keeps the gateway's reports and the doubts that it stored before.
		survivesPurge := sign.pattern == failedMessage || sign.pattern == carriedPatterns[sign.pattern.cause]
		if erased && !survivesPurge {
			carried = append(carried, Carried{Cause: sign.pattern.cause, WarnedOn: open.WarnedOn})
		}
	}
	return slices.Compact(carried)
}
