package main

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// sample is one run of a command.
type sample struct {
	wall      time.Duration
	peakBytes int64
	stdout    string
}

type samples []sample

func (s *samples) take(one sample, err error) error {
	*s = append(*s, one)
	return err
}

func (s samples) median() time.Duration {
	return median(s, func(_ int, one sample) time.Duration { return one.wall })
}

// over returns the median ratio of runs that were made in turn.
func (s samples) over(baseline samples) float64 {
	return median(s, func(i int, one sample) float64 { return float64(one.wall) / float64(baseline[i].wall) })
}

func median[T time.Duration | float64](s samples, of func(int, sample) T) T {
	values := make([]T, len(s))
	for i, one := range s {
		values[i] = of(i, one)
	}
	slices.Sort(values)
	return (values[(len(s)-1)/2] + values[len(s)/2]) / 2
}

func (s samples) peakBytes() (peak int64) {
	for _, one := range s {
		peak = max(peak, one.peakBytes)
	}
	return peak
}

func (b *bench) report(what string, s samples, ratio string) {
	fmt.Printf("  %-52s %8.2f s %7d MiB   %s\n", what, s.median().Seconds(), s.peakBytes()>>20, ratio)
}

func (b *bench) run(program string, args ...string) (sample, error) {
	command := exec.CommandContext(context.Background(), program, args...)
	var stdout, stderr bytes.Buffer
	command.Dir, command.Stdout, command.Stderr = b.dir, &stdout, &stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return sample{}, fmt.Errorf("%v: %w\n%s", args, err, &stderr)
	}
	return sample{time.Since(start), peakBytes(command.ProcessState), stdout.String()}, nil
}

func (b *bench) fairroam(workspace string, args ...string) (sample, error) {
	return b.run(b.program, append(args, "--quiet", "--workspace", workspace)...)
}

func (b *bench) remove(name string) error { return os.RemoveAll(filepath.Join(b.dir, name)) }

func (b *bench) copyWorkspace(from, to string) error {
	if err := b.remove(to); err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(b.dir, to), os.DirFS(filepath.Join(b.dir, from))); err != nil {
		return err
	}
	flushDisk() // Otherwise the run would wait for the copy to be written.
	return nil
}

func (b *bench) workspaceSize(name string) int64 {
	return b.size(name+"/*.duckdb") + b.size(name+"/records/*")
}

// inOrder runs steps until one fails.
func inOrder(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// size sums the files that match a pattern.
func (b *bench) size(pattern string) (total int64) {
	names, _ := fs.Glob(os.DirFS(b.dir), pattern) // The patterns are constants.
	for _, name := range names {
		if info, err := os.Stat(filepath.Join(b.dir, name)); err == nil {
			total += info.Size()
		}
	}
	return total
}
