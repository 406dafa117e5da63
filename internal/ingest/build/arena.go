package build

import "unsafe"

// An arena hands out large arrays from outside the Go heap. Their pages are
// resident only once touched, and go back to the system the moment that they
// are released, so the budget need not allow for garbage. The arrays must hold
// no pointers, and only one goroutine may use the arena.
type arena struct{ mapped map[*byte][]byte }

const (
	// mapSize is the least size that is worth a mapping.
	mapSize = 128 * kib
	// hugeSize is the least size that is worth huge pages, which spare random
	// accesses a miss in the TLB but become resident 2 MiB at a time.
	hugeSize = 4 * hugePage
	hugePage = 2 * mib
)

func sizeOf[T any]() int {
	var x T
	return int(unsafe.Sizeof(x))
}

// recast views the bytes of s as values of another type.
func recast[To, From any](s []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*sizeOf[From]()/sizeOf[To]())
}

// allocate returns n zero values.
func allocate[T any, N int | int64 | uint64](a *arena, n N) []T {
	s := allocateSparse[T](a, int(n))
	if b := a.mapped[unsafe.SliceData(recast[byte](s))]; len(b) >= hugeSize {
		adviseHuge(b)
	}
	return s
}

// allocateSparse returns n zero values, most of which may never be touched.
func allocateSparse[T any](a *arena, n int) []T {
	if size := n * sizeOf[T](); size >= mapSize {
		if b, err := mapMemory(size); err == nil {
			a.keep(b)
			return recast[T](b)
		}
	}
	return make([]T, n)
}

func (a *arena) keep(b []byte) {
	if a.mapped == nil {
		a.mapped = map[*byte][]byte{}
	}
	a.mapped[&b[0]] = b
}

// reserve returns s with room for n values in all. Its spare values are zero if
// they were before.
func reserve[T any](a *arena, s []T, n int) []T {
	if n <= cap(s) {
		return s
	}
	n = max(n, 2*cap(s))
	if n*sizeOf[T]() >= hugeSize {
		// Linux aligns only a mapping of whole huge pages. Moving any other breaks them up.
		perPage := hugePage / sizeOf[T]()
		n = (n + perPage - 1) / perPage * perPage
	}
	if old := a.mapped[unsafe.SliceData(recast[byte](s))]; old != nil {
		if b, err := remapMemory(old, n*sizeOf[T]()); err == nil {
			delete(a.mapped, &old[0])
			if a.keep(b); len(b) >= hugeSize {
				adviseHuge(b)
			}
			return recast[T](b)[:len(s)]
		}
	}
	larger := allocate[T](a, n)[:len(s)]
	copy(larger, s)
	release(a, &s)
	return larger
}

// release frees an array and forgets it.
func release[T any](a *arena, s *[]T) {
	start := unsafe.SliceData(recast[byte](*s))
	if b := a.mapped[start]; b != nil {
		delete(a.mapped, start)
		unmapMemory(b)
	}
	*s = nil
}

func (a *arena) releaseAll() {
	for _, b := range a.mapped {
		unmapMemory(b)
	}
	a.mapped = nil
}
