// Command fairroam applies the EU "Roam like at Home" fair use rules to a
// mobile operator's usage. README.md says how to start.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/evidence"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/office/upkeep"
	"fairroam/internal/system/disk"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/backup"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
)

// exitCode is part of the interface: scripts depend on the numbers.
type exitCode int

const (
	exitDone        exitCode = 0
	exitFailed      exitCode = 1
	exitWrongCall   exitCode = 2
	exitRefused     exitCode = 3
	exitMismatch    exitCode = 4
	exitInterrupted exitCode = 130
)

func main() {
	disk.KeepNewFilesPrivate()
	cobra.EnableCommandSorting = false // Help lists the commands in the order of the month.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the program at once.
	if doubleClicked() {
		os.Exit(int(runFromDesktop(ctx, os.Executable, os.Stdin, os.Stdout, os.Stderr)))
	}
	os.Exit(int(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)))
}

func run(ctx context.Context, args []string, in io.Reader, out, errOut io.Writer) exitCode {
	a := newApp(office.Terminal{In: in, Out: out, Err: errOut})
	root := a.rootCommand()
	root.SetArgs(repairArguments(args))
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	code := codeOf(ctx, err, a.started)
	if code == exitInterrupted {
		err = words.T("interrupted; nothing is half-stored, so run the same command again to go on", "abgebrochen; nichts ist halb gespeichert, wiederholen Sie den Befehl, um fortzufahren")
	}
	fmt.Fprintln(errOut, "fairroam:", words.Of(err, a.Language))
	if code == exitWrongCall {
		if command.Example != "" {
			a.Tell(words.T("For example:\n%v", "Zum Beispiel:\n%v", command.Example))
		}
		a.Tell(words.T("See `%v --help`.", "Siehe `%v --help`.", command.CommandPath()))
	}
	return code
}

// codeOf is the one place where errors become exit codes. Whatever fails before
// a command has started is cobra's verdict on the command line.
func codeOf(ctx context.Context, err error, started bool) exitCode {
	switch {
	case ctx.Err() != nil, errors.Is(err, prompt.ErrAborted):
		return exitInterrupted
	case !started, is[office.WrongCall](err), is[store.BadQuery](err):
		return exitWrongCall
	case is[evidence.Mismatch](err), is[upkeep.Unsound](err):
		return exitMismatch
	case is[office.Refused](err), is[*parsed.Refusal](err), is[analysis.Incomplete](err), is[analysis.Undecidable](err),
		is[importer.NotLoaded](err), is[store.Stale](err), is[store.Occupied](err), is[backup.Unusable](err):
		return exitRefused
	default:
		return exitFailed
	}
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
