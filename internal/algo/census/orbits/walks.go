package orbits

import "github.com/gmotif/gmotif/internal/kernel/machine"

// The raw count of the 5-cycle at a vertex or an edge is the number of closed
// walks of 5 steps that start with it. Equally, it is the number of times that it
// occurs in the walks that start at their highest vertex, if rotations of one walk
// count once. Those are of two kinds:
//
//	top, middle, end, end′, middle′     with the top once
//	top, middle, top, x, y              with the top twice, around the triangle top, x, y

// countWalks sets walks[end], for each end, to the walks top, middle′, end′, end.
func (c *cycleCounter) countWalks() {
	if c.walks == nil {
		c.walks = machine.MakeForRandomAccess[uint32](len(c.wedges))
	}
	for _, end := range c.ends {
		c.walks[end] = 0
	}
	c.endPlaces = c.placesOf(c.endPlaces, c.ends)
	for i, p := range c.endPlaces {
		if i%listsAhead == 0 {
			expectHigher(c.neighbors, c.endPlaces[min(i+listsAhead, len(c.endPlaces)):])
		}
		end := c.ends[i]
		c.walks[end] += exchange(c.walks, c.wedges, c.neighbors[p.higher:p.end], c.top, c.wedges[end])
	}
}

// exchange adds own to the walks of each vertex of list that is below top, and
// returns the sum of their wedges. The walks of a vertex that is no end are never
// read, and are cleared when it becomes one.
//
//go:noinline
func exchange(walks, wedges, list []uint32, top, own uint32) (sum uint32) {
	walks, wedges = walks[:top], wedges[:top]
	for _, v := range list {
		if uint(v) >= uint(len(walks)) {
			break
		}
		sum += wedges[v]
		walks[v] += own
	}
	return sum
}

// creditWalksToVertices adds the closed walks of the top to the raw counts of
// vertex orbit 34. Each factor 2 stands for a position and its mirror image.
func (c *cycleCounter) creditWalksToVertices(sums *tallyWriter[uint64]) {
	c.countWalks()
	var topOnce uint64
	c.counts = resized(c.counts, len(c.ends))
	for i, end := range c.ends {
		walks := uint64(c.wedges[end]) * uint64(c.walks[end])
		c.counts[i] = 2 * walks
		topOnce += walks
	}
	sums.addEach(c.ends, c.counts)
	middles, triangleWalks := uint64(len(c.middles)), sumAt(c.wedges, c.middles)
	c.counts = resized(c.counts, len(c.middles))
	for i, middle := range c.middles {
		topTwice := triangleWalks + 2*middles*uint64(c.wedges[middle])
		c.counts[i] = 2*sumAt(c.walks, c.endsFrom(i)) + topTwice
	}
	sums.addEach(c.middles, c.counts)
	sums.add(c.top, 0, topOnce+2*middles*triangleWalks)
}

// creditWalksToEdges is creditWalksToVertices for edge orbit 28.
func (c *cycleCounter) creditWalksToEdges(sums *tallyWriter[uint64]) {
	c.countWalks()
	middles, triangleWalks := uint64(len(c.middles)), sumAt(c.wedges, c.middles)
	c.markMiddles(true)
	spokes := c.edgeNumbers[c.places[c.top].first:]
	for i, middle := range c.middles {
		var topOnce uint64
		ends := c.endsFrom(i)
		c.counts = resized(c.counts, len(ends))
		for at, end := range ends {
			walks := uint64(c.walks[end])
			topOnce += walks
			// An edge between two middles comes here from each of them.
			c.counts[at] = 2*walks + middles*uint64(oneIf(c.isMiddle[end]))
		}
		sums.addEach(c.edgesFrom(i), c.counts)
		topTwice := triangleWalks + middles*uint64(c.wedges[middle])
		sums.add(spokes[i], 0, 2*(topOnce+topTwice))
	}
	c.markMiddles(false)
	for i, p := range c.endPlaces {
		c.creditEdgesBetweenEnds(sums, p, 2*uint64(c.wedges[c.ends[i]]))
	}
}

func (c *cycleCounter) markMiddles(mark bool) {
	if c.isMiddle == nil {
		c.isMiddle = make([]bool, len(c.wedges))
	}
	for _, middle := range c.middles {
		c.isMiddle[middle] = mark
	}
}

// creditEdgesBetweenEnds adds, to the edge from an end to each higher one, own times
// the wedges of the latter.
func (c *cycleCounter) creditEdgesBetweenEnds(sums *tallyWriter[uint64], end listPlace, own uint64) {
	higher := c.neighbors[end.higher:end.end]
	rows, counts, found := resized(c.rows, len(higher)), resized(c.counts, len(higher)), 0
	for at, other := range higher {
		if other >= c.top {
			break
		}
		wedges := c.wedges[other]
		rows[found], counts[found] = end.firstEdge+uint32(at), own*uint64(wedges)
		found += oneIf(wedges > 0)
	}
	sums.addEach(rows[:found], counts)
	c.rows, c.counts = rows, counts
}
