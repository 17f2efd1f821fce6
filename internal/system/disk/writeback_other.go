//go:build !linux

package disk

import "os"

// StartWriting does nothing here. On Linux it shortens the wait for a later sync.
func StartWriting(*os.File, int64, int64) {}
