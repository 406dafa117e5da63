package exact

import (
	"math"

	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// squares is the shortcut for wedges with two middles. Each wedge closes a cycle
// with every earlier one to the same end, so one pass is enough. A tally counts
// up from a base that each root raises, which saves clearing it.
type squares struct {
	reader
	tally []uint32
	base  uint32 // no tally of an earlier root is above it
}

const squareRootWork, middleWork = 30, 20

func newSquares(r reader) shortcut { return &squares{reader: r} }

func (s *squares) countAt(root uint32, total *wide) {
	const group = 32
	s.spend(squareRootWork)
	neighbours := s.readRoot(root, root)
	middles := neighbours[:sorted.Rank(neighbours, root)]
	if len(middles) < 2 {
		return
	}
	if s.tally == nil {
		s.tally = make([]uint32, s.Graph.Vertices)
	}
	if s.base > math.MaxUint32-uint32(len(middles)) {
		clear(s.tally)
		s.base = 0
	}
	for i, u := range middles {
		if i%group == 0 {
			s.prefetch(middles[i:min(i+group, len(middles))])
		}
		s.release()
		wedges, cycles := raise(s.tally[:root], s.read(u, root), s.base)
		total.addWord(2 * cycles) // the two middles may change places
		s.spend(middleWork + uint64(wedges))
	}
	s.base += uint32(len(middles))
}

// raise adds 1 to the tally of each end that has one. It returns their number,
// and the sum of the tallies before that. Inlined, it would run short of registers.
//
//go:noinline
func raise(tally, ends []uint32, base uint32) (n int, sum uint64) {
	for ; n < len(ends); n++ {
		v := uint(ends[n])
		if v >= uint(len(tally)) {
			break
		}
		count := max(tally[v], base)
		tally[v] = count + 1
		sum += uint64(count)
	}
	return n, sum - uint64(n)*uint64(base)
}
