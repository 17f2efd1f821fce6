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
	// A moved number is one sign with the list that moved it, so the two patterns share their name.
	movedNumber = &pattern{name: "moved_numbers", cause: HolderChanged, sameIf: sameFiles, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v gives a number (%v) to another contract with no date, so its records may be either's: %v.",
				"%v gibt eine Nummer (%v) ohne Datum an einen anderen Vertrag; ihre Datensätze können daher zu beiden gehören: %v.", s.files, s.names, s.days),
			words.T("Look up in the customer system when the number moved, and list each holder with the first and last day.",
				"Schlagen Sie im Kundensystem nach, wann die Nummer gewechselt hat, und führen Sie jeden Inhaber mit erstem und letztem Tag an.")
	}}
	undatedList = &pattern{name: movedNumber.name, cause: HolderChanged, sameIf: sameFiles, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v gives numbers to other contracts with no date. What was loaded before it stays with the former holders.",
				"%v gibt Nummern ohne Datum an andere Verträge. Was davor geladen wurde, bleibt bei den früheren Inhabern.", s.files),
			words.T("If the earlier list was wrong, replace it with a corrected one.", "War die frühere Liste falsch, ersetzen Sie sie durch eine berichtigte.")
	}}

	unwarnedHolder, othersTravels = handoverPatterns("new_customer", sameSubscriber|sameFiles, words.T("a contract", "einem Vertrag"))
	// A list that gives many contracts to other customers is one sign for all of them.
	unwarnedHolders, manyOthersTravels = handoverPatterns("new_customers", sameFiles, words.T("many contracts", "vielen Verträgen"))
)

// renumbered is the part of a list's contracts from which a change of customers is one event, such as new customer numbers.
// Far fewer contracts change hands between two lists.
const renumbered = 0.2

// handoverPatterns returns the pattern for the former holder's warning, and the pattern for the former holder's travels.
func handoverPatterns(name string, sameIf sameness, whom words.Text) (unwarned, travels *pattern) {
	with := func(canHold scope, then words.Text) *pattern {
		return &pattern{name: name, cause: HolderChanged, sameIf: sameIf, canHold: canHold, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
			return words.T("%v gives %v another customer with no date. That may be only a new customer number. If it is a new holder, %v.",
					"%v gibt %v ohne Datum einen anderen Kunden. Das kann bloß eine neue Kundennummer sein. Ist es ein neuer Inhaber, %v.", s.files, whom, then),
				words.T("To find out, look the contract up in the customer system. If the holder is new, give the day of the change as `activated`.",
					"Schlagen Sie zur Klärung den Vertrag im Kundensystem nach. Ist der Inhaber neu, geben Sie den Tag des Wechsels als `activated` an.")
		}}
	}
	return with(chargesAndMessages, words.T("they were never warned or asked", "wurde er nie gewarnt oder gefragt")),
		with(warningOnly, words.T("the days abroad are the former holder's", "gehören die Auslandstage dem früheren Inhaber"))
}

// movedNumberSigns returns a sign for each list that has moved numbers, so that the team hears of them even if nobody is held.
func (in *Inspector) movedNumberSigns() []Sign {
	var signs []Sign
	for _, list := range in.survey.Renamed {
		signs = append(signs, Sign{pattern: undatedList, files: []rules.FileID{list}})
	}
	return signs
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
	unwarned, travels := unwarnedHolder, othersTravels
	if changed := (share{met: sim.Handover.Changed, of: sim.Handover.Listed}); changed.met > 1 && changed.atLeast(renumbered) {
		unwarned, travels = unwarnedHolders, manyOthersTravels
	}
	return []doubt{
		{Sign: Sign{pattern: unwarned, files: files}, reread: func(_ *rules.Run, sim *SIM) {
			sim.dropEvents(func(e rules.Event) bool { return canCostMoney(e) && e.Date < since })
		}},
		{Sign: Sign{pattern: travels, files: files}, reread: func(_ *rules.Run, sim *SIM) {
			sim.Contract.Activated = max(sim.Contract.Activated, since)
		}},
	}
}
