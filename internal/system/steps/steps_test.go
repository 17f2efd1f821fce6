package steps_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/rules"
)

// nested runs a function as the step "inner" of the step "outer".
func nested(ctx context.Context, step func(context.Context) error) error {
	return steps.Do(ctx, "outer", func(ctx context.Context) error { return steps.Do(ctx, "inner", step) })
}

func TestAnUnexpectedErrorNamesItsStepOnceInEitherLanguage(t *testing.T) {
	err := nested(t.Context(), func(context.Context) error { return io.ErrUnexpectedEOF })
	if !errors.Is(err, io.ErrUnexpectedEOF) || !errors.Is(steps.Cause(err), io.ErrUnexpectedEOF) {
		t.Errorf("%v has lost its cause", err)
	}
	for language, want := range map[rules.Language]string{rules.English: `step "outer > inner": unexpected EOF`, rules.German: `Schritt "outer > inner": unexpected EOF`} {
		if message := words.Of(err, language); !strings.Contains(message, want) || strings.Count(message, "--debug-log") != 1 {
			t.Errorf("got %q, want %q and the advice once", message, want)
		}
	}
}

func TestAnErrorWithItsOwnAdviceAndAnInterruptionStayAsTheyAre(t *testing.T) {
	advice := words.T("free some space", "schaffen Sie Platz")
	if err := nested(t.Context(), func(context.Context) error { return advice }); err.Error() != "free some space" {
		t.Errorf("got %q", err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if err := nested(ctx, func(ctx context.Context) error { return ctx.Err() }); err.Error() != context.Canceled.Error() {
		t.Errorf("got %q", err)
	}
}

func TestTheLogHasStepsAndTimesButNoMessageOfAnErrorOrAPanic(t *testing.T) {
	const number = "+436761000000"
	var log strings.Builder
	ctx := steps.WithLog(t.Context(), &log)
	for _, step := range []func(context.Context) error{
		func(context.Context) error { return errors.New(number) },
		func(context.Context) error { panic(number) },
	} {
		if err := nested(ctx, step); err == nil || !strings.Contains(err.Error(), number) || !strings.Contains(err.Error(), "outer > inner") {
			t.Errorf("the user is told %v, want the cause and the step", err)
		}
	}
	if err := nested(ctx, func(context.Context) error { return nil }); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`msg=begin step=outer`, `msg=end step="outer > inner" took=`, `msg=failed step="outer > inner" took=`, "error=*errors.errorString", t.Name() + ".func2:"} {
		if !strings.Contains(log.String(), want) {
			t.Errorf("the log lacks %q:\n%s", want, &log)
		}
	}
	if strings.Contains(log.String(), number) {
		t.Errorf("the log has a subscriber's number:\n%s", &log)
	}
}

func TestALogIsAddedToAndNoOtherFileIs(t *testing.T) {
	path := filepath.Join(t.TempDir(), "debug.txt")
	for range 2 {
		file, err := steps.OpenLog(path)
		if err != nil {
			t.Fatal(err)
		}
		steps.WithLog(t.Context(), file)
		if err := file.Close(); err != nil {
			t.Fatal(err)
		}
	}
	if text, err := os.ReadFile(path); err != nil || strings.Count(string(text), "msg=start") != 2 {
		t.Errorf("the log is %q (%v), want two starts", text, err)
	}

	if err := os.WriteFile(path, []byte("subscriber,activated\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := steps.OpenLog(path); err == nil || !strings.Contains(err.Error(), "is no debug log") {
		t.Errorf("got %v, want a refusal", err)
	}
}
