package orbits

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// The columns of the tally of raw counts on 5 vertices. Each comment gives the
// vertex orbit. Orbits 36 and 50 can pass 2⁶⁴, and take two columns: see split.
const (
	// A vertex gets these as the near or the far vertex of a pair.
	sumOppositeTail = 0 // 36
	sumBicliqueHub  = 2 // 50
	sumHouseFloor   = 4 // 51
	sumSpokelessHub = 5 // 63
	sumWheelRim     = 6 // 68
	sumNearCliqueIn = 7 // 71
	// It gets these as a middle.
	sumBicliqueMiddle  = 8  // 49
	sumSpokelessSingle = 9  // 62
	sumSpokelessChord  = 10 // 64
	sumWheelHub        = 11 // 69
	sumOppositeHat     = 12 // 66
	sumNearCliqueTip   = 13 // 70
	sumFiveClique      = 14 // 72
	// The closed walks add to this one.
	sumPentagon = 15 // 34

	vertexSums = 16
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
	sums *tallyWriter

	nearSums   [sumBicliqueMiddle]uint64
	middleSums [][vertexSums]uint64 // for each member of the link
}

// credit adds the raw counts from the pairs of the open near vertex. It gives up
// if stopped returns true.
func (c *vertexPairs) credit(stopped func() bool) {
	if len(c.pairs) == 0 {
		return
	}
	c.nearSums, c.middleSums = [sumBicliqueMiddle]uint64{}, zeroed(c.middleSums, len(c.link.members))
	for _, p := range c.pairs {
		wedges := c.wedges[p.first:p.end]
		if len(wedges) > manyWedges && stopped() {
			return
		}
		innerEdges := c.enter(wedges)
		cliqueSquares := uint64(0)
		if farPlace := c.link.place[p.far]; farPlace != 0 && innerEdges > 0 {
			cliqueSquares = c.creditCliques(farPlace-1, wedges)
		}
		c.creditPair(p.far, wedges, innerEdges, cliqueSquares)
		c.leave(wedges)
	}
	c.sums.addAll(c.near, 0, c.nearSums[:])
	for i, v := range c.link.members {
		c.sums.addAll(v, sumBicliqueMiddle, c.middleSums[i][sumBicliqueMiddle:sumPentagon])
	}
}

// manyWedges is the size of a pair from which it is worth asking whether to stop.
const manyWedges = 64

// creditPair credits the graphlets in which the pair need not be adjacent.
func (c *vertexPairs) creditPair(far uint32, wedges []wedge, innerEdges, cliqueSquares uint64) {
	n := uint64(len(wedges))
	var nearTriangles, farTriangles, wheels uint64
	for i, w := range wedges {
		inner, sums := c.innerDegrees[i], &c.middleSums[w.middle]
		nearTriangles += uint64(c.spokeTriangles[w.middle])
		farTriangles += uint64(w.note)
		wheels += inner * (inner - 1)
		// A factor 2 lets the two vertices of the pair change places, and another the
		// two ends of an inner edge.
		sums[sumBicliqueMiddle] += 2 * (n - 1) * (n - 2)
		sums[sumSpokelessSingle] += 4 * (innerEdges - inner)
		sums[sumSpokelessChord] += 2 * inner * (n - 2)
		sums[sumWheelHub] += 2 * inner * (inner - 1)
	}
	squares := n * (n - 1)
	var sums [sumBicliqueMiddle]uint64
	sums[sumBicliqueHub], sums[sumBicliqueHub+1] = split(wide.Product(squares, n-2))
	sums[sumSpokelessHub] = 2 * innerEdges * (n - 2)
	sums[sumWheelRim] = wheels
	sums[sumNearCliqueIn] = cliqueSquares

	sums[sumOppositeTail], sums[sumOppositeTail+1] = split(wide.Product(squares, uint64(len(c.link.members))))
	sums[sumHouseFloor] = (n - 1) * nearTriangles
	c.sums.addAll(far, 0, sums[:])

	sums[sumOppositeTail], sums[sumOppositeTail+1] = split(wide.Product(squares, uint64(c.graph.Degree(far))))
	sums[sumHouseFloor] = (n - 1) * farTriangles
	for i := range sums {
		c.nearSums[i] += sums[i]
	}
}

// creditCliques credits the graphlets around the 4-cliques on an adjacent pair,
// whose far vertex is a member of the link. The inner degree of a middle is then
// the number of 4-cliques on its triangle. It returns the sum of their squares.
func (c *vertexPairs) creditCliques(far uint32, wedges []wedge) (cliqueSquares uint64) {
	var fiveCliques uint64
	for i, w := range wedges {
		cliques := c.innerDegrees[i]
		cliqueSquares += cliques * cliques
		c.middleSums[w.middle][sumOppositeHat] += 2 * cliques * uint64(len(wedges))
		if w.middle > far && cliques > 0 {
			fiveCliques += c.creditTriangle(w.middle, cliques)
		}
	}
	c.middleSums[far][sumFiveClique] += fiveCliques
	if fiveCliques > 0 {
		c.sums.add(c.near, sumFiveClique, fiveCliques)
	}
	return cliqueSquares
}

// creditTriangle visits the 4-cliques on the triangle of the near vertex, the far
// one and a third that is higher still, so each triangle comes here once. It
// returns what the near and the far vertex get towards orbit 72.
//
// Each 4-clique, when met from its lowest triangle, credits its vertices with the
// 5-cliques that contain it. A vertex of a 5-clique is in four of its 4-cliques,
// and 24 maps fix it, so each credit counts 6 times.
func (c *vertexPairs) creditTriangle(third uint32, cliques uint64) (fiveCliques uint64) {
	row := c.link.row(third)
	c.share(row)
	for i := range row {
		index := row[i].index
		for word := c.shared[index]; word != 0; word &= word - 1 {
			fourth := index*64 + uint32(bits.TrailingZeros64(word))
			sums := &c.middleSums[fourth]
			sums[sumNearCliqueTip] += 6 * cliques // the triangle has 6 orders
			if fourth > third {
				credit := 6 * countIn(c.link.row(fourth), c.shared)
				sums[sumFiveClique] += credit
				fiveCliques += credit
			}
		}
	}
	c.unshare(row)
	c.middleSums[third][sumFiveClique] += fiveCliques
	return fiveCliques
}
