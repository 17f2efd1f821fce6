package wording

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

// EntitlementWorking shows how a product's allowance comes about.
func EntitlementWorking(p *rules.Policy, e rules.Entitlement, vatPercent decimal.Decimal) []words.Text {
	published := words.T("none", "keines")
	if e.Product.PublishedGB.Valid {
		published = VolumeText(rules.Volume{GB: e.Product.PublishedGB.Decimal})
	}
	return []words.Text{
		words.T("Formula: %v x (%v without %v%% VAT) / %v per GB = %v GB, rounded up", "Formel: %v x (%v ohne %v %% USt) / %v je GB = %v GB, aufgerundet",
			p.Allowance.Factor, Euros(e.Product.FeeGrossEUR), vatPercent, Euros(e.CapEUR), words.Cents(e.FormulaGB)),
		words.T("Domestic volume: %v; published EU volume: %v; legal minimum: %v GB", "Inlandsvolumen: %v; veröffentlichtes EU-Volumen: %v; gesetzliches Minimum: %v GB",
			VolumeText(e.Product.Domestic), published, words.Cents(e.LegalGB)),
	}
}

// ChargeReason says why each of the month's charges arose.
func ChargeReason(p *rules.Policy, f *rules.Finding) words.Text {
	var texts []words.Text
	if f.Status == rules.StatusSurcharge {
		texts = append(texts, Reason(p, f))
	}
	month := f.Window.Span.Last.Month().Span()
	for _, c := range f.Cases {
		if days := p.SurchargeDays(c); c.Outcome != rules.CaseOpen && days.Intersect(month).Len() > 0 {
			texts = append(texts, words.T("After the warning of %v the surcharge applied from %v; the case ended on %v.",
				"Nach dem Warnhinweis vom %v galt der Aufschlag von %v; der Fall endete am %v.", c.WarnedOn, days, c.ClosedOn))
		}
	}
	if f.Ground != rules.NoProof && HasCharge(f, rules.ChargeNoProof) {
		texts = append(texts, words.T("On some days of the month, proof of a link to Austria had failed.", "An einigen Tagen des Monats war der Nachweis des Inlandsbezugs gescheitert."))
	}
	if HasCharge(f, rules.ChargeDataCap) {
		texts = append(texts, CapReason(p, f))
	}
	texts = append(texts, LimitReason(p, f))
	if len(f.Charges) == 0 {
		texts = append(texts, words.T("There was nothing to charge this month.", "In diesem Monat war nichts zu verrechnen."))
	}
	return words.Sentences(texts...)
}

// HasCharge reports whether a finding has a charge on a ground.
func HasCharge(f *rules.Finding, ground rules.ChargeGround) bool {
	return slices.ContainsFunc(f.Charges, func(c rules.Charge) bool { return c.Ground == ground })
}

// CapReason sets the data used against the allowance.
func CapReason(p *rules.Policy, f *rules.Finding) words.Text {
	a := f.Allowance
	bytes := a.Bytes
	if a.UsedUpOn != rules.Never {
		bytes = a.UsedUpBytes
	}
	used := words.T("%v GB of data were used in Zone 1, against an allowance of %v GB.", "In Zone 1 wurden %v GB Daten genutzt, bei einer Nutzungsgrenze von %v GB.",
		words.Cents(Gigabytes(p, a.DrawnBytes)), words.Cents(Gigabytes(p, bytes)))
	if a.UsedUpOn == rules.Never {
		return used
	}
	return words.Sentences(used, words.T("It was used up on %v.", "Sie wurde am %v erreicht.", a.UsedUpOn), noticeText(p, a))
}

func noticeText(p *rules.Policy, a rules.Allowance) words.Text {
	switch {
	case p.CapNotice != rules.NoticeRequired:
		return words.Text{}
	case a.NoticeOn == rules.Never:
		return words.T("No notice of that is on record, so the excess is not charged.", "Ein Hinweis darauf ist nicht erfasst, daher wird die Überschreitung nicht verrechnet.")
	default:
		return words.T("The excess is charged from the day after the notice of %v.", "Die Überschreitung wird ab dem Tag nach dem Hinweis vom %v verrechnet.", a.NoticeOn)
	}
}

// LimitReason says what the cost limit has spared, if anything.
func LimitReason(p *rules.Policy, f *rules.Finding) words.Text {
	if f.Limit.SparedKB == 0 {
		return words.Text{}
	}
	return words.T("On %v, data charges reached the cost limit of %v net, so %v GB, worth %v, are not charged.",
		"Am %v erreichten die Datenentgelte die Kostengrenze von %v netto; %v GB im Wert von %v werden daher nicht verrechnet.",
		f.Limit.ReachedOn, Euros(f.Limit.NetEUR), words.Cents(Gigabytes(p, f.Limit.SparedKB*p.Kilo)), Euros(f.Limit.SparedEUR))
}

// ChargeWorking shows a line's arithmetic.
func ChargeWorking(c rules.Charge) words.Text {
	charged, priced := ChargedUnits(c.Service)
	price := Euros(c.HighestPriceEUR)
	if !c.LowestPriceEUR.Equal(c.HighestPriceEUR) {
		price = words.T("%v to %v", "%v bis %v", words.Cents(c.LowestPriceEUR), price)
	}
	return words.T("%v %v at %v per %v", "%v %v zu %v je %v", c.Quantity, charged, price, priced)
}

// AllowanceWorking shows how the month's allowance comes about, and how much of it was used.
func AllowanceWorking(p *rules.Policy, f *rules.Finding) []words.Text {
	a, monthDays := f.Allowance, f.Window.Span.Last.Month().Span().Len()
	var steps []words.Text
	purchases := map[rules.ProductID]int{}
	for _, h := range a.Holdings {
		purchases[h.Product.ID]++
	}
	for _, h := range slices.CompactFunc(slices.Clone(a.Holdings), func(x, y rules.Holding) bool { return x.Product.ID == y.Product.ID }) {
		name, gb := ProductName(p, h.Product.ID), words.Cents(h.AllowanceGB)
		brings := words.T("%v brings %v GB a month, and counts for %v of %v days", "%v bringt %v GB im Monat und zählt für %v von %v Tagen", name, gb, h.CountedDays, monthDays)
		if n := purchases[h.Product.ID]; n > 1 {
			brings = words.T("%v was bought %v times, and brings %v GB each time", "%v wurde %v-mal gekauft und bringt jedes Mal %v GB", name, n, gb)
		}
		steps = append(steps, words.T("%v. %v.", "%v. %v.", brings, words.Join(". ", EntitlementWorking(p, h.Entitlement, p.VATPercent)...)))
	}
	for _, stood := range joinEqual(a.Higher) {
		steps = append(steps, higherText(p, stood, a.Bytes))
	}
	switch {
	case len(a.Unknown) > 0:
		return append(steps, words.T("The terms of the product %v are not known, so no cap applies.", "Die Bedingungen des Produkts %v sind nicht bekannt, daher gilt keine Nutzungsgrenze.", a.Unknown[0]))
	case len(a.Holdings) == 0:
		return []words.Text{words.T("No product is recorded for this month, so no cap applies.", "Für diesen Monat ist kein Produkt erfasst, daher gilt keine Nutzungsgrenze.")}
	case !a.Capped:
		return append(steps, words.T("The whole domestic volume applies in the EU, so there is no cap.", "Das ganze Inlandsvolumen gilt auch in der EU, daher gibt es keine Nutzungsgrenze."))
	default:
		return append(steps, words.Sentences(CapReason(p, f), words.T("Each record draws whole blocks of %v kB.", "Jeder Datensatz verbraucht ganze Blöcke zu %v kB.", a.BlockBytes/p.Kilo)))
	}
}

// joinEqual merges neighbouring allowances that would be described in the same words.
func joinEqual(higher []rules.AsItStood) []rules.AsItStood {
	var joined []rules.AsItStood
	for _, stood := range higher {
		last := len(joined) - 1
		if last >= 0 && joined[last].Days.Last+1 == stood.Days.First && joined[last].Capped == stood.Capped && (!stood.Capped || joined[last].Bytes == stood.Bytes) {
			joined[last].Days.Last = stood.Days.Last
		} else {
			joined = append(joined, stood)
		}
	}
	return joined
}

func higherText(p *rules.Policy, stood rules.AsItStood, monthBytes int64) words.Text {
	if !stood.Capped {
		return words.T("As the products stood from %v there was no cap, so the data of those days has none.",
			"Nach dem Stand der Produkte von %v gab es keine Nutzungsgrenze; für die Daten dieser Tage gilt daher keine.", stood.Days)
	}
	return words.T("As the products stood from %v the allowance was %v GB, which applies to the data of those days in place of the month's %v GB.",
		"Nach dem Stand der Produkte von %v betrug die Nutzungsgrenze %v GB; sie gilt für die Daten dieser Tage statt der %v GB des Monats.",
		stood.Days, words.Cents(Gigabytes(p, stood.Bytes)), words.Cents(Gigabytes(p, monthBytes)))
}

// ChargeColumns show a subscriber's lines with their working.
var ChargeColumns = []render.Column[rules.Charge]{
	render.LabelColumn(words.T("Ground", "Grund"), func(c rules.Charge) words.Text { return ChargeGroundName(c.Ground) }),
	render.LabelColumn(words.T("Service", "Dienst"), func(c rules.Charge) words.Text { return ServiceName(c.Service) }),
	render.LabelColumn(words.T("Days", "Tage"), func(c rules.Charge) words.Text { return words.Value(c.Days) }),
	render.LabelColumn(words.T("Working", "Rechnung"), ChargeWorking),
	render.AmountColumn(words.T("Net EUR", "Netto EUR"), func(c rules.Charge) decimal.Decimal { return c.NetEUR }),
}
