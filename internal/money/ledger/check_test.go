package ledger

import (
	"cmp"
	"testing"
	"time"

	"fairroam/rules"
)

func TestACheckSaysWhetherBillingChargedTooMuchOrTooLittle(t *testing.T) {
	allowed := Amounts{data: eur("33")}
	for name, c := range map[string]struct {
		account Account
		want    Reason // empty if nothing differs
	}{
		"the same under another name": {account: Account{Billed: Amounts{unstated: eur("33")}}},
		"billing has put it right":    {account: Account{Billed: Amounts{data: eur("39")}, CreditedEUR: eur("6")}},
		"we have put it right":        {account: Account{Billed: Amounts{data: eur("39")}, Refunded: Amounts{data: eur("6")}}, want: TooMuch},
		"a cent too much":             {account: Account{Billed: Amounts{data: eur("33.01")}}, want: TooMuch},
		"a cent too little":           {account: Account{Billed: Amounts{data: eur("32.99")}}, want: TooLittle},
		"nothing":                     {want: NotBilled},
		"nobody":                      {account: Account{Billed: Amounts{data: eur("5")}, Unknown: true}, want: UnknownSubscriber},
	} {
		check, differs := c.account.Compare(of(september), allowed)
		if differs != (c.want != "") || differs && check.Reason != c.want {
			t.Errorf("%s: got %s, and differs is %t; want %q", name, check.Reason, differs, c.want)
		}
	}
}

func on(month time.Month, day int) rules.Day { return rules.Date(2026, month, day) }

// traveller is at home from January, and then abroad to the end of September.
type traveller struct {
	leaves  rules.Day
	lastDay rules.Day // of the contract, if it ends
	service rules.Service
	daily   int64
	product rules.ProductID
	events  []rules.Event
}

func (tr traveller) finding(p *rules.Policy) *rules.Finding {
	year := rules.Span{First: on(1, 1), Last: september.Last()}
	sim := rules.SIM{Contract: rules.Contract{Subscriber: "R", Activated: year.First, Concluded: year.First}, Events: tr.events}
	sim.Contract.Terminated = cmp.Or(tr.lastDay, rules.Never)
	for d := range year.Days() {
		r := rules.Record{Day: d, StartUnix: d.Time().Unix(), Network: "23203", Service: tr.service, Quantity: tr.daily, Regulated: true}
		if d >= tr.leaves {
			r.Network = "26201"
		}
		sim.Records = append(sim.Records, r)
	}
	sim.Totals = rules.TotalsOf(sim.Records)
	if tr.product != "" {
		sim.Subscriptions = []rules.Subscription{{Product: tr.product, Held: year}}
	}
	run := rules.Run{Policy: p, AsOf: year.Last, Covered: rules.Spans{year}, Catalogue: p.Catalogue(nil), SettledThrough: rules.Always}
	return &run.Judge([]rules.SIM{sim})[0]
}

// A GB costs 1.10 EUR in 2026, and cost 1.30 in 2025. A minute costs 0.019 in both.
func TestTheLikelyReason(t *testing.T) {
	// For 13.20 EUR gross the law gives 2 x 11.00 / 1.10 = 20 GB.
	p, err := rules.ParsePolicy([]byte(`
		products.flat = {kind = "tariff", monthly_fee = 13.20, domestic_gb = "unlimited"}
		products.mean = {kind = "tariff", monthly_fee = 13.20, domestic_gb = "unlimited", eu_gb = 10}`))
	if err != nil {
		t.Fatal(err)
	}
	const gb = 1 << 30
	warned := func(d rules.Day) rules.Event {
		return rules.Event{Kind: rules.WarningSent, Date: d, Until: rules.Never}
	}
	waived := func(first, last rules.Day) rules.Event {
		return rules.Event{Kind: rules.Waiver, Date: first, Until: last}
	}
	resident := func(events ...rules.Event) traveller {
		return traveller{leaves: on(1, 1), service: rules.Data, daily: gb, events: events}
	}
	// The contract's last day is the day before the case closes.
	terminates := func(caseCloses rules.Day, warning rules.Event) traveller {
		tr := resident(warning)
		tr.lastDay = caseCloses - 1
		return tr
	}
	holiday := func(product rules.ProductID) traveller {
		return traveller{leaves: on(9, 6), service: rules.Data, daily: gb, product: product}
	}
	july := warned(on(7, 2))
	for name, c := range map[string]struct {
		who      traveller
		position Position
		billed   string
		want     Reason
	}{
		"never warned":                           {who: resident(), billed: "33", want: NoWarning},
		"warned only in October":                 {who: resident(warned(on(10, 2))), billed: "33", want: NoWarning},
		"a holiday with no cap":                  {who: holiday(""), billed: "27.50", want: NoWarning},
		"fair use in spite of a cap":             {who: holiday("mean"), position: data, billed: "27.50", want: NoWarning},
		"from the day of the warning":            {who: resident(warned(on(9, 1))), billed: "33", want: InGrace},
		"the grace period is not over":           {who: resident(warned(on(9, 25))), billed: "5.50", want: InGrace},
		"grace ended on 1 September":             {who: resident(warned(on(8, 18))), billed: "33", want: InGrace},
		"grace ended on 31 August":               {who: resident(warned(on(8, 17))), billed: "47", want: TooMuch},
		"the case ended on the 14th day":         {who: terminates(on(9, 15), warned(on(9, 1))), billed: "5", want: InGrace},
		"the case ended on the 13th":             {who: terminates(on(9, 14), warned(on(9, 1))), billed: "5", want: CaseOver},
		"the case ended on the month's last day": {who: terminates(on(9, 30), july), billed: "33", want: CaseOver},
		"30 GB at 1.30":                          {who: resident(july), billed: "39", want: LastYearsPrice},
		"15 GB at 1.30, after the grace":         {who: resident(warned(on(9, 1))), billed: "19.50", want: LastYearsPrice},
		"20 GB at 1.30, then waived":             {who: resident(july, waived(on(9, 21), rules.Never)), billed: "26", want: LastYearsPrice},
		"33.00 and a fifth":                      {who: resident(july), billed: "39.60", want: WithVAT},
		"a cent on 300 minutes":                  {who: traveller{leaves: on(1, 1), daily: 600, events: []rules.Event{july}}, billed: "5.71", want: Rounding},
		"waived days":                            {who: resident(july, waived(on(9, 21), rules.Never)), billed: "33", want: Waived},
		"a waiver in August ended it":            {who: resident(july, waived(on(8, 10), on(8, 11))), billed: "33", want: CaseOver},
		"60 GB":                                  {who: traveller{leaves: on(1, 1), service: rules.Data, daily: 2 * gb, events: []rules.Event{july}}, billed: "66", want: OverCostLimit},
		"beyond the published 10 GB":             {who: holiday("mean"), billed: "16.50", want: CapBelowLaw},
		"billing names the cap":                  {who: holiday("flat"), position: overCap, billed: "16.50", want: CapBelowLaw},
		"nothing explains it":                    {who: resident(july), billed: "47", want: TooMuch},
	} {
		account := Account{Billed: Amounts{c.position: eur(c.billed)}}
		if got := account.LikelyReason(p, c.who.finding(p)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
