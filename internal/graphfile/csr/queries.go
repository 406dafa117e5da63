package csr

import (
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// These queries see the plain graph: no direction, labels or loops.

// Neighbor returns neighbour i of v in ascending order, or layout.None if v has
// no more than i.
func (g *Graph) Neighbor(v, i uint32) uint32 {
	var l layout.List
	g.Open(v, &l)
	if i >= l.Len() {
		return layout.None
	}
	return l.At(i)
}

// Adjacent reports whether an edge joins u and v.
func (g *Graph) Adjacent(u, v uint32) bool {
	var l layout.List
	g.Open(min(u, v), &l)
	return l.Has(max(u, v))
}

// RandomVertex returns a uniform vertex. There must be one.
func (g *Graph) RandomVertex(r *rng.Stream) uint32 { return uint32(r.Below(g.Vertices)) }

// WeightedVertex returns v with chance degree(v) / 2m. There must be an edge.
func (g *Graph) WeightedVertex(r *rng.Stream) uint32 {
	table := g.DegreeAlias()
	c := &g.Degrees()[table.Pick(int(r.Below(uint64(len(table.Columns)))), r.Below(table.Total))]
	return c.First + uint32(r.Below(uint64(c.End-c.First)))
}

// RandomEdge returns each of the 2m ordered edges with the same chance.
func (g *Graph) RandomEdge(r *rng.Stream) (u, v uint32) {
	u = g.WeightedVertex(r)
	return u, g.Neighbor(u, uint32(r.Below(uint64(g.Degree(u)))))
}
