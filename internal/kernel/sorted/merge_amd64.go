//go:build !purego

package sorted

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/processor"
)

// A kernel is a way to merge. Its value is log₂ of the ratio of sizes at which
// seeking overtakes it.
type kernel uint8

const (
	portable  kernel = 2
	avx2      kernel = 5
	intersect kernel = 6 // AVX-512 with VP2INTERSECT
)

var chosen = bestKernel()

func seekShift() uint8 { return uint8(chosen) & 7 }

func bestKernel() kernel {
	switch {
	case processor.FastVP2INTERSECT:
		return intersect
	case processor.AVX2:
		return avx2
	}
	return portable
}

func hasSlack(a []uint32) bool { return cap(a)-len(a) >= Slack }

// merge is mergePortable for lists that are not empty.
func merge(dst, a, b []uint32, c choice) (kept, read int) {
	switch {
	case chosen == intersect && hasSlack(dst):
		return mergeAVX512(&dst[0], &a[0], len(a), &b[0], len(b), c)
	case chosen == avx2 && hasSlack(dst) && hasSlack(a) && hasSlack(b):
		return mergeAVX2(&dst[0], &a[0], len(a), &b[0], len(b), c)
	}
	return mergePortable(dst, a, b, c)
}

func mergeCount(a, b []uint32) int {
	switch {
	case chosen == intersect:
		return countAVX512(&a[0], len(a), &b[0], len(b))
	case chosen == avx2 && hasSlack(a) && hasSlack(b):
		return countAVX2(&a[0], len(a), &b[0], len(b))
	}
	return mergeCountPortable(a, b)
}

func mark(column []uint64, stride int, a []uint32, lists [][]uint32) int {
	if chosen == intersect {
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
func MarkBeatsTables() bool { return chosen == intersect }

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
