package main

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

// With so little memory, a day is counted in several parts.
func TestDuplicatesAreFoundInEachPartOfALargeFile(t *testing.T) {
	t.Parallel()
	const perDay = 1 << 18
	d := newDesk(t)
	var usage strings.Builder
	usage.WriteString("subscriber,timestamp,network,service,quantity,record_id\n")
	repeats := []int{3, 70_000, 5} // on each of three days
	for date, repeated := range repeats {
		for n := range perDay + repeated {
			n %= perDay
			fmt.Fprintf(&usage, "%d,2026-09-0%d 10:%02d:%02d,232,sms_out,1,%d\n", n/3600, date+1, n/60%60, n%60, n+1)
		}
	}
	// The limit holds for the whole process.
	d.check(exec.CommandContext(t.Context(), "fairroam", "import", d.write("usage.csv", usage.String()), "--memory", "256MB", "--workspace", d.path("workspace")).Run())
	d.contains(d.run("status", "--json"), fmt.Sprintf(`"sms_out": %d,`, perDay*len(repeats)))
}
