package disk

import (
	"os"

	"golang.org/x/sys/unix"
)

// StartWriting has the system begin to write a part of a file to the disk, so that a later sync waits less.
func StartWriting(file *os.File, offset, length int64) {
	const worthIt = 1 << 20
	if length >= worthIt {
		_ = unix.SyncFileRange(int(file.Fd()), offset, length, unix.SYNC_FILE_RANGE_WRITE) // The sync reports any failure.
	}
}
