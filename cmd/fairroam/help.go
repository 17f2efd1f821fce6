package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/words"
	"fairroam/rules"
)

// helpInLanguage returns a help function that follows --lang, or else the policy. The commands were described
// before the flags could be read, so it describes them anew, and shows the help of the new command with cobra's function.
func (a *app) helpInLanguage(show func(*cobra.Command, []string)) func(*cobra.Command, []string) {
	return func(asked *cobra.Command, args []string) {
		_ = a.readPolicy() // Help is shown even if the policy is refused.
		var text strings.Builder
		root := newApp(office.Terminal{Out: &text, Err: a.Err, Language: a.Language}).rootCommand()
		root.InitDefaultHelpCmd()
		root.InitDefaultCompletionCmd()
		c, _, _ := root.Find(strings.Fields(asked.CommandPath())[1:]) // Both trees have the same commands.
		c.InitDefaultHelpFlag()
		show(c, args)

		var pairs []string
		for _, phrase := range phrasesOfCobra(c) {
			pairs = append(pairs, phrase.In(rules.English), a.text(phrase))
		}
		fmt.Fprint(a.Out, strings.NewReplacer(pairs...).Replace(text.String()))
	}
}

// phrasesOfCobra returns the words that cobra itself puts into a command's help, each with its German.
func phrasesOfCobra(c *cobra.Command) []words.Text {
	return []words.Text{
		words.T("Usage:", "Aufruf:"),
		words.T("Examples:", "Beispiele:"),
		words.T("Aliases:", "Andere Namen:"),
		words.T("Global Flags:", "Allgemeine Optionen:"),
		words.T("Flags:", "Optionen:"),
		words.T("Additional Commands:", "Weitere Befehle:"),
		words.T("Available Commands:", "Befehle:"),
		words.T("[flags]", "[Optionen]"),
		words.T("(default ", "(Vorgabe: "),
		words.T(`Use "%v [command] --help" for more information about a command.`, `Mehr zu einem Befehl: "%v [Befehl] --help"`, c.CommandPath()),
		words.T("[command]", "[Befehl]"),
		words.T("help for %[1]v", "Hilfe zu %[1]v", c.Name()),
		words.T("Help about any command", "Hilfe zu einem Befehl"),
		words.T("Generate the autocompletion script for the specified shell", "Ein Skript für die Vervollständigung mit der Tabulatortaste ausgeben"),
	}
}
