// Package prompt asks questions on a terminal.
package prompt

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"sync/atomic"

	"charm.land/huh/v2"

	"fairroam/internal/words"
	"fairroam/rules"
)

// ErrAborted says that the user pressed Ctrl-C.
var ErrAborted = huh.ErrUserAborted

// Terminal is where questions are asked. Each question stays on the screen with its answer.
type Terminal struct {
	In       *os.File
	Out      io.Writer
	Language rules.Language
	// Tell shows a question with its answer.
	Tell func(words.Speaker)
}

// Option is one answer to choose.
type Option[T any] struct {
	Label words.Text
	Value T
}

// Choose asks the user to choose one of the options, and returns its value. The first option is the default.
func Choose[T any](ctx context.Context, t Terminal, question words.Text, options ...Option[T]) (T, error) {
	listed := make([]huh.Option[int], len(options))
	for i, option := range options {
		listed[i] = huh.NewOption(option.Label.In(t.Language), i)
	}
	var chosen int
	keys := words.T("Choose with the arrow keys, then press Enter.", "Mit den Pfeiltasten wählen, dann Eingabetaste.")
	if t.Language == "" {
		keys = words.Plain("↑ ↓ Enter")
	}
	list := huh.NewSelect[int]().Title(question.In(t.Language)).Description(keys.In(t.Language)).Options(listed...).Value(&chosen)
	// A longer list scrolls, so that what stands above it stays in sight.
	const mostLines = 14
	if len(options) >= mostLines {
		list.Height(mostLines)
	}
	err := t.ask(ctx, list)
	if err == nil {
		t.showAnswer(question, listed[chosen].Key)
	}
	return options[chosen].Value, err
}

// YesNo asks a question that is answered with yes or no, and offers byDefault first.
func (t Terminal) YesNo(ctx context.Context, question words.Text, byDefault bool) (bool, error) {
	option := func(answer bool) Option[bool] { return Option[bool]{Label: words.YesNo(answer), Value: answer} }
	return Choose(ctx, t, question, option(byDefault), option(!byDefault))
}

// Line asks for a line of text, which must not be empty.
func (t Terminal) Line(ctx context.Context, question words.Text) (string, error) {
	return t.line(ctx, question, func(text string) error {
		if strings.TrimSpace(text) == "" {
			return errors.New(words.T("Type an answer, or press Ctrl-C to stop.", "Geben Sie etwas ein, oder beenden Sie mit Strg-C.").In(t.Language))
		}
		return nil
	})
}

// OptionalLine asks for a line of text, which may be empty.
func (t Terminal) OptionalLine(ctx context.Context, question words.Text) (string, error) {
	return t.line(ctx, question, func(string) error { return nil })
}

func (t Terminal) line(ctx context.Context, question words.Text, check func(string) error) (string, error) {
	var answer string
	err := t.ask(ctx, huh.NewInput().Title(question.In(t.Language)).Validate(check).Value(&answer))
	answer = strings.TrimSpace(answer)
	if err == nil {
		t.showAnswer(question, answer)
	}
	return answer, err
}

// ask shows one question and waits for its answer. It leaves out the library's line of help, which is in English only.
func (t Terminal) ask(ctx context.Context, field huh.Field) error {
	in := &questionInput{File: t.In}
	defer in.over.Store(true)
	form := huh.NewForm(huh.NewGroup(field)).WithTheme(huh.ThemeFunc(huh.ThemeBase16)).WithShowHelp(false)
	return form.WithInput(in).WithOutput(t.Out).RunWithContext(ctx)
}

func (t Terminal) showAnswer(question words.Text, answer string) {
	t.Tell(words.T("%v\n  = %v", "%v\n  = %v", question, answer))
}

// questionInput reads the keyboard for one question, and reports the end of input once that question is over. The
// library's reader can outlive its question, and would otherwise swallow the first keys that are meant for the next.
type questionInput struct {
	*os.File
	over atomic.Bool
}

func (l *questionInput) Read(p []byte) (int, error) {
	if l.over.Load() {
		return 0, io.EOF
	}
	return l.File.Read(p)
}
