//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/gofrs/flock"
)

// archive write-protects the workspace, and returns a function that runs a command as someone who may only read it.
// That is the user nobody if the test runs as root, whom no protection stops.
func (d desk) archive() func(want exitCode, args ...string) string {
	const nobody = 65534
	setModes := func(file, folder fs.FileMode) {
		d.check(filepath.WalkDir(d.path("workspace"), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() {
				return os.Chmod(path, folder)
			}
			return os.Chmod(path, file)
		}))
	}
	setModes(0o444, 0o555)
	d.parent.Cleanup(func() { setModes(0o600, 0o700) })
	program, err := exec.LookPath("fairroam")
	d.check(err)
	d.check(os.Chmod(d.write("fairroam", d.read(program)), 0o755))
	d.check(os.Chmod(filepath.Dir(d.dir), 0o755))
	d.check(os.Chmod(d.dir, 0o777))
	return func(want exitCode, args ...string) string {
		d.t.Helper()
		command := exec.CommandContext(d.parent.Context(), d.path("fairroam"), append(args, "--workspace", "workspace")...)
		command.Dir, command.Env = d.dir, append(os.Environ(), "TMPDIR="+d.dir)
		if os.Getuid() == 0 {
			command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
		}
		said, _ := command.CombinedOutput()
		if got := exitCode(command.ProcessState.ExitCode()); got != want {
			d.t.Fatalf("%q exits with %d, want %d:\n%s", args, got, want, said)
		}
		d.without(string(said), "damaged (", "restore your")
		return oneLine(string(said))
	}
}

func TestAnArchivedWorkspaceIsReadInPlace(t *testing.T) {
	t.Parallel()
	for name, migrated := range map[string]bool{"format 2": false, "today's format": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := format2Desk(t)
			if migrated {
				d.run("log")
			}
			run := d.archive()
			d.contains(run(exitDone, "status"), "Months closed: 2026-07, 2026-08, 2026-09, 2026-10")
			d.contains(run(exitDone, "evidence", "permanent", "--month", "2026-10"), "Wrote", "its log does not show this dossier")
			d.contains(run(exitDone, "analyse", "--month", "2026-10", "--out", "october"), "write-protected")
			d.same("the billing file", d.read(d.path("october/"+octoberFile)), d.read(testdata+"/format-2/"+octoberFile))
			d.contains(run(exitFailed, "close", "--month", "2026-11", "--out", "november"), "is write-protected")
			d.hasNo("november/billing-2026-11.csv")

			run(exitDone, "backup", "--out", "backup.zip")
			restored := newDesk(t)
			restored.run("restore", d.path("backup.zip"))
			d.contains(restored.run("check")+restored.run("policy"), "is sound", "Beispiel GmbH")
		})
	}
}

func TestWhileAnotherProcessHasTheWorkspaceItsPolicyAndLanguageAreKnown(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("policy", "--adopt", d.write("policy.toml", "language = \"de\"\n[operator]\nname = \"Beispiel GmbH\"\n"))
	other := flock.New(d.path("workspace/lock"))
	d.check(other.Lock())
	defer other.Close()
	d.contains(d.run("policy"), "Beispiel GmbH")
	d.fails(exitFailed, []string{"check"}, "wird von einem anderen fairroam-Prozess verwendet")
}

func TestADatabaseThatAnotherProgramHoldsIsBusyAndNotDamaged(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("log")
	held, err := os.OpenFile(d.path("workspace/fairroam.duckdb"), os.O_RDWR, 0)
	d.check(err)
	defer held.Close()
	d.check(syscall.FcntlFlock(held.Fd(), syscall.F_SETLK, &syscall.Flock_t{Type: syscall.F_WRLCK}))
	command := d.command("check")
	said, _ := command.CombinedOutput()
	d.contains(string(said), "cannot be opened at present", "Another program may have it open")
	if d.without(string(said), "damaged", "restore"); exitCode(command.ProcessState.ExitCode()) != exitFailed {
		t.Errorf("the exit code is %d", command.ProcessState.ExitCode())
	}
}
