package disk

import (
	"os"

	"golang.org/x/sys/unix"
)

// StartWriting asks the system to begin writing a part of a file to the disk, so that a later sync waits less.
func StartWriting(file *os.File, offset, length int64) {
	const leastBytes = 1 << 20
	if length >= leastBytes {
		_ = unix.SyncFileRange(int(file.Fd()), offset, length, unix.SYNC_FILE_RANGE_WRITE) // The sync reports any failure.
	}
}
