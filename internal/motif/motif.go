// Package motif parses, names and analyses the small patterns that are counted.
//
// A placement maps the motif's vertices one-to-one to vertices of a graph so
// that every edge and label of the motif is present, no forbidden edge is, and
// every pin is obeyed. A copy is a class of placements that differ by an
// automorphism of the motif, which must keep all of those.
package motif

import (
	"cmp"
	"slices"
)

// MaxVertices is the size of the largest motif.
const MaxVertices = 10

// An Edge asks for an edge of the graph between two vertices of the motif.
// Several may join one pair: a<->b is two directed edges.
type Edge struct {
	From, To int
	Directed bool   // if false, From <= To and either direction will do
	Label    string // "" accepts any label
}

// A Motif is a connected pattern on the vertices 0 to K-1, numbered in the
// order in which a copy is printed. It is not changed once it is made.
type Motif struct {
	Name         string // as the user wrote it, or a readable name in a census
	Code         string // the shape's name in the literature ("G15", "030T"), if known
	Title        string // the shape in words ("5-cycle"), if known
	K            int
	VertexNames  []string
	VertexLabels []string // K of them; "" accepts any vertex
	Edges        []Edge   // sorted, and none is implied by another
	Absent       []Edge   // the edges that the graph must lack (a!-b), likewise
	Pins         []Pin    // sorted by vertex

	// Induced forbids further edges: each edge of the graph between two placed
	// vertices, with its direction and label, must be accepted by some Edge.
	Induced bool

	// Join makes the motif a conjunctive query: vertices may coincide, an Edge
	// may have From == To, and every placement is a row of its own.
	Join bool
}

// New returns the motif with these edges on k unlabelled vertices called a, b,
// c and so on. It orders the edges and drops the redundant ones, and trusts its
// caller that they connect the vertices.
func New(k int, edges ...Edge) *Motif {
	m := &Motif{K: k, VertexLabels: make([]string, k), Edges: normalise(edges)}
	for v := range k {
		m.VertexNames = append(m.VertexNames, string(rune('a'+v)))
	}
	m.Name = m.String()
	return m
}

// normalise returns the edges as Motif.Edges keeps them. Two pairs of vertices
// then ask for the same thing only if their edges are the same.
func normalise(edges []Edge) []Edge {
	distinct := sortedEdges(edges)
	return slices.DeleteFunc(slices.Clone(distinct), func(e Edge) bool {
		return slices.ContainsFunc(distinct, func(f Edge) bool { return f != e && f.implies(e) })
	})
}

// sortedEdges returns each of the edges once, in order, with From <= To if it has no arrow.
func sortedEdges(edges []Edge) []Edge {
	distinct := make([]Edge, len(edges))
	for i, e := range edges {
		if !e.Directed && e.From > e.To {
			e = e.reversed()
		}
		distinct[i] = e
	}
	slices.SortFunc(distinct, func(e, f Edge) int {
		return cmp.Or(e.From-f.From, e.To-f.To, bit(e.Directed)-bit(f.Directed), cmp.Compare(e.Label, f.Label))
	})
	return slices.Compact(distinct)
}

// implies reports whether every edge of a graph that satisfies e satisfies f.
func (e Edge) implies(f Edge) bool {
	along := e.From == f.From && e.To == f.To
	against := e.From == f.To && e.To == f.From
	if f.Label != "" && f.Label != e.Label {
		return false
	}
	if f.Directed {
		return e.Directed && along
	}
	return along || against
}

func (e Edge) reversed() Edge {
	e.From, e.To = e.To, e.From
	return e
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Undirected returns m without its arrows, which is what a join means on an
// undirected graph.
func (m *Motif) Undirected() *Motif {
	edges := slices.Clone(m.Edges)
	for i := range edges {
		edges[i].Directed = false
	}
	u := *m
	u.Edges = normalise(edges)
	return &u
}

// Adjacent returns the neighbours of v, whatever the direction and label
// of the edge. A loop does not make v its own neighbour.
func (m *Motif) Adjacent(v int) VertexSet {
	var neighbours VertexSet
	for _, e := range m.Edges {
		if e.From == v || e.To == v {
			neighbours |= 1<<e.From | 1<<e.To
		}
	}
	return neighbours &^ (1 << v)
}

// adjacency returns the underlying simple graph: Adjacent for every vertex.
func (m *Motif) adjacency() []VertexSet {
	adjacent := make([]VertexSet, m.K)
	for v := range adjacent {
		adjacent[v] = m.Adjacent(v)
	}
	return adjacent
}

// HasDirection reports whether some edge, present or absent, has an arrow.
func (m *Motif) HasDirection() bool {
	return slices.ContainsFunc(slices.Concat(m.Edges, m.Absent), func(e Edge) bool { return e.Directed })
}

// HasEdgeLabels reports whether some edge, present or absent, has a label.
func (m *Motif) HasEdgeLabels() bool {
	return slices.ContainsFunc(slices.Concat(m.Edges, m.Absent), func(e Edge) bool { return e.Label != "" })
}

// HasVertexLabels reports whether some vertex asks for a label.
func (m *Motif) HasVertexLabels() bool {
	return slices.ContainsFunc(m.VertexLabels, func(label string) bool { return label != "" })
}

// Plain reports whether Adjacent says all there is to say about m: it has no
// arrows, labels, pins or forbidden edges, is not induced, and is not a join.
func (m *Motif) Plain() bool {
	return !m.Induced && !m.Join && !m.HasDirection() && !m.HasEdgeLabels() && !m.HasVertexLabels() && m.Restriction() == ""
}

// Star returns the centre and the leaves if m is a Plain star. A single edge
// is a star with the centre 0.
func (m *Motif) Star() (centre int, leaves []int, ok bool) {
	if !m.Plain() || len(m.Edges) != m.K-1 {
		return 0, nil, false
	}
	for v := range m.K {
		if leaves := m.Adjacent(v).Members(); len(leaves) == m.K-1 {
			return v, leaves, true
		}
	}
	return 0, nil, false
}

// IsClique reports whether all vertices are adjacent, by edges of any kind.
func (m *Motif) IsClique() bool {
	return !slices.ContainsFunc(m.adjacency(), func(neighbours VertexSet) bool { return neighbours.Size() != m.K-1 })
}

// unreached returns a vertex that no path joins to vertex 0, if there is one.
func (m *Motif) unreached() (v int, ok bool) {
	adjacent, reached := m.adjacency(), VertexSet(1)
	for range m.K {
		for v, neighbours := range adjacent {
			if reached.Has(v) {
				reached |= neighbours
			}
		}
	}
	v = (^reached).First()
	return v, v < m.K
}
