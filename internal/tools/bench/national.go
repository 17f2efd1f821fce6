package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"fairroam/internal/office/demo"
	"fairroam/internal/system/disk"
	"fairroam/rules"
)

// listsFolder has the demo's files but for usage.
const listsFolder = "lists"

// writeNational writes the lists, or a month's export. It runs in a process of its
// own, because Linux counts a parent's memory into the peak of each command that it starts.
func writeNational(sims int, what string) error {
	operator := demo.New(sims, 1)
	if what == listsFolder {
		return disk.Write(operator.Lists(listsFolder)...)
	}
	month, err := rules.ParseMonth(what)
	if err != nil {
		return err
	}
	return disk.Write(operator.Usage(context.Background(), ".", month))
}

// measureNational takes the demo's operator through four months' imports, the monthly run, a
// closing, a dossier and a purge. Each runs once. Only one month's export is on the disk at a time.
func measureNational(sims int, memory, root string, keep bool) error {
	program, err := build(root)
	if err != nil {
		return err
	}
	b := &bench{dir: filepath.Join(filepath.Dir(program), "national"), program: program}
	write := func(what string) error {
		self, err := os.Executable()
		if err == nil {
			_, err = b.run(self, "-national", strconv.Itoa(sims), "-write", what)
		}
		return err
	}
	step := func(name string, args ...string) func() error {
		return func() error {
			one, err := b.fairroam("workspace", append(args, "--memory", memory)...)
			if err == nil {
				b.report(name, samples{one}, fmt.Sprintf("workspace %d MB", b.workspaceSize("workspace")/1e6))
			}
			return err
		}
	}
	withExport := func(month rules.Month, name string, args ...string) func() error {
		return func() error {
			if err := write(month.String()); err != nil {
				return err
			}
			export := usageFile(month)
			name += fmt.Sprintf(" (%d MB of CSV)", b.size(export)/1e6)
			return inOrder(step(name, append(args, export)...), func() error { return b.remove(export) })
		}
	}
	fmt.Printf("%d SIMs, with --memory %s\n", sims, memory)
	steps := []func() error{
		func() error { return os.RemoveAll(b.dir) },
		func() error { return os.MkdirAll(b.dir, disk.OwnerFolder) },
		func() error { return write(listsFolder) },
		step("import the lists", importing(listsFolder)...),
	}
	for month := demo.FirstMonth; month < september; month++ {
		steps = append(steps, withExport(month, "import "+month.String(), importing()...))
	}
	steps = append(steps,
		withExport(september, "monthly run", analysing()...),
		b.countRows,
		step("close", "close", "--month", september.String()),
		step("evidence", "evidence", "AT00000003", "--from", september.String(), "--month", september.String(), "--out", "dossier.zip"),
		step("verify", "verify", "dossier.zip"),
		step("purge", "purge", "--before", "2026-06-02", "--yes"),
	)
	if err := inOrder(steps...); err != nil || keep {
		return err
	}
	return os.RemoveAll(b.dir)
}

func (b *bench) countRows() error {
	for _, name := range []string{"findings.csv", "charges.csv", "held.csv", "sms.csv"} {
		content, err := os.ReadFile(filepath.Join(b.dir, "out", name))
		if err != nil {
			return err
		}
		fmt.Printf("    %s: %d rows\n", name, strings.Count(string(content), "\n")-1)
	}
	return nil
}
