package main

import "testing"

const noHolds = "subscriber,month,ground,service,quantity,net_eur,cause,detail\n"

func TestTheWorkedLimitsGiveTheirResults(t *testing.T) {
	t.Parallel()
	const limits = testdata + "/cases/limits/"
	d := newDesk(t)
	d.same("results", d.results("2026-09", limits+"input"), d.read(limits+"findings.csv")+d.read(limits+"charges.csv"))
	d.same("held.csv", d.read(d.path("out/held.csv")), noHolds)

	d.write("policy.toml", `cap_notice = "required"`)
	d.run("policy", "--adopt", d.path("policy.toml"))
	d.results("2026-09")
	d.same("charges.csv with notices required", d.read(d.path("out/charges.csv")), d.read(limits+"charges-notice-required.csv"))
	d.same("held.csv", d.read(d.path("out/held.csv")), noHolds)
}
