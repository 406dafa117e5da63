package orbits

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
		c.walks = make([]uint32, len(c.wedges))
	}
	for _, end := range c.ends {
		c.walks[end] = 0
	}
	for _, end := range c.ends {
		c.walks[end] += exchange(c.walks, c.wedges, c.graph.Higher(end), c.top, c.wedges[end])
	}
}

// exchange adds own to the walks of each vertex of list that is below top, and
// returns the sum of their wedges. The walks of a vertex that is no end are never
// read, and are cleared when it becomes one.
//
//go:noinline
func exchange(walks, wedges, list []uint32, top, own uint32) (sum uint32) {
	walks = walks[:len(wedges)]
	for _, v := range list {
		if v >= top {
			break
		}
		sum += wedges[v]
		walks[v] += own
	}
	return sum
}

// creditWalksToVertices adds the closed walks of the top to the raw counts of
// vertex orbit 34. Each factor 2 stands for a position and its mirror image.
func (c *cycleCounter) creditWalksToVertices(sums *tallyWriter) {
	c.countWalks()
	var topOnce uint64
	for _, end := range c.ends {
		walks := uint64(c.wedges[end]) * uint64(c.walks[end])
		sums.add(end, sumPentagon, 2*walks)
		topOnce += walks
	}
	middles, triangleWalks := uint64(len(c.middles)), sumAt(c.wedges, c.middles)
	for i, middle := range c.middles {
		topTwice := triangleWalks + 2*middles*uint64(c.wedges[middle])
		sums.add(middle, sumPentagon, 2*sumAt(c.walks, c.endsFrom(i))+topTwice)
	}
	sums.add(c.top, sumPentagon, topOnce+2*middles*triangleWalks)
}

// creditWalksToEdges is creditWalksToVertices for edge orbit 28.
func (c *cycleCounter) creditWalksToEdges(sums *tallyWriter) {
	c.countWalks()
	g := c.graph
	middles, triangleWalks := uint64(len(c.middles)), sumAt(c.wedges, c.middles)
	if c.isMiddle == nil {
		c.isMiddle = make([]bool, len(c.wedges))
	}
	for _, middle := range c.middles {
		c.isMiddle[middle] = true
	}
	for i, middle := range c.middles {
		var topOnce uint64
		edges := c.edgeNumbers[g.Offsets[middle]:]
		for at, end := range c.endsFrom(i) {
			walks := uint64(c.walks[end])
			topOnce += walks
			sums.add(edges[at], 0, 2*walks+middles*uint64(oneIf(c.isMiddle[end])))
		}
		topTwice := triangleWalks + middles*uint64(c.wedges[middle])
		sums.add(c.edgeNumbers[g.Offsets[c.top]+uint64(i)], 0, 2*(topOnce+topTwice))
	}
	for _, middle := range c.middles {
		c.isMiddle[middle] = false
	}
	for _, end := range c.ends {
		firstEdge, own := uint32(g.FirstEdge[end]), 2*uint64(c.wedges[end])
		for at, other := range g.Higher(end) {
			if other >= c.top {
				break
			}
			sums.add(firstEdge+uint32(at), 0, own*uint64(c.wedges[other]))
		}
	}
}
