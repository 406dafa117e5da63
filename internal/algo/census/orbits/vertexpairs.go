package orbits

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// The columns of the two tallies that the pairs make for the vertices. Each comment
// gives the vertex orbit. Orbits 36 and 50 can pass 2⁶⁴, and take two columns: see split.
const (
	// A vertex gets these as the near or the far vertex of a pair.
	sumBicliqueHub  = 0 // 50
	sumSpokelessHub = 2 // 63
	sumWheelRim     = 3 // 68
	sumNearCliqueIn = 4 // 71
	pairSums        = 5

	// It gets these as a middle.
	sumOppositeTail    = 0 // 36
	sumHouseFloor      = 2 // 51
	sumBicliqueMiddle  = 3 // 49
	sumSpokelessSingle = 4 // 62
	sumSpokelessChord  = 5 // 64
	sumWheelHub        = 6 // 69
	sumOppositeHat     = 7 // 66
	sumNearCliqueTip   = 8 // 70
	sumFiveClique      = 9 // 72, also as one of the pair
	middleSums         = 10
)

// split cuts a number below 2⁹⁶ into its low 32 bits and the rest. Fewer than 2³²
// low parts cannot overflow their column.
func split(x wide.Uint128) (low, high uint64) { return x.Lo & (1<<32 - 1), x.Hi<<32 | x.Lo>>32 }

// joined returns the sum that two successive columns hold.
func joined(columns []uint64) wide.Uint128 {
	return wide.Product(columns[1], 1<<32).Add(wide.From(columns[0]))
}

// A vertexPairs credits the pairs of a near vertex to the vertices in them. The
// note of a wedge is the number of triangles on its far edge.
type vertexPairs struct {
	*pairFinder
	asPair, asMiddle *tallyWriter[uint64]

	nearSums [pairSums]uint64
	// For each member of the link:
	sparse []sparseSums
	dense  []denseSums
}

// sparseSums are what a middle gets from the graphlets with no edge between middles.
// Most pairs add only to these, so they are kept close together.
type sparseSums struct {
	degree, spokeTriangles                 uint32 // of the middle
	oppositeTail, houseFloor, bicliqueSide uint64
}

// denseSums are the columns from sumSpokelessSingle on.
type denseSums struct{ spokelessSingle, spokelessChord, wheelHub, oppositeHat, nearCliqueTip, fiveClique uint64 }

// credit adds the raw counts from the pairs of the open near vertex. It gives up
// if stopped returns true.
func (c *vertexPairs) credit(stopped func() bool) {
	if len(c.pairs) == 0 {
		return
	}
	c.nearSums, c.dense = [pairSums]uint64{}, zeroed(c.dense, len(c.members))
	c.sparse = resized(c.sparse, len(c.members))
	for i, p := range c.memberPlaces {
		c.sparse[i] = sparseSums{degree: uint32(p.degree()), spokeTriangles: c.spokeTriangles[i]}
	}
	for _, p := range c.pairs {
		wedges := c.wedges[p.first:p.end]
		c.creditSquares(wedges)
		// Two middles make no graphlet on 5 vertices, but by way of a 4-clique.
		if len(wedges) == 2 && c.memberOf[p.far] == 0 {
			continue
		}
		if len(wedges) > manyWedges && stopped() {
			return
		}
		c.creditPair(p.far, wedges)
	}
	c.asPair.add(c.near, 0, c.nearSums[:]...)
	for i, v := range c.members {
		s, d := &c.sparse[i], &c.dense[i]
		if s.oppositeTail == 0 {
			continue // it is the middle of no pair
		}
		// A factor 2 lets the two vertices of a pair change places.
		low, high := split(wide.Product(2, s.oppositeTail))
		c.asMiddle.add(v, 0, low, high, s.houseFloor, 2*s.bicliqueSide,
			2*d.spokelessSingle, 2*d.spokelessChord, 2*d.wheelHub, 2*d.oppositeHat, d.nearCliqueTip, d.fiveClique)
	}
}

// creditSquares credits each middle with the 4-cycles through it and another: by the
// degree of the other, by the triangles on the other's edges, and by the ways to
// choose a third.
func (c *vertexPairs) creditSquares(wedges []wedge) {
	sparse, n := c.sparse, uint64(len(wedges))
	var degrees, triangles uint64
	for _, w := range wedges {
		s := &sparse[w.middle]
		degrees += uint64(s.degree)
		triangles += uint64(s.spokeTriangles + w.note)
	}
	bicliques := (n - 1) * (n - 2)
	for _, w := range wedges {
		s := &sparse[w.middle]
		s.oppositeTail += degrees - uint64(s.degree)
		s.houseFloor += triangles - uint64(s.spokeTriangles+w.note)
		s.bicliqueSide += bicliques
	}
}

// creditPair credits the two vertices of a pair, and the middles with an inner edge.
func (c *vertexPairs) creditPair(far uint32, wedges []wedge) {
	n := uint64(len(wedges))
	low, high := split(wide.Product(n*(n-1), n-2))
	c.nearSums[sumBicliqueHub] += low
	c.nearSums[sumBicliqueHub+1] += high
	innerEdges := c.enter(wedges)
	if innerEdges == 0 {
		c.leave(wedges)
		c.asPair.add(far, sumBicliqueHub, low, high)
		return
	}
	var wheels, nearCliques uint64
	for i, w := range wedges {
		inner, sums := c.innerDegrees[i], &c.dense[w.middle]
		wheels += inner * (inner - 1)
		sums.spokelessSingle += 2 * (innerEdges - inner) // either end of the inner edge may come first
		sums.spokelessChord += inner * (n - 2)
		sums.wheelHub += inner * (inner - 1)
	}
	if member := c.memberOf[far]; member != 0 {
		nearCliques = c.creditCliques(member-1, wedges)
	}
	c.leave(wedges)
	spokeless := 2 * innerEdges * (n - 2)
	c.nearSums[sumSpokelessHub] += spokeless
	c.nearSums[sumWheelRim] += wheels
	c.nearSums[sumNearCliqueIn] += nearCliques
	c.asPair.add(far, sumBicliqueHub, low, high, spokeless, wheels, nearCliques)
}

// creditCliques credits the graphlets around the 4-cliques on an adjacent pair,
// whose far vertex is a member of the link. The inner degree of a middle is then
// the number of 4-cliques on its triangle. It returns the sum of their squares.
func (c *vertexPairs) creditCliques(far uint32, wedges []wedge) (nearCliques uint64) {
	var fiveCliques uint64
	for i, w := range wedges {
		cliques := c.innerDegrees[i]
		nearCliques += cliques * cliques
		c.dense[w.middle].oppositeHat += cliques * uint64(len(wedges))
		if w.middle > far && cliques > 0 {
			fiveCliques += c.creditTriangle(w.middle, cliques)
		}
	}
	if fiveCliques > 0 {
		c.asMiddle.add(c.near, sumFiveClique, fiveCliques)
		c.asMiddle.add(c.members[far], sumFiveClique, fiveCliques)
	}
	return nearCliques
}

// creditTriangle visits the 4-cliques on the triangle of the near vertex, the far
// one and a third that is higher still, so each triangle comes here once. It
// returns what the near and the far vertex get towards orbit 72.
//
// Each 4-clique, when met from its lowest triangle, credits its vertices with the
// 5-cliques that contain it. A vertex of a 5-clique is in four of its 4-cliques,
// and 24 maps fix it, so each credit counts 6 times.
func (c *vertexPairs) creditTriangle(third uint32, cliques uint64) (fiveCliques uint64) {
	row, dense := c.row(third), c.dense
	c.findCommon(row)
	for i := range row {
		index := row[i].index
		common, members := c.common[index], dense[index*64:]
		for word := common; word != 0; word &= word - 1 {
			members[bits.TrailingZeros64(word)].nearCliqueTip += 6 * cliques // the triangle has 6 orders
		}
		for word := common & above(third, index); word != 0; word &= word - 1 {
			fourth := index*64 + uint32(bits.TrailingZeros64(word))
			credit := 6 * countIn(c.row(fourth), c.common)
			dense[fourth].fiveClique += credit
			fiveCliques += credit
		}
	}
	c.clearCommon(row)
	dense[third].fiveClique += fiveCliques
	return fiveCliques
}
