package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/inconshreveable/mousetrap"
	"github.com/spf13/cobra"

	"fairroam/internal/words"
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

// openWithItsProgram shows a file as a double-click would, and does not wait for it.
func openWithItsProgram(ctx context.Context, path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	opener := []string{"xdg-open", path}
	switch runtime.GOOS {
	case "windows":
		opener = []string{"rundll32", "url.dll,FileProtocolHandler", path}
	case "darwin":
		opener = []string{"open", path}
	}
	command := exec.CommandContext(context.WithoutCancel(ctx), opener[0], opener[1:]...)
	if command.Start() != nil {
		return words.T("no program here opens %v; open it in Excel yourself", "kein Programm hier öffnet %v; öffnen Sie die Datei selbst in Excel", path)
	}
	return command.Process.Release()
}
