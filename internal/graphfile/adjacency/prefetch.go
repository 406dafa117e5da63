package adjacency

import (
	"unsafe"

	"github.com/gmotif/gmotif/internal/kernel/prefetch"
)

// A loop that reads the list of each of some vertices waits for memory at every
// vertex, as the branch at the end of a list keeps the processor from looking ahead.
// Asking for a batch of lists at once makes those waits overlap.
const prefetchBatch = 32

// cachedEntries is the size below which the lists stay in the processor's cache.
const cachedEntries = 1 << 17

// lineEntries is the number of entries in a cache line.
const lineEntries = 16

// AheadOfLists is for step i of a loop over the lists of some vertices. Now and then
// it asks for the next lists. It changes nothing but speed.
func (g *Graph) AheadOfLists(vertices []uint32, i int) {
	if i%prefetchBatch == 0 {
		g.prefetch(vertices[i:], false)
	}
}

// AheadOfHigher is AheadOfLists for a loop that reads only the higher neighbours.
func (g *Graph) AheadOfHigher(vertices []uint32, i int) {
	if i%prefetchBatch == 0 {
		g.prefetch(vertices[i:], true)
	}
}

// prefetch asks for the first two cache lines of each list, and the last. The
// processor finds the rest of a long list by itself.
func (g *Graph) prefetch(vertices []uint32, higherOnly bool) {
	if len(g.Neighbors) < cachedEntries {
		return
	}
	const entryBytes = 4
	var offsets [prefetchBatch][3]uint64
	vertices = vertices[:min(len(vertices), prefetchBatch)]
	for i, v := range vertices {
		from, to := g.Offsets[v], g.Offsets[v+1]
		if higherOnly {
			from += uint64(g.LowerCount[v])
		}
		offsets[i] = [3]uint64{from * entryBytes, min(from+lineEntries, to) * entryBytes, to*entryBytes - 1}
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&g.Neighbors[0])), len(g.Neighbors)*entryBytes)
	prefetch.Lines(bytes, unsafe.Slice(&offsets[0][0], 3*len(vertices)))
}
