package orbits

import (
	"github.com/gmotif/gmotif/internal/kernel/prefetch"
	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// rawOnThree holds raw counts of a vertex on 3 vertices.
type rawOnThree struct {
	pathEnd  uint64 // orbit 1
	triangle uint64 // orbit 3
}

// rawOnFour holds those raw counts of a vertex on 4 vertices that are not products
// of smaller ones.
type rawOnFour struct {
	pathEnd      uint64 // orbit 4
	starLeaf     uint64 // orbit 6
	square       uint64 // orbit 8
	pawTail      uint64 // orbit 9
	pawBase      uint64 // orbit 10
	diamondTip   uint64 // orbit 12
	diamondChord uint64 // orbit 13
	clique       uint64 // orbit 14
}

func (c *graphletCounts) rawOnThree(v uint32) (raw rawOnThree) {
	triangles := c.triangles[c.places[v].first:]
	for i, w := range c.all(v) {
		raw.pathEnd += c.degree(w)
		raw.triangle += uint64(triangles[i])
	}
	return raw
}

func (c *graphletCounts) rawOnFour(v uint32) (raw rawOnFour) {
	first := c.places[v].first
	for i, w := range c.all(v) {
		degree, triangles := c.degree(w), uint64(c.triangles[first+uint32(i)])
		raw.pathEnd += c.onThree[w].pathEnd
		raw.starLeaf += degree * degree
		raw.pawTail += c.onThree[w].triangle
		raw.pawBase += triangles * degree
		raw.diamondChord += triangles * triangles
	}
	if c.vertexSquares != nil {
		raw.square = c.vertexSquares.row(v)[0]
	} else {
		for _, edge := range c.edgeNumbers[first:c.places[v].end] {
			raw.square += uint64(c.squares.cells[edge])
		}
	}
	sums := c.cliqueSums.row(v)
	raw.diamondTip, raw.clique = sums[sumDiamondTip], sums[sumFourClique]
	return raw
}

// vertexRows makes the rows of vertices on one thread.
type vertexRows struct {
	*graphletCounts
	link *link // on 5 vertices
	raw  [vertexOrbits]wide.Uint128
}

// fill sets raw to the raw counts of v, each at the number of its orbit. The
// pictures in docs/motifs.md show what each formula counts.
func (r *vertexRows) fill(v uint32) {
	raw, degree, three := &r.raw, r.degree(v), r.onThree[v]
	raw[0] = wide.From(degree)
	raw[1] = wide.From(three.pathEnd)
	raw[2] = wide.From(degree * degree)
	raw[3] = wide.From(three.triangle)
	if r.k == 3 {
		return
	}
	var four rawOnFour
	if r.onFour != nil {
		four = r.onFour[v]
	} else {
		four = r.rawOnFour(v)
	}
	raw[4] = wide.From(four.pathEnd)
	raw[5] = wide.Product(degree, three.pathEnd)
	raw[6] = wide.From(four.starLeaf)
	raw[7] = wide.Product(degree, degree*degree)
	raw[8] = wide.From(four.square)
	raw[9] = wide.From(four.pawTail)
	raw[10] = wide.From(four.pawBase)
	raw[11] = wide.Product(degree, three.triangle)
	raw[12] = wide.From(four.diamondTip)
	raw[13] = wide.From(four.diamondChord)
	raw[14] = wide.From(four.clique)
	if r.k == 4 {
		return
	}
	r.expect(v)
	clear(raw[15:])
	r.fillProducts(degree, three, four)
	r.sumOverTriangles(v)
	r.sumOverEdges(v)
	r.copySums(v)
}

// expect asks for the memory that sumOverEdges will read.
func (r *vertexRows) expect(v uint32) {
	neighbors, edges := r.all(v), r.edgeNumbers[r.places[v].first:r.places[v].end]
	prefetch.Elements(r.places, neighbors)
	prefetch.Elements(r.onThree, neighbors)
	prefetch.Elements(r.onFour, neighbors)
	prefetch.Elements(r.squares.cells, edges)
	prefetch.Elements(r.cliques.cells, edges)
	prefetch.Elements(r.books, edges)
}

// fillProducts counts the graphlets that fall apart at the marked vertex.
func (r *vertexRows) fillProducts(degree uint64, three rawOnThree, four rawOnFour) {
	raw, star := &r.raw, degree*degree
	raw[16] = wide.Product(degree, four.pathEnd)
	raw[17] = wide.Product(three.pathEnd, three.pathEnd)
	raw[20] = wide.Product(degree, four.starLeaf)
	raw[21] = wide.Product(star, three.pathEnd)
	raw[23] = wide.Product(star, star)
	raw[26] = wide.Product(degree, four.pawBase)
	raw[28] = wide.Product(degree, four.pawTail)
	raw[30] = wide.Product(three.triangle, three.pathEnd)
	raw[33] = wide.Product(three.triangle, star)
	raw[38] = wide.Product(degree, four.square)
	raw[42] = wide.Product(degree, four.diamondChord)
	raw[44] = wide.Product(three.triangle, three.triangle)
	raw[47] = wide.Product(degree, four.diamondTip)
	raw[58] = wide.Product(degree, four.clique)
}

// sumOverEdges counts the graphlets that fall apart at an edge of the marked vertex.
func (r *vertexRows) sumOverEdges(v uint32) {
	raw, first := &r.raw, r.places[v].first
	for i, w := range r.all(v) {
		degree, three, four := r.degree(w), &r.onThree[w], &r.onFour[w]
		// The marked vertex is a leaf.
		raw[15].AddWord(four.pathEnd)
		raw[18].AddWord(four.starLeaf)
		raw[19].AddProduct(degree, three.pathEnd)
		raw[22].AddProduct(degree, degree*degree)
		raw[24].AddWord(four.pawBase)
		raw[27].AddWord(four.pawTail)
		raw[31].AddProduct(degree, three.triangle)
		raw[35].AddWord(four.square)
		raw[39].AddWord(four.diamondChord)
		raw[45].AddWord(four.diamondTip)
		raw[56].AddWord(four.clique)

		edge := r.edgeNumbers[first+uint32(i)]
		triangles, squares, cliques := uint64(r.triangles[first+uint32(i)]), uint64(r.squares.cells[edge]), 2*uint64(r.cliques.cells[edge])
		raw[29].AddProduct(triangles, three.pathEnd)
		raw[32].AddProduct(triangles, degree*degree)
		raw[37].AddWord(squares * degree)
		raw[41].AddProduct(triangles*triangles, degree)
		raw[43].AddProduct(triangles, three.triangle)
		raw[48].AddWord(triangles * uint64(r.books[edge].apexDegrees))
		raw[53].AddWord(triangles * squares)
		raw[55].AddProduct(triangles*triangles, triangles)
		raw[57].AddWord(cliques * degree)
		raw[67].AddWord(cliques * triangles)
	}
}

// sumOverTriangles counts the graphlets that fall apart at a triangle of the marked
// vertex. The two other vertices of the triangle can come in either order.
func (r *vertexRows) sumOverTriangles(v uint32) {
	if r.onThree[v].triangle == 0 {
		return
	}
	r.link.find(r.all(v))
	raw, members, spokeTriangles := &r.raw, r.link.memberPlaces, r.triangles[r.places[v].first:]
	for _, e := range r.link.edges {
		lowDegree, highDegree := members[e.low].degree(), members[e.high].degree()
		onLow, onHigh, onOpposite := uint64(spokeTriangles[e.low]), uint64(spokeTriangles[e.high]), uint64(e.triangles)
		raw[25].AddWord(2 * lowDegree * highDegree)
		raw[40].AddWord(onOpposite * (lowDegree + highDegree))
		raw[54].AddWord(2 * onOpposite * onOpposite)
		raw[60].AddWord(onOpposite * (onLow + onHigh))
		raw[61].AddWord(2 * onLow * onHigh)
	}
	// A short loop lets the processor wait for many of these loads at once.
	var apexDegrees, sideTriangles, squares, cliques uint64
	for _, e := range r.link.edges {
		onEdge := &r.books[e.number]
		apexDegrees += uint64(onEdge.apexDegrees)
		sideTriangles += uint64(onEdge.sideTriangles[0]) + uint64(onEdge.sideTriangles[1])
		squares += uint64(r.squares.cells[e.number])
		cliques += uint64(r.cliques.cells[e.number])
	}
	raw[46] = wide.Product(2, apexDegrees)
	raw[52] = wide.Product(2, squares)
	raw[59] = wide.From(sideTriangles)
	raw[65] = wide.Product(4, cliques)
}

// copySums takes over what the walks and the pairs have credited to the vertex.
func (r *vertexRows) copySums(v uint32) {
	raw, asPair, asMiddle := &r.raw, r.pairSums.row(v), r.middleSums.row(v)
	raw[34] = wide.From(r.pentagons.cells[v])
	raw[36] = joined(asMiddle[sumOppositeTail:])
	raw[49] = wide.From(asMiddle[sumBicliqueMiddle])
	raw[50] = joined(asPair[sumBicliqueHub:])
	raw[51] = wide.From(asMiddle[sumHouseFloor])
	raw[62] = wide.From(asMiddle[sumSpokelessSingle])
	raw[63] = wide.From(asPair[sumSpokelessHub])
	raw[64] = wide.From(asMiddle[sumSpokelessChord])
	raw[66] = wide.From(asMiddle[sumOppositeHat])
	raw[68] = wide.From(asPair[sumWheelRim])
	raw[69] = wide.From(asMiddle[sumWheelHub])
	raw[70] = wide.From(asMiddle[sumNearCliqueTip])
	raw[71] = wide.From(asPair[sumNearCliqueIn])
	raw[72] = wide.From(asMiddle[sumFiveClique])
}
