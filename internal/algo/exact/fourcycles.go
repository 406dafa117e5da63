package exact

import (
	"math"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// fourCycles is the shortcut for a 4-cycle, whose root is its highest vertex [2]. A
// wedge leads from the root through a middle to an end. It closes a cycle with every
// earlier wedge to the same end, so one pass over the wedges is enough.
type fourCycles struct {
	listReader
	// wedges[v] - base is the number of wedges from the present root to v, if that is
	// positive. Each root raises base above all earlier values, which saves clearing them.
	wedges []uint32
	base   uint32
}

// The work to visit a root, and to visit a middle. Each wedge adds 1.
const fourCycleRootWork, middleWork = 30, 20

func newFourCycles(r listReader) shortcut { return &fourCycles{listReader: r} }

func (f *fourCycles) countAt(root uint32, total *uint320) {
	const prefetchMiddles = 32 // about as many cache misses as can overlap
	f.spend(fourCycleRootWork)
	neighbours := f.readRoot(root, root)
	middles := neighbours[:sorted.Rank(neighbours, root)]
	if len(middles) < 2 {
		return
	}
	if f.wedges == nil {
		f.wedges = make([]uint32, f.Graph.Vertices)
	}
	if f.base > math.MaxUint32-uint32(len(middles)) {
		clear(f.wedges)
		f.base = 0
	}
	for i, middle := range middles {
		if i%prefetchMiddles == 0 {
			f.prefetch(middles[i:min(i+prefetchMiddles, len(middles))])
		}
		f.release()
		wedges, cycles := addWedges(f.wedges[:root], f.read(middle, root), f.base)
		total.addWord(2 * cycles) // the two middles may change places
		f.spend(middleWork + uint64(wedges))
	}
	f.base += uint32(len(middles))
}

// addWedges counts one more wedge at each end that is an index of wedges. It returns
// the number of those ends, and of the wedges that led to them before. Inlined, it would
// run short of registers.
//
//go:noinline
func addWedges(wedges, ends []uint32, base uint32) (n int, earlier uint64) {
	for ; n < len(ends); n++ {
		v := uint(ends[n])
		if v >= uint(len(wedges)) {
			break
		}
		count := max(wedges[v], base)
		wedges[v] = count + 1
		earlier += uint64(count)
	}
	return n, earlier - uint64(n)*uint64(base)
}

func (f *fourCycles) estimateAt(root uint32, random *rng.Stream) (work, placements float64) {
	f.release()
	neighbours, reading := f.readUncached(root)
	middles := neighbours[:sorted.Rank(neighbours, root)]
	work = float64(fourCycleRootWork + reading)
	if len(middles) < 2 {
		return work, 0
	}
	ends, reading := f.readUncached(middles[random.Below(uint64(len(middles)))])
	return work + float64(len(middles)*(middleWork+int(reading)+sorted.Rank(ends, root))), 0
}
