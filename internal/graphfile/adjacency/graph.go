// Package adjacency holds a graph decoded into plain arrays, for exact counts
// that read each list many times. It keeps the file's numbering, in which
// degrees ascend, and has no loops.
//
// An entry is a position in Graph.Neighbors. Each edge has two entries, one in
// the list of either end, and one number: see Graph.FirstEdge.
package adjacency

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A Direction says which arcs join the owner of a list to a neighbour.
type Direction uint8

const (
	Out    Direction = 1 // from the owner to the neighbour only
	In     Direction = 2 // from the neighbour to the owner only
	Mutual           = Out | In
)

// Reversed returns the direction as the neighbour sees it.
func (d Direction) Reversed() Direction { return d>>1 | d&1<<1 }

// A Graph is a compressed sparse row matrix. Any number of threads may read it.
type Graph struct {
	// The neighbours of v are Neighbors[Offsets[v]:Offsets[v+1]], ascending. The
	// array has spare capacity, so that every list suits package sorted.
	Offsets   []uint64
	Neighbors []uint32
	// LowerCount[v] neighbours of v are below v. They come first in its list.
	LowerCount []uint32
	// The edge from v to its higher neighbour i has the number FirstEdge[v] + i.
	// FirstEdge ends with the number of edges.
	FirstEdge []uint64

	// The arrays below are nil unless they were asked for and the file has them.

	Directions   []Direction    // for each entry
	EdgeLabels   []uint32       // for each entry, an index into LabelSets
	LabelSets    []LabelSet     // the distinct ones
	VertexLabels []layout.Label // for each vertex

	filled []uint32 // Refill's count of the entries that it has put in each list
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() uint32 { return uint32(len(g.LowerCount)) }

// Edges returns the number of adjacent pairs.
func (g *Graph) Edges() uint64 { return uint64(len(g.Neighbors) / 2) }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v uint32) uint32 { return uint32(g.Offsets[v+1] - g.Offsets[v]) }

// MaxDegree returns the largest degree.
func (g *Graph) MaxDegree() uint32 {
	if g.Vertices() == 0 {
		return 0
	}
	return g.Degree(g.Vertices() - 1)
}

// List returns the neighbours of v.
func (g *Graph) List(v uint32) []uint32 { return g.Neighbors[g.Offsets[v]:g.Offsets[v+1]] }

// FirstHigher returns the entry at which the higher neighbours of v start.
func (g *Graph) FirstHigher(v uint32) uint64 { return g.Offsets[v] + uint64(g.LowerCount[v]) }

// Lower returns the neighbours of v that are below v.
func (g *Graph) Lower(v uint32) []uint32 { return g.Neighbors[g.Offsets[v]:g.FirstHigher(v)] }

// Higher returns the neighbours of v that are above v.
func (g *Graph) Higher(v uint32) []uint32 { return g.Neighbors[g.FirstHigher(v):g.Offsets[v+1]] }

// Clone returns a copy of g that shares no array which Refill writes.
func (g *Graph) Clone() *Graph {
	c := *g
	c.Neighbors = newNeighbors(uint64(len(g.Neighbors)))
	copy(c.Neighbors, g.Neighbors)
	c.LowerCount, c.FirstEdge = slices.Clone(g.LowerCount), slices.Clone(g.FirstEdge)
	c.Directions, c.filled = slices.Clone(g.Directions), nil
	return &c
}

// newNeighbors returns room for so many entries, and for the vector loads of
// package sorted past the last one.
func newNeighbors(entries uint64) []uint32 {
	return machine.MakeForRandomAccess[uint32](int(entries + sorted.Slack))[:entries]
}

// numberEdges derives FirstEdge from LowerCount.
func (g *Graph) numberEdges() {
	for v := range g.Vertices() {
		g.FirstEdge[v+1] = g.FirstEdge[v] + g.Offsets[v+1] - g.FirstHigher(v)
	}
}
