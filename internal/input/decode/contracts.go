package decode

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// maxAmount is the largest fee, limit or bill in EUR, and the largest volume in GB, that is accepted.
const maxAmount = 1_000_000

func (d *rowDecoder) contract(batch *parsed.Batch) {
	row := parsed.ContractRow{Line: d.row.Line, IMSIs: d.imsis()}
	c := &row.Contract
	id := d.layout.FirstOf(field.Set{field.Subscriber, field.MSISDN, field.IMSI})
	c.Subscriber = rules.SubscriberID(d.identifier(id))
	if c.Subscriber == "" {
		d.fail(id, words.T("the subscriber's id", "die Kennung des Teilnehmers"))
	}
	c.Activated = d.start(field.Activated)
	c.Terminated = d.end(field.Terminated, c.Activated)
	c.Concluded = d.concluded(c.Activated)
	c.MSISDN = d.identifier(field.MSISDN)
	c.Customer = d.customer()
	c.Type = choice(d, field.ContractType, vocabulary.ContractTypes, "consumer, business, prepaid", rules.Consumer)
	c.Registered = choice(d, field.Registered, vocabulary.YesOrNo, "yes, no", true)
	c.Language = d.language()
	c.CostLimit = d.costLimit()
	row.Tariff = rules.ProductID(d.identifier(field.Tariff))
	// A list may have a row for each of a contract's SIM cards.
	if !d.isFirst(rowKey{name: string(c.Subscriber)}, hashOf(*c), hashOf([2]string{strings.Join(row.IMSIs, " "), string(row.Tariff)})) {
		return
	}
	batch.Contracts = append(batch.Contracts, row)
	if c.MSISDN != "" && value.Diallable(c.MSISDN, "") == "" {
		d.addRemark(undiallable, c.MSISDN)
	}
}

func (d *rowDecoder) concluded(activated rules.Day) rules.Day {
	if !d.hasDate(field.ContractDate) {
		return activated
	}
	if day := d.start(field.ContractDate); !value.IsDayZero(day) {
		return day
	}
	return activated
}

// noCustomer matches the 0 and -1 that data warehouses write for "no customer". Taken as an id, either would make one
// customer of strangers.
var noCustomer = regexp.MustCompile(`^(?:0+|-1)(?:[.,]0+)?$`)

func (d *rowDecoder) customer() string {
	id := d.identifier(field.Customer)
	if id == "" || id[0] <= '0' && noCustomer.MatchString(id) {
		return ""
	}
	return id
}

// imsis reads one IMSI, or the several that SIM swaps have left.
func (d *rowDecoder) imsis() []string {
	imsis := strings.FieldsFunc(d.identifier(field.IMSI), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|/", r) })
	if slices.ContainsFunc(imsis, value.RoundedByExcel) {
		d.fail(field.IMSI, expectedWholeID())
	}
	for i, imsi := range imsis {
		imsis[i] = value.WithoutScheme(imsi)
	}
	return imsis
}

func (d *rowDecoder) language() rules.Language {
	text := d.identifier(field.Language)
	if text == "" {
		return rules.German
	}
	if known, ok := vocabulary.Languages.Find(text); ok {
		return known
	}
	code, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "_", "-"), "-")
	return cmp.Or(rules.Language(code), rules.German)
}

func (d *rowDecoder) costLimit() rules.CostLimit {
	if !d.layout.Has(field.CostLimit) {
		return rules.CostLimit{}
	}
	var canonical string
	switch text := d.text(field.CostLimit); {
	case text == "None":
		// Python writes "None" for an empty cell. To read it as "no limit" could raise a bill.
		d.addRemark(noneAsEmpty, text)
	case vocabulary.NoLimit.Has(text), vocabulary.Unlimited.Has(text):
		canonical = "none"
	case d.optional(field.CostLimit) != "" && !vocabulary.Default.Has(text):
		canonical = d.number(field.CostLimit, text, maxAmount, func() words.Text {
			return words.T("a net amount in EUR, such as 50; none for no limit; or nothing",
				"ein Nettobetrag in EUR, etwa 50; none für kein Limit; oder nichts")
		}).Truncate(2).String()
	}
	limit, _ := rules.ParseCostLimit(canonical) // It is of that form.
	return limit
}

func (d *rowDecoder) subscription(batch *parsed.Batch) {
	row := parsed.SubscriptionRow{Line: d.row.Line, Name: d.name()}
	row.Product = d.productID()
	row.Held.First = d.start(field.From)
	row.Held.Last = d.end(field.To, row.Held.First)
	// Identical rows for an add-on are so many purchases, so the line keeps them apart.
	if d.isFirst(rowKey{name: string(row.Name), product: row.Product, day: row.Held.First}, hashOf(row.Held), uint64(row.Line)) {
		batch.Subscriptions = append(batch.Subscriptions, row)
	}
}
