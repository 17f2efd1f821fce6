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
	if err := layouts.Remember(d.Store.Dir(), layouts.Layout{Signature: signature, Example: source.Name(), MappingText: string(text)}); err != nil {
		return err
	}
	d.Say(words.T("Files like %v are now read by this mapping.", "Dateien wie %v werden nun mit dieser Zuordnung gelesen.", source.Name()))
	return nil
}
