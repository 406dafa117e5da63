package orbits

import "math/bits"

// A cliqueCounter finds each triangle and each 4-clique from its lowest vertex,
// in the link of that vertex's higher neighbours. There are at most √(2m) of
// those, so the link fits a full bit matrix.
type cliqueCounter struct {
	link   *link
	matrix []uint64
	words  int // of a row

	// For each member of the link:
	cliques  []uint64 // twice the 4-cliques on it and the lowest vertex
	diamonds []uint64 // over its triangles with that vertex, the triangles on the opposite edge
}

// open prepares for the triangles whose lowest vertex is v.
func (c *cliqueCounter) open(v uint32) {
	c.link.find(c.link.graph.Higher(v))
	members := len(c.link.members)
	c.words = wordsFor(members)
	c.matrix = zeroed(c.matrix, members*c.words)
	c.cliques, c.diamonds = zeroed(c.cliques, members), zeroed(c.diamonds, members)
	for _, e := range c.link.edges {
		c.matrix[int(e.low)*c.words+int(e.high/64)] |= 1 << (e.high % 64)
		c.matrix[int(e.high)*c.words+int(e.low/64)] |= 1 << (e.low % 64)
	}
}

// cliquesOn returns the 4-cliques on a triangle that have the same lowest vertex.
func (c *cliqueCounter) cliquesOn(e linkEdge) (count uint64) {
	low, high := c.matrix[int(e.low)*c.words:][:c.words], c.matrix[int(e.high)*c.words:][:c.words]
	for i, word := range low {
		count += uint64(bits.OnesCount64(word & high[i]))
	}
	return count
}

// creditVertices adds what has v as its lowest vertex to the raw counts of the
// vertex orbits 12 (the tip of a diamond) and 14 (the 4-clique).
func (c *cliqueCounter) creditVertices(v uint32, sums *tallyWriter) {
	c.open(v)
	g := c.link.graph
	spokeTriangles := c.link.triangles[g.FirstHigher(v):]
	var diamonds, cliques uint64
	for _, e := range c.link.edges {
		count := c.cliquesOn(e)
		cliques += count
		c.cliques[e.low] += count
		c.cliques[e.high] += count
		diamonds += uint64(e.triangles)
		c.diamonds[e.low] += uint64(spokeTriangles[e.high])
		c.diamonds[e.high] += uint64(spokeTriangles[e.low])
	}
	// A triangle has 2 maps that fix a vertex, and a 4-clique 6. Each 4-clique was
	// met at its 3 edges in the link, of which 2 are at any one member.
	sums.addAll(v, sumDiamondTip, []uint64{2 * diamonds, 2 * cliques})
	for i, w := range c.link.members {
		sums.addAll(w, sumDiamondTip, []uint64{2 * c.diamonds[i], 3 * c.cliques[i]})
	}
}

// creditEdges adds the 4-cliques whose lowest vertex is v to each of their edges.
func (c *cliqueCounter) creditEdges(v uint32, cliques sharedCounts) {
	c.open(v)
	for _, e := range c.link.edges {
		count := c.cliquesOn(e)
		c.cliques[e.low] += count
		c.cliques[e.high] += count
		cliques.add(e.number, uint32(count))
	}
	for i, twice := range c.cliques {
		cliques.add(uint32(c.link.graph.FirstEdge[v])+uint32(i), uint32(twice/2))
	}
}
