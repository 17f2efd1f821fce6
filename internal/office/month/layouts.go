package month

import (
	"context"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/office"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/layouts"
)

// RememberLayout keeps a mapping for the layout of a file, if it reads that file.
func RememberLayout(ctx context.Context, d office.Desk, mappingPath, path string) error {
	options, err := Reading{MappingPath: mappingPath}.Resolve(d.Office)
	if err != nil {
		return err
	}
	options.TempDir = d.Store.TempDir()
	inputs := find.Files([]string{path}, d.Store.Dir())
	defer inputs.Close()
	if len(inputs.Sources) != 1 {
		return office.Refused{Text: words.T("%v is not one file; name one that the mapping reads", "%v ist keine einzelne Datei; nennen Sie eine, die die Zuordnung liest", path)}
	}
	source := inputs.Sources[0]
	if _, err := importer.Try(ctx, source, &options); err != nil {
		return err
	}
	signature := ingest.SignatureOf(ctx, source, options)
	if signature == "" {
		return office.Refused{Text: words.T("without its mapping, %v cannot be told from other files; go on giving --mapping", "ohne ihre Zuordnung ist %v von anderen Dateien nicht zu unterscheiden; geben Sie weiterhin --mapping an", path)}
	}
	text, err := office.ReadText(mappingPath)
	if err != nil {
		return err
	}
	if err := d.Remember(ctx, layouts.Layout{Signature: signature, Example: source.Name(), MappingText: string(text)}); err != nil {
		return err
	}
	d.Say(words.T("Files like %v are now read by this mapping.", "Dateien wie %v werden nun mit dieser Zuordnung gelesen.", source.Name()))
	return nil
}

// ForgetLayout forgets the layout with a number, counted from 1.
func ForgetLayout(ctx context.Context, d office.Desk, number int) error {
	if number < 1 || number > len(d.Layouts) {
		return office.WrongCall{Text: words.T("there is no layout %v; `fairroam layouts` lists them", "einen Aufbau %v gibt es nicht; `fairroam layouts` listet sie auf", number)}
	}
	layout := d.Layouts[number-1]
	if err := d.KeepLayouts(ctx, d.Layouts.Without(layout.Signature), "forgot the layout of "+layout.Example); err != nil {
		return err
	}
	d.Say(words.T("Forgot the layout of %v. What is loaded stays as it was read, until you load it with `import --again`.",
		"Der Aufbau von %v ist vergessen. Geladenes bleibt, wie es gelesen wurde, bis Sie es mit `import --again` neu laden.", layout.Example))
	return nil
}
