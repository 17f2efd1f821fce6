package ingest

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (d *rowDecoder) contract(batch *Batch) {
	row := ContractRow{Line: d.row.Line, IMSIs: d.imsis()}
	c := &row.Contract
	c.Subscriber = rules.SubscriberID(d.identifier(d.firstOf(anyOf{fSubscriber, fMSISDN, fIMSI})))
	if c.Subscriber == "" {
		d.fail(d.firstOf(anyOf{fSubscriber, fMSISDN, fIMSI}), words.T("the subscriber's id", "die Kennung des Teilnehmers"))
	}
	c.Activated = d.start(fActivated)
	c.Terminated = d.end(fTerminated, c.Activated)
	if c.Concluded = c.Activated; d.optional(fContractDate) != "" {
		c.Concluded = d.start(fContractDate)
	}
	c.MSISDN, c.Customer = d.identifier(fMSISDN), d.identifier(fCustomer)
	c.Type = choice(d, fType, contractTypes, "consumer, business, prepaid", rules.Consumer)
	c.Registered = choice(d, fRegistered, answers, "yes, no", true)
	c.Language = d.language()
	// A list may have a row for each of a contract's SIM cards.
	if d.isFirst(rowKey{name: string(c.Subscriber)}, hashOf(*c), hashOf(strings.Join(row.IMSIs, " "))) {
		batch.Contracts = append(batch.Contracts, row)
	}
}

// imsis reads one IMSI, or the several that SIM swaps have left.
func (d *rowDecoder) imsis() []string {
	imsis := strings.FieldsFunc(d.identifier(fIMSI), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|/", r) })
	if slices.ContainsFunc(imsis, value.RoundedByExcel) {
		d.fail(fIMSI, destroyedID())
	}
	return imsis
}

func (d *rowDecoder) language() rules.Language {
	text := d.identifier(fLanguage)
	if known, ok := languages.find(text); ok {
		return known
	}
	code, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "_", "-"), "-")
	return cmp.Or(rules.Language(code), rules.German)
}

func (d *rowDecoder) product(batch *Batch) {
	const limit = 1_000_000
	row := ProductRow{Line: d.row.Line}
	p := &row.Product
	p.ID = d.productID()
	p.Kind = choice(d, fKind, productKinds, "tariff, addon")
	p.FeeGrossEUR = d.number(fMonthlyFee, d.text(fMonthlyFee), limit, func() words.Text {
		return words.T("a gross amount in EUR, such as 9.99", "ein Bruttobetrag in EUR, etwa 9,99")
	})
	inUnit := func(f field, unit string) decimal.Decimal {
		text := strings.TrimSuffix(strings.ToLower(d.text(f)), strings.ToLower(unit))
		return d.number(f, text, limit, func() words.Text {
			return words.T(`a number of %v (domestic_gb may be "unlimited")`, `eine Zahl in %v (domestic_gb darf "unbegrenzt" sein)`, unit)
		})
	}
	if p.Domestic.Unlimited, _ = unlimitedWords.find(d.text(fDomesticGB)); !p.Domestic.Unlimited {
		p.Domestic.GB = inUnit(fDomesticGB, "GB")
	}
	if d.optional(fEUGB) != "" {
		p.PublishedGB = decimal.NewNullDecimal(inUnit(fEUGB, "GB"))
	}
	if p.BlockKB = 1; d.optional(fBlockKB) != "" {
		block := inUnit(fBlockKB, "kB")
		if p.BlockKB = block.IntPart(); !block.IsInteger() || p.BlockKB < 1 {
			d.fail(fBlockKB, words.T("a whole number of kB, at least 1", "eine ganze Zahl in kB, mindestens 1"))
		}
	}
	if p.ValidFrom = rules.Always; d.optional(fValidFrom) != "" {
		p.ValidFrom = d.start(fValidFrom)
	}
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

func (d *rowDecoder) subscription(batch *Batch) {
	row := SubscriptionRow{Line: d.row.Line, Name: d.name()}
	row.Product = d.productID()
	row.Held.First = d.start(fFrom)
	row.Held.Last = d.end(fTo, row.Held.First)
	if d.isFirst(rowKey{string(row.Name), row.Product, row.Held.First}, hashOf(row.Held), 0) {
		batch.Subscriptions = append(batch.Subscriptions, row)
	}
}

func (d *rowDecoder) event(batch *Batch) {
	if d.layout.has(fDelivered) {
		if delivered := d.optional(fDelivered) != "" && choice(d, fDelivered, deliveries, "delivered, failed"); !delivered && d.fault == nil {
			d.skip = true // A message that did not arrive is no warning.
			return
		}
	}
	row := EventRow{Line: d.row.Line, Name: d.name()}
	row.Date = d.day(fDate)
	row.Kind = d.eventKind(fEvent)
	if row.Until = rules.Never; row.Kind == rules.Waiver {
		row.Until = d.end(fUntil, row.Date)
	}
	row.Note = d.text(fNote)
	row.Withdraws = choice(d, fWithdrawn, answers, "yes, no", false)
	if d.valid() {
		batch.Events = append(batch.Events, row)
	}
}

func (d *rowDecoder) eventKind(f field) rules.EventKind {
	return choice(d, f, eventKinds, "warning_sent, proof_requested, proof_provided, proof_failed, waived, dispute_opened, dispute_closed")
}

// rowKey is what a later import of contract data replaces a row by.
type rowKey struct {
	name    string
	product rules.ProductID
	day     rules.Day
}

type seenRow struct {
	line           int64
	content, extra uint64
}

var hashSeed = maphash.MakeSeed()

func hashOf[T comparable](v T) uint64 { return maphash.Comparable(hashSeed, v) }

// isFirst reports whether a valid row adds something to the file's earlier ones.
// One that contradicts an earlier row is bad, because the order of rows must
// not decide a result. Rows may differ in what extra stands for.
func (d *rowDecoder) isFirst(key rowKey, content, extra uint64) bool {
	if !d.valid() || d.seen == nil {
		return false
	}
	earlier, seen := d.seen[key]
	switch {
	case !seen:
		key.name, key.product = strings.Clone(key.name), rules.ProductID(strings.Clone(string(key.product)))
		d.seen[key] = seenRow{d.row.Line, content, extra}
		return true
	case earlier.content != content:
		d.fail(d.firstOf(append(slices.Clone(anyName), fProduct)), words.T("only one row for it, but line %v has other values; keep the right one",
			"nur eine Zeile dafür, aber Zeile %v hat andere Werte; behalten Sie die richtige", words.Bare(earlier.line)))
		return false
	case earlier.extra == extra:
		d.Read++
		d.Repeated++
		return false
	default:
		return true
	}
}
