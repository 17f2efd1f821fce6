package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"

	ot "fairroam/internal/office/officetest"
	"fairroam/rules"
)

// TestScripts runs the command transcripts.
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir:   testdata + "/scripts",
		Setup: func(env *testscript.Env) error { return os.CopyFS(env.WorkDir+"/cases", os.DirFS(casesInput)) },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exitsCommand, "stay": stayCommand, "fill": fillCommand, "sheet": sheetCommand, "holds": holdsCommand,
		},
	})
}

// exits CODE COMMAND... runs a command that must fail with that code.
func exitsCommand(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, failed := errors.AsType[*exec.ExitError](err); !failed || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit code %s", err, args[0])
	}
}

// holds FOLDER TEXT checks that a file in the folder has some bytes.
func holdsCommand(ts *testscript.TestScript, negated bool, args []string) {
	holds := false
	ts.Check(filepath.WalkDir(ts.MkAbs(args[0]), func(path string, entry fs.DirEntry, err error) error {
		holds = holds || err == nil && !entry.IsDir() && strings.Contains(ts.ReadFile(path), args[1])
		return err
	}))
	if holds == negated {
		ts.Fatalf("%s holds %q: %t", args[0], args[1], holds)
	}
}

// stay FILE SUBSCRIBER NETWORK FIRST LAST adds to a usage file 1 GB of data on each of the days.
func stayCommand(ts *testscript.TestScript, _ bool, args []string) {
	content, err := os.ReadFile(ts.MkAbs(args[0]))
	if err != nil {
		content = []byte("subscriber,timestamp,network,service,quantity\n")
	}
	for d := range (rules.Span{First: ot.Day(args[3]), Last: ot.Day(args[4])}).Days() {
		content = fmt.Appendf(content, "%s,%sT12:00:00,%s,data,%d\n", args[1], d, args[2], 1<<30)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), content, 0o600))
}

// fill WORKBOOK SHEET SUBSCRIBER HEADING TEXT types into a cell, and saves the workbook.
func fillCommand(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	cell, err := ot.FindCell(book, args[1], args[2], args[3])
	ts.Check(errors.Join(err, book.SetCellStr(args[1], cell, args[4]), book.Save(), book.Close()))
}

// sheet WORKBOOK SHEET prints a sheet as it is shown.
func sheetCommand(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	rows, err := book.GetRows(args[1])
	ts.Check(errors.Join(err, book.Close()))
	for _, cells := range rows {
		fmt.Fprintln(ts.Stdout(), strings.Join(cells, " | "))
	}
}
