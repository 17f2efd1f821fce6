package store

import (
	"testing"

	"fairroam/internal/input/parsed"
	"fairroam/rules"
)

func TestARecycledNumberIsEachHoldersOnTheirOwnDays(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	former, next := contract("former", number), contract("next", number)
	former.Terminated, next.Activated = in2026(8, 31), in2026(9, 10)
	f.list(former, next)
	f.use(
		data(number, in2026(8, 31), germany, "", 1), data(number, in2026(9, 1), germany, "", 2),
		data(number, in2026(9, 9), germany, "", 3), data(number, in2026(9, 10), germany, "", 4),
	)
	f.same("the former holder", f.bytesOf(f.Present(), "former"), "[1]")
	f.same("the next holder", f.bytesOf(f.Present(), "next"), "[4]")
	strays, err := f.Strays(t.Context(), september.Span())
	f.check(err)
	if len(strays) != 1 || strays[0].Records != 2 {
		t.Errorf("the strays are %+v, want the two records between the contracts", strays)
	}
}

func TestANumberThatTwoRunningContractsClaimIsNobodys(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", number), contract("B", number))
	f.use(data(number, in2026(9, 1), germany, "", 1))
	f.same("A", f.bytesOf(f.Present(), "A"), "[]")
	f.same("B", f.bytesOf(f.Present(), "B"), "[]")
	strays, err := f.Strays(t.Context(), september.Span())
	f.check(err)
	if len(strays) != 1 || strays[0].Reason != AmbiguousName {
		t.Errorf("the strays are %+v, want an ambiguous one", strays)
	}
}

func TestAListWithoutADateMovesANumberOnlyForTheDaysAfterAllThatWasLoaded(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", number), contract("B", ""))
	f.use(data(number, in2026(8, 31), germany, "", 1))
	moved := f.list(contract("A", ""), contract("B", number))
	f.use(data(number, in2026(9, 1), germany, "", 2))
	f.same("A", f.bytesOf(f.Present(), "A"), "[1]")
	f.same("B", f.bytesOf(f.Present(), "B"), "[2]")

	// September's export may still have had A's records, so both contracts are told of the move.
	for _, id := range []rules.SubscriberID{"A", "B"} {
		sims, err := f.Customer(t.Context(), f.runAsOf(september.Last()), id)
		f.check(err)
		if moves := sims[0].Moves; len(moves) != 1 || moves[0].File != moved.ID || moves[0].Days.First != in2026(9, 1) {
			t.Errorf("%s has the moves %+v, want one in doubt from 1 September", id, moves)
		}
	}

	f.unload(moved)
	f.same("A without that list", f.bytesOf(f.Present(), "A"), "[1 2]")
}

func TestAnIMSIStaysItsContractsAfterASIMSwap(t *testing.T) {
	t.Parallel()
	const old, swapped = "232030000000001", "232030000000002"
	f := newFixture(t)
	for _, imsi := range []string{old, swapped} {
		f.load(parsed.Subscribers, parsed.Batch{Contracts: []parsed.ContractRow{{Line: 2, IMSIs: []string{imsi}, Contract: contract("A", "")}}})
	}
	f.use(data(old, in2026(9, 1), germany, "", 1), data(swapped, in2026(9, 2), germany, "", 2))
	f.same("A", f.bytesOf(f.Present(), "A"), "[1 2]")
}
