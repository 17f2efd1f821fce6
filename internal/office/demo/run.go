package demo

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
)

// The defaults of the demo.
const (
	Folder      = "fairroam-demo"
	Subscribers = 3000
	Seed        = 1
)

// markerName is the file that tells a folder to which the demo may write again.
const markerName = "DEMO.txt"

// Workspace returns the demo's own workspace in its folder.
func Workspace(out string) string { return filepath.Join(out, "workspace") }

// Run invents a month in a folder, runs the real import and analysis on it, and returns the workbook's path.
// It takes the terminal and the policy from an office, and never touches that office's workspace.
func Run(ctx context.Context, o office.Office, out string, subscribers int, seed uint64) (workbook string, err error) {
	o.Workspace, o.FixedPolicy, o.FixedLanguage = Workspace(out), true, true
	if err := claim(out); err != nil {
		return "", err
	}
	input := filepath.Join(out, "input")
	if err := o.Working(ctx, "invent", words.T("Inventing %v", "Erfinde %v", words.Subscribers(subscribers)), func(ctx context.Context) error {
		return New(subscribers, seed).Write(ctx, input)
	}); err != nil {
		return "", err
	}
	err = o.Open(ctx, func(d office.Desk) error {
		if _, err := month.Load(ctx, d, []string{input}, month.Reading{Invented: true}, io.Discard); err != nil {
			return err
		}
		analysed, err := month.Analyse(ctx, d, month.Analysis{Period: office.Period{AsOf: AsOf}, Out: out})
		workbook = analysed.Workbook
		return err
	})
	return workbook, err
}

// claim clears an earlier demo's workspace, and refuses a folder where it would replace real files.
func claim(out string) error {
	marker := filepath.Join(out, markerName)
	if _, err := os.Stat(marker); err == nil {
		return os.RemoveAll(Workspace(out))
	}
	for _, name := range []string{"input", "workspace", "findings.csv"} {
		if _, err := os.Stat(filepath.Join(out, name)); err == nil {
			return office.WrongCall{Text: words.T("%v already holds %v, which is no demo's; name a new folder with --out",
				"%v enthält bereits %v, was von keiner Demo stammt; nennen Sie mit --out einen neuen Ordner", out, name)}
		}
	}
	return disk.Write(disk.Bytes(marker, []byte("Everything here is invented. `fairroam demo` replaces it each time, so keep no real data here.\n")))
}
