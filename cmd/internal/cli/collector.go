package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// DelayCollection puts off the first garbage collection until the heap has
// 12 MiB instead of 4, so that a short run has none. GOGC overrides it.
func DelayCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(300)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
