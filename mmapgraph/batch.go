package mmapgraph

import (
	"fmt"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// checkLengths takes the lengths of a batch's two inputs and of its shortest output.
func checkLengths(first, second, out int) error {
	switch {
	case first != second:
		return fmt.Errorf("mmapgraph: the inputs of a batch have lengths %d and %d; they must be equal", first, second)
	case out < first:
		return fmt.Errorf("mmapgraph: a batch of %d queries has room for %d answers", first, out)
	}
	return nil
}

// Degrees sets out[j] to the degree of vs[j].
func (g *Graph) Degrees(vs, out []uint32) error {
	if err := checkLengths(len(vs), len(vs), len(out)); err != nil {
		return err
	}
	return g.query(func(graph *csr.Graph) {
		for j, v := range vs {
			out[j] = graph.Degree(v)
		}
	}, vs)
}

// Neighbors sets out[j] to neighbour is[j] of vs[j], counting from 0 in ascending
// order, or to None if that is past the last.
func (g *Graph) Neighbors(vs, is, out []uint32) error {
	if err := checkLengths(len(vs), len(is), len(out)); err != nil {
		return err
	}
	return g.query(func(graph *csr.Graph) { graph.Neighbors(vs, is, out) }, vs)
}

// Adjacent sets out[j] to whether an edge joins us[j] and vs[j].
func (g *Graph) Adjacent(us, vs []uint32, out []bool) error {
	if err := checkLengths(len(us), len(vs), len(out)); err != nil {
		return err
	}
	return g.query(func(graph *csr.Graph) { graph.AreAdjacent(us, vs, out) }, us, vs)
}

// RandomEdges turns each uniform word random[j] into an edge (us[j], vs[j]). Each
// edge, in each of its two orders, is equally likely, and the same word gives the
// same edge. In a graph without edges both ends are None.
func (g *Graph) RandomEdges(random []uint64, us, vs []uint32) error {
	if err := checkLengths(len(random), len(random), min(len(us), len(vs))); err != nil {
		return err
	}
	return g.query(func(graph *csr.Graph) { graph.RandomEdges(random, us, vs) })
}

// RandomVertices turns each uniform word random[j] into a uniform vertex out[j],
// or None in a graph without vertices.
func (g *Graph) RandomVertices(random []uint64, out []uint32) error {
	return g.draw(random, out, func(graph *csr.Graph, r rng.Stream) uint32 {
		if graph.Vertices == 0 {
			return None
		}
		return graph.RandomVertex(&r)
	})
}

// WeightedVertices turns each uniform word random[j] into a vertex out[j], drawn
// in proportion to its degree, or None in a graph without edges.
func (g *Graph) WeightedVertices(random []uint64, out []uint32) error {
	return g.draw(random, out, func(graph *csr.Graph, r rng.Stream) uint32 {
		if graph.Pairs == 0 {
			return None
		}
		return graph.WeightedVertex(&r)
	})
}

func (g *Graph) draw(random []uint64, out []uint32, vertex func(*csr.Graph, rng.Stream) uint32) error {
	if err := checkLengths(len(random), len(random), len(out)); err != nil {
		return err
	}
	return g.query(func(graph *csr.Graph) {
		for j, word := range random {
			out[j] = vertex(graph, rng.Stream(word))
		}
	})
}
