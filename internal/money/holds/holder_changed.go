package holds

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// One person must not pay for another's travels, or on a warning that another received.
// That can happen when a subscriber list changes who has a number or a contract, and does
// not say from when. This file has two detectors.
//
// The first sign is a number that has passed to another contract. The other reading gives
// the SIM the benefit of the doubt: what was recorded under the number is its own if that
// was at home, and is the other contract's if it was abroad.
//
// The second sign is a contract that has passed to another customer. In the other reading
// the earlier warnings and the earlier days abroad are the former holder's.

var (
	movedNumber = &pattern{cause: HolderChanged, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v gives a number (%v) to another contract with no date, so its records may be either's: %v.",
				"%v gibt eine Nummer (%v) ohne Datum an einen anderen Vertrag; ihre Datensätze können daher zu beiden gehören: %v.", s.files, s.names, s.days),
			words.T("Export those days by subscriber id, or list each holder with the first and last day.", "Exportieren Sie diese Tage nach Teilnehmerkennung oder führen Sie jeden Inhaber mit erstem und letztem Tag an.")
	}}
	handoverRemedy = words.T("Give the day of the change as `activated`.", "Geben Sie den Tag des Wechsels als `activated` an.")
	unwarnedHolder = &pattern{cause: HolderChanged, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v gives a contract to another customer with no date, so its holder may never have been warned or asked.",
			"%v gibt einen Vertrag ohne Datum an einen anderen Kunden; dieser wurde daher womöglich nie gewarnt oder gefragt.", s.files), handoverRemedy
	}}
	othersTravels = &pattern{cause: HolderChanged, canHold: warningOnly, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v gives a contract to another customer with no date, so the days abroad may be the former holder's.",
			"%v gibt einen Vertrag ohne Datum an einen anderen Kunden; die Auslandstage können daher dem früheren Inhaber gehören.", s.files), handoverRemedy
	}}
	undatedList = &pattern{cause: HolderChanged, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v gives numbers to other contracts with no date. What was loaded before it stays with the former holders.",
				"%v gibt Nummern ohne Datum an andere Verträge. Was davor geladen wurde, bleibt bei den früheren Inhabern.", s.files),
			words.T("If the earlier list was wrong, unload that one.", "War die frühere Liste falsch, entladen Sie diese.")
	}}
)

// movedNumberSigns returns one sign for all lists that have moved numbers, so that the team hears of them even if nobody is held.
func (in *Inspector) movedNumberSigns() []Sign {
	if len(in.survey.Renamed) == 0 {
		return nil
	}
	return []Sign{{pattern: undatedList, files: in.survey.Renamed}}
}

// canCostMoney reports whether an event can lead to a charge for its subscriber.
func canCostMoney(e rules.Event) bool {
	return e.Kind == rules.WarningSent || e.Kind == rules.ProofFailed || e.Kind == rules.LimitLifted || e.Kind == rules.CapNoticeSent
}

// movedNumbers doubts what was recorded under a moved number on the days on which either contract may have had it.
// The other reading adds the use at home, and removes the use abroad and the events that can cost money.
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
				isMoved := slices.ContainsFunc(move.Events, func(moved rules.Event) bool { return moved.Kind == e.Kind && moved.Date == e.Date })
				return isMoved && canCostMoney(e)
			})
		}})
	}
	return doubts
}

// handedOver returns two doubts about a contract that has passed to another customer. The first reading removes
// the former holder's events that can cost money. The second lets the contract begin at the handover, and can hold only a warning.
func (in *Inspector) handedOver(sim *SIM) []doubt {
	if sim.Handover == nil {
		return nil
	}
	files, since := []rules.FileID{sim.Handover.File}, sim.Handover.Since
	return []doubt{
		{Sign: Sign{pattern: unwarnedHolder, files: files}, reread: func(_ *rules.Run, sim *SIM) {
			sim.dropEvents(func(e rules.Event) bool { return canCostMoney(e) && e.Date < since })
		}},
		{Sign: Sign{pattern: othersTravels, files: files}, reread: func(_ *rules.Run, sim *SIM) {
			sim.Contract.Activated = max(sim.Contract.Activated, since)
		}},
	}
}
