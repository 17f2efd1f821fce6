package rules_test

import (
	"strings"
	"testing"

	"fairroam/rules"
)

// firstRevision returns the built-in policy as the first release froze it, which named no revision.
func firstRevision(t *testing.T) *rules.Policy {
	t.Helper()
	first, err := rules.RestorePolicy(builtInWith(t, "rules_revision = 2", ""))
	if err != nil {
		t.Fatal(err)
	}
	return first
}

func TestAClosedMonthsPolicyKeepsItsRules(t *testing.T) {
	run := shop(september)
	run.Policy = firstRevision(t)
	check(t, bill, []example{
		{"no cost limit", judge(run, unproven().data("2026-09-10", 100)), "no_proof data 104857600 110.00"},
		{"the month's allowance", judge(run, newSIM().has("tariff", span("2024-01-01", "2026-09-12")).data("2026-09-12", 9)), "data_cap data 1048576 1.10"},
		{"a pack counts once", judge(run, newSIM().has("addon", span("2026-09-01", "2026-09-02")).has("addon", span(september, september)).data(september, 21)), "data_cap data 1048576 1.10"},
		{"a former holder's proof", judge(run, unproven().activated("2026-09-01").data(september, 1)), "no_proof data 1048576 1.10"},
	}...)
	if !policy("rules_revision = 1").Revision.HasLimits() {
		t.Error("a policy file has brought back the old rules")
	}
	if _, err := rules.RestorePolicy(builtInWith(t, "rules_revision = 2", "rules_revision = 3")); err == nil {
		t.Error("rules of a later release are accepted")
	}
}

// builtInWith returns the text of the built-in policy with one line replaced.
func builtInWith(t *testing.T, line, with string) string {
	t.Helper()
	text, err := policy().Text()
	if err != nil {
		t.Fatal(err)
	}
	before, after, found := strings.Cut(text, "\n"+line+"\n")
	if !found {
		t.Fatalf("there is no line %q", line)
	}
	return before + "\n" + with + "\n" + after
}
