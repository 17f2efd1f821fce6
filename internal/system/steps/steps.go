// Package steps names the steps of a command, for whoever has to find out why it failed or was slow.
//
// An unexpected error says in which step it arose. With a debug log, each step is also written down with
// its time. The log may be sent to anyone: it has only the names of steps, functions and error types,
// which are all part of the program. It never has an error's message, a path or an argument.
package steps

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"runtime"
	"strings"
	"time"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Name is a step's name. It must come from the program's own text, and never from its input.
type Name string

// place is where a context stands among the steps.
type place struct {
	path Name         // the names of the enclosing steps, the outermost first
	log  *slog.Logger // nil unless a debug log is switched on
}

type placeKey struct{}

func placeOf(ctx context.Context) place {
	p, _ := ctx.Value(placeKey{}).(place)
	return p
}

// WithLog returns a context whose steps are written to a debug log.
func WithLog(ctx context.Context, w io.Writer, about ...slog.Attr) context.Context {
	p := placeOf(ctx)
	p.log = slog.New(slog.NewTextHandler(w, nil))
	p.log.LogAttrs(ctx, slog.LevelInfo, "start", about...)
	return context.WithValue(ctx, placeKey{}, p)
}

// Do runs a step. An error that has its own message for users is returned as it is.
// Any other error, and a panic, becomes a [Failure].
func Do(ctx context.Context, name Name, step func(context.Context) error) (err error) {
	p := placeOf(ctx)
	if p.path != "" {
		name = p.path + " > " + name
	}
	p.path = name
	began := time.Now()
	p.write(ctx, "begin")
	defer func() {
		took := slog.Duration("took", time.Since(began))
		if err == nil {
			p.write(ctx, "end", took)
			return
		}
		p.write(ctx, "failed", took, slog.String("error", fmt.Sprintf("%T", err)))
		if _, explained := errors.AsType[words.Speaker](err); !explained && ctx.Err() == nil {
			err = Failure{step: p.path, cause: err}
		}
	}()
	inStep := context.WithValue(ctx, placeKey{}, p)
	return Catch(inStep, func() error { return step(inStep) })
}

// Catch runs a function within the present step, and returns a panic as an error, so that its caller can undo what it has begun.
func Catch(ctx context.Context, function func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			placeOf(ctx).write(ctx, "panic", slog.String("stack", callers()))
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return function()
}

// Get is [Do] for a step that has a result.
func Get[T any](ctx context.Context, name Name, step func(context.Context) (T, error)) (result T, err error) {
	err = Do(ctx, name, func(ctx context.Context) (err error) {
		result, err = step(ctx)
		return err
	})
	return result, err
}

// Failure is an error that the program has no advice for. Its message names the step.
type Failure struct {
	step  Name
	cause error
}

// In returns the message in a language.
func (f Failure) In(language rules.Language) string {
	return words.T("unexpected failure in the step %q: %v\nIf it happens again, repeat the command with --debug-log FILE, and send this message and that file to whoever maintains fairroam",
		"unerwarteter Fehler im Schritt %q: %v\nTritt er wieder auf, wiederholen Sie den Befehl mit --debug-log DATEI und senden Sie diese Meldung und die Datei an die Betreuung von fairroam",
		f.step, f.cause).In(language)
}

func (f Failure) Error() string { return f.In(rules.English) }

func (f Failure) Unwrap() error { return f.cause }

// Cause returns what a [Failure] was about, for a caller that has advice after all. Any other error is returned as it is.
func Cause(err error) error {
	if failure, unexpected := errors.AsType[Failure](err); unexpected {
		return failure.cause
	}
	return err
}

func (p place) write(ctx context.Context, event string, details ...slog.Attr) {
	if p.log != nil {
		p.log.LogAttrs(ctx, slog.LevelInfo, event, append([]slog.Attr{slog.String("step", string(p.path))}, details...)...)
	}
}

// callers lists the functions on the stack with their lines. Go's own trace would have arguments and paths too.
func callers() string {
	const mostFrames, ownFrames = 32, 3
	counters := make([]uintptr, mostFrames)
	frames := runtime.CallersFrames(counters[:runtime.Callers(ownFrames, counters)])
	var lines []string
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		lines = append(lines, fmt.Sprintf("%s:%d", frame.Function, frame.Line))
	}
	return strings.Join(lines, " < ")
}

// OpenLog opens a debug log to add to it. It refuses a file that has anything else in it.
func OpenLog(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, disk.OwnerFile)
	if err != nil {
		return nil, words.T("cannot write the debug log (%v); name a file in a folder that you may write to",
			"das Debug-Protokoll lässt sich nicht schreiben (%v); nennen Sie eine Datei in einem Ordner mit Schreibrecht", err)
	}
	const lineStart = slog.TimeKey + "="
	start := make([]byte, len(lineStart))
	if n, _ := file.ReadAt(start, 0); n > 0 && string(start) != lineStart {
		return nil, errors.Join(words.T("%v exists, and is no debug log; name another file", "%v gibt es bereits und ist kein Debug-Protokoll; nennen Sie eine andere Datei", path), file.Close())
	}
	return file, nil
}
