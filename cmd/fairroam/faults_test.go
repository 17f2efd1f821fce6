//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gofrs/flock"

	"fairroam/internal/tools/suite"
)

func (d desk) command(args ...string) *exec.Cmd {
	return exec.CommandContext(d.parent.Context(), "fairroam", append(args, "--workspace", d.path("workspace"))...)
}

// manyRecords returns a usage file that is large enough for DuckDB to write before it commits.
func manyRecords(n int) string {
	var text strings.Builder
	text.WriteString("subscriber,timestamp,network,service,quantity,record_id\n")
	for i := range n {
		fmt.Fprintf(&text, "at-home,2026-%02d-%02dT%02d:%02d:%02d,23203,data,%d,m%d\n", 4+i*6/n, 1+i%28, i/3600%24, i/60%60, i%60, i*7919%1e6, i)
	}
	return text.String()
}

// state is all that a user can see of a workspace, but for the times.
func (d desk) state() string {
	return d.run("status", "--json") + fmt.Sprint(strings.Count(d.run("log"), "\n"), " lines of history")
}

// leftovers fails if the desk has a draft or a spill file.
func (d desk) leftovers() {
	d.check(filepath.WalkDir(d.dir, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".part") || strings.HasSuffix(path, ".draft") || filepath.Base(path) == "fairroam.work" {
			return fmt.Errorf("%s is left over", path)
		}
		return err
	}))
}

func TestAKilledCommandLeavesAllOrNothing(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("import", casesInput)
	big := newDesk(t).write("big.csv", manyRecords(suite.Size(200_000, 300_000)))
	random := rand.New(rand.NewPCG(1, 2))
	for _, args := range [][]string{{"import", big}, {"close", "--month", "2026-09"}, {"purge", "--before", "2026-06-01", "--yes"}} {
		// The moments are spread over the time that the command takes here.
		before, done, started := d.state(), d.copy(), time.Now()
		d.check(done.command(args...).Run())
		takes, after := time.Since(started), done.state()
		kills := suite.Size(2, 4)
		for kill := range kills {
			killed := d.copy()
			command := killed.command(args...)
			d.check(command.Start())
			time.Sleep(time.Duration((float64(kill+1) + random.Float64()) / float64(kills+1) * float64(takes)))
			_, _ = command.Process.Kill(), command.Wait() // It may have ended by itself.
			if state := killed.state(); state != before {
				d.same("after a kill of "+args[0], state, after)
			}
			killed.run(args...)
			d.same("after "+args[0]+" again", killed.state(), after)
			killed.leftovers()
		}
		d = done
	}
	d.contains(d.results("2026-09"), d.read(testdata+"/cases/charges.csv"))
}

// whileLoading runs an import, calls a function once it has begun to load, and returns its exit code and messages.
func (d desk) whileLoading(path string, meanwhile func(*os.Process)) (exitCode, string) {
	command := d.command("import", path)
	stderr, err := command.StderrPipe()
	d.check(errors.Join(err, command.Start()))
	var messages strings.Builder
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if messages.WriteString(lines.Text()); lines.Text() == "Loading ..." {
			meanwhile(command.Process)
		}
	}
	_ = command.Wait() // The exit code tells.
	return exitCode(command.ProcessState.ExitCode()), messages.String()
}

func TestAnImportThatIsDisturbedStoresNothing(t *testing.T) {
	t.Parallel()
	content := manyRecords(600_000)
	for name, c := range map[string]struct {
		disturb func(path string, process *os.Process) error
		code    exitCode
		message string
	}{
		"Ctrl-C":         {func(_ string, p *os.Process) error { return p.Signal(os.Interrupt) }, exitInterrupted, "run the same command again"},
		"the file grows": {func(path string, _ *os.Process) error { return os.Truncate(path, int64(len(content))+1) }, exitRefused, "changed while it was read"},
		"it is cut":      {func(path string, _ *os.Process) error { return os.Truncate(path, 1000) }, exitRefused, "changed while it was read"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := newDesk(t)
			before, path := d.state(), d.write("big.csv", content)
			code, messages := d.whileLoading(path, func(p *os.Process) { d.check(c.disturb(path, p)) })
			if code != c.code {
				t.Errorf("exit code %d, want %d", code, c.code)
			}
			d.contains(messages, c.message)
			d.same("state", d.state(), before)
			d.contains(d.run("import", d.write("big.csv", content)), "600,000  600,000")
		})
	}
}

// A limit on the size of files fails a write just as a full disk does, and needs no privileges.
func TestAFullDisk(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("import", casesInput)
	d.run("close", "--month", "2026-09")
	d.results("2026-09")
	outputs := func() string { return d.read(d.path("out/findings.csv")) + d.read(d.path("out/fair-use-2026-09.xlsx")) }
	for _, c := range []struct {
		blocks string // of 512 bytes
		args   []string
	}{
		{"6000", []string{"import", d.write("big.csv", manyRecords(600_000))}},
		{"2000", []string{"purge", "--before", "2026-06-01", "--yes"}},
		{"20", []string{"analyse", "--month", "2026-09", "--lang", "de", "--out", d.path("out")}},
	} {
		before, written := d.state(), outputs()
		limited := exec.CommandContext(t.Context(), "sh", slices.Concat([]string{"-c", `trap '' XFSZ; ulimit -f $0; exec "$@"`, c.blocks}, d.command(c.args...).Args)...)
		messages, _ := limited.CombinedOutput()
		if code := exitCode(limited.ProcessState.ExitCode()); code != exitFailed {
			t.Fatalf("%s exits with %d: %s", c.args[0], code, messages)
		}
		d.contains(string(messages), map[bool]string{false: "disk may be full", true: "Speicherplatz"}[c.args[0] == "analyse"])
		d.same("outputs", outputs(), written)
		d.leftovers()
		between := d.state()
		if d.run(c.args...); between != before {
			d.same("state", between, d.state())
		}
	}
}

func TestASecondProcessIsTurnedAway(t *testing.T) {
	t.Parallel()
	d := storyDesk(t) // Its first command migrates.
	before := d.read(d.path("workspace/fairroam.duckdb"))
	first := flock.New(d.path("workspace/lock"))
	d.check(first.Lock())
	for _, args := range [][]string{
		{"import", story + "autumn"}, {"run", d.dir}, {"close", "--month", "2026-10"}, {"purge", "--before", "2026-05-01", "--yes"},
		{"decide", "purged", "--month", "2026-09", "--drop", "--reason", "goodwill"},
	} {
		d.fails(exitFailed, args, "in use by another fairroam process")
	}
	if d.read(d.path("workspace/fairroam.duckdb")) != before {
		t.Error("the workspace has changed")
	}
	d.check(first.Unlock())
	d.contains(d.run("status"), "Months closed: 2026-07, 2026-08, 2026-09")
}

func TestAnOutputThatCannotBeReplacedKeepsAllTheOld(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	old := d.write("out/findings.csv", "old")
	d.write("out/sms.csv/in-the-way", "")
	d.fails(exitFailed, []string{"analyse", casesInput, "--month", "2026-09", "--out", d.path("out")}, "cannot write "+d.path("out/sms.csv"), "open in Excel")
	d.same("findings.csv", d.read(old), "old")
	d.leftovers()
	d.check(os.RemoveAll(d.path("out/sms.csv")))
	d.same("results", d.results("2026-09"), d.casesResults())
}

func TestATeamsWorkspaceIsOpenToItsGroupAndToNobodyElse(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.check(os.Mkdir(d.path("workspace"), 0o700))
	d.check(os.Chmod(d.path("workspace"), fs.ModeSetgid|0o770))
	d.check(d.command("analyse", casesInput, "--out", d.path("out")).Run())
	for _, name := range []string{"workspace/lock", "workspace/fairroam.duckdb", "workspace/records", "workspace/records/*", "workspace/*.state", "out", "out/sms.csv"} {
		info, err := os.Stat(d.glob(name)[0])
		d.check(err)
		if info.Mode()&0o067 != 0o060 {
			t.Errorf("%s has mode %s", name, info.Mode())
		}
	}
}

func TestTheWorkspaceIsItsOwnersAlone(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.check(d.command("import", casesInput).Run())
	d.check(filepath.Walk(d.path("workspace"), func(path string, info fs.FileInfo, err error) error {
		if err == nil && info.Mode()&(syscall.S_IRWXG|syscall.S_IRWXO) != 0 {
			t.Errorf("%s has mode %s", path, info.Mode())
		}
		return err
	}))
}
