// Package pattern binds a motif to a graph. It turns directions, labels, pins,
// forbidden edges and "induced" into tests on the graph's layers, which every algorithm shares.
package pattern

import (
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A Link says what must hold between the images u and v of two motif vertices.
type Link struct {
	Require []*layout.Set // v is in u's list in each; the smallest layer is first
	Forbid  []*layout.Set // v is in u's list in none
}

// A Pattern is a motif bound to a graph. A tuple of vertices is a placement if
// every vertex Fits, every Link holds, the vertices differ unless the motif is
// a join, and HasNoOtherLabel. It is safe for concurrent use, under Guard.
type Pattern struct {
	Graph *csr.Graph
	Motif *motif.Motif

	K        int             // the number of the motif's vertices
	Vertices motif.VertexSet // all of them
	// Adjacent[i] holds the neighbours of i, whatever the direction and label of the edge.
	Adjacent [motif.MaxVertices]motif.VertexSet
	// The image of i lies in the Coreness[i]-core of the plain graph.
	Coreness [motif.MaxVertices]uint8

	// Links[i][j] and Links[j][i] say the same, each from its own side. Links[i][i]
	// holds the loops that a join asks for.
	Links [motif.MaxVertices][motif.MaxVertices]Link
	// Domains[i] holds the vertices with the label of i, or is nil if any will do.
	Domains [motif.MaxVertices]*layout.Set
	// Pinned holds the vertices whose image is given: that of i is PinnedAt[i].
	Pinned   motif.VertexSet
	PinnedAt [motif.MaxVertices]uint32
	// Plain is the graph without direction and labels.
	Plain *layout.Set

	exclusive []exclusive
	several   *layout.Set
}

// An exclusive says that edges from one vertex to another carry only some labels.
// That is how a labelled edge is induced.
type exclusive struct {
	from, to        int
	edges           *layout.Set // those of any label
	allowed, others []*layout.Set
}

// Fits reports whether v obeys the pin of motif vertex i, and has its label and its loops.
func (p *Pattern) Fits(i int, v uint32) bool {
	if p.Pinned.Has(i) && v != p.PinnedAt[i] {
		return false
	}
	if d := p.Domains[i]; d != nil && p.Graph.VertexLabel(v) != d.Label {
		return false
	}
	return len(p.Links[i][i].Require) == 0 || p.Links[i][i].Holds(v, v)
}

// Selective reports whether some vertex could fail Fits(i).
func (p *Pattern) Selective(i int) bool {
	return p.Pinned.Has(i) || p.Domains[i] != nil || len(p.Links[i][i].Require) > 0
}

// PinsAgree reports whether the images of the pinned vertices fit them and each
// other. If they do not, there is no copy.
func (p *Pattern) PinsAgree() bool {
	for i := range p.Pinned.All() {
		u := p.PinnedAt[i]
		if !p.Fits(i, u) || p.Graph.Degree(u) < p.LeastDegree(i) {
			return false
		}
		for j := range (p.Pinned & motif.FirstVertices(i)).All() {
			if v := p.PinnedAt[j]; u == v && !p.Motif.Join || !p.Links[i][j].Holds(u, v) {
				return false
			}
		}
	}
	return true
}

// Holds tests the link on u and v.
func (l *Link) Holds(u, v uint32) bool {
	for _, s := range l.Require {
		if !s.Has(u, v) {
			return false
		}
	}
	return !inAny(l.Forbid, u, v)
}

func inAny(sets []*layout.Set, u, v uint32) bool {
	for _, s := range sets {
		if s.Has(u, v) {
			return true
		}
	}
	return false
}

// LimitsLabels reports whether HasNoOtherLabel can be false.
func (p *Pattern) LimitsLabels() bool { return len(p.exclusive) > 0 }

// HasNoOtherLabel reports whether no edge between the placed vertices carries a
// label that an induced motif forbids.
func (p *Pattern) HasNoOtherLabel(placement []uint32) bool {
	for i := range p.exclusive {
		e := &p.exclusive[i]
		u, v := placement[e.from], placement[e.to]
		if e.edges.Has(u, v) && (!inAny(e.allowed, u, v) || p.several.Has(u, v) && inAny(e.others, u, v)) {
			return false
		}
	}
	return true
}

// Accepts reports whether the tuple is a placement, by making every test.
func (p *Pattern) Accepts(tuple []uint32) bool {
	for i, u := range tuple {
		if !p.Fits(i, u) {
			return false
		}
		for j, v := range tuple[:i] {
			if u == v && !p.Motif.Join || !p.Links[i][j].Holds(u, v) {
				return false
			}
		}
	}
	return p.HasNoOtherLabel(tuple)
}
