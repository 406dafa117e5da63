package switching

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
)

// shapes is the number of ways, up to symmetry, to direct the sides of a triangle.
const shapes = 7

// shapeOf gives the shape of a triangle u, v, w by the directions of its sides as
// u sees v, v sees w, and w sees u.
var shapeOf = func() (table [4][4][4]uint8) {
	var numbered uint8
	var seen [4][4][4]bool
	all := []adjacency.Direction{adjacency.Out, adjacency.In, adjacency.Mutual}
	for code := range len(all) * len(all) * len(all) {
		x, y, z := all[code%3], all[code/3%3], all[code/9]
		if seen[x][y][z] {
			continue
		}
		for range 3 {
			x, y, z = y, z, x
			rx, ry, rz := z.Reversed(), y.Reversed(), x.Reversed() // the mirror image
			table[x][y][z], table[rx][ry][rz] = numbered, numbered
			seen[x][y][z], seen[rx][ry][rz] = true, true
		}
		numbered++
	}
	return table
}()

// A triangleCounter follows the number of triangles of each shape while edges
// come and go. With the degrees, those numbers fix the whole census on 3
// vertices: the degrees give the wedges of each shape, and a wedge that lies in no
// triangle is an open triad.
type triangleCounter struct {
	frame *Frame
	// excess is the number of triangles of each shape, less that at the start.
	excess [shapes]int
	// paused stops the counting, for one who already knows what the excess will be.
	paused bool

	pairs pairSet
	// rising and falling hold the single arcs to a higher and to a lower vertex.
	// They are nil in an undirected graph.
	rising, falling pairSet

	// The neighbours of v are in no order, from frame.offsets[v] on. An entry
	// whose direction is 0 is vacant.
	neighbors  []uint32
	directions []adjacency.Direction
	entries    [][2]uint64 // by slot: the edge's entries in the lists of From and To
	vacant     []uint64    // entries, in the middle of a move
	filled     []uint32    // by vertex, for start
	common     []uint32    // for count
}

func newTriangleCounter(f *Frame, pairs pairSet) triangleCounter {
	t := triangleCounter{
		frame: f, pairs: pairs, neighbors: make([]uint32, 2*f.edges), directions: make([]adjacency.Direction, 2*f.edges),
		entries: make([][2]uint64, f.edges), filled: make([]uint32, f.vertices()),
	}
	if f.directed {
		t.rising, t.falling = newPairSet(f.vertices(), f.edges), newPairSet(f.vertices(), f.edges)
	}
	return t
}

func triangleCounterBytes(vertices, edges, pairSetBytes uint64, directed bool) uint64 {
	bytes := 4*vertices + 2*(4+1+8)*edges // filled; neighbors, directions and entries
	if directed {
		bytes += 2 * pairSetBytes
	}
	return bytes
}

func (t *triangleCounter) start(edges []Edge) {
	t.excess = [shapes]int{}
	clear(t.filled)
	if t.rising != nil {
		t.rising.fill(nil)
		t.falling.fill(nil)
	}
	nextEntry := func(v uint32) uint64 {
		t.filled[v]++
		return t.frame.offsets[v] + uint64(t.filled[v]-1)
	}
	for slot, e := range edges {
		t.enter(slot, e, nextEntry(e.From), nextEntry(e.To))
	}
}

func (t *triangleCounter) directionAt(slot int) adjacency.Direction {
	if slot < t.frame.OneWay {
		return adjacency.Out
	}
	return adjacency.Mutual
}

// arcsLike returns the set in which a single arc from u to v belongs.
func (t *triangleCounter) arcsLike(u, v uint32) pairSet {
	if u < v {
		return t.rising
	}
	return t.falling
}

// direction returns how u sees its neighbour v.
func (t *triangleCounter) direction(u, v uint32) adjacency.Direction {
	switch {
	case t.rising == nil:
		return adjacency.Mutual
	case t.arcsLike(u, v).has(u, v):
		return adjacency.Out
	case t.arcsLike(v, u).has(u, v):
		return adjacency.In
	}
	return adjacency.Mutual
}

func (t *triangleCounter) enter(slot int, e Edge, atFrom, atTo uint64) {
	d := t.directionAt(slot)
	t.entries[slot] = [2]uint64{atFrom, atTo}
	t.neighbors[atFrom], t.directions[atFrom] = e.To, d
	t.neighbors[atTo], t.directions[atTo] = e.From, d.Reversed()
	if d == adjacency.Out {
		t.arcsLike(e.From, e.To).add(e.From, e.To)
	}
}

// unlink takes the edge e out of a slot.
func (t *triangleCounter) unlink(slot int, e Edge) {
	for _, entry := range t.entries[slot] {
		t.directions[entry] = 0
		t.vacant = append(t.vacant, entry)
	}
	d := t.directionAt(slot)
	if d == adjacency.Out {
		t.arcsLike(e.From, e.To).remove(e.From, e.To)
	}
	t.count(e, d, -1)
}

// link puts the edge e in a slot. Both of its ends must have lost an edge.
func (t *triangleCounter) link(slot int, e Edge) {
	t.count(e, t.directionAt(slot), +1)
	t.enter(slot, e, t.takeVacant(e.From), t.takeVacant(e.To))
}

func (t *triangleCounter) takeVacant(v uint32) uint64 {
	first, end := t.frame.offsets[v], t.frame.offsets[v+1]
	i := slices.IndexFunc(t.vacant, func(entry uint64) bool { return first <= entry && entry < end })
	entry, last := t.vacant[i], len(t.vacant)-1
	t.vacant[i] = t.vacant[last]
	t.vacant = t.vacant[:last]
	return entry
}

// count adds change to the excess for each triangle on the edge e, whose
// direction is d, and returns how many there are.
func (t *triangleCounter) count(e Edge, d adjacency.Direction, change int) (triangles int) {
	if t.paused {
		return 0
	}
	u, v := e.From, e.To
	if u > v { // the lower vertex has the shorter list
		u, v, d = v, u, d.Reversed()
	}
	first, end := t.frame.offsets[u], t.frame.offsets[u+1]
	neighbors, directions := t.neighbors[first:end], t.directions[first:end]
	t.common = t.pairs.appendAdjacent(t.common[:0], v, neighbors)
	for _, i := range t.common {
		if w := neighbors[i]; directions[i] != 0 && w != v {
			t.excess[shapeOf[d][t.direction(v, w)][directions[i].Reversed()]] += change
			triangles++
		}
	}
	return triangles
}
