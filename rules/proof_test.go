package rules_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"fairroam/rules"
)

func TestWhenProofIsDue(t *testing.T) {
	run := runOn(september)
	prepaid := func(registered bool) *story {
		return newSIM().contract(func(c *rules.Contract) { c.Type, c.Registered = rules.Prepaid, registered })
	}
	check(t, func(f *rules.Finding) string { return strconv.FormatBool(f.ProofDue) }, []example{
		{"before a warning", judge(run, roamer()), "false"},
		{"with an open case", judge(run, roamer().warned(september)), "true"},
		{"after the case", judge(run, homecomer()), "false"},
		{"a registered prepaid SIM", judge(run, prepaid(true)), "false"},
		{"an unregistered one", judge(run, prepaid(false)), "true"},
		{"whose contract has ended", judge(run, prepaid(false).terminated("2026-09-29")), "false"},
		{"requested on the first day of the 12 months", judge(run, prepaid(false).event(rules.ProofRequested, "2025-10-01")), "false"},
		{"provided then", judge(run, prepaid(false).event(rules.ProofProvided, "2025-10-01")), "false"},
		{"provided a day earlier", judge(run, prepaid(false).event(rules.ProofProvided, "2025-09-30")), "true"},
	}...)
}

func TestFailedProof(t *testing.T) {
	run := runOn(september)
	failed := func(on string) *story {
		return newSIM().in(germany, span("2026-09-21", september)).event(rules.ProofFailed, on)
	}
	check(t, func(f *rules.Finding) string { return standing(f) + ": " + bill(f) }, []example{
		{"an unanswered request", judge(run, newSIM().event(rules.ProofRequested, "2026-01-01")), "ok: "},
		{"the day of the failure", judge(run, failed(september)), "ok: "},
		{"the day after", judge(run, failed("2026-09-29")), "surcharge no_proof: no_proof data 1024 0.00"},
		{"up to the day before proof", judge(run, failed("2026-09-22").event(rules.ProofProvided, "2026-09-25")), "ok: no_proof data 2048 0.00"},
		{"proof on the day of the failure", judge(run, failed("2026-09-22").event(rules.ProofProvided, "2026-09-22")), "ok: "},
		{"earlier proof does not help", judge(run, failed("2026-09-28").event(rules.ProofProvided, "2026-09-27")), "surcharge no_proof: no_proof data 2048 0.00"},
		{"a waiver comes first", judge(run, failed("2026-09-01").waived(span("2026-09-22", september))), "waived: no_proof data 1024 0.00"},
		{
			"proof does not close a case, and a day is charged once",
			judge(run, roamer().warned("2026-08-01").event(rules.ProofFailed, "2026-09-10").event(rules.ProofProvided, "2026-09-21")),
			"surcharge permanent: fair_use data 20480 0.02; no_proof data 10240 0.01",
		},
	}...)
}

func TestSinceWhenProofIsAwaitedOrLacking(t *testing.T) {
	run := runOn(september)
	asked := func() *story { return newSIM().event(rules.ProofRequested, "2026-08-01") }
	check(t, func(f *rules.Finding) string {
		return strings.ReplaceAll(fmt.Sprintf("awaited %s, lacking %s", f.ProofAwaitedSince, f.NoProofSince), rules.Never.String(), "never")
	}, []example{
		{"requested", judge(run, asked()), "awaited 2026-08-01, lacking never"},
		{"provided", judge(run, asked().event(rules.ProofProvided, "2026-08-01")), "awaited never, lacking never"},
		{"failed twice", judge(run, asked().event(rules.ProofFailed, "2026-08-20").event(rules.ProofFailed, "2026-09-10")), "awaited never, lacking 2026-08-21"},
		{"the contract has ended", judge(run, asked().terminated("2026-09-29")), "awaited never, lacking never"},
	}...)
}
