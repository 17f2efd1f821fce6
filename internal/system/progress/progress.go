// Package progress shows that long work is going on: a bar on a terminal, plain lines elsewhere.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	redrawInterval = 100 * time.Millisecond
	lineInterval   = 5 * time.Second
)

// Meter starts tasks. The zero value shows nothing.
type Meter struct {
	out      io.Writer
	terminal bool
}

// New returns a meter that writes to out.
func New(out io.Writer) Meter {
	file, isFile := out.(*os.File)
	return Meter{out, isFile && term.IsTerminal(int(file.Fd()))}
}

// Task is work under way. Its methods are safe for concurrent use.
type Task struct {
	done    atomic.Int64
	stop    chan struct{}
	stopped sync.WaitGroup
}

// Start shows a task that has so many bytes to process. If totalBytes is 0, the size is unknown. The caller must call [Task.Done].
func (m Meter) Start(label string, totalBytes int64) *Task {
	t := &Task{stop: make(chan struct{})}
	switch {
	case m.terminal:
		t.stopped.Go(func() { t.drawBar(m.out, label, totalBytes) })
	case m.out != nil:
		fmt.Fprintf(m.out, "%s ...\n", label)
		t.stopped.Go(func() {
			t.every(lineInterval, func(done int64) {
				if totalBytes > 0 {
					fmt.Fprintf(m.out, "%s: %d%%\n", label, min(99, 100*done/totalBytes))
				}
			})
		})
	}
	return t
}

// drawBar draws a bar until the task is done, or a spinner if its size is unknown.
// It ignores errors, because a bar that cannot be drawn is no reason to stop the work.
func (t *Task) drawBar(out io.Writer, label string, totalBytes int64) {
	options := []progressbar.Option{
		progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(label), progressbar.OptionSetWidth(20),
		progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionShowBytes(totalBytes > 0),
	}
	if totalBytes == 0 {
		totalBytes = -1
	}
	bar := progressbar.NewOptions64(totalBytes, options...)
	t.every(redrawInterval, func(done int64) {
		if totalBytes < 0 {
			_ = bar.Add(1)
		} else {
			_ = bar.Set64(min(done, totalBytes-1)) // Work remains after the last byte, so the bar must not look finished.
		}
	})
	_ = bar.Clear()
}

// every calls show at each interval, until the task is done.
func (t *Task) every(interval time.Duration, show func(done int64)) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-t.stop:
			return
		case <-ticker.C:
			show(t.done.Load())
		}
	}
}

// Add counts bytes as done.
func (t *Task) Add(bytes int64) { t.done.Add(bytes) }

// Done ends the task, and takes its bar off the screen.
func (t *Task) Done() {
	close(t.stop)
	t.stopped.Wait()
}
