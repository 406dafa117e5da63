package mmapgraph

import (
	"errors"
	"math/rand/v2"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

var errNoSource = errors.New("mmapgraph: the source of random numbers is nil")

// Degree returns the number of neighbours of v. It reads no page of the file.
func (g *Graph) Degree(v uint32) (degree uint32, err error) {
	err = g.query(func(graph *csr.Graph) { degree = graph.Degree(v) }, []uint32{v})
	return degree, err
}

// Neighbor returns neighbour i of v, counting from 0 in ascending order, or None
// if that is past the last.
func (g *Graph) Neighbor(v, i uint32) (neighbor uint32, err error) {
	err = g.query(func(graph *csr.Graph) { neighbor = graph.Neighbor(v, i) }, []uint32{v})
	return neighbor, err
}

// HasEdge reports whether an edge joins u and v.
func (g *Graph) HasEdge(u, v uint32) (adjacent bool, err error) {
	err = g.query(func(graph *csr.Graph) { adjacent = graph.Adjacent(u, v) }, []uint32{u, v})
	return adjacent, err
}

// RandomVertex returns a uniform vertex, or None in a graph without vertices.
func (g *Graph) RandomVertex(r *rand.Rand) (uint32, error) {
	if r == nil {
		return None, errNoSource
	}
	var out [1]uint32
	err := g.RandomVertices([]uint64{r.Uint64()}, out[:])
	return out[0], err
}

// WeightedVertex returns a vertex drawn in proportion to its degree, or None in a
// graph without edges.
func (g *Graph) WeightedVertex(r *rand.Rand) (uint32, error) {
	if r == nil {
		return None, errNoSource
	}
	var out [1]uint32
	err := g.WeightedVertices([]uint64{r.Uint64()}, out[:])
	return out[0], err
}

// RandomEdge returns each edge, in each of its two orders, with the same chance.
// In a graph without edges both ends are None.
func (g *Graph) RandomEdge(r *rand.Rand) (u, v uint32, err error) {
	if r == nil {
		return None, None, errNoSource
	}
	stream := rng.Stream(r.Uint64())
	u, v = None, None
	err = g.query(func(graph *csr.Graph) {
		if graph.Pairs > 0 {
			u, v = graph.RandomEdge(&stream)
		}
	})
	return u, v, err
}
