package exact

import "github.com/gmotif/gmotif/internal/graphfile/layout"

// The work of the steps that methods are made of. Each is its rough time in
// nanoseconds. They steer the choice of a method, and never change a count.
const (
	visitWork  = 12 // to place a vertex
	openWork   = 28 // to find a list of the plain graph
	locateWork = 40 // what another layer adds to that
	searchWork = 24 // to seek a vertex in a list that is not decoded
	fitWork    = 5  // to test a vertex's label
	wedgeWork  = 2  // to count a wedge at its end
)

// decodeWork is the work to decode so many entries of an open list.
func decodeWork(entries int) uint64 {
	const setUp, entriesAWork = 12, 6
	return uint64(setUp + entries/entriesAWork)
}

// mergeWork is the work to intersect or subtract decoded lists of a and b entries. If
// one is much the shorter, its entries are sought in the other instead.
func mergeWork(a, b int) uint64 {
	const setUp, entriesAWork = 10, 4
	return uint64(setUp + min((a+b)/entriesAWork, searchWork*min(a, b)))
}

// cachedFileSize is the size of a file above which a list is seldom in the processor's cache.
const cachedFileSize = 16 << 20

// openWork returns the work to reach a list of the layer.
func (p *problem) openWork(layer *layout.Set) uint64 {
	work := uint64(openWork)
	if !layer.Plain() {
		work += locateWork
	}
	if p.Graph.Size > cachedFileSize {
		work *= 2
	}
	return work
}
