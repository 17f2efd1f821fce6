package ingest

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) product(batch *Batch) {
	row := ProductRow{Line: d.row.Line}
	p := &row.Product
	p.ID = d.productID()
	p.Kind = choice(d, fKind, productKinds, "tariff, addon")
	p.FeeGrossEUR = d.monthlyFee()
	p.Domestic.Unlimited = d.isUnlimited(fDomesticGB)
	if !p.Domestic.Unlimited {
		p.Domestic.GB = d.volume(fDomesticGB, gB)
	}
	p.PublishedGB = d.publishedGB(p.Domestic)
	p.BlockKB = d.blockKB()
	p.ValidFrom = rules.Always
	if d.hasDate(fValidFrom) {
		p.ValidFrom = d.start(fValidFrom)
	}
	p.Unregulated = !choice(d, fRegulated, answers, "yes, no", true)
	if d.isFirst(rowKey{product: p.ID, day: p.ValidFrom}, hashOf(fmt.Sprint(*p)), 0) {
		batch.Products = append(batch.Products, row)
	}
}

func (d *rowDecoder) productID() rules.ProductID {
	id := d.identifier(fProduct)
	if id == "" {
		d.fail(fProduct, words.T("the product's name", "der Name des Produkts"))
	}
	return rules.ProductID(id)
}

var (
	perMonth  = regexp.MustCompile(`(?i) ?(?:(?:/|pro|per|im|a) ?(?:monat|month|mon|mo)\.?|mtl\.?|monatlich|monthly|p\. ?m\.)$`)
	freeWords = newWordList("free gratis kostenlos kostenfrei")
)

func (d *rowDecoder) monthlyFee() decimal.Decimal {
	text := d.text(fMonthlyFee)
	if freeWords.has(text) {
		return decimal.Zero
	}
	return d.number(fMonthlyFee, perMonth.ReplaceAllString(text, ""), maxAmount, func() words.Text {
		return words.T("a gross amount in EUR, such as 9.99", "ein Bruttobetrag in EUR, etwa 9,99")
	})
}

func (d *rowDecoder) isUnlimited(f field) bool {
	return d.text(f) == "∞" || unlimitedWords.has(d.text(f))
}

// volume reads a volume in the field's unit, unless its cell or its heading names another.
func (d *rowDecoder) volume(f field, in unit) decimal.Decimal {
	// A byte is 2⁻³⁰ GB, which has as many decimals.
	const exactPlaces = 30
	expected := func() words.Text {
		if f == fBlockKB {
			return expectedBlock()
		}
		return words.T(`a number of GB, a volume such as 500 MB, or "unlimited"`, `eine Zahl in GB, ein Volumen wie 500 MB oder "unbegrenzt"`)
	}
	number, written := cutUnit(d.text(f))
	written = cmp.Or(written, d.layout.headingOf(f).unit(inBytes), in)
	size := decimal.NewFromInt(in.size(d.kilo()))
	n := d.number(f, number, maxAmount*in.size(d.kilo()), expected)
	if written != in {
		n = written.times(n, d.kilo()).DivRound(size, exactPlaces)
	}
	if written.dimension() != inBytes || n.GreaterThan(decimal.NewFromInt(maxAmount)) {
		d.fail(f, expected())
	}
	return decimal.RequireFromString(n.String()) // without the zeros that dividing has added
}

// publishedGB reads the EU volume. One without a limit is the whole domestic volume.
func (d *rowDecoder) publishedGB(domestic rules.Volume) decimal.NullDecimal {
	switch {
	case !d.isUnlimited(fEUGB) && !asAtHomeWords.has(d.text(fEUGB)):
		if d.optional(fEUGB) == "" {
			return decimal.NullDecimal{}
		}
		return decimal.NewNullDecimal(d.volume(fEUGB, gB))
	case domestic.Unlimited:
		d.remark(unlimitedEU, d.text(fEUGB))
		return decimal.NewNullDecimal(decimal.NewFromInt(maxAmount))
	default:
		return decimal.NewNullDecimal(domestic.GB)
	}
}

// callIncrement matches 60/60 or 60/1, which a price list's "Taktung" gives for calls.
var callIncrement = regexp.MustCompile(`^\d{1,3} ?/ ?\d{1,3}(?: ?[sS]\pL*\.?)?$`)

func (d *rowDecoder) blockKB() int64 {
	text := d.optional(fBlockKB)
	if text == "" {
		return 1
	}
	if callIncrement.MatchString(text) {
		d.remark(incrementOfCalls, text)
		return 1
	}
	block := d.volume(fBlockKB, kB)
	if !block.IsInteger() || block.IntPart() < 1 {
		d.fail(fBlockKB, expectedBlock())
	}
	return block.IntPart()
}

func expectedBlock() words.Text {
	return words.T("a whole number of kB, at least 1", "eine ganze Zahl in kB, mindestens 1")
}
