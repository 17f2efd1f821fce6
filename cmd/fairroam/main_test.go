package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

const (
	testdata   = "../../testdata"
	casesInput = testdata + "/cases/input"
)

// TestMain puts this test binary on the path as "fairroam", for the tests that need a process.
// It stops the calendar, since deadlines and prices in messages go by today.
func TestMain(m *testing.M) {
	if err := os.Setenv("FAIRROAM_TODAY", cmp.Or(os.Getenv("FAIRROAM_TODAY"), "2026-12-24")); err != nil {
		panic(err)
	}
	testscript.Main(m, map[string]func(){"fairroam": main})
}

// reporter is what [testing.T] and rapid's T have in common.
type reporter interface {
	Helper()
	Fatalf(format string, args ...any)
}

// desk is a folder with a workspace of its own.
type desk struct {
	t      reporter
	parent *testing.T
	dir    string
}

func newDesk(t *testing.T) desk {
	t.Helper()
	return desk{t, t, t.TempDir()}
}

func (d desk) path(name string) string { return filepath.Join(d.dir, name) }

// outcome is what a command did.
type outcome struct {
	code           exitCode
	stdout, stderr string
}

func (d desk) try(args ...string) outcome {
	var stdout, stderr bytes.Buffer
	code := run(d.parent.Context(), append([]string{"--workspace", d.path("workspace"), "--quiet"}, args...), strings.NewReader(""), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// run returns the output of a command that must succeed.
func (d desk) run(args ...string) string {
	d.t.Helper()
	o := d.try(args...)
	if o.code != exitDone {
		d.t.Fatalf("%q exits with %d:\n%s", args, o.code, o.stderr)
	}
	return o.stdout
}

// fails checks a command's exit code, and that its message has each of some texts.
func (d desk) fails(code exitCode, args []string, texts ...string) {
	d.t.Helper()
	o := d.try(args...)
	if o.code != code {
		d.t.Fatalf("%q exits with %d, want %d:\n%s", args, o.code, code, o.stderr)
	}
	d.contains(o.stderr, texts...)
}

func (d desk) contains(text string, parts ...string) {
	d.t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			d.t.Fatalf("%q is not in:\n%s", part, text)
		}
	}
}

func (d desk) same(what, got, want string) {
	d.t.Helper()
	if got != want {
		d.t.Fatalf("%s: got\n%s\nwant\n%s", what, got, want)
	}
}

func (d desk) check(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatalf("%v", err)
	}
}

// write returns the file's path.
func (d desk) write(name, content string) string {
	d.t.Helper()
	d.check(os.MkdirAll(filepath.Dir(d.path(name)), 0o700))
	d.check(os.WriteFile(d.path(name), []byte(content), 0o600))
	return d.path(name)
}

func (d desk) read(path string) string {
	d.t.Helper()
	content, err := os.ReadFile(path)
	d.check(err)
	return string(content)
}

func (d desk) rows(text string) [][]string {
	d.t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	d.check(err)
	return rows
}

// results analyses a month into the folder "out", and returns all findings and charges.
func (d desk) results(month string, args ...string) string {
	d.t.Helper()
	d.run(append([]string{"analyse", "--month", month, "--all", "--out", d.path("out")}, args...)...)
	return d.read(d.path("out/findings.csv")) + d.read(d.path("out/charges.csv"))
}

// casesResults returns what the worked cases must give.
func (d desk) casesResults() string {
	return d.read(testdata+"/cases/findings.csv") + d.read(testdata+"/cases/charges.csv")
}

// copy returns a desk with a copy of this one's files.
func (d desk) copy() desk {
	d.t.Helper()
	other := desk{d.t, d.parent, d.parent.TempDir()}
	d.check(os.CopyFS(other.dir, os.DirFS(d.dir)))
	return other
}

// without is the opposite of contains.
func (d desk) without(text string, parts ...string) {
	d.t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			d.t.Fatalf("%q is in:\n%s", part, text)
		}
	}
}
