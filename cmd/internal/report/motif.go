package report

import (
	"slices"

	"github.com/gmotif/gmotif/samplers"
)

// maxVertices is the size of the largest motif.
const maxVertices = 10

// A Motif is what a page needs to draw and name a motif.
type Motif struct {
	Name, Code, Title string
	Text              string // its edges, as a user would write them
	Induced, Join     bool

	K                         int
	VertexNames, VertexLabels []string
	Edges                     []samplers.Edge
}

// MotifOf describes m.
func MotifOf(m *samplers.Motif) *Motif {
	s, names := m.Subject(), m.Vertices()
	return &Motif{
		Name: s.Motif, Code: s.Code, Title: s.Title, Text: s.Edges, Induced: s.Induced, Join: s.Join,
		K: len(names), VertexNames: names, VertexLabels: m.VertexLabels(), Edges: m.Edges(),
	}
}

// Adjacent reports whether an edge joins two distinct vertices, in either direction.
func (m *Motif) Adjacent(u, v int) bool {
	return u != v && slices.ContainsFunc(m.Edges, func(e samplers.Edge) bool {
		return e.From == u && e.To == v || e.From == v && e.To == u
	})
}

// Connected reports whether edges join all vertices. A census may have motifs where they do not.
func (m *Motif) Connected() bool {
	reached := uint16(1)
	for range m.K {
		for v := range m.K {
			if reached>>v&1 != 0 {
				reached |= m.neighbours(v)
			}
		}
	}
	return reached == 1<<m.K-1
}

// neighbours returns a bit for each vertex that is adjacent to v.
func (m *Motif) neighbours(v int) (set uint16) {
	for u := range m.K {
		if m.Adjacent(u, v) {
			set |= 1 << u
		}
	}
	return set
}

// ResultOf returns what a page shows of a count, without any copies.
func ResultOf(r samplers.Result) Result {
	shown := Result{
		Motif: MotifOf(r.Motif()), Algorithm: r.Algorithm,
		Count: r.Count, Lower: r.Lower, Upper: r.Upper, Exact: r.Exact, Converged: r.Converged,
	}
	for _, step := range r.Trace() {
		shown.Trace = append(shown.Trace, Step{step.Attempts, step.Count, step.Lower, step.Upper})
	}
	return shown
}
