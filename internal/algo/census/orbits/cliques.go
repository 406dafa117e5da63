package orbits

import "math/bits"

// The columns of a cliqueCounter's tally for the vertices.
const (
	sumDiamondTip = iota // vertex orbit 12
	sumFourClique        // vertex orbit 14
	cliqueSums
)

// A cliqueCounter finds each triangle and each 4-clique from its lowest vertex,
// in the link of that vertex's higher neighbours. There are at most √(2m) of
// those, so the link fits a full bit matrix.
type cliqueCounter struct {
	link       *link
	vertexSums *tallyWriter[uint64] // or nil
	edgeSums   *tallyWriter[uint32] // of the 4-cliques on each edge, or nil

	matrix  []uint64
	words   int // of a row
	members []cliqueMember
	edges   []uint32 // the numbers of the link's edges
	cliques []uint32 // on each of them
}

// A cliqueMember holds sums over the triangles of a member with the lowest vertex.
type cliqueMember struct {
	cliques  uint64 // twice the 4-cliques
	diamonds uint64 // the triangles on the edge that is opposite the member
}

// credit adds what has v as its lowest vertex to the tallies.
func (c *cliqueCounter) credit(v uint32) {
	l := c.link
	l.find(l.higher(v))
	if len(l.edges) == 0 {
		return
	}
	c.fillMatrix()
	c.members = zeroed(c.members, len(l.members))
	c.edges, c.cliques = resized(c.edges, len(l.edges)), resized(c.cliques, len(l.edges))
	spokeTriangles := l.triangles[l.places[v].higher:]
	var diamonds, cliques uint64
	for i, e := range l.edges {
		count, low, high := c.cliquesOn(e), &c.members[e.low], &c.members[e.high]
		c.edges[i], c.cliques[i] = e.number, uint32(count)
		cliques += count
		low.cliques += count
		high.cliques += count
		diamonds += uint64(e.triangles)
		low.diamonds += uint64(spokeTriangles[e.high])
		high.diamonds += uint64(spokeTriangles[e.low])
	}
	if c.vertexSums != nil {
		// A triangle has 2 maps that fix a vertex, and a 4-clique 6. Each 4-clique was
		// met at its 3 edges in the link, of which 2 are at any one member.
		c.vertexSums.add(v, sumDiamondTip, 2*diamonds, 2*cliques)
		for i, m := range c.members {
			c.vertexSums.add(l.members[i], sumDiamondTip, 2*m.diamonds, 3*m.cliques)
		}
	}
	if c.edgeSums != nil && cliques > 0 {
		c.edgeSums.addEach(c.edges, c.cliques)
		for i, m := range c.members {
			c.edgeSums.add(l.places[v].firstEdge+uint32(i), 0, uint32(m.cliques/2))
		}
	}
}

func (c *cliqueCounter) fillMatrix() {
	c.words = wordsFor(len(c.link.members))
	c.matrix = zeroed(c.matrix, len(c.link.members)*c.words)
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
