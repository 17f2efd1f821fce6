package month_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	ot "fairroam/internal/office/officetest"
	"fairroam/rules"
)

const (
	firstMonth rules.Month = 2026*12 + 6 // July
	lastMonth              = firstMonth + 5
)

// Everyone uses 1 GB a day in Germany. The R were warned on 2 July, so they pay for each GB from 17 July.
// The T were never warned, and pay beyond their tariff's 2 x 11.00 / 1.10 = 20 GB.
func everyone() []rules.SubscriberID {
	return []rules.SubscriberID{"R1", "R2", "R3", "R4", "R5", "T1", "T2"}
}

func eur(text string) decimal.Decimal { return decimal.RequireFromString(text) }

// truth knows what is owed by counting days. It uses neither the rules nor the ledger.
type truth struct {
	waivedFrom map[rules.SubscriberID]rules.Day
	renewedIn  map[rules.SubscriberID]rules.Month
	packs      map[ledger.Key]int
	dropped    map[ledger.Key]bool
	// prices has the price of a GB from a month on.
	prices map[rules.Month]decimal.Decimal
	tariff string
}

func newTruth() truth {
	return truth{
		waivedFrom: map[rules.SubscriberID]rules.Day{}, renewedIn: map[rules.SubscriberID]rules.Month{}, packs: map[ledger.Key]int{},
		dropped: map[ledger.Key]bool{}, prices: map[rules.Month]decimal.Decimal{firstMonth: eur("1.10")}, tariff: "flat",
	}
}

func (tr *truth) owed(key ledger.Key) decimal.Decimal {
	const tariffGB, packGB = 20, 5
	first := ot.Day("2026-07-17")
	if key.Subscriber[0] == 'T' {
		first = key.Month.First() + rules.Day(tariffGB+packGB*tr.packs[key])
	}
	charged := key.Month.Span().Intersect(rules.Span{First: first, Last: cmp.Or(tr.waivedFrom[key.Subscriber], rules.Never) - 1})
	// After a renewal, the warning was a former holder's.
	if renewed := tr.renewedIn[key.Subscriber]; tr.dropped[key] || renewed != 0 && key.Month >= renewed {
		return decimal.Zero
	}
	since := key.Month
	for tr.prices[since].IsZero() {
		since--
	}
	return tr.prices[since].Mul(decimal.NewFromInt(int64(charged.Len())))
}

func usageOf(days rules.Span) string {
	rows := ot.Daily("home", days.First.String(), days.Last.String(), ot.Austria, ot.GB)
	for _, id := range everyone() {
		rows += ot.Daily(string(id), days.First.String(), days.Last.String(), ot.Germany, ot.GB)
	}
	return rows
}

const (
	productsHeader      = "product,kind,monthly_fee,domestic_gb\n"
	subscriptionsHeader = "subscriber,product,from,to\n"
)

func (h *history) start() {
	contracts, warnings := "subscriber,activated\nhome,2024-01-01\n", ot.EventsHeader
	for _, id := range everyone() {
		contracts += string(id) + ",2024-01-01\n"
		if id[0] == 'R' {
			warnings += string(id) + ",2026-07-02,warning_sent,,\n"
		}
	}
	for _, content := range []string{
		contracts, warnings, ot.UsageHeader + usageOf(rules.Span{First: ot.Day("2026-03-01"), Last: firstMonth.First() - 1}),
		productsHeader + "flat,tariff,13.20,unlimited\npack,addon,6.00,5\n", subscriptionsHeader + "T1,flat,2024-01-01,\nT2,flat,2024-01-01,\n",
	} {
		h.load(content)
	}
	if h.billing.makesCharges {
		h.Do(ot.Setting("billed_by=billing"))
	}
}

// someAccount returns a subscriber, and one of the months from a given one to the team's.
func (h *history) someAccount(from rules.Month) ledger.Key {
	return ledger.Key{Subscriber: everyone()[h.IntN(len(everyone()))], Month: from + rules.Month(h.IntN(int(h.month-from)+1))}
}

// waive upholds a complaint, from some day on. Half the time it is that of someone who has renewed.
func (h *history) waive() {
	key := h.someAccount(firstMonth)
	if renewed := slices.Sorted(maps.Keys(h.renewedIn)); len(renewed) > 0 && h.IntN(2) == 0 {
		key.Subscriber = renewed[h.IntN(len(renewed))]
	}
	day := key.Month.First() + rules.Day(17+h.IntN(10))
	h.waivedFrom[key.Subscriber] = min(day, cmp.Or(h.waivedFrom[key.Subscriber], rules.Never))
	h.load(fmt.Sprintf("%s%s,%s,waived,,complaint %d\n", ot.EventsHeader, key.Subscriber, day, h.files))
}

// buyPack lists, perhaps late, one more pack that was bought on the 10th of a month.
func (h *history) buyPack() {
	key := ledger.Key{Subscriber: "T1", Month: h.someAccount(firstMonth).Month}
	h.packs[key]++
	h.load(subscriptionsHeader + strings.Repeat(fmt.Sprintf("T1,pack,%s,%s\n", key.Month.First()+9, key.Month.Last()), h.packs[key]))
}

func (h *history) drop() {
	key := h.someAccount(firstMonth)
	if _, paid := h.billing.balance(key); !h.owed(key).IsPositive() || key.Month < h.month && !paid.IsPositive() {
		return
	}
	h.t.Logf("%v is dropped", key)
	h.Do(ot.Deciding(key.Month.String(), holds.Drop, "goodwill", string(key.Subscriber)))
	h.dropped[key] = true
	h.causes = append(h.causes, "goodwill")
}

// adopt sets a lower price, loses it by adopting a file with only the retention period, and sets it again.
func (h *history) adopt() {
	const key = "prices.2026-01-01.data_per_gb"
	price := []string{"0.50", "0.80"}[h.IntN(2)]
	h.Do(ot.Setting(key + "=" + price))
	h.prices[h.month] = eur(price)
	h.causes = append(h.causes, key)
	h.analyse()
	path := h.Write("retention.toml", "[retention]\nended_contract_months = 36\n")
	h.Contains(h.Do(ot.Adopting(path)), key+" goes")
	h.causes = append(h.causes, key)
	h.analyse()
	h.Same("the charges under a forgotten price", h.Columns("out/charges.csv", "subscriber"), "")
	h.Do(ot.Setting(key + "=" + price))
	if h.billing.makesCharges {
		h.Do(ot.Setting("billed_by=billing"))
	}
	h.causes = append(h.causes, key)
}

// renew gives a contract a new day of activation in the month after the one that was just closed.
func (h *history) renew() {
	id := everyone()[h.IntN(5)]
	if h.renewedIn[id] == 0 {
		h.renewedIn[id] = h.month + 1
		h.load(fmt.Sprintf("subscriber,activated\n%s,%s\n", id, h.month.Last()+15))
	}
}

// rename gives the tariff another name, in a list that shows it as held from the start.
func (h *history) rename() {
	name := fmt.Sprint("flat-", h.month)
	h.load(productsHeader + name + ",tariff,13.20,unlimited\n")
	h.load(subscriptionsHeader + fmt.Sprintf("T1,%[1]s,2024-01-01,%[2]s\nT2,%[1]s,2024-01-01,%[2]s\nT1,%[3]s,2024-01-01,\nT2,%[3]s,2024-01-01,\n", h.tariff, h.month.Last(), name))
	h.tariff = name
}
