package holds

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A file that was overwritten in the inbox may correct its earlier version, or add to it. Until
// the team has said which, both count. The other reading leaves out what is in doubt of the earlier one.

// Overwriting is a file of which it is open whether it corrects an earlier version.
type Overwriting struct {
	Later, Earlier rules.FileID
	// Days are those of the records, or of the events, that are in doubt.
	Days   rules.Spans
	Events map[rules.SubscriberID][]rules.Event
}

var overwritten = &pattern{name: "overwritten", cause: Replaced, sameIf: sameFiles, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("%v was overwritten, and it is open whether it corrects its earlier version (%v) or adds to it. Both count.",
			"%v wurde überschrieben, und es ist offen, ob die Datei ihre frühere Fassung (%v) berichtigt oder ergänzt. Beide zählen.", s.files, s.days),
		words.T("fairroam asks at its next start. A script runs `fairroam answer FILE replaces`, or the same with `adds`.",
			"fairroam fragt beim nächsten Start danach. Ein Skript führt `fairroam answer DATEI replaces` oder dasselbe mit `adds` aus.")
}}

func (o Overwriting) sign() Sign {
	return Sign{pattern: overwritten, files: []rules.FileID{o.Later}, days: o.Days}
}

func (in *Inspector) overwritingSigns() []Sign {
	var signs []Sign
	for _, o := range in.survey.Overwritings {
		if len(o.Events) > 0 || o.sign().touches(in.survey.Days) {
			signs = append(signs, o.sign())
		}
	}
	return signs
}

// overwrittenFiles doubts a SIM's events and records abroad that only an earlier version of a file has.
func (in *Inspector) overwrittenFiles(sim *SIM) []doubt {
	var doubts []doubt
	for _, o := range in.survey.Overwritings {
		isEarlier := func(r rules.Record) bool { return r.File == o.Earlier && o.Days.Contains(r.Day) }
		if slices.ContainsFunc(sim.Records, isEarlier) {
			doubts = append(doubts, doubt{Sign: o.sign(), reread: func(_ *rules.Run, sim *SIM) { sim.Records = slices.DeleteFunc(sim.Records, isEarlier) }})
		}
		if events := o.Events[sim.Contract.Subscriber]; len(events) > 0 {
			doubts = append(doubts, doubt{Sign: o.sign(), reread: func(_ *rules.Run, sim *SIM) {
				sim.dropEvents(func(e rules.Event) bool {
					return slices.ContainsFunc(events, func(doubted rules.Event) bool {
						return doubted.Kind == e.Kind && doubted.Date == e.Date && doubted.Until == e.Until
					})
				})
			}})
		}
	}
	return doubts
}
