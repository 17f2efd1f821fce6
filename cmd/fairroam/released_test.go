package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"fairroam/internal/office"
)

var release = flag.Bool("release", false, "add what is new to testdata/released")

func TestNothingReleasedIsGone(t *testing.T) {
	t.Parallel()
	for name, list := range map[string]func(desk) []string{"commands": desk.commandLine, "outputs": desk.outputs, "go": desk.goNames} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d, path := storyDesk(t), testdata+"/released/"+name+".txt"
			present := list(d)
			released := strings.FieldsFunc(d.read(path), func(r rune) bool { return r == '\n' })
			if *release {
				released = slices.Compact(slices.Sorted(slices.Values(slices.Concat(released, present))))
				d.check(os.WriteFile(path, []byte(strings.Join(released, "\n")+"\n"), 0o600))
			}
			if len(released) == 0 {
				t.Fatalf("%s is empty", path)
			}
			if gone := slices.DeleteFunc(released, func(line string) bool { return slices.Contains(present, line) }); len(gone) > 0 {
				t.Errorf("these were released, and are now gone or changed:\n  %s\nUsers' scripts and programs rely on them. "+
					"Put each back, if need be as an alias or a forwarder, and add the new form beside it. Do not edit %s.", strings.Join(gone, "\n  "), path)
			}
		})
	}
}

// commandLine lists the commands, their flags and the exit codes.
func (desk) commandLine() []string {
	var lines []string
	program := newApp(office.Terminal{Out: io.Discard, Err: io.Discard}).rootCommand()
	program.InitDefaultCompletionCmd()
	for _, command := range append(slices.Clone(program.Commands()), program) {
		lines = append(lines, command.Name())
		lines = append(lines, command.Aliases...)
		command.LocalFlags().VisitAll(func(f *pflag.Flag) {
			takes := " VALUE"
			if f.NoOptDefVal != "" {
				takes = ""
			}
			lines = append(lines, command.Name()+" --"+f.Name+takes)
			if f.Shorthand != "" {
				lines = append(lines, command.Name()+" -"+f.Shorthand+takes)
			}
		})
	}
	for meaning, code := range map[string]exitCode{
		"done": exitDone, "failed": exitFailed, "wrong call": exitWrongCall, "refused": exitRefused, "mismatch": exitMismatch, "interrupted": exitInterrupted,
	} {
		lines = append(lines, fmt.Sprintf("exit code %d: %s", code, meaning))
	}
	return lines
}

// outputs lists the CSV columns with their positions, the sheets, and the JSON keys with their types.
func (d desk) outputs() []string {
	var lines []string
	addColumns := func(name, content string) {
		for i, column := range d.rows(content)[0] {
			lines = append(lines, fmt.Sprintf("%s column %02d: %s", name, i+1, column))
		}
	}
	addSheets := func(name, path string) {
		for _, sheet := range d.open(path).GetSheetList() {
			lines = append(lines, name+" sheet: "+sheet)
		}
	}
	for _, language := range languages {
		d.run("analyse", "--month", "2026-09", "--lang", language, "--out", d.path(language))
		addSheets("monthly workbook ("+language+")", d.path(language+"/fair-use-2026-09.xlsx"))
		for _, path := range d.glob(language + "/*.csv") {
			addColumns(filepath.Base(path), d.read(path))
		}

		d.run("evidence", "rotation", "--month", "2026-09", "--lang", language, "--out", d.path("dossier.zip"))
		members := d.unzipped(d.path("dossier.zip"))
		addSheets("dossier workbook ("+language+")", d.write("calculation.xlsx", members["calculation.xlsx"]))
		for name, content := range members {
			lines = append(lines, "dossier file: "+name)
			if strings.HasSuffix(name, ".csv") {
				addColumns("dossier "+name, content)
			}
		}
	}
	// Only a file from a workbook has the key "sheet".
	d.run("import", d.write("more.xlsx", d.workbook(grid{{"subscriber", "activated"}, {"another", "2024-01-01"}})))
	for _, command := range []string{"status --json", "allowance --json --fee 9.99 --date 2026-09-01"} {
		var document any
		d.check(json.Unmarshal([]byte(d.run(strings.Fields(command)...)), &document))
		lines = append(lines, jsonKeys(strings.Fields(command)[0]+" --json: ", document)...)
	}
	return lines
}

func jsonKeys(path string, value any) []string {
	var keys []string
	switch v := value.(type) {
	case map[string]any:
		for key, member := range v {
			keys = append(keys, jsonKeys(path+"."+key, member)...)
		}
	case []any:
		for _, element := range v {
			keys = append(keys, jsonKeys(path+"[]", element)...)
		}
	default:
		keys = append(keys, fmt.Sprintf("%s %T", path, v))
	}
	return keys
}
