package ledger

import (
	"strings"
	"testing"

	"fairroam/rules"
)

func TestACreditWhereNothingWasBilledIsAskedAbout(t *testing.T) {
	ours := charge(september, data, "33")
	others, othersCredit := ours, in(1, "-33")
	others.Subscriber, others.ID, othersCredit.Subscriber = "S", "other", "S"
	checkPaid(t, map[string]example{
		"nothing was billed":          {[]entry{in(1, "-33")}, "-33 to 33: export_implausible"},
		"it is confirmed":             {[]entry{in(1, "-33"), Answer{Export: 1, Reading: Right}}, "-33"},
		"a cent more than was billed": {[]entry{in(1, "33"), in(2, "-33.01")}, "-0.01 to 33: export_implausible"},
		"all that was billed":         {[]entry{in(1, "33"), in(2, "-33")}, "0"},
		"before our file was made":    {[]entry{in(1, "-33"), ours}, "0 to 33: export_implausible"},
		"one of our two charges":      {[]entry{ours, others, in(1, "-33")}, "0"},
		"both of our charges":         {[]entry{ours, others, in(1, "-33"), othersCredit}, "0 to 33: export_implausible"},
	})
}

func TestChargesFarBeyondWhatIsAllowedAreAskedAbout(t *testing.T) {
	for name, c := range map[string]struct {
		// billed and allowed have an amount for each of the subscribers A, B and C.
		billed, allowed, want string
		right                 bool
	}{
		"fifty times":                     {billed: "50", allowed: "1", want: "A"},
		"a cent less":                     {billed: "49.99", allowed: "1"},
		"it is confirmed":                 {billed: "100", allowed: "1", right: true},
		"500 EUR where nothing is owed":   {billed: "500 33", allowed: "0 33", want: "A"},
		"a cent less than that":           {billed: "499.99", allowed: "0"},
		"half in cents makes all suspect": {billed: "3300 20 110", allowed: "33 20 0", want: "ABC"},
		"one in three does not":           {billed: "3300 20 110", allowed: "33 20 10", want: "A"},
	} {
		var entries []entry
		allowed := map[rules.SubscriberID]Amounts{}
		for i, netEUR := range strings.Fields(c.billed) {
			p := in(1, netEUR)
			p.Subscriber = rules.SubscriberID("ABC"[i : i+1])
			entries, allowed[p.Subscriber] = append(entries, p), Amounts{data: eur(strings.Fields(c.allowed)[i])}
		}
		if c.right {
			entries = append(entries, Answer{Export: 1, Reading: Right})
		}
		book := bookOf(entries...)
		book.CheckAmounts(september, allowed)
		var doubted rules.SubscriberID
		for key, account := range book.All() {
			if account.Least().PaidEUR().IsZero() && account.Doubt == ExportImplausible {
				doubted += key.Subscriber
			}
		}
		if string(doubted) != c.want || len(book.Questions()) != min(1, len(c.want)) {
			t.Errorf("%s: %q move no money, with the questions %v; want %q", name, doubted, book.Questions(), c.want)
		}
	}
}
