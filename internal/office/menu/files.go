package menu

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/interview"
	"fairroam/internal/input/listing"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/layouts"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// inbox is the inbox's files, with the options by which they are read.
type inbox struct {
	*find.Inputs
	options ingest.Options
}

// withInbox runs a function on the files of the inbox.
func (m menu) withInbox(ctx context.Context, d office.Desk, work func(inbox) error) error {
	options, err := month.Reading{}.Resolve(m.Office)
	if err != nil {
		return err
	}
	messages, err := d.Store.ListedMessages(ctx)
	if err != nil {
		return err
	}
	options.TempDir, options.Listing = d.Store.TempDir(), func() listing.Listing { return listing.Of(messages) }
	in := inbox{Inputs: find.Files([]string{m.Inbox()}, d.Store.Dir()), options: options}
	defer in.Close()
	return work(in)
}

// discuss holds a conversation about a source, beginning with any questions given, and remembers its layout if the user agrees.
func (m menu) discuss(ctx context.Context, d office.Desk, in inbox, source *find.Source, questions ...*columns.Question) (bool, error) {
	c := conversation{menu: m, source: source, options: in.options, layout: m.Layouts.Find(ingest.SignatureOf(ctx, source, in.options)), pending: questions}
	c.layout.Example = source.Name()
	if agreed, err := c.hold(ctx); !agreed {
		return false, err
	}
	return true, d.Remember(ctx, c.layout)
}

// ShowNewLayouts shows each layout of the inbox that is neither remembered nor that of the manual, and asks what it leaves open.
func (m menu) ShowNewLayouts(ctx context.Context, d office.Desk) error {
	loaded, err := d.Store.Files(ctx)
	if err != nil {
		return err
	}
	return m.withInbox(ctx, d, func(in inbox) error {
		for _, source := range in.Sources {
			if slices.ContainsFunc(loaded, func(f store.File) bool { return f.Name == source.Name() && f.Size == source.Size }) || !m.isNewLayout(ctx, source, in.options) {
				continue
			}
			if agreed, err := m.discuss(ctx, d, in, source); !agreed {
				return cmp.Or(err, month.ErrNotUnderstood(source.Path))
			}
		}
		return nil
	})
}

func (m menu) isNewLayout(ctx context.Context, source *find.Source, options ingest.Options) bool {
	options.Remembered = nil
	opened, err := ingest.Open(ctx, source, &options)
	table := interview.LayoutIn(err)
	if err == nil {
		defer opened.Close()
		// The answers about a workbook hold for all its sheets, so only a single table can be discussed.
		if len(opened.Files) == 1 && opened.Files[0].Layout != nil && !interview.IsPlain(opened.Files[0].Layout) {
			table = opened.Files[0].Layout
		}
	} else if refusal, is := errors.AsType[*parsed.Refusal](err); is && refusal.Harmless || len(interview.Questions(err)) == 0 {
		return false
	}
	return table != nil && !slices.ContainsFunc(m.Layouts, func(l layouts.Layout) bool { return l.Signature == table.Signature() })
}

// Settle asks the questions that a refusal raises or, if there are only bad rows, whether to load the others.
func (m menu) Settle(ctx context.Context, d office.Desk, refusal *parsed.Refusal) (remedy month.Remedy, err error) {
	questions := interview.Questions(refusal)
	if len(questions) == 0 && len(refusal.BadRows) > 0 {
		return m.askAboutBadRows(ctx, refusal)
	}
	err = m.withInbox(ctx, d, func(in inbox) error {
		i := slices.IndexFunc(in.Sources, func(source *find.Source) bool { return source.Path == refusal.Path })
		if len(questions) == 0 || i < 0 || ingest.SignatureOf(ctx, in.Sources[i], in.options) == "" {
			return nil
		}
		agreed, err := m.discuss(ctx, d, in, in.Sources[i], questions...)
		if agreed {
			remedy = month.ReadAgain
		}
		return err
	})
	return remedy, err
}

func (m menu) askAboutBadRows(ctx context.Context, refusal *parsed.Refusal) (month.Remedy, error) {
	const shown = 3
	m.Warn(words.T("%v has rows that cannot be read, such as:", "%v hat Zeilen, die sich nicht lesen lassen, etwa:", refusal.Path))
	for _, row := range refusal.BadRows[:min(shown, len(refusal.BadRows))] {
		m.Tell(words.T("    %v", "    %v", row.Text()))
	}
	skip, err := prompt.Choose(ctx, m.Prompt(), words.T("What is to be done with it?", "Was soll damit geschehen?"),
		prompt.Option[bool]{Label: words.T("I will correct the file, and start again", "Ich berichtige die Datei und starte noch einmal")},
		prompt.Option[bool]{Label: words.T("Load the other rows; the workbook lists the bad ones", "Die übrigen Zeilen laden; die Mappe nennt die fehlerhaften"), Value: true})
	if err != nil || skip {
		return month.SkipBadRows, err
	}
	return month.NoRemedy, office.Refused{Text: words.T("%v is not loaded, and the month waits for it.", "%v ist nicht geladen, und der Monat wartet darauf.", refusal.Path)}
}

// showLayout shows how a file of the inbox is read. If that is changed, all files of its layout are read anew.
func (m menu) showLayout(ctx context.Context) error {
	changed := false
	if err := m.Open(ctx, func(d office.Desk) error {
		return m.withInbox(ctx, d, func(in inbox) error {
			options := []prompt.Option[*find.Source]{{Label: back()}}
			for _, source := range in.Sources {
				options = append(options, prompt.Option[*find.Source]{Label: words.Plain(source.Name()), Value: source})
			}
			source, err := prompt.Choose(ctx, m.Prompt(), words.T("Which file of the inbox?", "Welche Datei der inbox?"), options...)
			if err != nil || source == nil {
				return err
			}
			reading := m.Reading()
			reading.Again, reading.Only = true, ingest.SignatureOf(ctx, source, in.options)
			if reading.Only == "" {
				return words.T("%v has no columns that could be read otherwise.", "%v hat keine Spalten, die sich anders lesen ließen.", source.Name())
			}
			before := m.Layouts.Find(reading.Only)
			agreed, err := m.discuss(ctx, d, in, source)
			now := m.Layouts.Find(reading.Only)
			if changed = agreed && (now.MappingText != before.MappingText || !slices.Equal(now.Answers, before.Answers)); !changed || err != nil {
				return err
			}
			_, err = month.Load(ctx, d, []string{m.Inbox()}, reading, io.Discard)
			return err
		})
	}); err != nil || !changed {
		return err
	}
	return m.pass(ctx)
}

func (m menu) showBadRows(ctx context.Context) error {
	return m.Open(ctx, func(d office.Desk) error {
		const shown = 5
		rows, err := d.Store.BadRows(ctx)
		for _, row := range rows[:min(shown, len(rows))] {
			m.SayWrapped("  ", words.T("%v, %v", "%v, %v", row.File, row.Text()))
		}
		if len(rows) == 0 {
			m.Say(words.T("No row of a loaded file was skipped.", "Keine Zeile einer geladenen Datei wurde übersprungen."))
		} else {
			m.Say(words.T("The sheet Data quality lists them all. Save a corrected file over the one in the inbox.", "Das Blatt Datenqualität nennt alle. Speichern Sie eine berichtigte Datei über die in der inbox."))
		}
		return err
	})
}

func (m menu) unloadOne(ctx context.Context) error {
	options := []prompt.Option[string]{{Label: back()}}
	if err := m.Open(ctx, func(d office.Desk) error {
		files, err := d.Store.Files(ctx)
		for _, f := range slices.Backward(files) {
			about := words.T("loaded on %v", "geladen am %v", rules.DayOf(f.LoadedAt))
			if f.Days.Len() > 0 {
				about = words.Value(f.Days)
			}
			options = append(options, prompt.Option[string]{Label: words.T("%v (%v)", "%v (%v)", f.Title(), about), Value: string(f.Digest)})
		}
		return err
	}); err != nil {
		return err
	}
	digest, err := prompt.Choose(ctx, m.Prompt(), words.T("Which file is to count no more?", "Welche Datei soll nicht mehr zählen?"), options...)
	if err != nil || digest == "" {
		return err
	}
	if err := m.Open(ctx, func(d office.Desk) error {
		_, err := month.Unload(ctx, d, []string{digest})
		return err
	}); err != nil {
		return err
	}
	return m.pass(ctx)
}
