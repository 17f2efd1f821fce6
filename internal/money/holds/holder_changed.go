package holds

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

var (
	movedNumber = &pattern{cause: HolderChanged, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("%v gives a number (%v) to another contract with no date, so its records may be either's: %v.",
				"%v gibt eine Nummer (%v) ohne Datum an einen anderen Vertrag; ihre Datensätze können daher zu beiden gehören: %v.", s.files, s.names, s.days),
			words.T("Export those days by subscriber id, or list each holder with the first and last day.", "Exportieren Sie diese Tage nach Teilnehmerkennung oder führen Sie jeden Inhaber mit erstem und letztem Tag an.")
	}}
	handoverRemedy = words.T("Give the day of the change as `activated`.", "Geben Sie den Tag des Wechsels als `activated` an.")
	unwarnedHolder = &pattern{cause: HolderChanged, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("%v gives a contract to another customer with no date, so its holder may never have been warned or asked.",
			"%v gibt einen Vertrag ohne Datum an einen anderen Kunden; dieser wurde daher womöglich nie gewarnt oder gefragt.", s.files), handoverRemedy
	}}
	othersTravels = &pattern{cause: HolderChanged, about: warningOnly, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("%v gives a contract to another customer with no date, so the days abroad may be the former holder's.",
			"%v gibt einen Vertrag ohne Datum an einen anderen Kunden; die Auslandstage können daher dem früheren Inhaber gehören.", s.files), handoverRemedy
	}}
	undatedList = &pattern{cause: HolderChanged, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("%v gives numbers to other contracts with no date. What was loaded before it stays with the former holders.",
				"%v gibt Nummern ohne Datum an andere Verträge. Was davor geladen wurde, bleibt bei den früheren Inhabern.", s.files),
			words.T("If the earlier list was wrong, unload that one.", "War die frühere Liste falsch, entladen Sie diese.")
	}}
)

func (in *Inspector) renamedSigns() []Sign {
	if len(in.survey.Renamed) == 0 {
		return nil
	}
	return []Sign{{pattern: undatedList, files: in.survey.Renamed}}
}

// costs reports whether an event is one that can cost its subscriber money.
func costs(e rules.Event) bool {
	return e.Kind == rules.WarningSent || e.Kind == rules.ProofFailed || e.Kind == rules.LimitLifted || e.Kind == rules.CapNoticeSent
}

// movedNumbers takes what was recorded under a number in doubt as the other
// holder's if it was abroad, and as the SIM's own if it was at home.
func (in *Inspector) movedNumbers(sim *SIM) []doubt {
	var doubts []doubt
	for _, move := range sim.Moves {
		if len(move.Totals)+len(move.Events) == 0 {
			continue
		}
		sign := Sign{pattern: movedNumber, files: []rules.FileID{move.File}, names: []string{move.Number}, days: rules.Spans{move.Days}}
		doubts = append(doubts, doubt{Sign: sign, reread: func(run *rules.Run, sim *SIM) {
			for _, total := range move.Totals {
				if run.Policy.IsHome(total.Network) && !slices.Contains(sim.FileTotals, total) {
					sim.FileTotals = append(sim.FileTotals, total)
				}
				sim.Records = slices.DeleteFunc(sim.Records, func(r rules.Record) bool {
					return r.File == total.File && r.Day == total.Day && r.Network == total.Network
				})
			}
			sim.dropEvents(func(e rules.Event) bool {
				return costs(e) && slices.ContainsFunc(move.Events, func(moved rules.Event) bool { return moved.Kind == e.Kind && moved.Date == e.Date })
			})
		}})
	}
	return doubts
}

func (in *Inspector) handedOver(sim *SIM) []doubt {
	if sim.Handover == nil {
		return nil
	}
	files, since := []rules.FileID{sim.Handover.File}, sim.Handover.Since
	return []doubt{
		{Sign: Sign{pattern: unwarnedHolder, files: files}, reread: func(_ *rules.Run, sim *SIM) {
			sim.dropEvents(func(e rules.Event) bool { return costs(e) && e.Date < since })
		}},
		{Sign: Sign{pattern: othersTravels, files: files}, reread: func(_ *rules.Run, sim *SIM) {
			sim.Contract.Activated = max(sim.Contract.Activated, since)
		}},
	}
}
