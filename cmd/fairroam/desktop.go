package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
)

// runFromDesktop does the month in the program's own folder, and keeps the window open after a failure.
func runFromDesktop(ctx context.Context) exitCode {
	program, err := os.Executable()
	if err == nil {
		err = os.Chdir(filepath.Dir(program))
	}
	code := exitFailed
	if err == nil {
		cobra.MousetrapHelpText = "" // Cobra would say that this is a command line tool, and quit.
		code = run(ctx, []string{"run"}, os.Stdin, os.Stdout, os.Stderr)
	} else {
		fmt.Fprintln(os.Stderr, "fairroam:", err)
	}
	if code != exitDone && code != exitInterrupted {
		fmt.Fprintln(os.Stderr, "\nDie Eingabetaste schließt das Fenster. / Enter closes the window.")
		_, _ = bufio.NewReader(os.Stdin).ReadString('\n') // Any answer will do.
	}
	return code
}

func doubleClicked() bool { return len(os.Args) == 1 && mousetrap.StartedByExplorer() }
