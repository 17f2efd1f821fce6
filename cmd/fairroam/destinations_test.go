package main

import (
	"fmt"
	"testing"
)

// In base, the subscriber's proof has failed, so each regulated record in Zone 1 is charged.
const destinations = testdata + "/destinations/"

func (d desk) chargesBesideBase(paths ...string) string {
	d.t.Helper()
	d.results("2026-09", append(paths, destinations+"base")...)
	var charges []string
	for _, row := range d.rows(d.read(d.path("out/charges.csv")))[1:] {
		charges = append(charges, row[3:6]...)
	}
	return fmt.Sprint(charges)
}

func TestOnlyTheCallToAustriaIsCharged(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	// Ten minutes at 0.019 EUR. The other calls, the messages and the data on ships cost nothing.
	d.same("charges", d.chargesBesideBase(destinations), "[voice_out 600 0.19]")
}

func TestAColumnInAFoldersNameCounts(t *testing.T) {
	t.Parallel()
	const samples = "../../internal/input/ingest/testdata/formats/"
	d := newDesk(t)
	d.write("hive/regulated=no/data_0.parquet", d.read(samples+"partition-600.parquet"))
	d.write("hive/regulated=yes/data_0.parquet", d.read(samples+"partition-60.parquet"))
	d.same("charges", d.chargesBesideBase(d.path("hive")), "[voice_out 60 0.01]")
}

func TestAPolicyThatPowerShellRedirectedHasItsUmlauts(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.contains(d.run("policy", "--policy", testdata+"/policy-from-powershell.toml"), "in den nächsten {grace_days} Tagen überwiegend in Österreich")
}
