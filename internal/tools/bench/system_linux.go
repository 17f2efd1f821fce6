package main

import (
	"os"
	"syscall"
)

func peakBytes(process *os.ProcessState) int64 {
	usage, _ := process.SysUsage().(*syscall.Rusage)
	return usage.Maxrss << 10
}

func flushDisk() { syscall.Sync() }
