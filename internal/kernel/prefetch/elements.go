package prefetch

import "unsafe"

// Elements starts to load the cache line in which array[i] begins, for each of the
// indexes. It has no other effect, and any index is harmless.
func Elements[T any](array []T, indexes []uint32) {
	var offsets [32]uint64
	first := unsafe.SliceData(array)
	for len(indexes) > 0 {
		n := min(len(indexes), len(offsets))
		for i, index := range indexes[:n] {
			offsets[i] = uint64(index) * uint64(unsafe.Sizeof(*first))
		}
		lines((*byte)(unsafe.Pointer(first)), offsets[:n])
		indexes = indexes[n:]
	}
}
