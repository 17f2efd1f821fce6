package importer

import (
	"context"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// checkMeantAsList asks about a short table in the inbox that reads as a subscriber list, and that would give most of its known
// contracts another day of activation or a second id. It is more likely a list of tariffs, with the day on which each began.
func (g *group) checkMeantAsList(ctx context.Context, m *member) error {
	i := slices.IndexFunc(m.opened.Files, func(f *ingest.File) bool {
		return f.Kind == parsed.Subscribers && f.Layout.Mapping.Kind == ""
	})
	if i < 0 || g.Inbox == "" {
		return nil
	}
	options := g.Options
	options.Progress = nil
	again, err := ingest.Open(ctx, m.source, &options)
	if err != nil {
		return err
	}
	defer again.Close()
	var first parsed.Batch
	for more := true; more && len(first.Contracts) == 0; {
		more = again.Files[i].Next(&first)
	}
	l := m.opened.Files[i].Layout
	known, altered, err := g.Store.AlteredContracts(ctx, first.Contracts, l.Lacking())
	if err != nil || 2*altered <= known {
		return err
	}
	kind := func(k parsed.Kind) mapping.Setting { return mapping.Setting{Key: "kind", Value: string(k)} }
	asProducts := columns.ChoiceOfSetting(words.T("Who has had which tariff or add-on since when", "Wer seit wann welchen Tarif oder welches Paket hat"), kind(parsed.Subscriptions))
	asProducts.Settings = append(asProducts.Settings, l.ChoiceOfColumn(field.From, l.Columns[field.Activated]).Settings...)
	q := l.Ask(words.T("as a subscriber list, it would change the day of activation or the id of %v of %v known contracts. What does it have?",
		"als Teilnehmerliste würde sie bei %v von %v bekannten Verträgen den Tag der Aktivierung oder die Kennung ändern. Was enthält sie?", altered, known),
		asProducts, columns.ChoiceOfSetting(words.T("The contracts, as they now are", "Die Verträge, wie sie jetzt sind"), kind(parsed.Subscribers)))
	q.Unsure = true
	return m.source.Refusal(q)
}
