package main

import (
	"strings"
	"testing"
)

// testdata/format-1/README.md says what that release made of these files.
func TestStatusNamesTheFilesThatFormat1Misread(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	frozen := d.unzipped(testdata + "/format-1/misread.zip")
	d.write("workspace/fairroam.duckdb", frozen["fairroam.duckdb"])
	d.contains(strings.Join(strings.Fields(d.run("status")), " "), "seems to have misread mediation.csv, subscribers.csv. ")

	d.run("import", "--again", d.write("mediation.csv", frozen["mediation.csv"]), d.write("subscribers.csv", frozen["subscribers.csv"]))
	status := d.run("status", "--json")
	// Six sessions of 1,000,000 bytes up and 4,000,000 down, and the sound file's 7,000,000.
	d.contains(status, `"data": 37000000`)
	if strings.Contains(status, "misread") {
		t.Errorf("the files are still called misread:\n%s", status)
	}
}

func TestAnEmptyListOfProductsHeldIsReported(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.write("in/subscriptions.csv", "subscriber,product,from\n")
	d.contains(d.run("analyse", d.writeRoamers("in", "", "R"), "--month", "2026-09", "--out", d.path("out")), "Nobody holds a product")
}
