package orbits

import (
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A cycleCounter finds each cycle from its highest vertex, the top, by the wedges
// top–middle–end whose middle and end are lower (Chiba and Nishizeki). A wedge is
// read from the list of its middle, so a hub's list is never read from a leaf.
//
// Two wedges with one end make a 4-cycle. Two wedges whose ends are adjacent make
// a closed walk of 5 steps: see walks.go.
type cycleCounter struct {
	graph       *adjacency.Graph
	edgeNumbers []uint32 // of the entries; nil if no edge is credited

	top     uint32
	middles []uint32
	lengths []uint32 // for each middle, how many of its neighbours are below the top
	wedges  []uint32 // for each vertex of the graph, the wedges that end there
	ends    []uint32 // the vertices with a wedge

	walks    []uint32 // for each end, the walks of 3 steps to it; see countWalks
	isMiddle []bool
}

func newCycleCounter(g *adjacency.Graph, edgeNumbers []uint32) *cycleCounter {
	// countWedges writes one entry past the last end.
	ends := make([]uint32, 0, uint64(g.Vertices())+1)
	return &cycleCounter{graph: g, edgeNumbers: edgeNumbers, wedges: make([]uint32, g.Vertices()), ends: ends}
}

// open counts the wedges from a top.
func (c *cycleCounter) open(top uint32) {
	for _, end := range c.ends {
		c.wedges[end] = 0
	}
	c.top, c.middles, c.ends = top, c.graph.Lower(top), c.ends[:0]
	c.lengths = resized(c.lengths, len(c.middles))
	for i, middle := range c.middles {
		c.lengths[i] = c.graph.LowerCount[middle] + uint32(sorted.Rank(c.graph.Higher(middle), top))
		c.ends = countWedges(c.wedges, c.ends, c.endsFrom(i))
	}
}

// endsFrom returns the ends of the wedges through middle i.
func (c *cycleCounter) endsFrom(i int) []uint32 {
	return c.graph.Neighbors[c.graph.Offsets[c.middles[i]]:][:c.lengths[i]]
}

// countWedges adds 1 to the wedges of each vertex of list, and appends to ends
// those that had none. The capacity of ends must exceed its final length.
//
//go:noinline
func countWedges(wedges, ends, list []uint32) []uint32 {
	found, room := len(ends), ends[:cap(ends)]
	for _, end := range list {
		before := wedges[end]
		wedges[end] = before + 1
		room[found] = end
		found += oneIf(before == 0)
	}
	return room[:found]
}

// sumAt returns the sum of the values of the vertices of list.
//
//go:noinline
func sumAt(values, list []uint32) (sum uint64) {
	for _, v := range list {
		sum += uint64(values[v])
	}
	return sum
}

// creditSquaresToVertices adds the 4-cycles of the top to the raw counts of
// vertex orbit 8, in which a cycle counts once in each direction.
func (c *cycleCounter) creditSquaresToVertices(sums *tallyWriter) {
	var total uint64
	for i, middle := range c.middles {
		squares := sumAt(c.wedges, c.endsFrom(i)) - uint64(c.lengths[i])
		sums.add(middle, 0, 2*squares)
		total += squares
	}
	sums.add(c.top, 0, total)
	for _, end := range c.ends {
		wedges := uint64(c.wedges[end])
		sums.add(end, 0, wedges*(wedges-1))
	}
}

// creditSquaresToEdges adds the 4-cycles of the top to each of their edges.
func (c *cycleCounter) creditSquaresToEdges(squares sharedCounts) {
	spokes := c.edgeNumbers[c.graph.Offsets[c.top]:]
	for i, middle := range c.middles {
		var total uint32
		edges := c.edgeNumbers[c.graph.Offsets[middle]:]
		for at, end := range c.endsFrom(i) {
			others := c.wedges[end] - 1
			squares.add(edges[at], others)
			total += others
		}
		squares.add(spokes[i], total)
	}
}
