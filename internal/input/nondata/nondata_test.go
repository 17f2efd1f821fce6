package nondata_test

import (
	"testing"

	"fairroam/internal/input/nondata"
)

func TestAnExportsOwnCountIsRead(t *testing.T) {
	for line, want := range map[string]nondata.RowCount{
		"(1234 rows)":              {Rows: 1234},
		"1.234 Zeilen ausgewählt.": {Rows: 1234},
		"no rows selected":         {},
		"TRAILER 502":              {Rows: 502, MayIncludeFrame: true},
	} {
		if got, ok := nondata.ParseRowCount(line); !ok || got != want {
			t.Errorf("%q: got %+v, want %+v", line, got, want)
		}
	}
	if got, ok := nondata.RowCountWithin("Read 500 rows and wrote 400 rows"); ok {
		t.Errorf("of two counts, %d is taken", got.Rows)
	}
}

func TestARowOfDashesForEmptyCellsIsNoRuler(t *testing.T) {
	if !nondata.IsRuler([]string{"----+----"}) || nondata.IsRuler([]string{"-", "-", "-"}) {
		t.Error("the two are not told apart")
	}
}

func TestAFailedExportIsToldFromAFinishedOne(t *testing.T) {
	for line, failed := range map[string]bool{
		"ORA-01555: snapshot too old": true, "Results limited to 1,000 rows": true, "Elapsed: 00:00:01.20": false, "(1000 rows)": false,
	} {
		if got := nondata.IsError(line) || nondata.TellsOfRowLimit(line); got != failed {
			t.Errorf("%q: failed is %t", line, got)
		}
	}
}

func TestAHarmlessFooterIsNoFailure(t *testing.T) {
	for line, failed := range map[string]bool{
		"Acme Telecom Limited": false, "Terminated contracts are included": false, "Report by Acme Telecom Limited": false,
		"Errors and omissions excepted": false, "Irrtümer und Fehler vorbehalten": false, "Abgebrochene Gespräche sind in den Daten enthalten": false,
		"Query was cancelled": true, "Export abgebrochen": true, "Connection lost": true, "Timeout after 300 s": true,
	} {
		if got := nondata.MentionsFailure(line); got != failed {
			t.Errorf("%q: failed is %t", line, got)
		}
	}
}
