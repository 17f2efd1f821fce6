package ledger

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

const (
	august rules.Month = 2026*12 + 7 + iota
	september
	october
	november
)

var (
	data     = Position{Ground: rules.ChargeFairUse, Service: "data"}
	calls    = Position{Ground: rules.ChargeFairUse, Service: "voice_out"}
	messages = Position{Ground: rules.ChargeFairUse, Service: "sms_out"}
	overCap  = Position{Ground: rules.ChargeDataCap, Service: "data"}
	unstated = Position{}
)

func eur(text string) decimal.Decimal { return decimal.RequireFromString(text) }

func of(month rules.Month) Key { return Key{Subscriber: "R", Month: month} }

func charge(month rules.Month, p Position, netEUR string) Line {
	return Line{In: month, Key: of(month), Kind: Charge, Position: p, NetEUR: eur(netEUR)}
}

func refund(in, month rules.Month, p Position, netEUR string) Line {
	return Line{ID: fmt.Sprint(in, " ", month, " ", p.Service), In: in, Key: of(month), Kind: Refund, Position: p, NetEUR: eur(netEUR).Neg()}
}

func row(file rules.FileID, month rules.Month, p Position, netEUR string) Billed {
	return Billed{File: file, Key: of(month), Known: true, Position: p, NetEUR: eur(netEUR)}
}

// shown gives each difference as its position, and what was billed, was paid back and stands now.
func shown(differences []Difference) string {
	var texts []string
	for _, d := range differences {
		texts = append(texts, fmt.Sprintf("%s/%s %s %s %s", d.Ground, d.Service, d.BilledEUR, d.RefundedEUR, d.NowEUR))
	}
	return strings.Join(texts, "; ")
}

func TestARefundIsWhatWasPaidBeyondWhatIsOwed(t *testing.T) {
	billed := charge(september, data, "33")
	for name, c := range map[string]struct {
		lines []Line
		rows  []Billed
		owed  Amounts
		want  string
	}{
		"the same is owed":             {lines: []Line{billed}, owed: Amounts{data: eur("33")}},
		"more is owed":                 {lines: []Line{billed}, owed: Amounts{data: eur("33.01")}},
		"a cent less is owed":          {lines: []Line{billed}, owed: Amounts{data: eur("32.99")}, want: "fair_use/data 33 0 32.99"},
		"nothing was billed":           {},
		"it has been refunded":         {lines: []Line{billed, refund(october, september, data, "11")}, owed: Amounts{data: eur("22")}},
		"a part has been refunded":     {lines: []Line{billed, refund(october, september, data, "11")}, want: "fair_use/data 33 11 0"},
		"another month is not set off": {lines: []Line{billed, refund(october, august, data, "11")}, want: "fair_use/data 33 0 0"},
		"another ground takes over":    {lines: []Line{billed}, owed: Amounts{overCap: eur("11")}, want: "fair_use/data 33 0 11"},
		"only the line that fell": {
			lines: []Line{billed, charge(september, calls, "2")}, owed: Amounts{data: eur("33"), calls: eur("0.5")}, want: "fair_use/voice_out 2 0 0.5",
		},
		"one line falls as another rises": {lines: []Line{billed, charge(september, calls, "2")}, owed: Amounts{data: eur("35")}},
		"the export replaces the billing file": {
			lines: []Line{billed}, rows: []Billed{row(1, september, unstated, "39")}, owed: Amounts{data: eur("33")}, want: "/ 39 0 33",
		},
		"a refund counts against the export too": {
			lines: []Line{billed, refund(october, september, data, "11")}, rows: []Billed{row(1, september, unstated, "33")}, want: "/ 33 11 0",
		},
		"billing has paid back a part": {
			lines: []Line{billed}, rows: []Billed{row(1, september, unstated, "-5")}, owed: Amounts{data: eur("22")}, want: "fair_use/data 33 5 22",
		},
		"an unknown subscriber": {rows: []Billed{{Key: of(september), NetEUR: eur("5")}}},
	} {
		if got := shown(NewBook(c.lines, c.rows).Of(of(september)).Refunds(c.owed)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAHigherAmountIsShownAgainstWhatStands(t *testing.T) {
	closed := Amounts{data: eur("33")}
	account := NewBook([]Line{charge(september, data, "33"), refund(october, september, data, "11")}, nil).Of(of(september))
	for owed, want := range map[string]string{"22": "", "20": "", "33": "fair_use/data 33 11 33"} {
		if got := shown(account.Higher(closed, Amounts{data: eur(owed)})); got != want {
			t.Errorf("with %s owed: got %q, want %q", owed, got, want)
		}
	}
	if got := shown(Account{}.Higher(closed, closed)); got != "" {
		t.Errorf("a charge that was held at closing is shown as higher: %s", got)
	}
}

// The month was closed with 33 EUR of data, and billing's export says what the subscriber was really billed.
func TestOnlyWhatExceedsBothTheClosingAndTheBillIsHigher(t *testing.T) {
	closed := Amounts{data: eur("33")}
	for _, c := range []struct{ sentence, billed, owed, want string }{
		{sentence: "billing has charged the rise already", billed: "39", owed: "39"},
		{sentence: "a cent more than it has charged", billed: "39", owed: "39.01", want: "fair_use/data 39 0 39.01"},
		{sentence: "billing has charged too little, and nothing has risen", billed: "30", owed: "33"},
		{sentence: "a cent more than at the closing", billed: "30", owed: "33.01", want: "fair_use/data 33 0 33.01"},
	} {
		account := NewBook(nil, []Billed{row(1, september, data, c.billed)}).Of(of(september))
		if got := shown(account.Higher(closed, Amounts{data: eur(c.owed)})); got != c.want {
			t.Errorf("%s: got %q, want %q", c.sentence, got, c.want)
		}
	}
}

func TestARiseIsJudgedOverAllPositions(t *testing.T) {
	closed := Amounts{data: eur("33"), calls: eur("2"), messages: eur("1")}
	for want, owed := range map[string]Amounts{
		"":                      {data: eur("36")},
		"fair_use/data 33 0 34": {data: eur("35"), messages: eur("2")}, // 37 are owed, which is 1 more.
	} {
		if got := shown(Account{Billed: closed}.Higher(closed, owed)); got != want {
			t.Errorf("with %v owed: got %q, want %q", owed, got, want)
		}
	}
}

func TestWhatExportsHaveBilled(t *testing.T) {
	other := row(2, september, data, "7")
	other.Subscriber = "other"
	for name, c := range map[string]struct {
		rows []Billed
		paid string
	}{
		"rows of one file add up":             {[]Billed{row(1, september, data, "10"), row(1, september, data, "10")}, "20"},
		"the same export again":               {[]Billed{row(1, september, data, "33"), row(2, september, data, "33")}, "33"},
		"a newer export":                      {[]Billed{row(1, september, data, "33"), row(1, september, calls, "2"), row(2, september, unstated, "30")}, "30"},
		"a newer export says nothing is due":  {[]Billed{row(1, september, data, "33"), row(2, september, data, "0")}, "0"},
		"an export of other subscribers":      {[]Billed{row(1, september, data, "33"), other}, "33"},
		"an export of another month":          {[]Billed{row(1, september, data, "33"), row(2, october, data, "5")}, "33"},
		"a file for each service":             {[]Billed{row(1, september, data, "33"), row(2, september, calls, "2")}, "35"},
		"a newer export has netted a credit":  {[]Billed{row(1, september, data, "33"), row(1, september, data, "-5"), row(2, september, data, "28")}, "28"},
		"credit notes after the charges":      {[]Billed{row(1, september, data, "33"), row(2, september, data, "-5")}, "28"},
		"credit notes before the charges":     {[]Billed{row(1, september, data, "-5"), row(2, september, data, "33")}, "28"},
		"the same credit in two files":        {[]Billed{row(1, september, data, "33"), row(1, september, data, "-5"), row(2, september, data, "-5.00")}, "28"},
		"two equal credits in the same file":  {[]Billed{row(1, september, data, "33"), row(2, september, data, "-5"), row(2, september, data, "-5")}, "23"},
		"a credit among one service's export": {[]Billed{row(1, september, data, "33"), row(2, september, calls, "2"), row(2, september, unstated, "-1")}, "34"},
	} {
		if got := NewBook(nil, c.rows).Of(of(september)).PaidEUR(); !got.Equal(eur(c.paid)) {
			t.Errorf("%s: %s is paid, want %s", name, got, c.paid)
		}
	}
}

func TestACreditThatCarriesOutARefundIsThatRefund(t *testing.T) {
	eleven := refund(october, september, data, "11")
	afterCredit := eleven
	afterCredit.CreditedEUR = eur("11")
	byID := row(2, august, unstated, "-11")
	byID.LineID = eleven.ID
	credit := func(month rules.Month, netEUR string) Billed { return row(1, month, unstated, "-"+netEUR) }
	for name, c := range map[string]struct {
		refunds []Line
		credits []Billed
		own     string // what billing has credited of its own accord
	}{
		"under the refund's month":      {refunds: []Line{eleven}, credits: []Billed{credit(september, "11")}},
		"under the billing file's":      {refunds: []Line{eleven}, credits: []Billed{credit(october, "11")}},
		"under the next bill's":         {refunds: []Line{eleven}, credits: []Billed{credit(november, "11")}},
		"by its id, whatever the month": {refunds: []Line{eleven}, credits: []Billed{byID}},
		"by its id, and in an export":   {refunds: []Line{eleven}, credits: []Billed{credit(october, "11"), byID}},
		"two lines as one credit":       {refunds: []Line{eleven, refund(october, september, calls, "2")}, credits: []Billed{credit(october, "13")}},
		"one of three lines": {
			refunds: []Line{eleven, refund(october, september, calls, "2"), refund(october, september, messages, "5")},
			credits: []Billed{credit(october, "11")},
		},
		"one of three months": {
			refunds: []Line{
				refund(october, august-1, data, "3"), refund(october, august, data, "4"), eleven, refund(october, september, calls, "2"),
			},
			credits: []Billed{credit(october, "13")},
		},
		"two months as one credit":      {refunds: []Line{refund(october, august, data, "4"), eleven}, credits: []Billed{credit(november, "15")}},
		"two files as one credit":       {refunds: []Line{eleven, refund(november, september, data, "22")}, credits: []Billed{credit(september, "33")}},
		"only the second refund":        {refunds: []Line{eleven, refund(november, september, data, "22")}, credits: []Billed{credit(september, "22")}},
		"its month gets a refund later": {refunds: []Line{eleven, refund(november, october, data, "5")}, credits: []Billed{credit(october, "11")}},
		"with more besides":             {refunds: []Line{eleven}, credits: []Billed{credit(september, "20")}, own: "2026-09 9"},
		"one refund, two credits":       {refunds: []Line{eleven}, credits: []Billed{credit(october, "11"), credit(november, "11")}, own: "2026-11 11"},
		"another amount":                {refunds: []Line{eleven}, credits: []Billed{credit(october, "12")}, own: "2026-10 12"},
		"for an earlier month":          {refunds: []Line{eleven}, credits: []Billed{credit(august, "11")}, own: "2026-08 11"},
		"made before the refund":        {refunds: []Line{afterCredit}, credits: []Billed{credit(september, "11")}, own: "2026-09 11"},
		"one before, and one after":     {refunds: []Line{afterCredit}, credits: []Billed{credit(september, "11"), credit(september, "11")}, own: "2026-09 11"},
	} {
		book := NewBook(c.refunds, c.credits)
		var own []string
		for _, month := range book.Months() {
			if credited := book.Of(of(month)).CreditedEUR; !credited.IsZero() {
				own = append(own, fmt.Sprint(month, " ", credited))
			}
			if book.Loaded(month) {
				t.Errorf("%s: a credit keeps the charges of %s from being billed", name, month)
			}
		}
		if got := strings.Join(own, ", "); got != c.own {
			t.Errorf("%s: billing's own credits are %q, want %q", name, got, c.own)
		}
	}
}

func TestLineIDsDependOnTheFileAndNotOnTheOrderOfTheLines(t *testing.T) {
	first := charge(october, data, "1")
	first.Subscriber = "A"
	lines := []Line{charge(october, calls, "4"), charge(october, data, "3"), refund(october, september, data, "2"), first}
	for range 2 {
		Number(october, lines)
		for i, line := range lines {
			if want := fmt.Sprint("FR-2026-10-000000", i+1); line.ID != want || line.In != october || line.NetEUR.Abs().IntPart() != int64(i+1) {
				t.Errorf("line %d is %s for %s EUR, want %s", i+1, line.ID, line.NetEUR, want)
			}
		}
		slices.Reverse(lines)
	}
}

func TestABillingFileHasItsOwnLinesAndTotals(t *testing.T) {
	other := charge(october, data, "7")
	other.Subscriber = "other"
	file := FileOf(october, []Line{
		charge(september, data, "33"), charge(october, data, "20"), charge(october, calls, "2"), other,
		refund(october, september, data, "11"), refund(november, october, data, "5"),
	})
	for kind, want := range map[LineKind]string{Charge: "2 subscribers, 29 EUR", Refund: "1 subscribers, 11 EUR"} {
		subscribers, netEUR := Total(file, kind)
		if got := fmt.Sprintf("%d subscribers, %s EUR", subscribers, netEUR); got != want {
			t.Errorf("%s: got %s, want %s", kind, got, want)
		}
	}
}

func TestWhichMonthsAreBilledByBillingAndWhichAreAdjusted(t *testing.T) {
	for name, c := range map[string]struct {
		lines            []Line
		rows             []Billed
		loaded, adjusted bool
	}{
		"only our charges":    {},
		"a refund":            {lines: []Line{refund(october, september, data, "11")}, adjusted: true},
		"a refund for August": {lines: []Line{refund(september, august, data, "11")}},
		"a credit by billing": {rows: []Billed{row(1, september, data, "-5")}, adjusted: true},
		"a charge by billing": {rows: []Billed{row(1, september, data, "33")}, loaded: true, adjusted: true},
		"billing's October":   {rows: []Billed{row(1, october, data, "33")}},
	} {
		book := NewBook(append([]Line{charge(september, data, "33")}, c.lines...), c.rows)
		if book.Loaded(september) != c.loaded || book.Adjusted(september) != c.adjusted {
			t.Errorf("%s: loaded is %t and adjusted %t", name, book.Loaded(september), book.Adjusted(september))
		}
	}
}

func TestAnErasedContractHasNoAccount(t *testing.T) {
	erased := charge(september, data, "33")
	erased.Subscriber = ""
	if book := NewBook([]Line{erased}, nil); len(book) > 0 {
		t.Errorf("its charge could be refunded to nobody: %v", book)
	}
}

func TestWhatIsOwedAfterAPurge(t *testing.T) {
	// Of 33 EUR, 11 rest on erased records.
	baseline := Baseline{Owed: Amounts{data: eur("33")}, Remaining: Amounts{data: eur("22")}}
	for name, c := range map[string]struct {
		remaining string
		stands    bool
		want      string
	}{
		"nothing has changed":          {remaining: "22", stands: true, want: "33"},
		"remaining days are cured":     {remaining: "0", stands: true, want: "11"},
		"the whole case has fallen":    {remaining: "0", want: "0"},
		"late records never raise it":  {remaining: "30", stands: true, want: "33"},
		"only the erased days are off": {remaining: "22", want: "22"},
	} {
		got := baseline.OwedNow(Amounts{data: eur(c.remaining)}, func(Position) bool { return c.stands }).Sum()
		if !got.Equal(eur(c.want)) {
			t.Errorf("%s: %s is owed, want %s", name, got, c.want)
		}
	}
}
