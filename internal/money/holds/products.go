package holds

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

var (
	listRemedy = words.T("Load a complete list of the products held, with those that have ended.", "Laden Sie eine vollständige Liste der Produktbuchungen, samt den beendeten.")
	addonAlone = &pattern{cause: Products, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("An add-on (%v) is held with no tariff, which may bring more EU volume.", "Ein Zusatzpaket (%v) ist ohne Tarif gebucht; dieser kann mehr EU-Volumen bringen.", s.names), listRemedy
	}}
	daysWithoutTariff = &pattern{cause: Products, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("An active contract has no tariff on some days (%v), which makes its EU volume smaller.", "Ein aufrechter Vertrag hat an einigen Tagen keinen Tarif (%v), was sein EU-Volumen verkleinert.", s.days), listRemedy
	}}
	undatedTerms = &pattern{cause: Products, describe: func(s shown) (seen, remedy words.Text) {
		return words.T("%v changes the terms of %v with no date, so this month may still have had those of %v.", "%v ändert die Bedingungen von %v ohne Datum; in diesem Monat galten womöglich noch jene aus %v.", s.files, s.names, s.others),
			words.T("Unload the wrong list, or unload the newer and load it again with a valid_from.", "Entladen Sie die falsche Liste, oder entladen Sie die neuere und laden Sie sie mit valid_from neu.")
	}}
)

// missingTariff finds a list of products held that is incomplete.
func (in *Inspector) missingTariff(sim *SIM) []doubt {
	month := in.run.AsOf.Month().Span()
	var tariffDays rules.Spans
	var addons []string
	for _, s := range sim.Subscriptions {
		product, known := in.run.Catalogue.On(s.Product, month.Last)
		switch {
		case s.Held.Intersect(month).Len() == 0:
		case !known:
			return nil // There is no cap.
		case product.Kind == rules.Tariff:
			tariffDays = append(tariffDays, s.Held)
		default:
			addons = append(addons, string(s.Product))
		}
	}
	lacking := tariffDays.Missing(month.Intersect(sim.Contract.Term()))
	if len(lacking) == 0 || len(tariffDays)+len(addons) == 0 {
		return nil
	}
	// Of a tariff that is missing altogether nothing is known, so there may be no cap.
	sign, tariff := Sign{pattern: addonAlone, names: addons}, rules.ProductID("")
	if len(tariffDays) > 0 {
		sign, tariff = Sign{pattern: daysWithoutTariff, days: lacking}, in.mostGenerousTariff()
	}
	return []doubt{{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
		for _, days := range lacking {
			sim.Subscriptions = append(sim.Subscriptions, rules.Subscription{Product: tariff, Held: days})
		}
	}}}
}

func (in *Inspector) allowanceOf(product rules.Product) decimal.Decimal {
	p := in.run.Policy
	return p.Entitlement(product, in.run.AsOf.Month().Last(), p.VATPercent).AllowanceGB
}

func (in *Inspector) mostGenerousTariff() rules.ProductID {
	var best rules.Product
	for _, id := range slices.Sorted(maps.Keys(in.run.Catalogue)) {
		product, known := in.run.Catalogue.On(id, in.run.AsOf.Month().Last())
		if known && product.Kind == rules.Tariff && !product.Unregulated && (best.ID == "" || in.allowanceOf(product).GreaterThan(in.allowanceOf(best))) {
			best = product
		}
	}
	return best.ID
}

// replacedInForce returns the replaced terms of products that have no dated ones for the month.
func (in *Inspector) replacedInForce() []ReplacedTerms {
	return where(in.survey.Replaced, func(old ReplacedTerms) bool {
		now, known := in.run.Catalogue.On(old.ID, in.run.AsOf.Month().Last())
		return known && now.ValidFrom == rules.Always
	})
}

func (old ReplacedTerms) sign() Sign {
	return Sign{pattern: undatedTerms, files: []rules.FileID{old.By}, others: []rules.FileID{old.File}, names: []string{string(old.ID)}}
}

func (in *Inspector) replacedTermsSigns() []Sign {
	var signs []Sign
	for _, old := range in.replacedInForce() {
		signs = append(signs, old.sign())
	}
	return signs
}

// replacedTerms reads each product that the SIM holds with its earlier terms, where they were more generous.
func (in *Inspector) replacedTerms(sim *SIM) []doubt {
	last := in.run.AsOf.Month().Last()
	var doubts []doubt
	for _, old := range in.replacedInForce() {
		if !slices.ContainsFunc(sim.Subscriptions, func(s rules.Subscription) bool { return s.Product == old.ID }) {
			continue
		}
		doubts = append(doubts, doubt{Sign: old.sign(), reread: func(run *rules.Run, _ *SIM) {
			if now, _ := run.Catalogue.On(old.ID, last); old.Unregulated || !now.Unregulated && !in.allowanceOf(old.Product).LessThan(in.allowanceOf(now)) {
				run.Catalogue = maps.Clone(run.Catalogue)
				run.Catalogue[old.ID] = []rules.Product{old.Product}
			}
		}})
	}
	return doubts
}
