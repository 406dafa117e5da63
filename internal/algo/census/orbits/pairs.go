package orbits

import (
	"github.com/gmotif/gmotif/internal/kernel/machine"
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
	*link
	notes []uint32 // for each entry, a value that a wedge takes from its far edge

	near              uint32
	spokeTriangles    []uint32 // on each edge of the near vertex
	starts            []uint32 // for each neighbour whose list is read, the entry that follows the near vertex
	hubEnds, hubNotes []uint32 // of the wedges that searchHub found
	cursors           []uint32 // for each vertex of the graph: its wedges, then where to put the next
	ends              []uint32
	pairs             []pair
	wedges            []wedge
	bookSums          []book

	// Of the pair that is being credited:
	middles      []uint64 // a full bit set of members of the link
	innerDegrees []uint64 // for each wedge, the middles that are adjacent to its middle
	common       []uint64 // a full bit set, empty but between findCommon and clearCommon
}

// A pair is a far vertex, whose wedges are pairFinder.wedges[first:end].
type pair struct{ far, first, end uint32 }

// A wedge leads from the near vertex to a far one.
type wedge struct {
	middle uint32 // as a member of the link
	note   uint32
}

// manyWedges is the size of a pair from which it is worth asking whether to stop.
const manyWedges = 64

func newPairFinder(l *lists, notes []uint32) *pairFinder {
	n := len(l.places)
	return &pairFinder{link: newLink(l), notes: notes, cursors: machine.MakeForRandomAccess[uint32](n), ends: make([]uint32, 0, n+1)}
}

// open finds the link and the pairs of a near vertex.
func (f *pairFinder) open(near uint32) {
	f.near, f.spokeTriangles = near, f.triangles[f.places[near].first:f.places[near].end]
	f.find(f.all(near))
	f.buildRows(f.spokeTriangles)
	members := len(f.members)
	f.middles, f.common = zeroed(f.middles, wordsFor(members)), zeroed(f.common, wordsFor(members))
	f.innerDegrees = resized(f.innerDegrees, members)
	f.countWedges()
	f.makeRoomForWedges()
	if len(f.pairs) > 0 {
		for i, start := range f.starts {
			end := f.memberPlaces[i].end
			placeWedges(f.wedges, f.cursors, f.neighbors[start:end], f.notes[start:end], uint32(i))
		}
		placeWedges(f.wedges, f.cursors, f.hubEnds, f.hubNotes, uint32(members-1))
	}
	for _, end := range f.ends {
		f.cursors[end] = 0
	}
}

// searchCost is about how many entries of a list can be read in the time of one search.
const searchCost = 24

// countWedges counts in cursors the wedges from the near vertex to each higher one.
//
// A vertex that only one neighbour leads to makes no pair. So if the list of the last
// neighbour is far longer than all that the others lead to, it is only searched for
// those. That spares a graph with one great hub the square of its degree.
func (f *pairFinder) countWedges() {
	f.starts, f.ends, f.hubEnds, f.hubNotes = f.starts[:0], f.ends[:0], f.hubEnds[:0], f.hubNotes[:0]
	for i, p := range f.memberPlaces {
		if i == len(f.memberPlaces)-1 && p.degree() > searchCost*uint64(len(f.ends)) {
			f.searchHub(p)
			return
		}
		found, above := sorted.AddAbove(f.cursors, f.ends, f.neighbors[p.first:p.end], f.near)
		f.ends, f.starts = f.ends[:found], append(f.starts, p.end-uint32(above))
	}
}

// searchHub counts the wedges through a neighbour to the ends that are known.
func (f *pairFinder) searchHub(hub listPlace) {
	list := f.neighbors[hub.first:hub.end]
	for _, end := range f.ends {
		if at := sorted.Rank(list, end); at < len(list) && list[at] == end {
			f.cursors[end]++
			f.hubEnds, f.hubNotes = append(f.hubEnds, end), append(f.hubNotes, f.notes[hub.first+uint32(at)])
		}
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

// placeWedges puts the wedge through a middle to each of the ends at that end's cursor.
//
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
		innerDegrees[i] = countIn(f.row(w.middle), middles)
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

// findCommon makes common the set of the middles that are in a row.
func (f *pairFinder) findCommon(row []rowWord) {
	for i := range row {
		f.common[row[i].index] = row[i].bits & f.middles[row[i].index]
	}
}

// clearCommon undoes findCommon.
func (f *pairFinder) clearCommon(row []rowWord) {
	for i := range row {
		f.common[row[i].index] = 0
	}
}
