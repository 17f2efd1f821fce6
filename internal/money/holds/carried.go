package holds

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Carried is a doubt about a case that outlives its sign. Without it, a purge
// would erase the sign, and the next month would bill what had been held.
type Carried struct {
	Cause    Cause
	WarnedOn rules.Day
}

var carriedPatterns = func() map[Cause]*pattern {
	patterns := map[Cause]*pattern{}
	for _, cause := range AllCauses() {
		patterns[cause] = &pattern{cause: cause, describe: func(s shown) (seen, remedy words.Text) {
			return words.T("The case of the warning of %v was in doubt (%v) when its first records were erased.", "Der Fall zum Warnhinweis vom %v war zweifelhaft (%v), als seine ersten Datensätze gelöscht wurden.", s.days, cause.Name()),
				words.T("End it with a waiver of one day, and warn again if that is due.", "Beenden Sie ihn mit einem eintägigen Verzicht und warnen Sie neu, falls das fällig ist.")
		}}
	}
	return patterns
}()

func (in *Inspector) carried(sim *SIM) []doubt {
	var doubts []doubt
	for _, c := range in.survey.Carried[sim.Contract.Subscriber] {
		doubts = append(doubts, doubt{Sign: Sign{pattern: carriedPatterns[c.Cause], days: rules.Spans{oneDay(c.WarnedOn)}}, reread: func(_ *rules.Run, sim *SIM) {
			sim.dropEvents(func(e rules.Event) bool { return e.Kind == rules.WarningSent && e.Date == c.WarnedOn })
		}})
	}
	return doubts
}

func endsCase(f, other *rules.Finding) bool {
	open, isOpen := f.OpenCase()
	still, stillOpen := other.OpenCase()
	return isOpen && (!stillOpen || still.WarnedOn != open.WarnedOn)
}

// ToCarry returns the doubts about a finding's open case whose signs lie, wholly or in part, before a day.
// A case that a person has decided to bill is past doubt.
func (h Hold) ToCarry(f *rules.Finding, before rules.Day) []Carried {
	open, isOpen := f.OpenCase()
	if !isOpen || !h.endsCase || h.Charges == Released {
		return nil
	}
	var carried []Carried
	for _, sign := range h.signs {
		erased := slices.ContainsFunc(sign.days, func(days rules.Span) bool { return days.First < before })
		if erased && sign.pattern != failedMessage && sign.pattern != carriedPatterns[sign.pattern.cause] {
			carried = append(carried, Carried{Cause: sign.pattern.cause, WarnedOn: open.WarnedOn})
		}
	}
	return slices.Compact(carried)
}
