package main

import (
	"context"
	"embed"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
)

// templates has a folder for each language.
//
//go:embed templates
var templates embed.FS

func (a *app) initCommand() *cobra.Command {
	return &cobra.Command{
		Use: "init [FOLDER]",
		Short: a.text(words.T("Write commented templates of the input files and the policy",
			"Kommentierte Vorlagen der Eingabedateien und der Richtlinie schreiben")),
		Long: a.text(words.T("Writes into FOLDER, by default fairroam-input. A file that exists is left as it is.",
			"Schreibt in FOLDER, sonst in fairroam-input. Eine vorhandene Datei bleibt, wie sie ist.")),
		Example: "  fairroam init\n  fairroam init daten --lang de",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.underPolicy(func(_ context.Context, args []string) error {
			dir := "fairroam-input"
			if len(args) > 0 {
				dir = args[0]
			}
			outputs, err := a.templateFiles(dir)
			if err != nil {
				return err
			}
			for _, output := range outputs {
				if _, err := os.Stat(output.Path); err == nil {
					a.Tell(words.T("Kept %v, which exists.", "%v gibt es bereits und bleibt unverändert.", output.Path))
					continue
				}
				if err := disk.Write(output); err != nil {
					return err
				}
				a.Say(words.T("Wrote %v", "Geschrieben: %v", output.Path))
			}
			a.Say(words.T("Fill in subscribers.csv, and add four months of usage; the other files are optional. Then run:\n  fairroam policy --adopt %v\n  fairroam analyse %v --month %v --out results",
				"Füllen Sie subscribers.csv aus und legen Sie vier Monate Nutzung dazu; die anderen Dateien sind optional. Danach:\n  fairroam policy --adopt %v\n  fairroam analyse %v --month %v --out ergebnis",
				filepath.Join(dir, "policy.toml"), dir, (today().Month() - 1).String()))
			return nil
		}),
	}
}

func policyHeading() words.Text {
	return words.T(`# Your policy: only what differs from the built-in one, so that a new release's caps reach it.
# "fairroam policy" shows every setting with its source. For example:
#   operator.name = "Your company"
#   sms.service_line = "0800 123456"
#   prices.2027-01-01.data_per_gb = 0.90
`, `# Ihre Richtlinie: nur die Abweichungen von der eingebauten, damit die Obergrenzen neuer Versionen gelten.
# "fairroam policy" zeigt jede Einstellung mit ihrer Quelle. Zum Beispiel:
#   operator.name = "Ihr Unternehmen"
#   sms.service_line = "0800 123456"
#   prices.2027-01-01.data_per_gb = 0.90
`)
}

func (a *app) templateFiles(dir string) ([]disk.Output, error) {
	own := *a.Policy
	own.Language = a.Language
	policy, _, err := office.PolicyFile(&own, policyHeading().In(a.Language))
	if err != nil {
		return nil, err
	}
	names, err := fs.Glob(templates, "templates/"+string(a.Language)+"/*")
	var outputs []disk.Output
	for _, name := range names {
		content, err := templates.ReadFile(name)
		if err != nil {
			return nil, err
		}
		// Without a byte-order mark, Excel shows umlauts wrongly.
		outputs = append(outputs, disk.Bytes(filepath.Join(dir, filepath.Base(name)), append([]byte("\ufeff"), content...)))
	}
	return append(outputs, disk.Bytes(filepath.Join(dir, "policy.toml"), policy)), err
}
