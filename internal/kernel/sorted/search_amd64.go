//go:build !purego

package sorted

import "math/bits"

const (
	// searchWindow is the number of entries of the long list that searchAVX2 compares at once.
	searchWindow = 16
	// searchWidth is the most entries of the short list that it takes.
	searchWidth = 64
)

func canSearch(short, long []uint32) bool {
	return chosen != portable && len(long) >= searchWindow && hasSlack(short)
}

// seekingPays reports whether seek beats merging.
func seekingPays(short, long []uint32) bool {
	return len(long)>>(seekShifts[chosen]&7) >= len(short) && canSearch(short, long) || lopsided(short, long)
}

// seek is seekPortable by the chosen kernel. If dst is long, each entry that is kept
// replaces one that is at most itself, which changes no later search.
func seek(dst, short, long []uint32, c choice) (kept int) {
	if !canSearch(short, long) {
		return seekPortable(dst, short, long, c)
	}
	for first := 0; first < len(short); first += searchWidth {
		n := min(len(short)-first, searchWidth)
		wanted := searchAVX2(&short[first], n, &long[0], len(long))
		if c == missing {
			wanted ^= 1<<n - 1
		}
		for ; wanted != 0; wanted &= wanted - 1 {
			dst[kept] = short[first+bits.TrailingZeros64(wanted)]
			kept++
		}
	}
	return kept
}

func seekCount(short, long []uint32) (count int) {
	if !canSearch(short, long) {
		return seekCountPortable(short, long)
	}
	for first := 0; first < len(short); first += searchWidth {
		count += bits.OnesCount64(searchAVX2(&short[first], min(len(short)-first, searchWidth), &long[0], len(long)))
	}
	return count
}

//go:noescape
func searchAVX2(short *uint32, ns int, long *uint32, nl int) (found uint64)
