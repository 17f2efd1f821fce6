package disk

import (
	"os"
	"time"
)

// patience is how long a file may be held by another program. A virus scanner or an indexer usually lets go within a second.
const patience = 5 * time.Second

// Patiently repeats an operation while Windows refuses it because another program has the file open.
func Patiently(operation func() error) error { return retry(operation, isHeld, patience) }

// retry repeats an operation, with growing pauses, while its error may pass and time is left.
func retry(operation func() error, mayPass func(error) bool, limit time.Duration) error {
	const firstPause, longestPause = 5 * time.Millisecond, 250 * time.Millisecond
	var waited time.Duration
	for pause := firstPause; ; pause = min(2*pause, longestPause) {
		err := operation()
		if err == nil || !mayPass(err) || waited >= limit {
			return err
		}
		time.Sleep(pause)
		waited += pause
	}
}

// PatientlyWhile is [Patiently] for an operation whose errors only its caller can tell apart.
func PatientlyWhile(held func(error) bool, operation func() error) error {
	return retry(operation, held, patience)
}

// Open opens a file for reading, patiently.
func Open(path string) (file *os.File, err error) {
	err = Patiently(func() (err error) {
		file, err = os.Open(path)
		return err
	})
	return file, err
}

// Remove removes a file, or a folder with all in it, patiently. It is no error if the path does not exist.
func Remove(path string) error { return Patiently(func() error { return os.RemoveAll(path) }) }
