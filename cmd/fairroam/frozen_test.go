package main

import (
	"strings"
	"testing"
)

// The files of a released format are never written again. testdata/format-1/README.md says what they hold.
func TestFormat1StillOpens(t *testing.T) {
	t.Parallel()
	const frozen = testdata + "/format-1/"
	d := newDesk(t)
	d.write("workspace/fairroam.duckdb", d.unzipped(frozen + "workspace.zip")["fairroam.duckdb"])

	d.contains(d.run("verify", frozen+"dossier.zip"), "verifies")
	d.contains(d.run("policy", "--policy", frozen+"policy.toml"), "watch_eu_days = 50")
	d.contains(d.run("status"), "Months closed: 2026-09", "Erased before: 2026-05-01", "late.csv")
	d.contains(d.run("log"), "surcharged: dispute_opened on 2026-10-05", " close ", " dossier ", " purge ")
	d.same("the closed month", d.results("2026-09"), d.casesResults())

	// The subscriber was at home from 4 to 17 August, so the warning of the 3rd was cured.
	d.results("2026-10", "--accept-gaps")
	d.contains(d.read(d.path("out/corrections.csv")), "surcharged,2026-09,refund,fair_use,data,")

	d.run("evidence", "surcharged", "--month", "2026-09", "--lang", "de", "--out", d.path("dossier.zip"))
	then, now := d.unzipped(frozen+"dossier.zip"), d.unzipped(d.path("dossier.zip"))
	for name := range then {
		if name == "policy.toml" || strings.HasSuffix(name, ".csv") {
			d.same(name, now[name], then[name])
		}
	}
}
