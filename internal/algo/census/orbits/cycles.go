package orbits

import (
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A cycleCounter finds each cycle from its highest vertex, the top, by the wedges
// top–middle–end whose middle and end are lower (Chiba and Nishizeki). A wedge is
// read from the list of its middle, so a hub's list is never read from a leaf.
//
// Two wedges with one end make a 4-cycle. Two wedges whose ends are adjacent make
// a closed walk of 5 steps: see walks.go.
type cycleCounter struct {
	*lists

	top     uint32
	middles []uint32
	spans   []listPlace // of the middles' lists, each of which is made to end at the top
	wedges  []uint32    // for each vertex of the graph, the wedges that end there
	ends    []uint32    // the vertices with a wedge

	walks     []uint32 // for each end, the walks of 3 steps to it; see countWalks
	isMiddle  []bool
	endPlaces []listPlace

	// What is about to be added to a tally.
	rows        []uint32
	smallCounts []uint32
	counts      []uint64
}

func newCycleCounter(l *lists) *cycleCounter {
	n := len(l.places)
	return &cycleCounter{lists: l, wedges: machine.MakeForRandomAccess[uint32](n), ends: make([]uint32, 0, n+1)}
}

// open counts the wedges from a top.
func (c *cycleCounter) open(top uint32) {
	for _, end := range c.ends {
		c.wedges[end] = 0
	}
	c.top, c.middles, c.ends = top, c.lower(top), c.ends[:0]
	c.spans = c.placesOf(c.spans, c.middles)
	for i := range c.spans {
		if i%listsAhead == 0 {
			expectWhole(c.neighbors, c.spans[i:])
		}
		span := &c.spans[i]
		found, below := sorted.AddBelow(c.wedges, c.ends, c.neighbors[span.first:span.end], top)
		c.ends, span.end = c.ends[:found], span.first+uint32(below)
	}
}

// endsFrom returns the ends of the wedges through middle i.
func (c *cycleCounter) endsFrom(i int) []uint32 { return c.neighbors[c.spans[i].first:c.spans[i].end] }

// edgesFrom returns the numbers of the edges from middle i to those ends.
func (c *cycleCounter) edgesFrom(i int) []uint32 {
	return c.edgeNumbers[c.spans[i].first:c.spans[i].end]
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
// vertex orbit 8, in which a cycle counts once in each direction. It uses up the
// wedges, which spares open another visit to each end.
func (c *cycleCounter) creditSquaresToVertices(sums *tallyWriter[uint64]) {
	var total uint64
	for i, middle := range c.middles {
		ends := c.endsFrom(i)
		squares := sumAt(c.wedges, ends) - uint64(len(ends))
		sums.add(middle, 0, 2*squares)
		total += squares
	}
	sums.add(c.top, 0, total)
	rows, counts, found := resized(c.rows, len(c.ends)), resized(c.counts, len(c.ends)), 0
	for _, end := range c.ends {
		wedges := uint64(c.wedges[end])
		c.wedges[end] = 0
		rows[found], counts[found] = end, wedges*(wedges-1)
		found += oneIf(wedges > 1)
	}
	sums.addEach(rows[:found], counts)
	c.rows, c.counts, c.ends = rows, counts, c.ends[:0]
}

// creditSquaresToEdges adds the 4-cycles of the top to each of their edges.
func (c *cycleCounter) creditSquaresToEdges(squares *tallyWriter[uint32]) {
	spokes := c.edgeNumbers[c.places[c.top].first:]
	for i := range c.middles {
		if i%listsAhead == 0 {
			expectWhole(c.edgeNumbers, c.spans[i:])
		}
		ends, edges := c.endsFrom(i), c.edgesFrom(i)
		rows, counts, found := resized(c.rows, len(ends)+1), resized(c.smallCounts, len(ends)+1), 0
		var total uint32
		for at, end := range ends {
			others := c.wedges[end] - 1
			rows[found], counts[found] = edges[at], others
			found += oneIf(others > 0)
			total += others
		}
		rows[found], counts[found] = spokes[i], total
		squares.addEach(rows[:found+oneIf(total > 0)], counts)
		c.rows, c.smallCounts = rows, counts
	}
}
