package changes

import (
	"fmt"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

func item(id rules.SubscriberID, kind Kind) Item {
	return Item{Key: ledger.Key{Subscriber: id}, Kind: kind}
}

func TestEachDifferenceIsAChangeAndOnlySomeAreWorse(t *testing.T) {
	t.Parallel()
	eur := decimal.NewFromInt
	before := Shown{item("a", Charge): eur(5), item("b", Charge): eur(5), item("c", Charge): eur(5), item("d", Refund): eur(5), item("e", Warning): {}, item("f", Warning): {}}
	now := Shown{item("a", Charge): eur(5), item("b", Charge): eur(6), item("d", Refund): eur(4), item("f", Warning): {}, item("g", Warning): {}, item("h", Refund): eur(1), item("i", Charge): {}}
	var got []string
	for _, c := range Between(before, now) {
		got = append(got, fmt.Sprintf("%s %s to %s, gone %t, worse %t", c.Subscriber, c.BeforeEUR, c.NowEUR, c.Gone, c.IsWorse()))
	}
	want := []string{
		"b 5 to 6, gone false, worse true", "c 5 to 0, gone true, worse false", "d 5 to 4, gone false, worse true",
		"e 0 to 0, gone true, worse false", "g 0 to 0, gone false, worse false", "h 0 to 1, gone false, worse false",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if paid := (Change{Item: item("d", Refund), BeforeEUR: eur(5), PaidEUR: eur(5)}); paid.IsWorse() {
		t.Error("a refund that another billing file has paid counts as lost")
	}
}
