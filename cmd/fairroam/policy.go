package main

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
)

func (a *app) policyCommand() *cobra.Command {
	var out string
	c := &cobra.Command{
		Use: "policy [--out FILE | --adopt FILE]",
		Short: a.text(words.T("Print the policy in force as commented TOML, or adopt one for the workspace",
			"Die geltende Richtlinie als kommentiertes TOML ausgeben oder eine übernehmen")),
		Long: a.text(words.T(`An adopted policy holds for every command in the workspace. It keeps only what differs from the
built-in one, so a new release's caps still reach it.`,
			`Eine übernommene Richtlinie gilt für jeden Befehl im Arbeitsbereich. Sie behält nur die Abweichungen von der
eingebauten, sodass die Obergrenzen neuer Versionen weiter gelten.`)),
		Example: "  fairroam policy --out policy.toml\n  fairroam policy --adopt policy.toml",
		Args:    cobra.NoArgs,
	}
	c.RunE = a.underPolicy(func(ctx context.Context, _ []string) error {
		if c.Flags().Changed("adopt") {
			return a.Open(ctx, func(d office.Desk) error { return d.Adopt(ctx, a.Policy, filepath.Base(a.policyPath)) })
		}
		text, err := a.Policy.Text()
		if err != nil {
			return err
		}
		if out == "" {
			_, err = io.WriteString(a.Out, text)
			return err
		}
		if _, err := os.Stat(out); err == nil {
			return office.Refused{Text: words.T("%v exists already, and may hold your changes; choose another name", "%v gibt es bereits und enthält womöglich Ihre Änderungen; wählen Sie einen anderen Namen", out)}
		}
		if err := disk.Write(disk.Bytes(out, []byte(text))); err != nil {
			return err
		}
		a.Say(words.T("Wrote %v", "Geschrieben: %v", out))
		return nil
	})
	c.Flags().StringVar(&out, "out", "", a.text(words.T("write it to a `file`", "in eine `Datei` schreiben")))
	c.Flags().StringVar(&a.policyPath, "adopt", "", a.text(words.T("make a `file` the workspace's policy",
		"eine `Datei` zur Richtlinie des Arbeitsbereichs machen")))
	c.MarkFlagsMutuallyExclusive("out", "adopt")
	return c
}
