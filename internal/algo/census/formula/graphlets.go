package formula

import "github.com/gmotif/gmotif/internal/kernel/wide"

// A graphlet is a connected graph on 2 to 5 vertices. Its value is its number in
// Pržulj's list, in which the vertices and then the edges never decrease.
type graphlet int

const (
	_ graphlet = iota // the edge
	wedge
	triangle
	path4
	claw
	cycle4
	paw
	diamond
	clique4
	path5
	fork
	star4
	bull
	longTailedTriangle
	cricket
	cycle5
	tailedCycle4
	dart
	bowtie
	kite
	biclique
	house
	book
	tailedClique4
	gem
	wheelLessSpoke
	hattedClique4
	wheel
	clique5LessEdge
	clique5
	graphletCount
)

// A perGraphlet holds a sum or a count for each graphlet.
type perGraphlet [graphletCount]wide.Uint128

// A formula gives the plain copies of a graphlet: the sum that a pass keeps for it,
// over a divisor, less multiples of the plain copies of earlier graphlets. Those
// are the terms of the sum in which two vertices coincide.
type formula struct {
	pass    passSet
	divisor uint64
	less    []multiple
}

type multiple struct {
	times uint64
	of    graphlet
}

// formulas shows each sum beside its formula, in these terms:
//
//	d(v)   the degree of v
//	s(v)   the paths of 2 edges that start at v: Σ d(u) − 1 over its neighbours u
//	t(v)   the triangles on a vertex, and t(uv) those on an edge
//	w(uv)  the common neighbours of any two vertices
//	k(uv)  the edges among those, and k(uvx) the degree of x there
//
// A sum runs over all vertices v, edges uv, triangles uvx, 4-cycles or pairs.
var formulas = [graphletCount]formula{
	wedge: {degreePass, 1, nil}, // C(d(v), 2)
	claw:  {degreePass, 3, nil}, // 3 C(d(v), 3)
	star4: {degreePass, 6, nil}, // 6 C(d(v), 4)

	// (d(v) − 1) s(v)
	path4: {neighborPass, 2, []multiple{{3, triangle}}},
	// s(v)² less Σ (d(u) − 1)² over the neighbours u
	path5: {neighborPass, 2, []multiple{{3, triangle}, {4, cycle4}, {2, paw}}},
	// C(d(v) − 1, 2) s(v)
	fork: {neighborPass, 1, []multiple{{2, paw}}},

	triangle: {trianglePass, 3, nil},                  // t(uv)
	cycle4:   {edgePass, 1, nil},                      // 1 for each 4-cycle
	paw:      {edgePass, 2, nil},                      // t(uv) (d(u) + d(v) − 4)
	diamond:  {edgePass, 1, nil},                      // C(t(uv), 2)
	bull:     {edgePass, 1, []multiple{{2, diamond}}}, // t(uv) (d(u) − 2) (d(v) − 2)
	dart:     {edgePass, 1, nil},                      // C(t(uv), 2) (d(u) + d(v) − 6)
	book:     {edgePass, 3, nil},                      // 3 C(t(uv), 3)

	// t(v) s(v)
	longTailedTriangle: {vertexTrianglePass, 1, []multiple{{6, triangle}, {2, paw}, {4, diamond}}},
	// t(v) C(d(v) − 2, 2)
	cricket: {vertexTrianglePass, 1, nil},
	// C(t(v), 2)
	bowtie: {vertexTrianglePass, 1, []multiple{{2, diamond}}},

	// (t(uv) − 1) (d(x) − 2), for each side uv of a triangle
	kite: {sidePass, 1, []multiple{{12, clique4}}},
	// (t(uv) − 1) (t(ux) − 1), for each two sides of a triangle
	gem: {sidePass, 1, []multiple{{12, clique4}}},

	// d(v) − 2, for each vertex of a 4-cycle
	tailedCycle4: {cycle4Pass, 1, []multiple{{2, diamond}}},
	// t(uv), for each edge of a 4-cycle
	house: {cycle4Pass, 1, []multiple{{4, diamond}}},
	// See addCycles5.
	cycle5: {cycle5Pass, 1, nil},

	biclique:        {pairPass, 3, nil}, // 3 C(w(uv), 3)
	wheelLessSpoke:  {pairPass, 1, nil}, // k(uv) (w(uv) − 2)
	wheel:           {pairPass, 2, nil}, // C(k(uvx), 2), for each common neighbour x
	hattedClique4:   {pairPass, 1, nil}, // as wheelLessSpoke, for adjacent pairs only
	clique5LessEdge: {pairPass, 3, nil}, // as wheel, for adjacent pairs only
	tailedClique4:   {pairPass, 3, nil}, // k(uv) (d(u) + d(v) − 6), for adjacent pairs

	clique4: {clique4Pass, 1, nil}, // 1 for each clique
	clique5: {clique5Pass, 1, nil},
}

// passes returns those that the plain count of h needs.
func (h graphlet) passes() passSet {
	passes := formulas[h].pass
	for _, term := range formulas[h].less {
		passes |= term.of.passes()
	}
	return passes
}

// plainCounts applies the formulas. A count means nothing unless its passes ran.
func plainCounts(sums *perGraphlet) (counts perGraphlet) {
	for h := wedge; h < graphletCount; h++ {
		counts[h] = sums[h].Div(formulas[h].divisor)
		for _, term := range formulas[h].less {
			counts[h] = counts[h].Sub(counts[term.of].Mul(term.times))
		}
	}
	return counts
}

// addStars adds the sums of the degree pass for so many vertices of one degree.
func (sums *perGraphlet) addStars(degree, vertices uint64) {
	pairs := choose2(degree)
	sums[wedge].AddProduct(pairs, vertices)
	sums[claw].Accumulate(wide.Product(pairs, degree-2).Mul(vertices))
	sums[star4].Accumulate(wide.Product(pairs, choose2(degree-2)).Mul(vertices))
}

// choose2 returns C(n, 2), for n below 2³². Here and in the passes, a factor such
// as d − 2 wraps around only where another factor of its product is 0.
func choose2(n uint64) uint64 { return n * (n - 1) / 2 }
