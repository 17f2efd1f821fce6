package office

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	xterm "golang.org/x/term"

	"fairroam/internal/report/render/term"
	"fairroam/internal/system/progress"
	"fairroam/internal/system/prompt"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Terminal is how the user is told and asked. Results go to Out, and all else to Err.
type Terminal struct {
	In       io.Reader
	Out, Err io.Writer
	Language rules.Language
	Meter    progress.Meter
}

// Say writes a result.
func (t *Terminal) Say(text words.Text) { t.line(t.Out, text) }

// Tell writes a line that is no result.
func (t *Terminal) Tell(text words.Speaker) { t.line(t.Err, text) }

func (t *Terminal) line(to io.Writer, text words.Speaker) {
	w := term.New(to, t.Language)
	w.Line(text)
	_ = w.Done() // There is nowhere else to say so.
}

// FitWindow has all text wrapped at the width of the window, or at 80 columns if the output is none.
func (t *Terminal) FitWindow() {
	fit := func(w io.Writer) io.Writer {
		return term.Window{Writer: w, Columns: func() int {
			const usual = 80
			if file, is := w.(*os.File); is {
				if columns, _, err := xterm.GetSize(int(file.Fd())); err == nil && columns > 0 {
					return columns
				}
			}
			return usual
		}}
	}
	t.Out, t.Err = fit(t.Out), fit(t.Err)
}

// Warn writes what needs attention, wrapped.
func (t *Terminal) Warn(text words.Text) {
	w := term.New(t.Err, t.Language)
	w.Wrapped("  ! ", text)
	_ = w.Done() // There is nowhere else to say so.
}

// SayWrapped writes a result of several sentences, after a prefix.
func (t *Terminal) SayWrapped(prefix string, text words.Text) {
	w := term.New(t.Out, t.Language)
	w.Wrapped(prefix, text)
	_ = w.Done() // There is nowhere else to say so.
}

// SayNext ends a result with the one thing to do next.
func (t *Terminal) SayNext(step words.Text) {
	t.Say(words.Text{})
	t.SayWrapped(words.T("Next: ", "Als Nächstes: ").In(t.Language), step)
}

// Working runs a step whose size is not known, and shows a label meanwhile.
func (t *Terminal) Working(ctx context.Context, name steps.Name, label words.Text, step func(context.Context) error) error {
	defer t.Meter.Start(label.In(t.Language), 0).Done()
	return steps.Do(ctx, name, step)
}

// Interactive reports whether there is someone to ask.
func (t *Terminal) Interactive() bool {
	in, isFile := t.In.(*os.File)
	return isFile && xterm.IsTerminal(int(in.Fd()))
}

// Prompt returns the terminal for questions with a choice. It may be used only if [Terminal.Interactive] says so.
func (t *Terminal) Prompt() prompt.Terminal {
	in, _ := t.In.(*os.File)
	screen := t.Err
	if window, is := screen.(term.Window); is {
		screen = window.Writer
	}
	return prompt.Terminal{In: in, Out: screen, Language: t.Language, Tell: t.Tell}
}

// Confirm asks whether to go on. It also reads the answer from a pipe.
func (t *Terminal) Confirm(ctx context.Context) bool {
	fmt.Fprint(t.Err, words.T("Go on? (yes/no) ", "Fortfahren? (ja/nein) ").In(t.Language))
	answer := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(t.In).ReadString('\n') // No answer is no.
		answer <- strings.ToLower(strings.TrimSpace(line))
	}()
	select {
	case <-ctx.Done():
		return false
	case line := <-answer:
		return slices.Contains([]string{"y", "yes", "j", "ja"}, line)
	}
}
