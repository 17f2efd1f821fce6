package month_test

import (
	"errors"
	"os"
	"testing"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/rules"
)

func TestAPassGoesAsFarAsItCanAndNeverCloses(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	routine := &month.Routine{Office: team.Office, Dir: team.Dir}
	passes := func(says ...string) {
		t.Helper()
		team.Check(routine.Pass(t.Context()))
		team.Contains(team.Said(), says...)
	}
	isRefused := func(err error, says ...string) {
		t.Helper()
		if !errors.As(err, new(office.Refused)) {
			t.Fatalf("got %v, want a refusal", err)
		}
		team.Contains(err.Error(), says...)
	}
	passes("Next: Put your exports into")
	if team.Has("workspace") {
		t.Error("an empty inbox has made a workspace")
	}

	team.Export("inbox", ot.Roamers("", "R"))
	foreign := team.Write("inbox/foreign.csv", "A;B;C\nR;01.09.2026;5\n")
	isRefused(routine.Pass(t.Context()), "Not understood", "foreign.csv")
	if team.Has(september) {
		t.Error("the month was analysed without one of its files")
	}
	team.Check(os.Remove(foreign))
	passes("Next: 1. September 2026 is here, with 1 SMS to send", "sms.csv")

	team.Type("2026-09/fair-use-2026-09.xlsx", "Warnings due", "R", "SMS sent on", "2026-10-01")
	mark := team.Write("2026-09/~$fair-use-2026-09.xlsx", "")
	isRefused(routine.Pass(t.Context()), "is still open")
	team.Check(os.Remove(mark))
	passes("New events: 1", "Next: 1. September 2026 can be closed now")

	// The workbook is opened again between the pass and the closing.
	team.Write("2026-09/~$fair-use-2026-09.xlsx", "")
	isRefused(routine.CloseMonth(t.Context(), rules.Date(2026, 9, 1).Month()), "is still open")
	if team.Has("2026-09/billing-2026-09.csv") {
		t.Error("the month is closed")
	}
	team.Check(errors.Join(os.Remove(mark), routine.CloseMonth(t.Context(), rules.Date(2026, 9, 1).Month())))

	wrong := team.Write("inbox/wrong.csv", ot.UsageHeader+ot.Daily("R", "2026-10-01", "2026-10-31", ot.Austria, 1))
	team.Import(wrong)
	team.Do(ot.Unloading(wrong))
	passes("Next: 1. October 2026 is over, and usage.csv has not come", "wrong.csv was unloaded, and stays out")
}
