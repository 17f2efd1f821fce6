package main

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	ot "fairroam/internal/office/officetest"
	"fairroam/rules"
)

func (d desk) glob(pattern string) []string {
	paths, err := filepath.Glob(d.path(pattern))
	d.check(err)
	return paths
}

func TestEachListedSubscribersDossierEqualsTheMonthlyRun(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("demo", "--subscribers", "200", "--out", d.path("demo"))
	findings, charges := d.read(d.path("demo/findings.csv")), d.read(d.path("demo/charges.csv"))
	d.run("evidence", "--list", d.path("demo/findings.csv"), "--month", "2026-09", "--out", d.path("dossiers"), "--workspace", d.path("demo/workspace"), "--lang", "de")
	dossiers := d.glob("dossiers/*.zip")
	d.run(append([]string{"verify"}, dossiers...)...)

	stated := map[string]string{}
	var bare []string
	for i, path := range dossiers {
		members := d.unzipped(path)
		for _, name := range []string{"findings.csv", "charges.csv"} {
			if _, rows, _ := strings.Cut(members[name], "\n"); i == 0 {
				stated[name] = members[name]
			} else {
				stated[name] += rows
			}
		}
		own := 1
		if strings.Contains(members["findings.csv"], "sim_rotation") {
			own = 2
		}
		if named := slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`AT\d{8}`).FindAllString(fmt.Sprint(members), -1)))); len(named) != own {
			t.Errorf("%s names %q", path, named)
		}
		d.write(fmt.Sprintf("written/%d.xlsx", i), members["calculation.xlsx"])
		bare = append(bare, d.withoutResults(d.path(fmt.Sprintf("written/%d.xlsx", i))))
	}
	d.same("findings", stated["findings.csv"], findings)
	d.same("charges", stated["charges.csv"], charges)

	t.Run("LibreOffice recalculates the same figures", func(t *testing.T) {
		d := desk{t, t, d.dir}
		d.throughLibreOffice(d.path("recalculated"), bare...)
		for _, path := range bare {
			d.sameFormulaResults(d.path("written/"+filepath.Base(path)), d.path("recalculated/"+filepath.Base(path)))
		}
	})
}

// withoutResults copies a workbook without its formulas' stored results, so that they must be worked out.
func (d desk) withoutResults(path string) string {
	parts := d.unzipped(path)
	for name := range parts {
		parts[name] = regexp.MustCompile(`</f><v>[^<]*</v>`).ReplaceAllString(parts[name], "</f>")
	}
	return d.write("bare/"+filepath.Base(path), d.zipped(parts))
}

func (d desk) sameFormulaResults(writtenPath, recalculatedPath string) {
	written, recalculated, formulas := d.open(writtenPath), d.open(recalculatedPath), 0
	raw := excelize.Options{RawCellValue: true}
	for _, sheet := range written.GetSheetList() {
		rows, err := written.GetRows(sheet, raw)
		d.check(err)
		for r, row := range rows {
			for c, want := range row {
				cell, _ := excelize.CoordinatesToCellName(c+1, r+1)
				formula, _ := written.GetCellFormula(sheet, cell)
				if formula == "" {
					continue
				}
				formulas++
				got, _ := recalculated.GetCellValue(sheet, cell, raw)
				a, notNumber := strconv.ParseFloat(got, 64)
				b, _ := strconv.ParseFloat(want, 64)
				if got != want && (notNumber != nil || math.Abs(a-b) > 1e-9*max(1, math.Abs(b))) {
					d.t.Fatalf("%s, %s!%s: %s gives %q, and the dossier states %q", writtenPath, sheet, cell, formula, got, want)
				}
			}
		}
	}
	if formulas == 0 {
		d.t.Fatalf("%s has no formulas", writtenPath)
	}
}

// resummed makes the checksums fit the members.
func resummed(members map[string]string) {
	delete(members, "SHA256SUMS")
	var sums strings.Builder
	for _, name := range slices.Sorted(maps.Keys(members)) {
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256([]byte(members[name])), name)
	}
	members["SHA256SUMS"] = sums.String()
}

func TestVerifyNamesEachChange(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("import", casesInput)
	path := d.path("dossier.zip")
	d.run("evidence", "surcharged", "--month", "2026-09", "--out", path)
	d.contains(d.run("log"), fmt.Sprintf("%x", sha256.Sum256([]byte(d.read(path)))))
	genuine := d.unzipped(path)

	repacked := maps.Clone(genuine)
	resummed(repacked)
	d.same("checksums", genuine["SHA256SUMS"], repacked["SHA256SUMS"])
	d.run("verify", d.write("repacked.zip", d.zipped(repacked)))

	for name := range genuine {
		changed, removed := maps.Clone(genuine), maps.Clone(genuine)
		changed[name] += "x\n"
		delete(removed, name)
		d.fails(exitMismatch, []string{"verify", d.write("changed.zip", d.zipped(changed))}, name)
		d.fails(exitMismatch, []string{"verify", d.write("removed.zip", d.zipped(removed))}, name+" is missing")
	}
	for _, c := range []struct{ member, from, to, named string }{
		{"charges.csv", "fair_use,data,", "fair_use,data,1", "charges.csv states"},
		{"findings.csv", ",122,0,", ",121,1,", "findings.csv states"},
		{"events.csv", "2026-08-03", "2026-09-03", "charges.csv states"},
		{"records.csv", "2026-09-10T12:00:00+02:00,26201", "2026-09-10T12:00:00+02:00,23203", "findings.csv states"},
		{"records.csv", ",usage.csv,", ",other.csv,", "records.csv"},
		{"covered-days.csv", "2026-08-20\n", "", "findings.csv states"},
		{"policy.toml", "data_per_gb = 1.10", "data_per_gb = 0.10", "charges.csv states"},
		{"contracts.csv", "+4367", "+4368", "report.pdf is not what"},
		{"report.pdf", "/Title", "/Titel", "report.pdf is not what"},
		{"dossier.toml", "format = 2", "format = 3", "newer fairroam"},
		{"extra.txt", "", "more", `"extra.txt" was added`},
	} {
		forged := maps.Clone(genuine)
		d.contains(forged[c.member], c.from)
		forged[c.member] = strings.Replace(forged[c.member], c.from, c.to, 1)
		resummed(forged)
		d.fails(exitMismatch, []string{"verify", d.write("forged.zip", d.zipped(forged))}, c.named)
	}
	d.fails(exitMismatch, []string{"verify", d.write("cut.zip", d.read(path)[:1000])}, "cannot be unpacked")
}

func TestTheSameInputsGiveTheSameDossier(t *testing.T) {
	t.Parallel()
	var dossiers []string
	for _, first := range []string{"usage.csv", "events.csv"} {
		d := newDesk(t)
		d.run("import", casesInput+"/"+first)
		d.run("import", casesInput)
		d.run("evidence", "rotation-b", "--month", "2026-09", "--out", d.path("d.zip"))
		dossiers = append(dossiers, d.read(d.path("d.zip")))
	}
	if dossiers[0] != dossiers[1] {
		t.Error("the order of import has left a trace")
	}
}

// The store splits ids, and writes runs of one stem in a short cut. Stems of up
// to 12 bytes and longer ones take different ways through DuckDB.
func TestADossierHasEachRecordsIDAndLineAsTheFileHad(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	forms := []string{"R#", "MSC-VIENNA-NORTH-#", "MSC-VIENNA-SOUTH-00#", "#", "#-Ü", ""}
	usage, want := []string{"subscriber,timestamp,network,service,quantity,record_id"}, map[string]string{}
	for i := range 9000 {
		id := strings.Replace(forms[i/700%len(forms)], "#", strconv.Itoa(i), 1)
		usage = append(usage, fmt.Sprintf("a,%s,232,data,%d,%s", ot.Day("2026-06-01")+rules.Day(i%122), i, id))
		want[strconv.Itoa(len(usage))] = id
	}
	d.run("import", d.write("usage.csv", strings.Join(usage, "\n")+"\n"), d.write("subscribers.csv", "subscriber,activated\na,2020-01-01\n"))
	d.run("evidence", "a", "--month", "2026-09", "--out", d.path("d.zip"))
	rows, got := d.rows(d.unzipped(d.path("d.zip"))["records.csv"]), map[string]string{}
	for _, row := range rows[1:] {
		got[row[slices.Index(rows[0], "source_line")]] = row[slices.Index(rows[0], "record_id")]
	}
	if !maps.Equal(got, want) {
		t.Errorf("the dossier's %d ids are not the file's %d", len(got), len(want))
	}
}
