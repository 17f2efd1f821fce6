package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestWithoutATerminalProgressIsPlainLinesThatStayBelow100Percent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		task := New(&out).Start("Reading", 200)
		for _, bytes := range []int64{50, 150, 100} {
			task.Add(bytes)
			time.Sleep(lineInterval)
			synctest.Wait()
		}
		task.Done()
		time.Sleep(2 * lineInterval) // Nothing may follow the end of the task.
		if want := "Reading ...\nReading: 25%\nReading: 99%\nReading: 99%\n"; out.String() != want {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	})
}

func TestATaskOfUnknownSizeShowsNoPercentage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		task := New(&out).Start("Judging", 0)
		task.Add(10)
		time.Sleep(3 * lineInterval)
		task.Done()
		if want := "Judging ...\n"; out.String() != want {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	})
}

func TestABarNeverLooksFinishedAndIsClearedAtTheEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		task := Meter{out: &out, terminal: true}.Start("Reading", 200)
		task.Add(200)
		time.Sleep(time.Second)
		task.Done()
		shown := out.String()
		if !strings.Contains(shown, "99%") || strings.Contains(shown, "100%") {
			t.Errorf("want a bar that stops at 99%%, got %q", shown)
		}
		if !strings.HasSuffix(shown, " \r") {
			t.Errorf("want the bar overwritten with spaces, got %q", shown)
		}
	})
}
