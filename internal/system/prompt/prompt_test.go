package prompt

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"fairroam/internal/words"
	"fairroam/rules"
)

const enter, down, ctrlC = "\r", "\x1b[B", "\x03"

var question = words.T("Close the month?", "Monat abschließen?")

// typing returns a German terminal whose input is a pipe that contains the keys. The context ends a question that hangs.
func typing(t *testing.T, keys string) (context.Context, Terminal, *strings.Builder) {
	t.Helper()
	t.Setenv("TERM", "xterm") // On a dumb terminal the library asks in another way.
	in, keyboard, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		keyboard.Close()
		in.Close()
	})
	if _, err := keyboard.WriteString(keys); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	screen := &strings.Builder{}
	return ctx, Terminal{In: in, Out: screen, Language: rules.German, Tell: func(s words.Speaker) { screen.WriteString(s.In(rules.German) + "\n") }}, screen
}

func TestEnterTakesTheDefaultAndTheArrowKeyTakesTheOtherAnswer(t *testing.T) {
	for _, c := range []struct {
		keys            string
		byDefault, want bool
	}{
		{keys: enter, byDefault: false, want: false},
		{keys: enter, byDefault: true, want: true},
		{keys: down + enter, byDefault: false, want: true},
	} {
		ctx, terminal, screen := typing(t, c.keys)
		if got, err := terminal.YesNo(ctx, question, c.byDefault); got != c.want || err != nil {
			t.Errorf("%q with the default %v gives %v and the error %v, want %v", c.keys, c.byDefault, got, err, c.want)
		}
		if want := "Monat abschließen?\n  = " + words.YesNo(c.want).In(rules.German) + "\n"; !strings.HasSuffix(screen.String(), want) {
			t.Errorf("the screen does not end with %q: %q", want, screen)
		}
	}
}

func TestCtrlCIsNoAnswer(t *testing.T) {
	ctx, terminal, screen := typing(t, ctrlC)
	if _, err := terminal.YesNo(ctx, question, true); !errors.Is(err, ErrAborted) {
		t.Errorf("got %v, want ErrAborted", err)
	}
	if strings.Contains(screen.String(), "  = ") {
		t.Errorf("an answer is shown: %q", screen)
	}
}

func TestALineIsAskedForUntilItIsNotEmpty(t *testing.T) {
	ctx, terminal, _ := typing(t, " "+enter+"geprüft "+enter)
	if got, err := terminal.Line(ctx, question); got != "geprüft" || err != nil {
		t.Errorf("got %q and the error %v, want the second answer without its spaces", got, err)
	}
}

func TestAnOptionalLineMayBeEmpty(t *testing.T) {
	ctx, terminal, _ := typing(t, enter)
	if got, err := terminal.OptionalLine(ctx, question); got != "" || err != nil {
		t.Errorf("got %q and the error %v, want an empty answer", got, err)
	}
}

func TestAQuestionThatIsOverLeavesTheKeysToTheNext(t *testing.T) {
	_, terminal, _ := typing(t, "x")
	earlier, next := &questionInput{File: terminal.In}, &questionInput{File: terminal.In}
	earlier.over.Store(true)
	key := make([]byte, 1)
	if n, err := earlier.Read(key); n != 0 || !errors.Is(err, io.EOF) {
		t.Fatalf("the earlier question read %d bytes, with the error %v", n, err)
	}
	if _, err := next.Read(key); err != nil || string(key) != "x" {
		t.Errorf("the next question read %q, with the error %v", key, err)
	}
}
