//go:build !purego

package build

import "golang.org/x/sys/cpu"

// rankedList is the length up to which vectors compare all pairs faster than a
// radix sort runs.
const rankedList = 256

// placeByVectors is placeByRank for longer lists. It reports whether it could.
func placeByVectors(list, sorted []uint32, n uint64) bool {
	// The comparisons are signed.
	if len(list) == 0 || len(list) > rankedList || n > 1<<31 || !cpu.X86.HasAVX2 {
		return false
	}
	placeAVX2(&list[0], &sorted[:len(list)][0], len(list))
	return true
}

//go:noescape
func placeAVX2(list, sorted *uint32, n int)
