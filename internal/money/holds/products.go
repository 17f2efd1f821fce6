package holds

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A subscriber's EU data allowance comes from their products, so a faulty list can make it
// too small. This file has three detectors.
//
// The first sign is a contract that has a product in the month, but has no tariff on some of
// its active days. The other reading gives it the most generous tariff on those days. If it
// has only add-ons, nothing is known of its tariff, and the other reading has no cap at all.
//
// The second sign is a day with two tariffs, as when a list does not say that the earlier one
// has ended. The other reading keeps on such days only the tariff that is best for the subscriber.
//
// The third sign is a price list that changes a product's terms and does not say from when.
// The other reading keeps the earlier terms, if they were the more generous.

var (
	listRemedy = words.T("To find out, look the contract up in the billing system. If the list is wrong, load a complete one, with the products that have ended and their last days.",
		"Schlagen Sie zur Klärung den Vertrag im Abrechnungssystem nach. Ist die Liste falsch, laden Sie eine vollständige, samt den beendeten Produkten und ihren letzten Tagen.")
	addonAlone = &pattern{name: "addon_alone", cause: Products, sameIf: sameSubscriber | sameNames, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("An add-on (%v) is held with no tariff, which may bring more EU volume.", "Ein Zusatzpaket (%v) ist ohne Tarif gebucht; dieser kann mehr EU-Volumen bringen.", s.names), listRemedy
	}}
	daysWithoutTariff = &pattern{name: "no_tariff", cause: Products, sameIf: sameSubscriber | sameDays, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("An active contract has no tariff on some days (%v), which makes its EU volume smaller.", "Ein aufrechter Vertrag hat an einigen Tagen keinen Tarif (%v), was sein EU-Volumen verkleinert.", s.days), listRemedy
	}}
	tariffsAtOnce = &pattern{name: "two_tariffs", cause: Products, sameIf: sameSubscriber | sameNames, mayBeReal: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("A contract has two tariffs at once (%v: %v). One of them may have ended without the list saying so, or both may really run.",
			"Ein Vertrag hat zwei Tarife zugleich (%v: %v). Einer kann geendet haben, ohne dass die Liste es sagt, oder es laufen wirklich beide.", s.names, s.days), listRemedy
	}}
	undatedTerms = &pattern{name: "undated_terms", cause: Products, sameIf: sameFiles | sameNames, ofThisMonth: true, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v changes the terms of %v with no date, so this month may still have had those of %v.", "%v ändert die Bedingungen von %v ohne Datum; in diesem Monat galten womöglich noch jene aus %v.", s.files, s.names, s.others),
			words.T("Find out from when the new terms apply, and replace the newer list with one that gives that day as valid_from.",
				"Klären Sie, ab wann die neuen Bedingungen gelten, und ersetzen Sie die neuere Liste durch eine, die diesen Tag als valid_from nennt.")
	}}
)

// missingTariff doubts a contract that has some product in the month, and lacks a tariff on a day on which it is active.
func (in *Inspector) missingTariff(sim *SIM) []doubt {
	month := in.run.AsOf.Month().Span()
	var tariffDays rules.Spans
	var addons []string
	for _, s := range sim.Subscriptions {
		product, known := in.run.Catalogue.On(s.Product, month.Last)
		switch {
		case s.Held.Intersect(month).Len() == 0:
		case !known:
			return nil // The rules set no cap for a subscriber who has an unknown product.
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
	// Of a tariff that is missing altogether nothing is known. The empty id stands for an unknown product, which has no cap.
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

// twoTariffs doubts a contract that has several tariffs on a day of the month.
func (in *Inspector) twoTariffs(sim *SIM) []doubt {
	month := in.run.AsOf.Month().Span().Intersect(sim.Contract.Term())
	isTariff := func(s rules.Subscription) bool {
		product, known := in.run.Catalogue.On(s.Product, in.run.AsOf.Month().Last())
		return known && product.Kind == rules.Tariff && s.Held.Intersect(month).Len() > 0
	}
	tariffs := pick.Where(sim.Subscriptions, isTariff)
	sign := Sign{pattern: tariffsAtOnce}
	for i, a := range tariffs {
		for _, b := range tariffs[:i] {
			if both := a.Held.Intersect(b.Held).Intersect(month); both.Len() > 0 {
				sign.days, sign.names = append(sign.days, both).Joined(), append(sign.names, string(a.Product), string(b.Product))
			}
		}
	}
	if len(sign.days) == 0 {
		return nil
	}
	keepOnly := func(kept rules.Subscription, sim *SIM) {
		sim.Subscriptions = append(pick.Where(sim.Subscriptions, func(s rules.Subscription) bool { return !isTariff(s) }), kept)
		for _, other := range tariffs {
			for _, days := range (rules.Spans{kept.Held}).Missing(other.Held.Intersect(month)) {
				sim.Subscriptions = append(sim.Subscriptions, rules.Subscription{Product: other.Product, Held: days})
			}
		}
	}
	owedWith := func(kept rules.Subscription) decimal.Decimal {
		other := sim.clone()
		keepOnly(kept, &other)
		return in.run.Judge([]rules.SIM{other.forRules()})[0].NetEUR()
	}
	best := slices.MinFunc(tariffs, func(a, b rules.Subscription) int { return owedWith(a).Cmp(owedWith(b)) })
	return []doubt{{Sign: sign, reread: func(_ *rules.Run, sim *SIM) { keepOnly(best, sim) }}}
}

func (in *Inspector) allowanceOf(product rules.Product) decimal.Decimal {
	p := in.run.Policy
	return p.Entitlement(product, in.run.AsOf.Month().Last(), p.VATPercent).AllowanceGB
}

// mostGenerousTariff returns the regulated tariff that has the largest allowance in the month.
func (in *Inspector) mostGenerousTariff() rules.ProductID {
	var best rules.Product
	for _, id := range slices.Sorted(maps.Keys(in.run.Catalogue)) {
		product, known := in.run.Catalogue.On(id, in.run.AsOf.Month().Last())
		if !known || product.Kind != rules.Tariff || product.Unregulated {
			continue
		}
		if best.ID == "" || in.allowanceOf(product).GreaterThan(in.allowanceOf(best)) {
			best = product
		}
	}
	return best.ID
}

// atLeastAsGenerous reports whether terms are as good for a subscriber as other terms, or better.
// An unregulated product is the best, because no fair use policy applies to it.
func (in *Inspector) atLeastAsGenerous(terms, other rules.Product) bool {
	return terms.Unregulated || !other.Unregulated && !in.allowanceOf(terms).LessThan(in.allowanceOf(other))
}

// replacedWithoutDate returns the earlier terms of the products whose terms for the month have no date.
// Where dated terms apply to the month, there is no doubt.
func (in *Inspector) replacedWithoutDate() []ReplacedTerms {
	return pick.Where(in.survey.Replaced, func(old ReplacedTerms) bool {
		now, known := in.run.Catalogue.On(old.ID, in.run.AsOf.Month().Last())
		return known && now.ValidFrom == rules.Always
	})
}

func (old ReplacedTerms) sign() Sign {
	return Sign{pattern: undatedTerms, files: []rules.FileID{old.By}, others: []rules.FileID{old.File}, names: []string{string(old.ID)}}
}

func (in *Inspector) replacedTermsSigns() []Sign {
	var signs []Sign
	for _, old := range in.replacedWithoutDate() {
		signs = append(signs, old.sign())
	}
	return signs
}

// replacedTerms doubts each of the SIM's products whose terms were replaced with no date.
func (in *Inspector) replacedTerms(sim *SIM) []doubt {
	last := in.run.AsOf.Month().Last()
	var doubts []doubt
	for _, old := range in.replacedWithoutDate() {
		if !slices.ContainsFunc(sim.Subscriptions, func(s rules.Subscription) bool { return s.Product == old.ID }) {
			continue
		}
		doubts = append(doubts, doubt{Sign: old.sign(), reread: func(run *rules.Run, _ *SIM) {
			if now, _ := run.Catalogue.On(old.ID, last); in.atLeastAsGenerous(old.Product, now) {
				run.Catalogue = maps.Clone(run.Catalogue)
				run.Catalogue[old.ID] = []rules.Product{old.Product}
			}
		}})
	}
	return doubts
}
