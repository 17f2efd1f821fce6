package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"
)

func doubleClicked() bool { return len(os.Args) == 1 && mousetrap.StartedByExplorer() }

// runFromDesktop does the month in the folder that the program lies in, and keeps the window open after a failure.
func runFromDesktop(ctx context.Context, findProgram func() (string, error), in io.Reader, out, errOut io.Writer) exitCode {
	program, err := findProgram()
	if err == nil {
		err = os.Chdir(filepath.Dir(program))
	}
	code := exitFailed
	if err == nil {
		cobra.MousetrapHelpText = "" // Cobra would say that this is a command line tool, and quit.
		code = run(ctx, []string{"run"}, in, out, errOut)
	} else {
		fmt.Fprintln(errOut, "fairroam:", err)
	}
	if code != exitDone && code != exitInterrupted {
		fmt.Fprintln(errOut, "\nDie Eingabetaste schließt das Fenster. / Enter closes the window.")
		_, _ = bufio.NewReader(in).ReadString('\n') // Any answer will do.
	}
	return code
}
