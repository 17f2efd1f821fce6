package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// story is the input of the frozen files. Its README.md works out the amounts.
const story = testdata + "/story/"

// storyDossiers are the subscribers whose dossiers are frozen.
var storyDossiers = []string{"permanent", "rotation", "dormant", "no-proof", "cap", "cap-over-50", "purged"}

// limitsDossiers are frozen too. loadLimits has their input.
var limitsDossiers = []string{"every-limit", "dropped"}

func (d desk) tellTheStory() {
	d.run("import", story+"first")
	d.run("withdraw", "purged", "--event", "waived", "--date", "2026-07-10", "--reason", "wrong subscriber")
	d.run("close", "--month", "2026-07", "--accept-gaps")
	d.run("close", "--month", "2026-08", "--accept-gaps")
	d.run("import", story+"late-august")
	d.run("close", "--month", "2026-09", "--accept-gaps")
	d.run("purge", "--before", "2026-04-15", "--yes")
	d.run("import", story+"late-september")
}

// storyDesk has the workspace in which fairroam 1.0.0 told the story.
func storyDesk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	d.write("workspace/fairroam.duckdb", d.unzipped(testdata + "/format-1/story.zip")["fairroam.duckdb"])
	return d
}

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

func TestFormat1KeepsItsClosedMonths(t *testing.T) {
	t.Parallel()
	d := storyDesk(t)
	d.contains(d.run("status"), "Months closed: 2026-07, 2026-08, 2026-09", "Erased before: 2026-04-15", "Gaps: 2026-05-20")
	d.contains(d.run("log"), `purged: waived on 2026-07-10 until 2026-07-31 ("wrong subscriber")`)
	d.contains(d.results("2026-08"), "\npurged,2026-08,fair_use,data,32505856,34.10", "\nrefunded,2026-08,fair_use,data,32505856,34.10")

	d.results("2026-09")
	var billed strings.Builder
	for _, line := range d.rows(d.read(d.path("out/charges.csv")))[1:] {
		fmt.Fprintln(&billed, line[0], line[2], line[3], line[5])
	}
	d.same("September's charges", billed.String(), `cap data_cap data 6.44
cap-over-50 data_cap data 71.50
dormant fair_use data 12.10
no-proof no_proof data 5.50
permanent fair_use data 29.70
permanent fair_use sms_out 0.03
permanent fair_use voice_in 0.04
permanent fair_use voice_out 0.19
purged fair_use data 33.00
refund-due fair_use data 29.70
rotation fair_use data 12.10
`)
	d.contains(d.read(d.path("out/corrections.csv")), "\nrefunded,2026-08,refund,fair_use,data,34.10,0.00,23.10,11.00,")

	d.run(append([]string{"evidence", "--month", "2026-09", "--out", d.path("dossiers")}, storyDossiers...)...)
	for _, id := range storyDossiers {
		path := d.path("dossiers/dossier-2026-09-" + id + ".zip")
		d.run("verify", path)
		then, now := d.unzipped(testdata+"/dossiers/layout-1/"+id+".en.zip"), d.unzipped(path)
		d.same(id+"'s finding and charges", now["findings.csv"]+now["charges.csv"], then["findings.csv"]+then["charges.csv"])
	}
}

func TestFormat1GoesOnForTwoMoreMonths(t *testing.T) {
	t.Parallel()
	d := storyDesk(t)
	refunds := func() string {
		return strings.Join(regexp.MustCompile(`.*,refund,(?:[^,]*,){6}`).FindAllString(d.read(d.path("out/corrections.csv")), -1), "\n")
	}
	d.run("import", story+"autumn")

	d.contains(d.results("2026-10", "--accept-gaps"), "\npurged,2026-10,fair_use,data,32505856,34.10", "\npermanent,2026-10,fair_use,data,32505856,34.10")
	d.same("October's refunds", refunds(), "refund-due,2026-09,refund,fair_use,data,29.70,0.00,0.00,29.70,")
	d.run("close", "--month", "2026-10", "--accept-gaps")

	d.contains(d.results("2026-11", "--accept-gaps"), "\npurged,2026-11,fair_use,data,31457280,33.00", "\npermanent,2026-11,fair_use,data,31457280,33.00")
	d.same("November's refunds", refunds(), "")
	d.run("close", "--month", "2026-11", "--accept-gaps")
}

// format2Desk has the story's workspace as fairroam 1.1.0 has left it. testdata/format-2/README.md says what it holds.
func format2Desk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	for name, content := range d.unzipped(testdata + "/format-2/workspace.zip") {
		d.write("workspace/"+name, content)
	}
	return d
}

func TestFormat2StillOpensAndGoesOn(t *testing.T) {
	t.Parallel()
	const frozen = testdata + "/format-2/"
	d := format2Desk(t)
	d.same("the adopted policy", d.run("policy"), d.run("policy", "--policy", frozen+"policy.toml"))
	d.contains(d.run("status"), "Months closed: 2026-07, 2026-08, 2026-09, 2026-10", "Erased before: 2026-04-15", "Gaps: 2026-05-20")
	d.contains(d.run("log"), `purged: waived on 2026-07-10 until 2026-07-31 ("wrong subscriber")`, `purged: drop for 2026-09`)
	d.contains(d.run("layouts"), "Files like foreign.csv")

	d.run("close", "--month", "2026-10", "--out", d.dir)
	d.same("October's billing file", d.read(d.path("billing-2026-10.csv")), d.read(frozen+"billing-2026-10.csv"))
	d.same("October's refunds", withoutIDs(d.read(frozen+"billing-2026-10.csv"), "refund"), "purged 2026-09 -33.00\nrefund-due 2026-09 -29.70\n")

	d.run("verify", frozen+"dossier.zip")
	d.run("evidence", "permanent", "--month", "2026-10", "--out", d.path("dossier.zip"))
	then, now := d.unzipped(frozen+"dossier.zip"), d.unzipped(d.path("dossier.zip"))
	for name := range then {
		if strings.HasSuffix(name, ".csv") {
			d.same(name, now[name], then[name])
		}
	}

	// 30 GB at 1.10 EUR, although the autumn's export is loaded twice.
	d.contains(d.results("2026-11", "--accept-gaps"), "\npurged,2026-11,fair_use,data,31457280,33.00", "\npermanent,2026-11,fair_use,data,31457280,33.00")
	d.run("close", "--month", "2026-11", "--accept-gaps", "--out", d.dir)
	d.same("November's refunds", withoutIDs(d.read(d.path("billing-2026-11.csv")), "refund"), "")
}

// Dropping every charge refunds each balance in full. testdata/format-2/README.md gives the amounts.
func TestFormat2KeepsEveryBalance(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	for name, content := range d.unzipped(testdata + "/format-2/workspace-with-exports.zip") {
		d.write("workspace/"+name, content)
	}
	names := []string{"by-ground", "credited", "plain", "refunded-by-amount", "refunded-by-id", "repeated", "replaced"}
	d.run(append([]string{"decide", "--month", "2026-08", "--drop", "--reason", "goodwill"}, names...)...)
	d.run(append([]string{"decide", "--month", "2026-09", "--drop", "--reason", "goodwill", "dropped"}, names...)...)
	d.same("October's refunds", withoutIDs(d.billingFile("2026-10"), "refund"), `by-ground 2026-08 -34.10
by-ground 2026-09 -3.00
by-ground 2026-09 -30.00
credited 2026-08 -34.10
credited 2026-09 -33.00
dropped 2026-09 -33.00
plain 2026-08 -30.00
plain 2026-09 -33.00
refunded-by-amount 2026-08 -34.10
refunded-by-amount 2026-09 -33.00
refunded-by-id 2026-08 -34.10
refunded-by-id 2026-09 -33.00
repeated 2026-08 -34.10
repeated 2026-09 -33.00
replaced 2026-08 -34.10
replaced 2026-09 -33.00
`)
}

const freezeCommand = "go test ./cmd/fairroam -run FrozenDossiers -update"

func TestFrozenDossiersVerify(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	if *update {
		d.freezeDossiers()
	}
	paths, err := filepath.Glob(testdata + "/dossiers/layout-*/*.zip")
	d.check(err)
	compared := 0
	for _, path := range paths {
		switch o := d.try("verify", path, "--lang", "en"); {
		case o.code == exitDone && strings.Contains(o.stdout, "earlier layout"):
		case o.code == exitDone:
			compared++
		case strings.Contains(o.stderr, "is not what the dossier's inputs give"):
			t.Fatalf("%s\nThe words or looks of dossiers have changed, so genuine ones would be called forged. "+
				"Undo the change, or raise layoutVersion and run: %s", o.stderr, freezeCommand)
		default:
			t.Fatalf("%s\nA released dossier must verify for ever. Keep what it depends on, "+
				"and let a changed rule apply only under a policy that names it.", o.stderr)
		}
	}
	if want := (len(storyDossiers)+len(limitsDossiers))*len(languages) + 2; compared < want {
		t.Fatalf("the PDF and workbook of %d frozen dossiers were compared, want %d. After raising layoutVersion, run: %s", compared, want, freezeCommand)
	}
}

// freezeDossiers writes the folder of the present layout, unless it exists.
func (d desk) freezeDossiers() {
	freeze := func(from desk, subscribers []string) {
		for _, id := range subscribers {
			for _, language := range languages {
				from.run("evidence", id, "--month", "2026-09", "--lang", language, "--out", d.path("new/"+id+"."+language+".zip"))
			}
		}
	}
	d.tellTheStory()
	freeze(d, storyDossiers)
	limits := newDesk(d.parent)
	limits.loadLimits()
	freeze(limits, limitsDossiers)
	caseDesk(d.parent).run("evidence", "anna", "--from", "2026-08", "--month", "2026-10", "--reference", "RSTR 7/26", "--lang", "de", "--out", d.path("new/case.de.zip"))
	storyDesk(d.parent).run("evidence", "cap-over-50", "--month", "2026-09", "--out", d.path("new/format-1.en.zip"))
	manifest := d.unzipped(d.glob("new/*.zip")[0])["dossier.toml"]
	folder := testdata + "/dossiers/layout-" + regexp.MustCompile(`(?m)^layout = (\d+)$`).FindStringSubmatch(manifest)[1]
	if _, err := os.Stat(folder); err != nil {
		d.check(os.CopyFS(folder, os.DirFS(d.path("new"))))
	}
}
