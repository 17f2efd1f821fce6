package main

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"fairroam/internal/input/ingest"
	"fairroam/internal/report/console"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/layouts"
	"fairroam/internal/workspace/store"
)

// learnLayouts asks about the refused files of a folder, and remembers the answers. It reports whether there were any.
func (a *app) learnLayouts(ctx context.Context, s *store.Store, folder string, refusals []error) (learnt bool, err error) {
	inputs := ingest.Find([]string{folder}, s.Dir())
	defer inputs.Close()
	options, err := a.options(reading{})
	if err != nil {
		return false, err
	}
	options.TempDir = s.TempDir()
	declined := map[ingest.Signature]bool{"": true}
	for _, source := range inputs.Sources {
		if !slices.ContainsFunc(refusals, func(err error) bool {
			refusal, ok := errors.AsType[*ingest.Refusal](err)
			return ok && refusal.Path == source.Path
		}) {
			continue
		}
		signature := ingest.SignatureOf(ctx, source, options)
		if declined[signature] {
			continue
		}
		remembered, err := layouts.Read(s.Dir())
		if err != nil {
			return learnt, err
		}
		layout, settled, err := a.interview(ctx, source, options, remembered.Find(signature))
		if err != nil {
			return learnt, err
		}
		declined[signature] = !settled
		if settled {
			learnt = true
			if err := remembered.With(layout).Write(s.Dir()); err != nil {
				return learnt, err
			}
		}
	}
	return learnt, nil
}

// relearn asks about a remembered layout afresh, and loads a folder's files of that layout anew.
func (a *app) relearn(ctx context.Context, s *store.Store, folder string, old layouts.Layout) error {
	inputs := ingest.Find([]string{folder}, s.Dir())
	defer inputs.Close()
	options, err := a.options(reading{})
	if err != nil {
		return err
	}
	options.TempDir = s.TempDir()
	sources := slices.DeleteFunc(slices.Clone(inputs.Sources), func(source *ingest.Source) bool { return ingest.SignatureOf(ctx, source, options) != old.Signature })
	if len(sources) == 0 {
		return words.T("put the files that were read in this way into %v first, so that they can be read anew", "legen Sie zuerst die so gelesenen Dateien in %v, damit sie neu gelesen werden können", folder)
	}
	layout, settled, err := a.interview(ctx, sources[0], options, layouts.Layout{Signature: old.Signature})
	if err != nil || !settled {
		return err
	}
	remembered, err := layouts.Read(s.Dir())
	if err != nil {
		return err
	}
	if err := remembered.With(layout).Write(s.Dir()); err != nil {
		return err
	}
	report, err := a.importPaths(ctx, s, []string{folder}, reading{routine: true, again: true, only: old.Signature}, io.Discard)
	if err != nil {
		return err
	}
	return a.tellProblems(report, 1)
}

// interview asks until a source can be read and the user agrees with its preview. It stores nothing.
func (a *app) interview(ctx context.Context, source *ingest.Source, options ingest.Options, known layouts.Layout) (_ layouts.Layout, settled bool, err error) {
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
			agreed, err := a.agreesWith(ctx, previews)
			if err != nil || agreed {
				return layout, agreed, err
			}
			layout = known
			continue
		}
		questions := ingest.Interview(refusal)
		if len(questions) > 0 && !asked {
			layout.Example = source.Name()
			willing, err := a.terminal().YesNo(ctx, words.T("%v is not understood yet. Answer a few questions about it?", "%v wird noch nicht verstanden. Ein paar Fragen dazu beantworten?", source.Name()), true)
			if err != nil || !willing {
				return layout, false, err
			}
		}
		answers, err := a.answer(ctx, questions, layout.Answers)
		if err != nil || len(answers) == len(layout.Answers) {
			if asked && err == nil {
				a.warn(words.T("These answers do not make it readable: %v", "Mit diesen Antworten ist die Datei nicht lesbar: %v", firstFault(refusal)))
			}
			return layout, false, err
		}
		layout.Answers = answers
	}
}

// answer returns some answers, and after them the new ones that some questions get.
func (a *app) answer(ctx context.Context, questions []*ingest.Question, answers []ingest.Setting) ([]ingest.Setting, error) {
	for _, q := range questions {
		var options []prompt.Option[ingest.Choice]
		for _, choice := range q.Open(answers) {
			label := choice.Label
			if len(choice.Samples) > 0 {
				label = words.T("%v: %v", "%v: %v", label, strings.Join(choice.Samples, " | "))
			}
			options = append(options, prompt.Option[ingest.Choice]{Label: label, Value: choice})
		}
		if len(options) == 0 || len(options) == 1 && len(options[0].Value.Settings) == 0 {
			continue
		}
		choice, err := prompt.Choose(ctx, a.terminal(), q.Asks, options...)
		if err != nil {
			return nil, err
		}
		for _, setting := range choice.Settings {
			if !slices.Contains(answers, setting) {
				answers = append(slices.Clip(answers), setting)
			}
		}
		answers, err = a.answer(ctx, choice.Then, answers)
		if err != nil {
			return nil, err
		}
	}
	return answers, nil
}

func (a *app) agreesWith(ctx context.Context, previews []importer.Preview) (bool, error) {
	a.tell(words.Text{})
	if err := console.Readings(a.errOut, a.language, a.policy, previews); err != nil {
		return false, err
	}
	return a.terminal().YesNo(ctx, words.T("Is that right? Data is shown in bytes, and calls in seconds.", "Stimmt das so? Daten stehen in Byte, Gespräche in Sekunden."), true)
}

func firstFault(err error) words.Text {
	if refusal, ok := errors.AsType[*ingest.Refusal](err); ok && len(refusal.BadRows) > 0 {
		return refusal.BadRows[0].Text()
	}
	return words.Value(err)
}

// tellRefusals is as tellProblems, but has one line for all the files that questions could settle.
func (a *app) tellRefusals(report importer.Report) error {
	var notUnderstood []string
	report.Refused = slices.DeleteFunc(slices.Clone(report.Refused), func(err error) bool {
		refusal, ok := errors.AsType[*ingest.Refusal](err)
		askable := ok && len(ingest.Interview(err)) > 0 && len(refusal.BadRows) == 0
		if askable {
			notUnderstood = append(notUnderstood, refusal.Path)
		}
		return askable
	})
	err := a.tellProblems(report, 1)
	if len(notUnderstood) == 0 {
		return err
	}
	return refused{words.T("Not understood, and so not loaded: %v. Start `fairroam run` again on a terminal and answer its questions, or take these files out of the inbox.",
		"Nicht verstanden und daher nicht geladen: %v. Starten Sie `fairroam run` im Terminal neu und beantworten Sie die Fragen, oder nehmen Sie diese Dateien aus der inbox.", words.Some(notUnderstood))}
}
