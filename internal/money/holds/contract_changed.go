package holds

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// A subscriber list gives a contract's terms with no date. So a cost limit that was lifted in
// October seems never to have applied in September. The sign is that a later list has changed the
// cost limit, the day of activation or the contract's date, and that nothing shows the new terms
// to have held in the month. The other reading keeps the earlier terms.

// EarlierTerms are a contract's terms as they were until the list By replaced them.
type EarlierTerms struct {
	Activated, Concluded rules.Day
	CostLimit            rules.CostLimit
	By                   rules.FileID
}

var undatedContract = &pattern{name: "undated_contract", cause: ContractChanged, sameIf: sameSubscriber | sameFiles, ofThisMonth: true, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("%v changed the cost limit, the day of activation or the date of the contract, and does not say from when.",
			"%v hat Kostenlimit, Aktivierungstag oder Vertragsdatum geändert und sagt nicht, ab wann.", s.files),
		words.T("If the change held in this month, decide to bill. If it came later, unload that list until the month is closed, and then load it again. Its other changes do not count meanwhile.",
			"Galt die Änderung schon in diesem Monat, entscheiden Sie auf Verrechnen. Kam sie später, entladen Sie diese Liste bis zum Abschluss des Monats und laden Sie sie dann wieder. Ihre übrigen Änderungen zählen so lange nicht.")
}}

// ApplyTo returns a contract with the earlier terms, as they may have held in a month. A contract that was renewed by
// the month's first day says itself since when it holds, so its new days stay.
func (t EarlierTerms) ApplyTo(c rules.Contract, month rules.Month) rules.Contract {
	earlierUnlessRenewed := func(earlier, now rules.Day) rules.Day {
		if earlier < now && now <= month.First() {
			return now
		}
		return earlier
	}
	c.Activated, c.Concluded = earlierUnlessRenewed(t.Activated, c.Activated), earlierUnlessRenewed(t.Concluded, c.Concluded)
	c.CostLimit = t.CostLimit
	return c
}

// changedContract doubts a SIM whose terms a later list has replaced. Of several earlier versions, the other
// reading takes the one under which the SIM alone would owe the least.
func (in *Inspector) changedContract(sim *SIM) []doubt {
	if len(sim.EarlierTerms) == 0 {
		return nil
	}
	month := in.run.AsOf.Month()
	owedUnder := func(t EarlierTerms) decimal.Decimal {
		other := sim.forRules()
		other.Contract = t.ApplyTo(other.Contract, month)
		return in.run.Judge([]rules.SIM{other})[0].NetEUR()
	}
	best := slices.MinFunc(sim.EarlierTerms, func(a, b EarlierTerms) int { return owedUnder(a).Cmp(owedUnder(b)) })
	return []doubt{{
		Sign:   Sign{pattern: undatedContract, files: []rules.FileID{best.By}},
		reread: func(_ *rules.Run, sim *SIM) { sim.Contract = best.ApplyTo(sim.Contract, month) },
	}}
}
