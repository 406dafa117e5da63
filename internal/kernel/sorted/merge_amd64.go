//go:build !purego

package sorted

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/processor"
)

// A kernel is a set of instructions by which lists are merged. A processor that can
// run one can run all those before it.
type kernel uint8

const (
	portable kernel = iota
	avx2
	avx512 // with VP2INTERSECT
)

// chosen is the kernel in use. Only tests change it.
var chosen = bestKernel()

// For each kernel, log₂ of the ratio of sizes at which its merge is overtaken by
// galloping, and by the fastest way to seek. BenchmarkIntersect shows them.
var (
	gallopShifts = [...]uint8{portable: 2, avx2: 5, avx512: 6}
	seekShifts   = [...]uint8{portable: 2, avx2: 3, avx512: 6}
)

func gallopShift() uint8 { return gallopShifts[chosen] & 7 }

func bestKernel() kernel {
	switch {
	case processor.FastVP2INTERSECT:
		return avx512
	case processor.AVX2:
		return avx2
	}
	return portable
}

func hasSlack(a []uint32) bool { return cap(a)-len(a) >= Slack }

// merge is mergePortable for lists that are not empty.
func merge(dst, a, b []uint32, c choice) (kept, read int) {
	switch {
	case chosen == avx512 && hasSlack(dst):
		return mergeAVX512(&dst[0], &a[0], len(a), &b[0], len(b), c)
	case chosen == avx2 && hasSlack(dst) && hasSlack(a) && hasSlack(b):
		return mergeAVX2(&dst[0], &a[0], len(a), &b[0], len(b), c)
	}
	return mergePortable(dst, a, b, c)
}

func mergeCount(a, b []uint32) int {
	switch {
	case chosen == avx512:
		return countAVX512(&a[0], len(a), &b[0], len(b))
	case chosen == avx2 && hasSlack(a) && hasSlack(b):
		return countAVX2(&a[0], len(a), &b[0], len(b))
	}
	return mergeCountPortable(a, b)
}

func mark(column []uint64, stride int, a []uint32, lists [][]uint32) int {
	if chosen == avx512 {
		return markAVX512(&column[0], stride, &a[0], len(a), &lists[0], len(lists))
	}
	return markEach(column, stride, a, lists)
}

func markOne(a, list []uint32) (word uint64, passed int) {
	if chosen == avx2 && hasSlack(a) && hasSlack(list) {
		return markAVX2(&a[0], len(a), &list[0], len(list))
	}
	return markPortable(a, list)
}

// MarkBeatsTables reports whether Mark is faster than a CountTable or a RowTable.
func MarkBeatsTables() bool { return chosen == avx512 }

// onesOf[m] lists the ones of m, which moves those lanes to the front.
//
//lint:ignore U1000 The assembly reads it.
var onesOf = func() (table [256][8]uint8) {
	for m := range table {
		for k, rest := 0, uint8(m); rest != 0; k, rest = k+1, rest&(rest-1) {
			table[m][k] = uint8(bits.TrailingZeros8(rest))
		}
	}
	return table
}()

// From lane 8-n, pastEnd covers all but the first n lanes of a register.
//
//lint:ignore U1000 The assembly reads it.
var pastEnd = [16]int32{8: -1, -1, -1, -1, -1, -1, -1, -1}

//go:noescape
func mergeAVX512(dst, a *uint32, na int, b *uint32, nb int, c choice) (kept, read int)

//go:noescape
func mergeAVX2(dst, a *uint32, na int, b *uint32, nb int, c choice) (kept, read int)

//go:noescape
func countAVX512(a *uint32, na int, b *uint32, nb int) int

//go:noescape
func countAVX2(a *uint32, na int, b *uint32, nb int) int

//go:noescape
func markAVX2(a *uint32, na int, b *uint32, nb int) (word uint64, passed int)

//go:noescape
func markAVX512(column *uint64, stride int, a *uint32, na int, lists *[]uint32, n int) (ones int)
