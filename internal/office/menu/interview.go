package menu

import (
	"context"
	"errors"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/interview"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/report/console"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/layouts"
)

// conversation is about how one file is read. It stores nothing.
type conversation struct {
	menu
	source  *find.Source
	options ingest.Options
	layout  layouts.Layout
	// pending are the questions still to be asked, and trail has the state before each answer, for the way back.
	pending []*columns.Question
	trail   []moment
}

type moment struct {
	layout  layouts.Layout
	pending []*columns.Question
}

// outcome is where a conversation stands after a prompt.
type outcome uint8

const (
	goesOn outcome = iota
	agreed
	givenUp
)

// hold asks until the file can be read and the user agrees with the table of its columns. It reports whether they do.
func (c *conversation) hold(ctx context.Context) (bool, error) {
	for {
		step := c.review
		if len(c.pending) > 0 {
			step = c.ask
		}
		if result, err := step(ctx); err != nil || result != goesOn {
			return result == agreed && err == nil, err
		}
	}
}

// move is what an answer does.
type move func() outcome

func (c *conversation) choose(ctx context.Context, question words.Text, options ...prompt.Option[move]) (outcome, error) {
	if len(c.trail) > 0 {
		options = append(options, prompt.Option[move]{Label: words.T("← Back", "← Zurück"), Value: func() outcome {
			last := c.trail[len(c.trail)-1]
			c.layout, c.pending, c.trail = last.layout, last.pending, c.trail[:len(c.trail)-1]
			return goesOn
		}})
	}
	options = append(options, prompt.Option[move]{Label: words.T("Stop, and leave the file as it is", "Abbrechen und die Datei lassen, wie sie ist"), Value: func() outcome { return givenUp }})
	chosen, err := prompt.Choose(ctx, c.Prompt(), question, options...)
	if err != nil {
		return givenUp, err
	}
	return chosen(), nil
}

// goOn returns the move to another layout and other questions.
func (c *conversation) goOn(layout layouts.Layout, pending ...*columns.Question) move {
	return func() outcome {
		c.trail = append(c.trail, moment{layout: c.layout, pending: c.pending})
		c.layout, c.pending = layout, pending
		return goesOn
	}
}

// ask puts the next question.
func (c *conversation) ask(ctx context.Context) (outcome, error) {
	q := c.pending[0]
	var options []prompt.Option[move]
	if q.Unsure {
		options = append(options, prompt.Option[move]{Label: words.T("(choose below)", "(bitte unten wählen)"), Value: func() outcome { return goesOn }})
	}
	for _, choice := range q.Choices {
		label, layout := choice.Label, c.layout
		if len(choice.Samples) > 0 {
			label = words.T("%v: %v", "%v: %v", label, strings.Join(choice.Samples[:min(2, len(choice.Samples))], " | "))
		}
		layout.Answers = interview.With(layout.Answers, choice.Settings...)
		options = append(options, prompt.Option[move]{Label: label, Value: c.goOn(layout, slices.Concat(choice.Then, c.pending[1:])...)})
	}
	return c.choose(ctx, words.T("%v: %v", "%v: %v", c.source.Name(), q.Asks), options...)
}

// review reads the file by the answers so far. If that leaves no question, it shows the table and asks whether that is right.
func (c *conversation) review(ctx context.Context) (_ outcome, err error) {
	options := c.options
	options.Remembered, options.SkipBadRows = nil, true
	if options.Mapping, err = c.layout.Mapping(); err != nil {
		return givenUp, err
	}
	previews, refusal := importer.Try(ctx, c.source, &options)
	if ctx.Err() != nil {
		return givenUp, ctx.Err()
	}
	table, usable := interview.LayoutIn(refusal), refusal == nil
	if usable {
		receipt := previews[0].Receipt
		table, usable = previews[0].Layout, 2*receipt.Rejected <= receipt.Read
		if receipt.Rejected > 0 {
			refusal = &parsed.Refusal{BadRows: receipt.BadRows}
		}
	}
	const mostCodes = 20
	if questions := slices.DeleteFunc(interview.Questions(refusal), c.isAnswered); len(questions) > 0 && len(questions) <= mostCodes {
		c.pending = questions
		return goesOn, nil
	}
	return c.showTable(ctx, table, usable, refusal)
}

// isAnswered reports whether a question has no choices, or has been answered without that helping.
func (c *conversation) isAnswered(q *columns.Question) bool {
	return len(q.Choices) == 0 || slices.ContainsFunc(q.Choices, func(choice columns.Choice) bool {
		return len(choice.Settings) > 0 && !slices.ContainsFunc(choice.Settings, func(s mapping.Setting) bool { return !slices.Contains(c.layout.Answers, s) })
	})
}

func (c *conversation) showTable(ctx context.Context, table *columns.Layout, usable bool, fault error) (outcome, error) {
	var options []prompt.Option[move]
	question := words.T("Is that right?", "Stimmt das so?")
	if table != nil {
		if err := console.Layout(c.Err, c.Language, c.source.Name(), table); err != nil {
			return givenUp, err
		}
		options = append(options, prompt.Option[move]{Label: words.T("Change a column", "Eine Spalte ändern"), Value: c.goOn(c.layout, interview.AskWhatToChange(table))})
	}
	if usable {
		options = slices.Insert(options, 0, prompt.Option[move]{Label: words.T("Yes", "Ja"), Value: func() outcome { return agreed }})
	} else {
		c.Warn(words.T("It cannot be read in this way: %v", "So lässt sich die Datei nicht lesen: %v", firstFault(fault)))
		question = words.T("What now?", "Was nun?")
	}
	fresh := layouts.Layout{Signature: c.layout.Signature, Example: c.layout.Example}
	options = append(options, prompt.Option[move]{Label: words.T("It has something else: begin again", "Sie enthält etwas anderes: von vorn"), Value: c.goOn(fresh, interview.AskForKind(table))})
	return c.choose(ctx, question, options...)
}

func firstFault(err error) words.Text {
	if refusal, ok := errors.AsType[*parsed.Refusal](err); ok && len(refusal.BadRows) > 0 {
		return refusal.BadRows[0].Text()
	}
	return words.Value(err)
}
