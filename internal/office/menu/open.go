package menu

import (
	"context"
	"os/exec"
	"path/filepath"
	"runtime"

	"fairroam/internal/words"
)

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
