package formula

import (
	"github.com/gmotif/gmotif/internal/kernel/sorted"
	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// visitEdges takes the edges from top to its lower neighbours, and counts the paths
// and the diamonds whose middle edge that is, and the paws that have it between the
// tail and a second corner. A paw has two such edges, so it is counted twice. In the
// colorings, top is vertex 0 and the neighbour is vertex 1.
func (w *coloredWorker[C]) visitEdges(top uint32) {
	lower, colors := w.lower(top)
	if len(lower) == 0 {
		return
	}
	w.mark(w.all(top))
	for i, u := range lower {
		w.AheadOfLists(lower, i)
		neighbors, fromU := w.all(u)
		if len(neighbors) == 1 {
			continue
		}
		ends := [2]edgeEnd{
			{w.degrees.of(top), uint32(colors[i])},
			{w.degrees.of(u), uint32(fromU[sorted.Rank(neighbors, top)])},
		}
		w.addPaths(&ends)
		for _, apex := range w.findMarked(neighbors, fromU) {
			w.local.add(coloring{fourth: apex.colors}, one)
		}
		w.addOnTriangles(&ends, w.local.entries)
		w.local.empty()
	}
	w.unmark(w.List(top))
}

// An edgeEnd is one end of an edge.
type edgeEnd struct {
	around []colorCount // its entries, by color
	color  uint32       // of its entry for the edge
}

// without returns the count of c once an entry of some color is set aside.
func (c colorCount) without(color uint32) colorCount {
	if c.color == color {
		c.count--
	}
	return c
}

// addPaths counts the ways to go on from both ends of the edge. That includes the
// triangles, which addOnTriangles takes away.
func (w *coloredWorker[C]) addPaths(ends *[2]edgeEnd) {
	for _, a := range ends[0].around {
		a = a.without(ends[0].color)
		if a.count == 0 || w.sums.full {
			continue
		}
		base := uint64(ends[0].color) | uint64(a.color)<<second
		for _, b := range ends[1].around {
			if count := b.without(ends[1].color).count; count > 0 {
				w.sums.add(coloring{base, uint64(b.color) << second}, wide.Product(uint64(a.count), uint64(count)))
			}
		}
	}
}

// addOnTriangles gets the triangles on the edge, by the colors from its ends to the apex.
func (w *coloredWorker[C]) addOnTriangles(ends *[2]edgeEnd, apexes []tallyEntry) {
	edge := uint64(ends[0].color)
	for i := 0; i < len(apexes) && !w.sums.full; i++ {
		apex, count := apexes[i].coloring, apexes[i].sum.Lo
		sides := [2]uint32{apex.color(pairIndex(0, 3)), apex.color(pairIndex(1, 3))}
		closedPath := coloring{edge | uint64(sides[0])<<second, uint64(sides[1]) << second}
		w.sums.add(closedPath, wide.Uint128{}.Sub(apexes[i].sum))

		triangle := edge | apex.fourth<<second
		for at, end := range ends {
			for _, tail := range end.around {
				if tails := tail.without(end.color).without(sides[at]).count; tails > 0 {
					w.sums.add(coloring{triangle, uint64(tail.color) << (at * colorBits)}, wide.Product(count, uint64(tails)))
				}
			}
		}
		if count >= 2 {
			w.sums.add(coloring{triangle, apex.fourth}, wide.From(choose2(count)))
		}
		for j := range i {
			w.sums.add(coloring{triangle, apexes[j].fourth}, wide.Product(count, apexes[j].sum.Lo))
		}
	}
}
