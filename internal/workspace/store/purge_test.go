package store

import (
	"regexp"
	"testing"

	"fairroam/queries"
	"fairroam/rules"
)

func (f *fixture) purge(before rules.Day, inDispute ...rules.SubscriberID) PurgePlan {
	f.t.Helper()
	plan, err := f.PlanPurge(f.t.Context(), before, inDispute)
	f.check(err)
	f.check(f.Purge(f.t.Context(), plan, Settlement{
		Horizon:   Horizon{ErasedBefore: before, SettledThrough: rules.Always},
		Baselines: func() (map[rules.Month]Baselines, error) { return nil, nil },
	}))
	f.check(f.FinishErasing(f.t.Context()))
	return plan
}

func TestAPurgeSparesACustomerInDisputeWithTheirDuplicatesStillLeftOut(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	disputed, sibling := contract("disputed", number), contract("sibling", "")
	disputed.Customer, sibling.Customer = "family", "family"
	f.list(disputed, sibling, contract("other", ""))
	old, kept := in2026(8, 31), in2026(9, 1)
	twice, othersTwice := data(number, old, germany, "a", 1), data("other", old, germany, "b", 300)
	export := f.use(twice, twice, data("sibling", old, germany, "", 20), othersTwice, othersTwice, data("other", kept, germany, "", 4000))
	f.closeMonth(september)

	plan := f.purge(kept, "disputed")
	f.same("records to erase, their names, and SIMs spared", []int64{plan.Records, plan.Names, plan.SparedSIMs}, "[2 1 2]")
	for _, edition := range []Edition{f.Present(), f.AsClosed(september)} {
		f.same("in dispute", f.bytesOf(edition, "disputed"), "[1]")
		f.same("the customer's other SIM", f.bytesOf(edition, "sibling"), "[20]")
		f.same("anyone else", f.bytesOf(edition, "other"), "[4000]")
	}
	f.same("all", f.counted(), "3 records, 4021 bytes")
	export = f.file(export.ID)
	f.same("the export's erased rows and duplicates", []int64{export.Erased, export.Duplicate}, "[2 2]")

	late := f.use(data("other", old, germany, "", 5), data(number, old, germany, "", 6))
	f.same("late rows that the purge would have erased", late.Expired, "1")
	f.same("in dispute, with a late record", f.bytesOf(f.Present(), "disputed"), "[1 6]")
}

func TestErasingAContractBlanksItsEntriesInTheLogAndNoOtherHolders(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	former, next := contract("former", number), contract("next", number)
	former.Terminated, next.Activated = in2026(3, 31), in2026(6, 1)
	f.list(former, next)
	f.event(number, rules.WarningSent, in2026(3, 1))
	f.event(number, rules.WarningSent, in2026(7, 1))
	f.check(f.Log(t.Context(), Entry{Action: Evidenced, Detail: "a dossier for former, in any words", About: Subject{Name: "former", On: in2026(3, 31)}, Digest: "abc"}))

	f.check(f.EraseContracts(t.Context(), []rules.SubscriberID{"former"}, rules.Date(2026, 1, 1), nil, "one contract"))
	log, err := f.History(t.Context())
	f.check(err)
	var entries [][]string
	for _, e := range log {
		if e.Action == Recorded || e.Action == Evidenced {
			entries = append(entries, []string{e.Detail, string(e.About.Name) + string(e.Digest)})
		}
	}
	f.same("the log", entries, "[[erased ] ["+number+": warning_sent on 2026-07-01 "+number+"] [erased ]]")
	events, err := f.Events(t.Context())
	f.check(err)
	if len(events) != 1 || events[0].Subscriber != "next" {
		t.Errorf("the events are %+v, want the next holder's alone", events)
	}
}

// A table that the erasure of a contract forgets would keep a person's data, or lose the name behind its rows.
func TestEachTableThatNamesASubscriberIsErasedWithTheirContract(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	tables, err := collect(f.query(t.Context(), "select table_name from duckdb_columns() where database_name = 'store' and column_name = 'name_id'"), single[string])
	f.check(err)
	// A contract is erased only after a purge of its records.
	erasing := queries.Name("purge/erase").SQL() + queries.Name("purge/unloaded").SQL() + queries.Name("purge/erase_contracts").SQL() + queries.Name("purge/forget").SQL()
	for _, table := range tables {
		if !regexp.MustCompile(`(delete from|update) ` + table + `\b`).MatchString(erasing) {
			t.Errorf("nothing erases the table %s", table)
		}
	}
	if len(tables) == 0 {
		t.Error("no table names a subscriber")
	}
}
