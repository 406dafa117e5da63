//go:build !linux && !darwin && !windows

package machine

func installedMemory() (bytes int64, ok bool) { return 0, false }

func containerLimit() int64 { return noLimit }
