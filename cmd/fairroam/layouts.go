package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"fairroam/internal/input/ingest"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/layouts"
	"fairroam/internal/workspace/store"
)

func (a *app) layoutsCommand() *cobra.Command {
	var mappingPath string
	var forget int
	c := &cobra.Command{
		Use:   "layouts [--remember MAPPING FILE | --forget NUMBER]",
		Short: "Show how the workspace reads foreign layouts, or add or forget one",
		Long:  "A remembered layout applies to each file with the same headings, unless a mapping or a flag says how to read it.",
		Example: `  fairroam layouts
  fairroam layouts --remember mediation.toml cdr.txt
  fairroam layouts --forget 2`,
		Args: cobra.MaximumNArgs(1),
	}
	c.RunE = a.action(func(ctx context.Context, paths []string) error {
		if (mappingPath != "") != (len(paths) == 1) {
			return wrongCall{words.T("--remember takes a mapping, and one file that it reads", "--remember braucht eine Zuordnung und eine Datei, die sie liest")}
		}
		remembered, err := layouts.Read(a.workspace)
		switch {
		case err != nil:
			return err
		case mappingPath != "":
			return a.inWorkspace(ctx, a.workspace, func(s *store.Store) error { return a.remember(ctx, s, remembered, mappingPath, paths[0]) })
		case !c.Flags().Changed("forget"):
			a.showLayouts(remembered)
			return nil
		case forget < 1 || forget > len(remembered):
			return wrongCall{words.T("there is no layout %v; `fairroam layouts` lists them", "einen Aufbau %v gibt es nicht; `fairroam layouts` listet sie auf", forget)}
		}
		if err := remembered.Without(remembered[forget-1].Signature).Write(a.workspace); err != nil {
			return err
		}
		a.say(words.T("Forgot the layout of %v. What is loaded stays as it was read, until you load it with `import --again`.",
			"Der Aufbau von %v ist vergessen. Geladenes bleibt, wie es gelesen wurde, bis Sie es mit `import --again` neu laden.", remembered[forget-1].Example))
		return nil
	})
	c.Flags().StringVar(&mappingPath, "remember", "", "a mapping `file` to use for every file like FILE")
	c.Flags().IntVar(&forget, "forget", 0, "the `number` of a layout to forget")
	c.MarkFlagsMutuallyExclusive("remember", "forget")
	return c
}

// remember keeps a mapping for the layout of a file, if it reads that file.
func (a *app) remember(ctx context.Context, s *store.Store, remembered layouts.Layouts, mappingPath, path string) error {
	options, err := a.options(reading{mappingPath: mappingPath})
	if err != nil {
		return err
	}
	options.TempDir = s.TempDir()
	inputs := ingest.Find([]string{path}, s.Dir())
	defer inputs.Close()
	if len(inputs.Sources) != 1 {
		return refused{words.T("%v is not one file; name one that the mapping reads", "%v ist keine einzelne Datei; nennen Sie eine, die die Zuordnung liest", path)}
	}
	source := inputs.Sources[0]
	if _, err := importer.Try(ctx, source, &options); err != nil {
		return err
	}
	signature := ingest.SignatureOf(ctx, source, options)
	if signature == "" {
		return refused{words.T("without its mapping, %v cannot be told from other files; go on giving --mapping", "ohne ihre Zuordnung ist %v von anderen Dateien nicht zu unterscheiden; geben Sie weiterhin --mapping an", path)}
	}
	text, err := readText(mappingPath)
	if err != nil {
		return err
	}
	if err := remembered.With(layouts.Layout{Signature: signature, Example: source.Name(), MappingText: string(text)}).Write(s.Dir()); err != nil {
		return err
	}
	a.say(words.T("Files like %v are now read by this mapping.", "Dateien wie %v werden nun mit dieser Zuordnung gelesen.", source.Name()))
	return nil
}

func (a *app) showLayouts(remembered layouts.Layouts) {
	if len(remembered) == 0 {
		a.say(words.T("No layout is remembered.", "Es ist kein Aufbau gemerkt."))
	}
	for i, l := range remembered {
		a.say(words.T("%v. Files like %v: %v", "%v. Dateien wie %v: %v", i+1, l.Example, l.Signature))
		lines := slices.DeleteFunc(strings.Split(l.MappingText, "\n"), func(line string) bool {
			return strings.TrimSpace(line) == "" || strings.HasPrefix(line, "#")
		})
		for _, answer := range l.Answers {
			lines = append(lines, answer.String())
		}
		for _, line := range lines {
			a.say(words.Plain("     " + strings.TrimSpace(line)))
		}
	}
}
