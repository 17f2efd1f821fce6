package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"fairroam/internal/system/disk"
	"fairroam/rules"
)

// The cliffs are ordinary things that must not cost much more than the usual month.
// They need the workspaces "three" and "four", and the files, that compare has left.

// trial is a command on a fresh copy of a workspace.
type trial struct {
	name, workspace string
	args            []string
}

// inTurn runs each trial as often as asked, and reports each against the first.
func (b *bench) inTurn(trials ...trial) error {
	taken := make([]samples, len(trials))
	for range b.runs {
		for i, t := range trials {
			if err := b.copyWorkspace(t.workspace, "scratch"); err != nil {
				return err
			}
			if err := taken[i].take(b.fairroam("scratch", t.args...)); err != nil {
				return err
			}
		}
	}
	fmt.Println()
	b.report(trials[0].name, taken[0], "")
	for i, t := range trials[1:] {
		own := taken[i+1]
		b.report(t.name, own, fmt.Sprintf("%.2f x the time, %.2f x the memory", own.over(taken[0]), float64(own.peakBytes())/float64(taken[0].peakBytes())))
	}
	return nil
}

// extend copies a workspace, and runs the commands on the copy.
func (b *bench) extend(from, to string, commands ...[]string) error {
	err := b.copyWorkspace(from, to)
	for i := 0; i < len(commands) && err == nil; i++ {
		_, err = b.fairroam(to, commands[i]...)
	}
	return err
}

func importing(files ...string) []string { return append([]string{"import"}, files...) }

func closing(month rules.Month) []string {
	return []string{"close", "--month", month.String(), "--out", "out", "--unreviewed"}
}

func analysing(more ...string) []string {
	return append([]string{"analyse", "--out", "out", "--month", september.String()}, more...)
}

// compareExports loads September as a new month, once more, and with random ids.
func (b *bench) compareExports() error {
	write := func(name string, ids idForm, leftOut int64) func() error {
		return func() error {
			return b.writeUsage(name, september, func(r *record) bool {
				r.ids = ids
				return r.id%1e8 != leftOut // A second export has other bytes.
			})
		}
	}
	const none = -1
	return inOrder(
		write("again.csv", serialIDs, 0), write("random.csv", randomIDs, none), write("bare.csv", noIDs, none), write("bare-again.csv", noIDs, 0),
		func() error { return b.extend("three", "bare", importing("bare.csv")) },
		func() error {
			return b.inTurn(
				trial{name: "import a new month", workspace: "three", args: importing(usageFile(september))},
				trial{name: "the month exported again", workspace: "four", args: importing("again.csv")},
				trial{name: "again, neither export with ids", workspace: "bare", args: importing("bare-again.csv")},
				trial{name: "again, only the first with ids", workspace: "four", args: importing("bare.csv")},
				trial{name: "a new month with random ids", workspace: "three", args: importing("random.csv")},
			)
		},
		func() error {
			before := b.workspaceSize("three")
			fmt.Printf("  space for the month: %d MB, and %d MB with random ids\n", (b.workspaceSize("four")-before)/1e6, (b.workspaceSize("scratch")-before)/1e6)
			return nil
		},
	)
}

func (b *bench) compareAnalyses() error {
	return b.inTurn(
		trial{name: "analyse", workspace: "four", args: analysing()},
		trial{name: "analyse --all", workspace: "four", args: analysing("--all")},
	)
}

// compareDay does the work of 15 October, for a team that sends cap notices daily.
func (b *bench) compareDay() error {
	day := (september + 1).First() + 14
	return inOrder(
		func() error {
			return b.writeUsage("days.csv", day.Month(), func(r *record) bool { return r.day() < day })
		},
		func() error {
			return b.writeUsage("day.csv", day.Month(), func(r *record) bool { return r.day() == day })
		},
		func() error { return b.extend("four", "daily", closing(september), importing("days.csv")) },
		func() error {
			return b.inTurn(
				trial{name: "monthly run", workspace: "three", args: analysing(usageFile(september))},
				trial{name: "a day's import with analyse --as-of", workspace: "daily", args: []string{"analyse", "day.csv", "--as-of", day.String(), "--out", "out"}},
			)
		},
	)
}

// compareYear analyses September after twelve closed months with charges, once late records have come for the subscribers
// who were charged.
func (b *bench) compareYear() error {
	const closed, lateRecords = 12, 20
	firstClosed := september - closed
	var abroad []int64
	for i, t := range b.trips {
		if t.days.Contains(firstClosed.First()) && i%2 == 0 {
			abroad = append(abroad, firstSubscriber+int64(i))
		}
	}
	events := []byte("subscriber,date,event\n")
	for _, id := range abroad {
		events = fmt.Appendf(events, "%d,%s,proof_failed\n", id, firstClosed.First())
	}
	late := func(name string, from rules.Month) disk.Output {
		var rows strings.Builder
		for i, id := range abroad[:min(lateRecords, len(abroad))] {
			month := from + rules.Month(i)%(september-from)
			fmt.Fprintf(&rows, "%d,%s 12:00,26201,data,1000,late%d\n", id, month.Last()-rules.Day(i), i)
		}
		return disk.Bytes(filepath.Join(b.dir, name), []byte(usageHeader+rows.String()))
	}
	if err := disk.Write(disk.Bytes(filepath.Join(b.dir, "failed.csv"), events), late("late.csv", september-1), late("late-all-year.csv", firstClosed)); err != nil {
		return err
	}
	commands := [][]string{importing("failed.csv")}
	for month := firstClosed - 3; month < september-3; month++ {
		if err := b.writeMonth(month); err != nil {
			return err
		}
		commands = append(commands, importing(usageFile(month)))
	}
	for month := firstClosed; month < september; month++ {
		commands = append(commands, closing(month))
	}
	return inOrder(
		func() error { return b.extend("three", "year", append(commands, importing(usageFile(september)))...) },
		func() error { return b.extend("year", "year-late", importing("late.csv")) },
		func() error { return b.extend("year", "year-all-late", importing("late-all-year.csv")) },
		func() error {
			return b.inTurn(
				trial{name: "analyse with no closed month", workspace: "four", args: analysing()},
				trial{name: "with twelve", workspace: "year", args: analysing()},
				trial{name: "with twelve, and 20 late records in the last", workspace: "year-late", args: analysing()},
				trial{name: "with twelve, and 20 late records across all", workspace: "year-all-late", args: analysing()},
			)
		},
	)
}
