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
	line := Line{In: month, Key: of(month), Kind: Charge, Position: p, NetEUR: eur(netEUR)}
	line.ID = idOf(line, 1)
	return line
}

func refund(in, month rules.Month, p Position, netEUR string) Line {
	line := Line{In: in, Key: of(month), Kind: Refund, Position: p, NetEUR: eur(netEUR).Neg()}
	line.ID = idOf(line, int(in-month))
	return line
}

func posting(export rules.FileID, month rules.Month, p Position, netEUR string) Posting {
	return Posting{Export: export, Key: of(month), Known: true, Position: p, NetEUR: eur(netEUR)}
}

func (p Posting) withID(id string) Posting {
	p.LineID = id
	return p
}

// entry is anything that a test puts into a journal.
type entry interface{ addTo(j *Journal, id EntryID) }

func (l Line) addTo(j *Journal, id EntryID) {
	l.Entry = id
	j.Lines = append(j.Lines, l)
}

func (p Posting) addTo(j *Journal, id EntryID) {
	p.Entry = id
	j.Postings = append(j.Postings, p)
}

func (a Answer) addTo(j *Journal, id EntryID) {
	a.Entry = id
	j.Answers = append(j.Answers, a)
}

func (u Unloading) addTo(j *Journal, id EntryID) {
	u.Entry = id
	j.Unloadings = append(j.Unloadings, u)
}

func journalOf(entries ...entry) (j Journal) {
	for i, e := range entries {
		e.addTo(&j, EntryID(i+1))
	}
	return j
}

func bookOf(entries ...entry) *Book { return NewBook(journalOf(entries...)) }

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
		lines []entry
		rows  []entry
		owed  Amounts
		want  string
	}{
		"the same is owed":             {lines: []entry{billed}, owed: Amounts{data: eur("33")}},
		"more is owed":                 {lines: []entry{billed}, owed: Amounts{data: eur("33.01")}},
		"a cent less is owed":          {lines: []entry{billed}, owed: Amounts{data: eur("32.99")}, want: "fair_use/data 33 0 32.99"},
		"nothing was billed":           {},
		"it has been refunded":         {lines: []entry{billed, refund(october, september, data, "11")}, owed: Amounts{data: eur("22")}},
		"a part has been refunded":     {lines: []entry{billed, refund(october, september, data, "11")}, want: "fair_use/data 33 11 0"},
		"another month is not set off": {lines: []entry{billed, refund(october, august, data, "11")}, want: "fair_use/data 33 0 0"},
		"another ground takes over":    {lines: []entry{billed}, owed: Amounts{overCap: eur("11")}, want: "fair_use/data 33 0 11"},
		"only the line that fell": {
			lines: []entry{billed, charge(september, calls, "2")}, owed: Amounts{data: eur("33"), calls: eur("0.5")}, want: "fair_use/voice_out 2 0 0.5",
		},
		"one line falls as another rises": {lines: []entry{billed, charge(september, calls, "2")}, owed: Amounts{data: eur("35")}},
		"the export speaks of our charge": {
			lines: []entry{billed}, rows: []entry{posting(1, september, unstated, "39")}, owed: Amounts{data: eur("33")}, want: "/ 39 0 33",
		},
		"a refund counts against the export too": {
			lines: []entry{billed, refund(october, september, data, "11")}, rows: []entry{posting(1, september, unstated, "33")}, want: "/ 33 11 0",
		},
		"billing has paid back a part": {
			lines: []entry{billed}, rows: []entry{posting(1, september, unstated, "-5")}, owed: Amounts{data: eur("22")}, want: "fair_use/data 33 5 22",
		},
		"an unknown subscriber": {rows: []entry{Posting{Key: of(september), NetEUR: eur("5")}}},
	} {
		if got := shown(bookOf(slices.Concat(c.lines, c.rows)...).Of(of(september)).Refunds(c.owed)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAHigherAmountIsShownAgainstWhatStands(t *testing.T) {
	closed := Amounts{data: eur("33")}
	account := bookOf(charge(september, data, "33"), refund(october, september, data, "11")).Of(of(september))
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
		account := bookOf(posting(1, september, data, c.billed)).Of(of(september))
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

func TestAnErasedContractHasNoAccount(t *testing.T) {
	erased := charge(september, data, "33")
	erased.Subscriber = ""
	if months := bookOf(erased).Months(); len(months) > 0 {
		t.Errorf("its charge could be refunded to nobody in %v", months)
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
