package main

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/demo"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

const (
	demoFolder      = "fairroam-demo"
	demoSubscribers = 3000
	// demoMarker tells a folder that the demo may write to again.
	demoMarker = "DEMO.txt"
)

func (a *app) demoCommand() *cobra.Command {
	var (
		out         string
		subscribers int
		seed        int64
	)
	c := &cobra.Command{
		Use:     "demo",
		Short:   "Invent a month of data, and run the real import and analysis on it",
		Long:    "The demo has a workspace of its own, inside --out. It never touches yours.",
		Example: "  fairroam demo\n  fairroam demo --out big-demo --subscribers 100000 --lang de",
		Args:    cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error {
			const most = 9_999_999
			if subscribers < 1 || subscribers > most {
				return wrongCall{words.T("--subscribers must be from 1 to %v", "--subscribers muss zwischen 1 und %v liegen", most)}
			}
			if _, err := a.demo(ctx, out, subscribers, uint64(seed)); err != nil {
				return err
			}
			a.say(words.T("Try next: fairroam explain AT00000003 --month %v --workspace %v", "Weiter mit: fairroam explain AT00000003 --month %v --lang de --workspace %v", demo.AsOf.Month().String(), filepath.Join(out, "workspace")))
			return nil
		}),
	}
	c.Flags().StringVar(&out, "out", demoFolder, "the `folder` to write to")
	c.Flags().IntVar(&subscribers, "subscribers", demoSubscribers, "how many to invent")
	c.Flags().Int64Var(&seed, "seed", 1, "the same seed gives the same people")
	return c
}

// demo invents and analyses a month in a folder, and returns the workbook's path.
func (a *app) demo(ctx context.Context, out string, subscribers int, seed uint64) (workbook string, err error) {
	input, workspace := filepath.Join(out, "input"), filepath.Join(out, "workspace")
	if err := claimForDemo(out, workspace); err != nil {
		return "", err
	}
	if err := a.working(words.T("Inventing %v", "Erfinde %v", words.Subscribers(subscribers)), func() error {
		return demo.New(subscribers, seed).Write(ctx, input)
	}); err != nil {
		return "", err
	}
	err = a.inWorkspace(ctx, workspace, func(s *store.Store) (err error) {
		if _, err := a.load(ctx, s, []string{input}, reading{invented: true}, io.Discard); err != nil {
			return err
		}
		_, workbook, err = a.analyse(ctx, s, analysis.Request{Policy: a.policy, AsOf: demo.AsOf, Today: today()}, out)
		return err
	})
	return workbook, err
}

// claimForDemo clears an earlier demo's workspace, and refuses a folder where it would replace real files.
func claimForDemo(out, workspace string) error {
	marker := filepath.Join(out, demoMarker)
	if _, err := os.Stat(marker); err == nil {
		return os.RemoveAll(workspace)
	}
	for _, name := range []string{"input", "workspace", "findings.csv"} {
		if _, err := os.Stat(filepath.Join(out, name)); err == nil {
			return wrongCall{words.T("%v already holds %v, which is no demo's; name a new folder with --out",
				"%v enthält bereits %v, was von keiner Demo stammt; nennen Sie mit --out einen neuen Ordner", out, name)}
		}
	}
	return disk.Write(disk.Bytes(marker, []byte("Everything here is invented. `fairroam demo` replaces it each time, so keep no real data here.\n")))
}
