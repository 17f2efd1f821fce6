package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"fairroam/internal/demo"
	"fairroam/internal/disk"
	"fairroam/rules"
)

// measureNational takes the demo's operator through four months' imports, the monthly run, a
// closing, a dossier and a purge. Each runs once. Only one month's export is on the disk at a time.
func measureNational(sims int, memory, root string, keep bool) error {
	program, err := build(root)
	if err != nil {
		return err
	}
	b := &bench{dir: filepath.Join(filepath.Dir(program), "national"), program: program}
	operator := demo.New(sims, 1)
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
			export := operator.Usage(context.Background(), b.dir, month)
			if err := disk.Write(export); err != nil {
				return err
			}
			name += fmt.Sprintf(" (%d MB of CSV)", b.size(filepath.Base(export.Path))/1e6)
			return inOrder(step(name, append(args, export.Path)...), func() error { return os.Remove(export.Path) })
		}
	}
	fmt.Printf("%d SIMs, with --memory %s\n", sims, memory)
	steps := []func() error{
		func() error { return os.RemoveAll(b.dir) },
		func() error { return disk.Write(operator.Lists(filepath.Join(b.dir, "lists"))...) },
		step("import the lists", importing("lists")...),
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
