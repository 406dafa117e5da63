package orbits

import "github.com/gmotif/gmotif/internal/kernel/wide"

// edgeRows makes the rows of edges on one thread. The raw count of an edge is the
// sum over the two directions in which the marked edge can be sent to it.
type edgeRows struct {
	*graphletCounts
	link  *link // of the owner, on 4 or 5 vertices
	owner uint32
	// counts[0] is the raw count of the edge alone, which the conversion needs. The
	// orbits follow by number: raw points at them.
	counts [1 + edgeOrbits]wide.Uint128
}

func (r *edgeRows) raw() *[edgeOrbits]wide.Uint128 { return (*[edgeOrbits]wide.Uint128)(r.counts[1:]) }

// An edgeFacts holds the counts on one edge.
type edgeFacts struct {
	triangles   uint64
	squares     uint64
	cliques     uint64 // twice the 4-cliques, for the two orders of their other vertices
	apexDegrees uint64 // see book
}

// An edgeEnd is one end of the edge of a row.
type edgeEnd struct {
	vertex        uint32
	degree        uint64
	sideTriangles uint64 // see book
}

// open prepares for the rows of the edges of one vertex.
func (r *edgeRows) open(owner uint32) {
	r.owner = owner
	if r.k > 3 && r.onThree[owner].triangle > 0 {
		r.link.find(r.all(owner))
		r.link.buildRows(r.triangles[r.places[owner].first:r.places[owner].end])
	}
}

// fill sets counts to the raw counts of the edge to the owner's neighbour i.
func (r *edgeRows) fill(i uint32, orbits int) {
	clear(r.counts[:orbits])
	entry := r.places[r.owner].first + i
	neighbor := r.neighbors[entry]
	u, v := edgeEnd{vertex: r.owner, degree: r.degree(r.owner)}, edgeEnd{vertex: neighbor, degree: r.degree(neighbor)}
	raw, e := r.raw(), edgeFacts{triangles: uint64(r.triangles[entry])}
	r.counts[0] = wide.From(2)
	raw[0] = wide.From(u.degree + v.degree)
	raw[1] = wide.From(2 * e.triangles)
	if r.k == 3 {
		return
	}
	edge := r.edgeNumbers[entry]
	e.squares, e.cliques = uint64(r.squares.cells[edge]), 2*uint64(r.cliques.cells[edge])
	if e.triangles > 0 {
		r.sumOverTriangles(i, &e, &u, &v)
	}
	r.addOnFour(&e, &u, &v)
	r.addOnFour(&e, &v, &u)
	if r.k == 5 {
		r.addOnFive(&e, &u, &v)
		r.addOnFive(&e, &v, &u)
		r.copySums(edge)
	}
}

// sumOverTriangles goes through the apexes of the triangles on the edge from the
// owner u to its neighbour v, which is a member of the link. It completes the facts
// and the ends, and counts the graphlets that fall apart at one such triangle.
func (r *edgeRows) sumOverTriangles(member uint32, e *edgeFacts, u, v *edgeEnd) {
	raw, first := r.raw(), r.places[u.vertex].first
	for _, index := range r.link.edgesAt(member) {
		sideOfV := &r.link.edges[index]
		apexMember := sideOfV.low + sideOfV.high - member
		apex, entry := r.link.members[apexMember], first+apexMember
		degree, onSideOfU, onSideOfV := r.link.memberPlaces[apexMember].degree(), uint64(r.triangles[entry]), uint64(sideOfV.triangles)
		e.apexDegrees += degree
		u.sideTriangles += onSideOfU
		v.sideTriangles += onSideOfV
		if r.k == 4 {
			continue
		}
		raw[23].AddWord(2 * r.onThree[apex].pathEnd)
		raw[26].AddWord(2 * degree * degree)
		raw[33].AddWord(degree * (onSideOfU + onSideOfV))
		raw[36].AddWord(2 * r.onThree[apex].triangle)
		raw[47].AddWord(onSideOfU*onSideOfU + onSideOfV*onSideOfV)
		raw[54].AddWord(2 * onSideOfU * onSideOfV)
		r.addSide(r.edgeNumbers[entry], oneIf(apex > u.vertex))
		r.addSide(sideOfV.number, oneIf(apex > v.vertex))
	}
}

// addSide counts what hangs from one side of a triangle on the marked edge. The
// apex is end 0 of the side if it is the lower, and otherwise end 1.
func (r *edgeRows) addSide(side uint32, apexEnd int) {
	raw, onEdge := r.raw(), &r.books[side]
	raw[39].AddWord(uint64(onEdge.apexDegrees))
	raw[45].AddWord(uint64(r.squares.cells[side]))
	raw[52].AddWord(uint64(onEdge.sideTriangles[apexEnd&1]))
	raw[53].AddWord(uint64(onEdge.sideTriangles[1-apexEnd&1]))
	raw[59].AddWord(2 * uint64(r.cliques.cells[side]))
}

// addOnFour adds the maps of the graphlets on 4 vertices that send the marked edge
// from u to v. The pictures in docs/motifs.md show what each formula counts.
func (r *edgeRows) addOnFour(e *edgeFacts, u, v *edgeEnd) {
	raw, three := r.raw(), &r.onThree[v.vertex]
	raw[2].AddWord(three.pathEnd)
	raw[3].AddWord(u.degree * v.degree)
	raw[4].AddWord(v.degree * v.degree)
	raw[5].AddWord(e.squares)
	raw[6].AddWord(three.triangle)
	raw[7].AddWord(e.apexDegrees)
	raw[8].AddWord(e.triangles * v.degree)
	raw[9].AddWord(v.sideTriangles)
	raw[10].AddWord(e.triangles * e.triangles)
	raw[11].AddWord(e.cliques)
}

// addOnFive is addOnFour for the graphlets on 5 vertices that fall apart at the
// marked edge.
func (r *edgeRows) addOnFive(e *edgeFacts, u, v *edgeEnd) {
	raw, three, four, star := r.raw(), &r.onThree[v.vertex], &r.onFour[v.vertex], v.degree*v.degree
	raw[12].AddWord(four.pathEnd)
	raw[13].AddWord(u.degree * three.pathEnd)
	raw[14].AddWord(four.starLeaf)
	raw[15].AddWord(v.degree * three.pathEnd)
	raw[16].AddProduct(u.degree, star)
	raw[17].AddProduct(v.degree, star)
	raw[18].AddWord(four.pawBase)
	raw[19].AddWord(e.apexDegrees * v.degree)
	raw[20].AddProduct(e.triangles, u.degree*v.degree)
	raw[21].AddWord(four.pawTail)
	raw[22].AddWord(u.degree * three.triangle)
	raw[24].AddWord(e.triangles * three.pathEnd)
	raw[25].AddWord(v.degree * three.triangle)
	raw[27].AddProduct(e.triangles, star)
	raw[29].AddWord(four.square)
	raw[31].AddWord(e.squares * v.degree)
	raw[32].AddWord(four.diamondChord)
	raw[34].AddWord(v.sideTriangles * v.degree)
	raw[35].AddProduct(e.triangles*e.triangles, v.degree)
	raw[37].AddWord(e.triangles * three.triangle)
	raw[38].AddWord(four.diamondTip)
	raw[40].AddWord(v.sideTriangles * u.degree)
	raw[41].AddWord(e.triangles * e.apexDegrees)
	raw[46].AddWord(e.triangles * e.squares)
	raw[48].AddProduct(e.triangles*e.triangles, e.triangles)
	raw[49].AddWord(four.clique)
	raw[51].AddWord(e.cliques * v.degree)
	raw[55].AddWord(e.triangles * v.sideTriangles)
	raw[62].AddWord(e.triangles * e.cliques)
}

// copySums takes over what the walks and the pairs have credited to the edge.
func (r *edgeRows) copySums(edge uint32) {
	raw, sums := r.raw(), r.edgeSums.row(edge)
	raw[28] = wide.From(r.pentagons.cells[edge])
	raw[30] = wide.From(sums[edgeSumOppositeTail])
	raw[42] = wide.From(sums[edgeSumBiclique])
	raw[43] = wide.From(sums[edgeSumHouseFloor])
	raw[44] = wide.From(sums[edgeSumHouseWall])
	raw[50] = wide.From(sums[edgeSumOppositeCliqueTail])
	raw[56] = wide.From(sums[edgeSumSpokelessSingle])
	raw[57] = wide.From(sums[edgeSumSpokelessDouble])
	raw[58] = wide.From(sums[edgeSumSpokelessChord])
	raw[60] = wide.From(sums[edgeSumOppositeHat])
	raw[61] = wide.From(sums[edgeSumBesideHat])
	raw[63] = wide.From(sums[edgeSumWheelRim])
	raw[64] = wide.From(sums[edgeSumWheelSpoke])
	raw[65] = wide.From(sums[edgeSumNearCliqueOut])
	raw[66] = wide.From(sums[edgeSumNearCliqueIn])
	raw[67] = wide.From(sums[edgeSumFiveClique])
}
