package main

import (
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
)

func (a *app) policyCommand() *cobra.Command {
	var out string
	var assignments []string
	c := &cobra.Command{
		Use: "policy [--out FILE | --set KEY=VALUE | --adopt FILE]",
		Short: a.text(words.T("Print the policy in force as commented TOML, change a setting, or adopt a policy",
			"Die geltende Richtlinie ausgeben, eine Einstellung ändern oder eine Richtlinie übernehmen")),
		Long: a.text(words.T(`An adopted policy holds for every command in the workspace. It keeps only what differs from the
built-in one, so a new release's caps still reach it. --set keeps the other settings, and --adopt replaces them all.`,
			`Eine übernommene Richtlinie gilt für jeden Befehl im Arbeitsbereich. Sie behält nur die Abweichungen von der
eingebauten, sodass die Obergrenzen neuer Versionen weiter gelten. --set behält die übrigen Einstellungen, --adopt ersetzt alle.`)),
		Example: "  fairroam policy --set retention.ended_contract_months=36\n  fairroam policy --out policy.toml\n  fairroam policy --adopt policy.toml",
		Args:    cobra.NoArgs,
	}
	set := a.action(func(ctx context.Context, _ []string) error {
		if a.FixedPolicy {
			return office.WrongCall{Text: words.T("--set changes the adopted policy, so leave out --policy", "--set ändert die übernommene Richtlinie; lassen Sie --policy daher weg")}
		}
		a.FixedPolicy = true // An adopted policy that is no longer valid can so be mended.
		return a.Open(ctx, func(d office.Desk) error { return d.Set(ctx, assignments) })
	})
	other := a.underPolicy(func(ctx context.Context, _ []string) error {
		if c.Flags().Changed("adopt") {
			return a.Open(ctx, func(d office.Desk) error { return d.AdoptFile(ctx, a.policyPath) })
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
	c.RunE = func(c *cobra.Command, args []string) error {
		if len(assignments) > 0 {
			return set(c, args)
		}
		return other(c, args)
	}
	c.Flags().StringArrayVar(&assignments, "set", nil, a.text(words.T("change one `setting` of the adopted policy, as KEY=VALUE",
		"eine `Einstellung` der übernommenen Richtlinie ändern, als SCHLÜSSEL=WERT")))
	c.Flags().StringVar(&out, "out", "", a.text(words.T("write it to a `file`", "in eine `Datei` schreiben")))
	c.Flags().StringVar(&a.policyPath, "adopt", "", a.text(words.T("make a `file` the workspace's policy",
		"eine `Datei` zur Richtlinie des Arbeitsbereichs machen")))
	c.MarkFlagsMutuallyExclusive("out", "adopt", "set")
	return c
}
