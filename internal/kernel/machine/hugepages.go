package machine

import "unsafe"

// hugePage is the size of a huge page on the common systems.
const hugePage = 2 << 20

// MakeForRandomAccess is make([]T, n) for an array that is read in no order. It
// asks the system to put a large one on huge pages, without which nearly every
// access also misses the processor's cache of page addresses.
func MakeForRandomAccess[T any](n int) []T {
	array := make([]T, n)
	start := unsafe.Pointer(unsafe.SliceData(array))
	bytes := unsafe.Slice((*byte)(start), uintptr(n)*unsafe.Sizeof(array[0]))
	if len(bytes) >= 2*hugePage {
		toFirstPage := -uintptr(start) % hugePage
		adviseHugePages(bytes[toFirstPage:])
	}
	return array
}
