// Command bench measures fairroam against an analyst's one-off DuckDB query.
// Run it from the project's root; docs/performance.md explains its output.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"fairroam/rules"
)

// bench is the measurement of one size.
type bench struct {
	dir, program string
	runs         int
	trips        []trip
}

func main() {
	sizes := flag.String("subscribers", "25000,250000", "the sizes to measure; cliffs and formats are measured at the first")
	national := flag.Int("national", 0, "in place of all that, take so many SIMs of the demo's shape through a month")
	memory := flag.String("memory", "6GB", "fairroam's --memory for -national")
	runs := flag.Int("runs", 3, "runs of each command")
	dir := flag.String("dir", "fairroam-bench", "where to put the data, about 110 kB a subscriber")
	extras := flag.Bool("extras", true, "also measure cliffs and formats")
	keep := flag.Bool("keep", false, "keep the data")
	baseline := flag.Bool("baseline", false, "only run the baseline, in the current folder")
	write := flag.String("write", "", "only write the lists or a month's export of -national, in the current folder")
	flag.Parse()
	var err error
	switch {
	case *baseline:
		err = runBaseline()
	case *write != "":
		err = writeNational(*national, *write)
	case *national > 0:
		err = measureNational(*national, *memory, *dir, *keep)
	default:
		err = measure(strings.Split(*sizes, ","), max(1, *runs), *dir, *extras, *keep)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// build returns the path of the program, in a folder.
func build(root string) (string, error) {
	program, err := filepath.Abs(filepath.Join(root, "fairroam.exe")) // The ending is harmless elsewhere.
	if err == nil {
		_, err = (&bench{}).run("go", "build", "-o", program, "./cmd/fairroam")
	}
	return program, err
}

func measure(sizes []string, runs int, root string, extras, keep bool) error {
	program, err := build(root)
	if err != nil {
		return err
	}
	fmt.Printf("%d cores; medians of %d runs, and the highest peak of memory\n", runtime.NumCPU(), runs)
	var first timings
	for i, size := range sizes {
		subscribers, err := strconv.Atoi(size)
		if err != nil {
			return err
		}
		b := &bench{dir: filepath.Join(filepath.Dir(program), size), program: program, runs: runs, trips: population(subscribers)}
		t, err := b.compare()
		if err != nil {
			return err
		}
		if i == 0 {
			first = t
		} else {
			fmt.Printf("  against %s subscribers: monthly run %.1f x, first load %.1f x\n", sizes[0],
				float64(t.monthly.median())/float64(first.monthly.median()), float64(t.first.median())/float64(first.first.median()))
		}
		if i == 0 && extras {
			err = inOrder(b.compareExports, b.compareAnalyses, b.compareDay, b.compareYear, b.compareFormats)
		}
		if err == nil && !keep {
			err = os.RemoveAll(b.dir)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type timings struct{ baseline, monthly, first, analyse, explain, evidence samples }

// compare runs the baseline and fairroam in turn.
func (b *bench) compare() (t timings, err error) {
	self, err := os.Executable()
	earlier := []string{"contracts"}
	for month := september - 3; month <= september && err == nil; month++ {
		err, earlier = errors.Join(err, b.writeMonth(month)), append(earlier, usageFile(month))
	}
	earlier, last := earlier[:len(earlier)-1], usageFile(september)
	if err = errors.Join(err, b.writeContracts(), b.remove("three"), new(samples).take(b.fairroam("three", append([]string{"import"}, earlier...)...))); err != nil {
		return t, err
	}
	month := []string{"--month", september.String()}
	analyse := func(files ...string) []string {
		return slices.Concat([]string{"analyse", "--out", "out"}, month, files)
	}
	var found []string
	for run := range b.runs {
		if err := errors.Join(
			t.baseline.take(b.run(self, "-baseline")),
			b.remove("four"), t.first.take(b.fairroam("four", analyse(append(earlier, last)...)...)),
			b.copyWorkspace("three", "four"), t.monthly.take(b.fairroam("four", analyse(last)...)),
			t.analyse.take(b.fairroam("four", analyse()...)),
		); err != nil {
			return t, err
		}
		if found, err = b.agree(t.baseline[run]); err != nil {
			return t, err
		}
		if err := errors.Join(
			t.explain.take(b.fairroam("four", append([]string{"explain", found[run%len(found)]}, month...)...)),
			t.evidence.take(b.fairroam("four", append([]string{"evidence", found[run%len(found)], "--out", "dossier.zip"}, month...)...)),
		); err != nil {
			return t, err
		}
	}

	csvBytes, days := b.size("usage-*.csv"), rules.Span{First: (september - 3).First(), Last: september.Last()}.Len()
	fmt.Printf("\n%d subscribers, %d records, %d MB of CSV; both find the same %d permanent roamers\n", len(b.trips), len(b.trips)*recordsPerDay*days, csvBytes/1e6, len(found))
	against := func(s samples) string { return fmt.Sprintf("%.2f x baseline", s.over(t.baseline)) }
	b.report("baseline", t.baseline, "")
	b.report("monthly run", t.monthly, against(t.monthly))
	b.report("first load of four months, with analysis", t.first, against(t.first))
	b.report("analyse alone", t.analyse, against(t.analyse))
	b.report("explain", t.explain, "")
	b.report("evidence", t.evidence, "")
	fmt.Printf("  workspace: %d MB, %.1f%% of the CSV\n", b.workspaceSize("four")/1e6, 100*float64(b.workspaceSize("four"))/float64(csvBytes))
	return t, nil
}
