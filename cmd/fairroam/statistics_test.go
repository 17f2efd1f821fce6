package main

import (
	"database/sql"
	"fmt"
	"regexp"
	"strings"
	"testing"

	ot "fairroam/internal/office/officetest"
)

// statistics returns statistics.csv without its last three columns.
func (d desk) statistics(args ...string) string {
	d.t.Helper()
	d.run(append([]string{"statistics", "--out", d.path("statistics")}, args...)...)
	var figures strings.Builder
	for _, row := range d.rows(d.read(d.path("statistics/statistics.csv"))) {
		fmt.Fprintf(&figures, "%s %s %s;\n", row[0], row[1], row[2])
	}
	return figures.String()
}

// keepsItsStatistics needs a caseDesk.
func (d desk) keepsItsStatistics() {
	months := []string{"--from", "2026-05", "--month", "2026-10"}
	before := d.statistics(months...)
	d.contains(before,
		"2026-08 subscribers 5;", "2026-09 subscribers 4;", "2026-Q3 subscribers 5;", "2026-09 covered_days 30;",
		"2026-09 roamers.zone1 3;", "2026-09 roamers.third 1;",
		// anna and ben use 30 GB each, and cara 90. The stranger counts for nobody, and Britain is outside for a contract of 2024.
		fmt.Sprintf("2026-09 volume.zone1.data %d;", 150<<30), fmt.Sprintf("2026-09 volume.home.data %d;", 30<<30),
		"2026-09 volume.third.voice_out 120;", "2026-09 volume.third.voice_in 60;",
		"2026-08 events.warning_sent 3;", "2026-08 cures 1;", "2026-07 cures ;",
		fmt.Sprintf("2026-09 surcharged.fair_use.data %d;", 60<<20),
		"2026-08 billed_net_eur.fair_use 33.00;", "2026-09 billed_net_eur.fair_use 66.00;", "2026-09 billed_net_eur.data_cap 49.99;",
		"2026-09 refunded_net_eur 11.00;", "2026-09 revenue_net_eur 104.99;", "2026-Q3 revenue_net_eur 137.99;",
		"2026-10 billing_file.charges_net_eur 31.00;", "2026-10 billing_file.refunds_net_eur 11.00;")
	workbook := d.path("statistics/statistics-2026-05-to-2026-10.xlsx")
	d.checkExcelWouldOpen(workbook)
	d.without(fmt.Sprint(d.unzipped(workbook)), "anna", "dora", "+43676")

	d.run("purge", "--before", "2026-07-02", "--yes")
	d.same("the statistics after a purge", d.statistics(months...), before)
	d.fails(exitRefused, []string{"statistics", "--from", "2026-01", "--month", "2026-10"}, "January 2026 to February 2026")
}

func TestAPurgeErasesEndedContractsOnlyWhenAsked(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	// Each of the four is charged 10 days of January 2025 at 1.30 EUR, and leaves with that month.
	ended := []string{"forgotten-fritz", "disputing", "refund-due", "late-record"}
	usage, list, events := ot.MarkedHeader, "subscriber,activated,terminated,msisdn,imsi,customer\nlocal,2020-01-01,,,,\nnext-holder,2025-03-01,,+436761000000,,\n", "subscriber,date,event,note\n"
	for at := ot.Day("2024-09-01"); at <= ot.Day("2025-06-30"); at++ {
		usage += fmt.Sprintf("local,%s,232,data,1,\n", at)
	}
	for i, id := range ended {
		list += fmt.Sprintf("%s,2020-01-01,2025-01-31,+43676100000%d,23203777777777%[2]d,customer-of-%[1]s\n", id, i)
		events += fmt.Sprintf("+43676100000%d,2025-01-01,proof_requested,\n%s,2025-01-10,proof_failed,note on %[2]s\n", i, id)
		for at := ot.Day("2025-01-11"); at <= ot.Day("2025-01-20"); at++ {
			usage += fmt.Sprintf("23203777777777%d,%s,262,data,%d,\n", i, at, 1<<30)
		}
	}
	usage += "late-record,2025-06-01,232,data,1,\n"
	events += "disputing,2025-02-10,dispute_opened,\n+436761000000,2025-04-01,waived,of the next holder\n"
	d.run("import", d.write("usage.csv", usage), d.write("subscribers.csv", list), d.write("events.csv", events))
	for month := 1; month <= 5; month++ {
		d.run("close", "--month", fmt.Sprintf("2025-%02d", month), "--out", d.path("billing"))
	}
	d.run("evidence", "forgotten-fritz", "--month", "2025-01", "--out", d.path("dossiers"))
	d.run("decide", "refund-due", "--month", "2025-01", "--drop", "--reason", "goodwill")
	before := d.statistics()
	d.contains(before, "2025-01 billed_net_eur 52.00;")

	d.fails(exitRefused, []string{"purge", "--ended-contracts", "--yes"}, "ended_contract_months")
	d.run("policy", "--set", "retention.ended_contract_months=12")
	d.contains(d.run("purge", "--ended-contracts", "--yes"), "No contract that ended before") // They still have records.
	d.run("purge", "--before", "2025-02-02", "--yes")
	d.contains(d.run("log"), "note on forgotten-fritz")
	d.fails(exitFailed, []string{"purge", "--ended-contracts"}, "nothing was erased")

	d.contains(strings.Join(strings.Fields(d.run("purge", "--ended-contracts", "--yes")), " "), "findings: 1 contract (forgotten-fritz)",
		"recorded as closed: 1 contract (disputing)", "may be due: 1 contract (refund-due)", "bear on: 1 contract (late-record)")
	stored := d.run("log") + d.everyText()
	d.without(stored, "forgotten-fritz", "232037777777770", "+436761000000: proof_requested")
	d.contains(stored, "note on disputing", "232037777777771", "of the next holder")
	d.same("the statistics", d.statistics(), before)
	d.run("close", "--month", "2025-01", "--out", d.path("again"))
	// The line's id goes too, since a guess at the subscriber could be checked against it.
	erased := regexp.MustCompile(`FR-[\w-]+,forgotten-fritz`).ReplaceAllString(d.read(d.path("billing/billing-2025-01.csv")), "erased-3,")
	d.same("January's billing file", d.read(d.path("again/billing-2025-01.csv")), erased)

	d.run("close", "--month", "2025-06", "--out", d.path("billing"))
	d.same("June's refunds", withoutIDs(d.read(d.path("billing/billing-2025-06.csv")), "refund"), "refund-due 2025-01 -13.00\n")
	d.contains(d.run("purge", "--ended-contracts", "--yes"), "(refund-due)")
	d.without(d.everyText(), "refund-due", "goodwill")
	d.contains(d.statistics(), "2025-01 revenue_net_eur 39.00;", "2025-01 charged_subscribers 4;")
}

// everyText returns all cells of all tables, which the file's own bytes would hide where they are compressed.
func (d desk) everyText() string {
	d.t.Helper()
	db, err := sql.Open("duckdb", d.path("workspace/fairroam.duckdb")+"?access_mode=read_only")
	d.check(err)
	defer db.Close()
	var query, text string
	d.check(db.QueryRowContext(d.parent.Context(),
		"select string_agg(format('select t::varchar as cells from {} as t', table_name), ' union all ') from duckdb_tables()").Scan(&query))
	d.check(db.QueryRowContext(d.parent.Context(), "select string_agg(cells, chr(10)) from ("+query+")").Scan(&text))
	return text
}
