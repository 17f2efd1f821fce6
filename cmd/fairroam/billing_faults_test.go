//go:build unix

package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"fairroam/internal/tools/suite"
)

const octoberFile = "billing-2026-10.csv"

// ledgerHistory lists what the history has recorded of the ledger.
func (d desk) ledgerHistory() string {
	return strings.Join(slices.DeleteFunc(strings.Fields(d.run("log")), func(word string) bool {
		return !slices.Contains([]string{"migrate", "decide", "close"}, word)
	}), " ")
}

func (d desk) killAfter(delay time.Duration, args []string) {
	command := d.command(args...)
	d.check(command.Start())
	time.Sleep(delay)
	_ = command.Process.Kill() // It may have ended by itself.
	_ = command.Wait()
}

// onAFullDisk has room for a small billing file, and for no transaction.
func (d desk) onAFullDisk(args []string) {
	limited := exec.CommandContext(d.parent.Context(), "sh", append([]string{"-c", `trap '' XFSZ; ulimit -f 1; exec "$@"`, "sh"}, d.command(args...).Args...)...)
	messages, _ := limited.CombinedOutput()
	if exitCode(limited.ProcessState.ExitCode()) != exitFailed {
		d.t.Fatalf("%q exits with %d: %s", args, limited.ProcessState.ExitCode(), messages)
	}
	d.contains(string(messages), "disk may be full")
}

// afterMishaps runs a command on copies of the desk: killed, on a full disk, and undisturbed, whose copy it returns.
// A billing file must never be there unless it is recorded, and running the command again must finish the work, once.
func (d desk) afterMishaps(args ...string) desk {
	done, started := d.copy(), time.Now()
	d.check(done.command(args...).Run())
	takes, after := time.Since(started), done.ledgerHistory()
	killed, full := d.copy(), d.copy()
	killed.killAfter(takes*9/10, args)
	full.onAFullDisk(args)
	for _, disturbed := range []desk{killed, full} {
		_, missing := os.Stat(disturbed.path(octoberFile))
		recorded := disturbed.ledgerHistory() == after
		if missing == nil && !recorded {
			d.t.Fatalf("the billing file is there, and is not recorded")
		}
		if !recorded || args[0] == "close" {
			disturbed.run(args...)
		}
		d.same("the history after "+args[0], disturbed.ledgerHistory(), after)
		if args[0] == "close" {
			d.same("the billing file", d.read(disturbed.path(octoberFile)), d.read(done.path(octoberFile)))
		}
		disturbed.leftovers()
	}
	return done
}

func TestTheLedgerSurvivesAKillAndAFullDisk(t *testing.T) {
	t.Parallel()
	d := storyDesk(t).afterMishaps("log") // Any command migrates.
	d = d.afterMishaps("decide", "purged", "--month", "2026-09", "--drop", "--reason", "goodwill")
	d.run("import", story+"autumn")
	d = d.afterMishaps("close", "--month", "2026-10")
	d.same("October's refunds", withoutIDs(d.read(d.path(octoberFile)), "refund"), "purged 2026-09 -33.00\nrefund-due 2026-09 -29.70\n")
}

func TestRunSurvivesAKillAndAFullDisk(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("run", d.dir)
	d.writeRoamers("inbox", "", "R")
	done, started := d.copy(), time.Now()
	done.check(done.command("run", done.dir).Run())
	takes := time.Since(started)
	for _, disturb := range []func(desk){
		func(d desk) { d.killAfter(takes/2, []string{"run", d.dir}) },
		func(d desk) { d.killAfter(takes*9/10, []string{"run", d.dir}) },
		func(d desk) { d.onAFullDisk([]string{"run", d.dir}) },
	} {
		disturbed := d.copy()
		disturb(disturbed)
		disturbed.run("run", disturbed.dir)
		d.same("the status", disturbed.run("status", "--json"), done.run("status", "--json"))
		d.same("the SMS", d.read(disturbed.path("2026-09/sms.csv")), d.read(done.path("2026-09/sms.csv")))
		disturbed.leftovers()
	}
}

func TestTheMigrationOfFormat2SurvivesAKillAndAFullDisk(t *testing.T) {
	t.Parallel()
	d, done, started := format2Desk(t), format2Desk(t), time.Now()
	d.check(done.command("log").Run())
	takes := time.Since(started)
	state := func(d desk) string {
		return d.run("policy") + d.run("layouts") + d.ledgerHistory() + d.run("sql", "from usage order by file, line") + d.run("check")
	}
	want := state(done)
	disturbances := []func(desk){func(d desk) { d.onAFullDisk([]string{"log"}) }}
	for kill, kills := 1, suite.Size(2, 8); kill <= kills; kill++ {
		disturbances = append(disturbances, func(d desk) {
			d.killAfter(takes/3+takes*2/3*time.Duration(kill)/time.Duration(kills+1), []string{"log"})
		})
	}
	for _, disturb := range disturbances {
		disturbed := d.copy()
		disturb(disturbed)
		d.same("the workspace", state(disturbed), want)
		disturbed.leftovers()
	}
}

// The limit leaves room for the write-ahead log, and none for the database's file to change.
func TestNoBillingFileAppearsWhileItsClosingIsOnlyInTheWriteAheadLog(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("import", d.writeRoamers("in", "R,2026-07-02,warning_sent,,\n", "R"))
	closing := []string{"close", "--month", "2026-09", "--out", d.dir}
	limited := exec.CommandContext(t.Context(), "sh", append([]string{"-c", `trap '' XFSZ; ulimit -f 512; exec "$@"`, "sh"}, d.command(closing...).Args...)...)
	messages, err := limited.CombinedOutput()
	if d.contains(string(messages), "so far only in", "fairroam.duckdb.wal"); err == nil {
		t.Error("the command has succeeded")
	}
	d.hasNo("billing-2026-09.csv")

	d.contains(d.run(closing...), "Give this file")
	d.hasNo("workspace/fairroam.duckdb.wal")
	d.same("the billing file", d.columns("billing-2026-09.csv", "subscriber", "net_eur"), "R 33.00")
}
