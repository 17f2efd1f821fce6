package main

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"fairroam/rules"
)

// helpInLanguage makes the help follow --lang, or else the policy.
func (a *app) helpInLanguage(root *cobra.Command) {
	show := root.HelpFunc()
	root.SetHelpFunc(func(c *cobra.Command, args []string) {
		if a.readPolicy() == nil {
			a.language = cmp.Or(a.language, a.policy.Language)
		}
		if a.language != rules.German {
			show(c, args)
			return
		}
		putIntoGerman(root)
		var text bytes.Buffer
		root.SetOut(&text)
		show(c, args)
		fmt.Fprint(a.out, strings.NewReplacer(germanFrame...).Replace(text.String()))
	})
}

func putIntoGerman(c *cobra.Command) {
	if german, translated := germanCommands[c.Name()]; translated {
		c.Short = german.short
		c.Long = german.long
	}
	c.LocalFlags().VisitAll(func(flag *pflag.Flag) { flag.Usage = cmp.Or(germanUsage(c, flag), flag.Usage) })
	for _, sub := range c.Commands() {
		putIntoGerman(sub)
	}
}

// germanUsage prefers a command's own text for a flag. A list of choices after the English text is kept.
func germanUsage(c *cobra.Command, flag *pflag.Flag) string {
	german := cmp.Or(germanFlags[c.Name()+" "+flag.Name], germanFlags[flag.Name])
	if _, choices, listed := strings.Cut(flag.Usage, ": "); listed && strings.HasSuffix(german, ": ") {
		german += choices
	}
	return german
}
