package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

const billingHeader = "line_id,subscriber,month,kind,ground,service,quantity,net_eur,dispute\n"

// billingFile closes a month, and returns its billing file without the header.
func (d desk) billingFile(month string) string {
	d.t.Helper()
	d.run("close", "--month", month, "--out", d.path("billing"))
	return strings.TrimPrefix(d.read(d.path("billing/billing-"+month+".csv")), billingHeader)
}

// withoutIDs keeps the subscriber, month and amount of a billing file's lines of one kind.
func withoutIDs(file, kind string) string {
	var lines strings.Builder
	for _, match := range regexp.MustCompile(`(?m)^[^,]+,([^,]+),([^,]+),`+kind+`,.*,([^,]+),\w+$`).FindAllStringSubmatch(file, -1) {
		fmt.Fprintln(&lines, strings.Join(match[1:], " "))
	}
	return lines.String()
}

// testdata/story/README.md works out the amounts.
func TestFormat1CountsAsBilledAsItWasFrozen(t *testing.T) {
	t.Parallel()
	d := storyDesk(t)
	september := d.billingFile("2026-09")
	d.contains(withoutIDs(september, "charge"), "cap-over-50 2026-09 71.50", "refund-due 2026-09 29.70")
	d.same("September's refunds", withoutIDs(september, "refund"), "refunded 2026-08 -11.00\n")
	d.contains(withoutIDs(d.billingFile("2026-07"), "charge"), "purged 2026-07 17.60")

	// The gap of 20 May stays accepted, and the cost limit does not reach back into September.
	d.run("import", story+"autumn")
	october := d.billingFile("2026-10")
	d.contains(withoutIDs(october, "charge"), "permanent 2026-10 34.10", "purged 2026-10 34.10")
	d.same("October's refunds", withoutIDs(october, "refund"), "refund-due 2026-09 -29.70\n")

	// Of August's 34.10, 11.00 were paid back under format 1.
	d.run("decide", "refunded", "--month", "2026-08", "--drop", "--reason", "goodwill")
	november := d.billingFile("2026-11")
	d.contains(withoutIDs(november, "charge"), "permanent 2026-11 33.00", "purged 2026-11 33.00")
	d.same("November's refunds", withoutIDs(november, "refund"), "refunded 2026-08 -23.10\n")
	d.same("September again", d.billingFile("2026-09"), september)
}
