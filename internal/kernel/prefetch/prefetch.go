// Package prefetch asks the processor for memory ahead of its use.
package prefetch

import "unsafe"

// Lines starts to load the cache line at each offset into data. It has no other
// effect, and any offset is harmless.
func Lines(data []byte, offsets []uint64) { lines(unsafe.SliceData(data), offsets) }
