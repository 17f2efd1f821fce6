package menu

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/interview"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/report/console"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/layouts"
)

// learnLayouts asks about the inbox's refused files, and remembers the answers. It reports whether there were any.
func (m menu) learnLayouts(ctx context.Context, d office.Desk, refusals []error) (learnt bool, err error) {
	inputs := find.Files([]string{m.Inbox()}, d.Store.Dir())
	defer inputs.Close()
	options, err := month.Reading{}.Resolve(m.Office)
	if err != nil {
		return false, err
	}
	options.TempDir = d.Store.TempDir()
	declined := map[mapping.Signature]bool{"": true}
	for _, source := range inputs.Sources {
		if !slices.ContainsFunc(refusals, func(err error) bool {
			refusal, ok := errors.AsType[*parsed.Refusal](err)
			return ok && refusal.Path == source.Path
		}) {
			continue
		}
		signature := ingest.SignatureOf(ctx, source, options)
		if declined[signature] {
			continue
		}
		layout, settled, err := m.interview(ctx, source, options, m.Layouts.Find(signature))
		if err != nil {
			return learnt, err
		}
		declined[signature] = !settled
		if settled {
			learnt = true
			if err := d.Remember(ctx, layout); err != nil {
				return learnt, err
			}
		}
	}
	return learnt, nil
}

// relearn asks about a remembered layout afresh, and loads the inbox's files of that layout anew.
func (m menu) relearn(ctx context.Context, d office.Desk, old layouts.Layout) error {
	inputs := find.Files([]string{m.Inbox()}, d.Store.Dir())
	defer inputs.Close()
	options, err := month.Reading{}.Resolve(m.Office)
	if err != nil {
		return err
	}
	options.TempDir = d.Store.TempDir()
	sources := slices.DeleteFunc(slices.Clone(inputs.Sources), func(source *find.Source) bool { return ingest.SignatureOf(ctx, source, options) != old.Signature })
	if len(sources) == 0 {
		return words.T("put the files that were read in this way into %v first, so that they can be read anew", "legen Sie zuerst die so gelesenen Dateien in %v, damit sie neu gelesen werden können", m.Inbox())
	}
	layout, settled, err := m.interview(ctx, sources[0], options, layouts.Layout{Signature: old.Signature})
	if err != nil || !settled {
		return err
	}
	if err := d.Remember(ctx, layout); err != nil {
		return err
	}
	_, err = month.Load(ctx, d, []string{m.Inbox()}, month.Reading{Routine: true, Again: true, Only: old.Signature}, io.Discard)
	return err
}

// interview asks until a source can be read and the user agrees with its preview. It stores nothing.
func (m menu) interview(ctx context.Context, source *find.Source, options ingest.Options, known layouts.Layout) (_ layouts.Layout, settled bool, err error) {
	options.Remembered = nil
	layout := known
	for {
		options.Mapping, err = layout.Mapping()
		if err != nil {
			return layout, false, err
		}
		previews, refusal := importer.Try(ctx, source, &options)
		asked := len(layout.Answers) > len(known.Answers)
		if refusal == nil && !asked {
			return layout, true, nil // The answers about another file have settled this one.
		}
		if refusal == nil {
			agreed, err := m.agreesWith(ctx, previews)
			if err != nil || agreed {
				return layout, agreed, err
			}
			layout = known
			continue
		}
		questions := interview.Questions(refusal)
		if len(questions) > 0 && !asked {
			layout.Example = source.Name()
			willing, err := m.Prompt().YesNo(ctx, words.T("%v is not understood yet. Answer a few questions about it?", "%v wird noch nicht verstanden. Ein paar Fragen dazu beantworten?", source.Name()), true)
			if err != nil || !willing {
				return layout, false, err
			}
		}
		answers, err := m.answer(ctx, questions, layout.Answers)
		if err != nil || len(answers) == len(layout.Answers) {
			if asked && err == nil {
				m.Warn(words.T("These answers do not make it readable: %v", "Mit diesen Antworten ist die Datei nicht lesbar: %v", firstFault(refusal)))
			}
			return layout, false, err
		}
		layout.Answers = answers
	}
}

// answer asks the questions, and returns the earlier answers followed by the new ones.
func (m menu) answer(ctx context.Context, questions []*columns.Question, answers []mapping.Setting) ([]mapping.Setting, error) {
	for _, q := range questions {
		var options []prompt.Option[columns.Choice]
		for _, choice := range q.Open(answers) {
			label := choice.Label
			if len(choice.Samples) > 0 {
				label = words.T("%v: %v", "%v: %v", label, strings.Join(choice.Samples, " | "))
			}
			options = append(options, prompt.Option[columns.Choice]{Label: label, Value: choice})
		}
		if len(options) == 0 || len(options) == 1 && len(options[0].Value.Settings) == 0 {
			continue
		}
		choice, err := prompt.Choose(ctx, m.Prompt(), q.Asks, options...)
		if err != nil {
			return nil, err
		}
		for _, setting := range choice.Settings {
			if !slices.Contains(answers, setting) {
				answers = append(slices.Clip(answers), setting)
			}
		}
		answers, err = m.answer(ctx, choice.Then, answers)
		if err != nil {
			return nil, err
		}
	}
	return answers, nil
}

func (m menu) agreesWith(ctx context.Context, previews []importer.Preview) (bool, error) {
	m.Tell(words.Text{})
	if err := console.Readings(m.Err, m.Language, m.Policy, previews); err != nil {
		return false, err
	}
	return m.Prompt().YesNo(ctx, words.T("Is that right? Data is shown in bytes, and calls in seconds.", "Stimmt das so? Daten stehen in Byte, Gespräche in Sekunden."), true)
}

func firstFault(err error) words.Text {
	if refusal, ok := errors.AsType[*parsed.Refusal](err); ok && len(refusal.BadRows) > 0 {
		return refusal.BadRows[0].Text()
	}
	return words.Value(err)
}
