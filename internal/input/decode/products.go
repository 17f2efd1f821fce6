package decode

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) product(batch *parsed.Batch) {
	row := parsed.ProductRow{Line: d.row.Line}
	p := &row.Product
	p.ID = d.productID()
	p.Kind = choice(d, field.ProductKind, vocabulary.ProductKinds, "tariff, addon")
	p.FeeGrossEUR = d.monthlyFee()
	p.Domestic.Unlimited = d.isUnlimited(field.DomesticGB)
	if !p.Domestic.Unlimited {
		p.Domestic.GB = d.dataVolume(field.DomesticGB, unit.GB)
	}
	p.PublishedGB = d.publishedGB(p.Domestic)
	p.BlockKB = d.blockKB()
	p.ValidFrom = rules.Always
	if d.hasDate(field.ValidFrom) {
		p.ValidFrom = d.start(field.ValidFrom)
	}
	p.Unregulated = !choice(d, field.Regulated, vocabulary.YesOrNo, "yes, no", true)
	if d.isFirst(rowKey{product: p.ID, day: p.ValidFrom}, hashOf(fmt.Sprint(*p)), 0) {
		batch.Products = append(batch.Products, row)
	}
}

func (d *rowDecoder) productID() rules.ProductID {
	id := d.identifier(field.Product)
	if id == "" {
		d.fail(field.Product, words.T("the product's name", "der Name des Produkts"))
	}
	return rules.ProductID(id)
}

var perMonth = regexp.MustCompile(`(?i) ?(?:(?:/|pro|per|im|a) ?(?:monat|month|mon|mo)\.?|mtl\.?|monatlich|monthly|p\. ?m\.)$`)

func (d *rowDecoder) monthlyFee() decimal.Decimal {
	text := d.text(field.MonthlyFee)
	if vocabulary.Free.Has(text) {
		return decimal.Zero
	}
	return d.number(field.MonthlyFee, perMonth.ReplaceAllString(text, ""), maxAmount, func() words.Text {
		return words.T("a gross amount in EUR, such as 9.99", "ein Bruttobetrag in EUR, etwa 9,99")
	})
}

func (d *rowDecoder) isUnlimited(f field.Field) bool {
	return d.text(f) == "∞" || vocabulary.Unlimited.Has(d.text(f))
}

// dataVolume reads a volume, and returns it in the unit given. The cell is in that unit too, unless it or its heading
// names another.
func (d *rowDecoder) dataVolume(f field.Field, in unit.Unit) decimal.Decimal {
	// A byte is 2⁻³⁰ GB, which takes 30 decimal places to write exactly.
	const exactPlaces = 30
	expected := func() words.Text {
		if f == field.BlockKB {
			return expectedBlock()
		}
		return words.T(`a number of GB, a volume such as 500 MB, or "unlimited"`, `eine Zahl in GB, ein Volumen wie 500 MB oder "unbegrenzt"`)
	}
	number, written := unit.Cut(d.text(f))
	written = cmp.Or(written, d.layout.HeadingOf(f).Unit(unit.InBytes), in)
	size := decimal.NewFromInt(in.Size(d.layout.Kilo()))
	n := d.number(f, number, maxAmount*in.Size(d.layout.Kilo()), expected)
	if written != in {
		n = written.Times(n, d.layout.Kilo()).DivRound(size, exactPlaces)
	}
	if written.Dimension() != unit.InBytes || n.GreaterThan(decimal.NewFromInt(maxAmount)) {
		d.fail(f, expected())
	}
	return decimal.RequireFromString(n.String()) // without the zeros that dividing has added
}

// publishedGB reads the optional EU volume. "Unlimited" and "as at home" mean the whole domestic volume.
func (d *rowDecoder) publishedGB(domestic rules.Volume) decimal.NullDecimal {
	switch {
	case !d.isUnlimited(field.EUGB) && !vocabulary.AsAtHome.Has(d.text(field.EUGB)):
		if d.optional(field.EUGB) == "" {
			return decimal.NullDecimal{}
		}
		return decimal.NewNullDecimal(d.dataVolume(field.EUGB, unit.GB))
	case domestic.Unlimited:
		d.addRemark(unlimitedEU, d.text(field.EUGB))
		return decimal.NewNullDecimal(decimal.NewFromInt(maxAmount))
	default:
		return decimal.NewNullDecimal(domestic.GB)
	}
}

func (d *rowDecoder) blockKB() int64 {
	text := d.optional(field.BlockKB)
	if text == "" {
		return 1
	}
	if vocabulary.IsCallIncrement(text) {
		d.addRemark(incrementOfCalls, text)
		return 1
	}
	block := d.dataVolume(field.BlockKB, unit.KB)
	if !block.IsInteger() || block.IntPart() < 1 {
		d.fail(field.BlockKB, expectedBlock())
	}
	return block.IntPart()
}

func expectedBlock() words.Text {
	return words.T("a whole number of kB, at least 1", "eine ganze Zahl in kB, mindestens 1")
}
