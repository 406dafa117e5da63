// Package oracle states the papers' access models as interfaces, so that an
// algorithm cannot ask what its paper forbids.
//
// A graph is simple and undirected, on the vertices 0 to Vertices()-1 in any
// order. Each query is a batch: entry j of the output answers entry j of the
// inputs, and all slices have one length. Answers must not change, and queries
// may come from several goroutines at once.
package oracle

import "math"

// None is the answer to a query for a neighbour past the last.
const None = math.MaxUint32

// Degrees is what every model allows. Knowing the number of vertices, an
// algorithm can draw a uniform one by itself.
type Degrees interface {
	Vertices() uint64
	Degrees(vs, out []uint32) error
}

// Pairs answers whether two distinct vertices are joined.
type Pairs interface {
	Adjacent(us, vs []uint32, out []bool) error
}

// Standard is the model of elrr: no random edges, and their number unknown.
type Standard interface {
	Degrees
	Pairs
	// Neighbors sets out[j] to neighbour is[j] of vs[j], from 0, or to None.
	Neighbors(vs, is, out []uint32) error
}

// EdgeSampler is the model of abgpry: degrees and random edges alone.
type EdgeSampler interface {
	Degrees
	// RandomEdges sets (us[j], vs[j]) to a function of random[j] that is a uniform
	// ordered edge if the word is uniform. If there is no edge, both are None.
	RandomEdges(random []uint64, us, vs []uint32) error
}

// Sized is a graph whose number of edges is known.
type Sized interface {
	Edges() uint64
}

// Augmented is the model of akk, fgp and ber.
type Augmented interface {
	Standard
	EdgeSampler
	Sized
}

// A Judge knows the directions and labels that the models leave out.
type Judge interface {
	// Accepts sets out[j] to whether tuple j is a placement of the motif. The
	// tuples follow one another, each in the order of the motif's vertices.
	Accepts(tuples []uint32, out []bool) error
}
