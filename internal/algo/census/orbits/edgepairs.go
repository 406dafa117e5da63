package orbits

import "math/bits"

// The columns of the tally of raw counts on 5 vertices for edges. Each comment
// gives the edge orbit.
const (
	// An edge gets these as a spoke, which joins a vertex of a pair to a middle.
	edgeSumOppositeTail    = iota // 30
	edgeSumHouseFloor             // 43
	edgeSumHouseWall              // 44
	edgeSumBiclique               // 42
	edgeSumSpokelessSingle        // 56
	edgeSumSpokelessDouble        // 57
	edgeSumWheelRim               // 63
	edgeSumWheelSpoke             // 64
	// It gets these as an inner edge, which joins two middles.
	edgeSumSpokelessChord // 58
	edgeSumNearCliqueOut  // 65
	edgeSumFiveClique     // 67, also as a spoke and as the pair
	// It gets these as the edge between the two vertices of the pair.
	edgeSumOppositeCliqueTail // 50
	edgeSumOppositeHat        // 60
	edgeSumBesideHat          // 61
	edgeSumNearCliqueIn       // 66

	edgeSums
	spokeSums = edgeSumSpokelessChord
)

// An edgePairs credits the pairs of a near vertex to the edges in them. The note
// of a wedge is the number of its far edge.
type edgePairs struct {
	*pairFinder
	sums          *tallyWriter[uint64]
	edgeTriangles []uint32 // by the number of the edge

	nearSums  [][edgeSums]uint64 // for the edge from the near vertex to each member of the link
	innerSums []innerSums        // for each edge of the link
	wedgeAt   []uint32           // for each middle of the pair, the index of its wedge
	scratch   []wedgeSums        // for each wedge of the pair
}

// innerSums holds the columns from edgeSumSpokelessChord to edgeSumFiveClique.
type innerSums struct{ spokelessChord, nearCliqueOut, fiveClique uint64 }

// wedgeSums are sums over the inner edges at a middle, which both its spokes get.
type wedgeSums struct{ wheelRim, fiveClique uint64 }

// credit adds the raw counts from the pairs of the open near vertex. It gives up
// if stopped returns true.
func (c *edgePairs) credit(stopped func() bool) {
	if len(c.pairs) == 0 {
		return
	}
	members := len(c.members)
	c.nearSums, c.innerSums = zeroed(c.nearSums, members), zeroed(c.innerSums, len(c.edges))
	c.wedgeAt = resized(c.wedgeAt, members)
	for _, p := range c.pairs {
		wedges := c.wedges[p.first:p.end]
		if len(wedges) > manyWedges && stopped() {
			return
		}
		innerEdges := c.enter(wedges)
		c.scratch = zeroed(c.scratch, len(wedges))
		if innerEdges > 0 {
			c.creditInnerEdges(p.far, wedges)
		}
		c.creditSpokes(p.far, wedges, innerEdges)
		c.leave(wedges)
	}
	for i, edge := range c.notes[c.places[c.near].first:][:members] {
		c.sums.add(edge, 0, c.nearSums[i][:]...)
	}
	for i, s := range c.innerSums {
		c.sums.add(c.edges[i].number, edgeSumSpokelessChord, s.spokelessChord, s.nearCliqueOut, s.fiveClique)
	}
}

// creditSpokes credits the two edges of each wedge of a pair.
func (c *edgePairs) creditSpokes(far uint32, wedges []wedge, innerEdges uint64) {
	n := uint64(len(wedges))
	nearDegree, farDegree := uint64(len(c.members)), c.degree(far)
	var nearTriangles, farTriangles uint64
	for _, w := range wedges {
		nearTriangles += uint64(c.spokeTriangles[w.middle])
		farTriangles += uint64(c.edgeTriangles[w.note])
	}
	for i, w := range wedges {
		inner := c.innerDegrees[i]
		onNearEdge, onFarEdge := uint64(c.spokeTriangles[w.middle]), uint64(c.edgeTriangles[w.note])
		sums := [spokeSums]uint64{
			edgeSumOppositeTail:    (n - 1) * nearDegree,
			edgeSumHouseFloor:      nearTriangles - onNearEdge,
			edgeSumHouseWall:       (n - 1) * onNearEdge,
			edgeSumBiclique:        (n - 1) * (n - 2),
			edgeSumSpokelessSingle: 2 * (innerEdges - inner),
			edgeSumSpokelessDouble: inner * (n - 2),
			edgeSumWheelRim:        c.scratch[i].wheelRim,
			edgeSumWheelSpoke:      inner * (inner - 1),
		}
		c.sums.add(w.note, 0, sums[:]...)
		near := &c.nearSums[w.middle]
		near[edgeSumOppositeTail] += (n - 1) * farDegree
		near[edgeSumHouseFloor] += farTriangles - onFarEdge
		near[edgeSumHouseWall] += (n - 1) * onFarEdge
		for column := edgeSumBiclique; column < spokeSums; column++ {
			near[column] += sums[column]
		}
		if credit := c.scratch[i].fiveClique; credit != 0 {
			near[edgeSumFiveClique] += credit
			c.sums.add(w.note, edgeSumFiveClique, credit)
		}
	}
}

// creditInnerEdges visits each edge between two middles, from the lower of them.
// If the pair is adjacent, each such edge completes a 4-clique, and the inner
// degree of a middle is the number of 4-cliques on its triangle.
//
// Each 4-clique, when met from its lowest edge, credits its edges with the
// 5-cliques that contain it. An edge of a 5-clique is in three of its 4-cliques,
// and 12 maps keep it in place, so each credit counts 4 times.
func (c *edgePairs) creditInnerEdges(far uint32, wedges []wedge) {
	farMember := c.memberOf[far]
	adjacent := farMember != 0
	chordCredit := 4 * uint64(len(wedges)-2) // either end of the chord, and of the pair, may come first
	for i, w := range wedges {
		c.wedgeAt[w.middle] = uint32(i)
	}
	var innerTriangles, fiveCliques uint64
	for i, w := range wedges {
		row, inner := c.row(w.middle), c.innerDegrees[i]
		pairIsLowest := adjacent && w.middle >= farMember
		if pairIsLowest {
			c.findCommon(row)
		}
		for r := range row {
			for word := row[r].bits & c.middles[row[r].index] & above(w.middle, row[r].index); word != 0; word &= word - 1 {
				bit := bits.TrailingZeros64(word)
				other, edge := row[r].index*64+uint32(bit), c.edgeOf(&row[r], bit)
				j, sums := c.wedgeAt[other], &c.innerSums[edge]
				sums.spokelessChord += chordCredit
				c.scratch[i].wheelRim += c.innerDegrees[j] - 1
				c.scratch[j].wheelRim += inner - 1
				if !adjacent {
					continue
				}
				sums.nearCliqueOut += 2 * (inner + c.innerDegrees[j])
				innerTriangles += uint64(c.edges[edge].triangles)
				if pairIsLowest {
					credit := 4 * countIn(c.row(other), c.common)
					sums.fiveClique += credit
					c.scratch[i].fiveClique += credit
					c.scratch[j].fiveClique += credit
					fiveCliques += credit
				}
			}
		}
		if pairIsLowest {
			c.clearCommon(row)
		}
	}
	if adjacent {
		sums := &c.nearSums[farMember-1]
		sums[edgeSumOppositeHat] += 4 * innerTriangles
		sums[edgeSumFiveClique] += fiveCliques
		c.creditOwnEdge(sums, wedges)
	}
}

// creditOwnEdge adds the sums over the triangles on the edge of an adjacent pair.
func (c *edgePairs) creditOwnEdge(sums *[edgeSums]uint64, wedges []wedge) {
	for i, w := range wedges {
		cliques := c.innerDegrees[i]
		sums[edgeSumOppositeCliqueTail] += 2 * cliques * c.memberPlaces[w.middle].degree()
		sums[edgeSumBesideHat] += cliques * uint64(c.spokeTriangles[w.middle]+c.edgeTriangles[w.note])
		sums[edgeSumNearCliqueIn] += 2 * cliques * cliques
	}
}
