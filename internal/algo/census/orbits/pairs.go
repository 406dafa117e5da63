package orbits

import (
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A pairFinder finds the pairs of vertices with two or more common neighbours,
// which are the opposite corners of 4-cycles. The lower vertex of a pair is called
// near and the higher far, and the common neighbours are its middles.
//
// Each dense graphlet on 5 vertices is such a pair with three middles. The edges
// among the middles lie in the link of the near vertex, which has the lower degree
// and is shared by all its pairs.
type pairFinder struct {
	graph *adjacency.Graph
	link  *link
	notes []uint32 // for each entry, a value that a wedge takes from its far edge

	near           uint32
	spokeTriangles []uint32 // on each edge of the near vertex
	starts         []uint32 // for each neighbour, the entry in its list that follows the near vertex
	cursors        []uint32 // for each vertex of the graph: its wedges, then where to put the next
	ends           []uint32
	pairs          []pair
	wedges         []wedge

	// Of the pair that is being credited:
	middles      []uint64 // a full bit set of members of the link
	innerDegrees []uint64 // for each wedge, the middles that are adjacent to its middle
	shared       []uint64 // a full bit set, empty but between share and unshare
}

// A pair is a far vertex, whose wedges are pairFinder.wedges[first:end].
type pair struct{ far, first, end uint32 }

// A wedge leads from the near vertex to a far one.
type wedge struct {
	middle uint32 // as a member of the link
	note   uint32
}

func newPairFinder(l *link, notes []uint32) *pairFinder {
	n := uint64(l.graph.Vertices())
	return &pairFinder{graph: l.graph, link: l, notes: notes, cursors: make([]uint32, n), ends: make([]uint32, 0, n+1)}
}

// open finds the link and the pairs of a near vertex.
func (f *pairFinder) open(near uint32) {
	g := f.graph
	neighbors := g.List(near)
	f.near, f.spokeTriangles = near, f.link.triangles[g.Offsets[near]:g.Offsets[near+1]]
	f.link.find(neighbors)
	f.link.buildRows(f.spokeTriangles)
	f.middles, f.shared = zeroed(f.middles, wordsFor(len(neighbors))), zeroed(f.shared, wordsFor(len(neighbors)))
	f.innerDegrees = resized(f.innerDegrees, len(neighbors))

	f.starts, f.ends = resized(f.starts, len(neighbors)), f.ends[:0]
	for i, middle := range neighbors {
		f.starts[i] = uint32(g.Offsets[middle]) + uint32(sorted.Rank(g.List(middle), near)) + 1
		f.ends = countWedges(f.cursors, f.ends, g.Neighbors[f.starts[i]:g.Offsets[middle+1]])
	}
	f.makeRoomForWedges()
	if len(f.pairs) > 0 {
		for i, middle := range neighbors {
			from, to := f.starts[i], g.Offsets[middle+1]
			placeWedges(f.wedges, f.cursors, g.Neighbors[from:to], f.notes[from:to], uint32(i))
		}
	}
	for _, end := range f.ends {
		f.cursors[end] = 0
	}
}

// makeRoomForWedges lists the pairs, and turns the counts of wedges into cursors.
// The vertices with a single wedge all put it at position 0, which is never read.
func (f *pairFinder) makeRoomForWedges() {
	pairs, cursors := resized(f.pairs, len(f.ends)+1), f.cursors
	found, next := 0, uint32(1)
	for _, end := range f.ends {
		count := cursors[end]
		isPair := uint32(oneIf(count > 1))
		pairs[found] = pair{end, next, next + count}
		cursors[end] = next * isPair
		found += int(isPair)
		next += count * isPair
	}
	f.pairs, f.wedges = pairs[:found], resized(f.wedges, int(next))
}

//go:noinline
func placeWedges(wedges []wedge, cursors, ends, notes []uint32, middle uint32) {
	notes = notes[:len(ends)]
	for i, end := range ends {
		at := cursors[end]
		wedges[at] = wedge{middle, notes[i]}
		cursors[end] = at + 1
	}
}

// enter fills in middles and innerDegrees for the wedges of a pair, and returns
// the number of edges among its middles.
func (f *pairFinder) enter(wedges []wedge) (innerEdges uint64) {
	middles, innerDegrees := f.middles, f.innerDegrees[:len(wedges)]
	for _, w := range wedges {
		middles[w.middle/64] |= 1 << (w.middle % 64)
	}
	for i, w := range wedges {
		innerDegrees[i] = countIn(f.link.row(w.middle), middles)
		innerEdges += innerDegrees[i]
	}
	return innerEdges / 2
}

// leave undoes enter.
func (f *pairFinder) leave(wedges []wedge) {
	for _, w := range wedges {
		f.middles[w.middle/64] = 0
	}
}

// share makes shared the set of the middles that are in a row.
func (f *pairFinder) share(row []rowWord) {
	for i := range row {
		f.shared[row[i].index] = row[i].bits & f.middles[row[i].index]
	}
}

// unshare undoes share.
func (f *pairFinder) unshare(row []rowWord) {
	for i := range row {
		f.shared[row[i].index] = 0
	}
}

// fans holds two sums over the triangles on each edge. A triangle's third vertex
// is called its apex.
type fans struct {
	apexDegrees uint32
	// sideTriangles[0] sums the triangles on the side from the edge's lower end to
	// the apex, and sideTriangles[1] those on the side from its higher end.
	sideTriangles [2]uint32
}

// recordFans writes the near vertex's part of the fans of its edges. No other
// vertex writes the same fields.
func (f *pairFinder) recordFans(all []fans, edgeNumbers []uint32) {
	g, members := f.graph, f.link.members
	spokes := edgeNumbers[g.Offsets[f.near]:]
	lower := g.LowerCount[f.near]
	for _, e := range f.link.edges {
		for _, ends := range [2][2]uint32{{e.low, e.high}, {e.high, e.low}} {
			other, apex := ends[0], ends[1]
			fan := &all[spokes[other]]
			if other < lower {
				fan.sideTriangles[1] += f.spokeTriangles[apex]
				continue
			}
			fan.sideTriangles[0] += f.spokeTriangles[apex]
			fan.apexDegrees += g.Degree(members[apex])
		}
	}
}
