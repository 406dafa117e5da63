//go:build unix

package csr

import "golang.org/x/sys/unix"

// Advice only changes speed, so its errors are dropped.

func adviseRandom(b []byte) { _ = unix.Madvise(b, unix.MADV_RANDOM) }

// adviseNeeded starts to read b, which begins on a page, and does not wait.
func adviseNeeded(b []byte) { _ = unix.Madvise(b, unix.MADV_WILLNEED) }

// blocksRead grows whenever the process reads from a disk.
func blocksRead() int64 {
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_SELF, &usage)
	return int64(usage.Inblock) + int64(usage.Majflt)
}
