package upkeep_test

import (
	"database/sql"
	"errors"
	"os"
	"strings"
	"testing"

	ot "fairroam/internal/office/officetest"
	"fairroam/internal/workspace/store"
)

// plainDuckDB runs a query on the view records in a DuckDB that has nothing but the Parquet files. It returns the rows as CSV.
func plainDuckDB(t *testing.T, team *ot.Team, query string) string {
	t.Helper()
	db, err := sql.Open("duckdb", "")
	team.Check(err)
	defer db.Close()
	_, err = db.ExecContext(t.Context(), "set TimeZone = 'UTC'; create view records as from '"+team.Path("workspace/records")+"/*.parquet'; "+
		"copy ("+query+") to '"+team.Path("plain.csv")+"' (header false)")
	team.Check(err)
	return team.Read("plain.csv")
}

func TestAPlainDuckDBReadsOneSubscribersRecordsFromTheFilesAlone(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	team.Import(team.Write("calls.csv", "subscriber,timestamp,network,service,quantity,record_id,regulated\n"+
		"home,2026-09-30 08:00:00,23203,sms_out,1,,\nS,2026-09-30 00:30:05,26201,voice_out,61,Ü-1,no\n"))
	team.Check(os.Remove(team.Path(database)))
	// abroad.csv has a header and 214 days of R before those of S, so the last day of S is on line 429.
	team.Same("the records", plainDuckDB(t, team, `
		select subscriber, timestamp, network, service, quantity, record_id, regulated, day, file, line
		from records where subscriber = 'S' and day = '2026-09-30' order by timestamp`),
		"S,2026-09-29 22:30:05+00,26201,voice_out,61,Ü-1,false,2026-09-30,calls.csv,3\n"+
			"S,2026-09-30 10:00:00+00,26201,data,1073741824,ROAM2026-09-30,true,2026-09-30,abroad.csv,429\n")
}

func TestTheViewsResolveDuplicatesAndOwners(t *testing.T) {
	t.Parallel()
	team := readyForOctober(t)
	// The first row repeats a record that october.csv has under the phone number, and the second has a smaller quantity than its copy.
	team.Import(team.Write("again.csv", ot.MarkedHeader+"R,2026-10-30 12:00,26201,data,1073741824,ROAM2026-10-30\n"+
		"R,2026-10-31 12:00,26201,data,5,ROAM2026-10-31\n=stranger,2026-10-31 23:59,26201,sms_out,1,\n"))
	unloaded := team.Write("unloaded.csv", ot.UsageHeader+"R,2026-10-31 13:00,26201,data,9\n")
	team.Import(unloaded, team.Write("kept.csv", ot.UsageHeader+"home,2026-01-01,23203,attach,\n"))
	team.Do(ot.Unloading(unloaded))
	before := digests(team)
	for query, want := range map[string]string{
		"from Usage where day >= '2026-10-30' and subscriber <> 'home' order by timestamp": `subscriber,timestamp,network,service,quantity,record_id,regulated,day,file,line
R,2026-10-30 12:00:00+01,26201,data,1073741824,ROAM2026-10-30,yes,2026-10-30,october.csv,62
R,2026-10-31 12:00:00+01,26201,data,5,ROAM2026-10-31,yes,2026-10-31,again.csv,3
'=stranger,2026-10-31 23:59:00+01,26201,sms_out,1,,yes,2026-10-31,again.csv,4
`,
		"from subscribers where subscriber = 'R';": `subscriber,activated,terminated,contract_date,msisdn,imsi,customer,type,registered,language,cost_limit
R,2024-01-01,,2024-01-01,+436761000000,,,consumer,yes,de,
`,
		"from events where event = 'waived'": "subscriber,date,event,until,note,delivered,withdrawn,file\nS,2026-09-26,waived,,,,no,waiver.csv\n",
	} {
		team.Same(query, answer(t, team, query), want)
	}
	checkUnchanged(t, team, before)

	team.Do(ot.Unloading("again.csv"))
	team.Close("2026-10")
	team.Same("the ledger", rowsOf(answer(t, team, "select * exclude (line_id, billed_in) from ledger order by billed_in, subscriber")), septemberBill+octoberBill)
}

func TestAQueryChangesNothingAndReachesNothingElse(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	before, outside := digests(team), team.Path("outside.csv")
	for _, query := range []string{
		"delete from names", "select 1; delete from names", "set enable_external_access = true", "install httpfs", "load httpfs",
		"copy (from usage) to '" + outside + "'", "attach '" + outside + "'", "from '" + team.Path("in/home.csv") + "'",
		"from glob('" + team.Dir + "/*')", "select 1')) to '" + outside + "' --", "from st_read('x')", "", "select no_such_column from ledger",
	} {
		if result, err := ask(t, team, query); !errors.As(err, new(store.BadQuery)) || result != "" {
			t.Errorf("%q gives %q and %v", query, result, err)
		}
	}
	checkUnchanged(t, team, before)
	if team.Has("outside.csv") {
		t.Error("a file was written")
	}
}

func TestAQueryFindsTheRecordsInAnyFolderAndMakesNoWorkspace(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	odd := team.Path("it's [1] day=2")
	team.Check(os.Rename(team.Workspace, odd))
	const count = "select count(*) from usage"
	team.Same("without a workspace", rowsOf(answer(t, team, count)), "0\n")
	if team.Has("workspace") || !strings.Contains(team.Said(), "There is no workspace") {
		t.Error("a workspace was made, or its absence was not said")
	}
	team.Workspace = odd
	team.Same("three subscribers on 214 days", rowsOf(answer(t, team, count)), "642\n")
}
