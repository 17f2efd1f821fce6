package main

import (
	"strings"
	"testing"
)

// This test changes the working folder, so it cannot run beside the others.
func TestADoubleClickDoesTheMonthBesideTheProgram(t *testing.T) {
	d := newDesk(t)
	t.Chdir(t.TempDir())
	doubleClick := func() (code exitCode, screen string, waited bool) {
		var shown strings.Builder
		keys := strings.NewReader("\n")
		code = runFromDesktop(t.Context(), func() (string, error) { return d.path("fairroam.exe"), nil }, keys, &shown, &shown)
		return code, shown.String(), keys.Len() == 0
	}
	d.writeRoamers("inbox", "", "R")
	if code, screen, waited := doubleClick(); code != exitDone || waited {
		t.Errorf("exit code %d, waited for a key: %t\n%s", code, waited, screen)
	}
	d.same("the warnings", d.columns("2026-09/sms.csv", "subscriber"), "R")

	d.write("inbox/foreign.csv", "A;B;C\nR;01.09.2026;5\n")
	code, screen, waited := doubleClick()
	if code != exitRefused || !waited {
		t.Errorf("exit code %d, waited for a key: %t; want the window to stay open on a refusal", code, waited)
	}
	d.contains(screen, "foreign.csv", "Enter closes the window")
}
