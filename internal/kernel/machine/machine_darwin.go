package machine

import "golang.org/x/sys/unix"

func installedMemory() (bytes int64, ok bool) {
	size, err := unix.SysctlUint64("hw.memsize")
	return int64(size), err == nil
}

func containerLimit() int64 { return noLimit }
