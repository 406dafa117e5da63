package formula

import (
	"context"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/wide"
	"github.com/gmotif/gmotif/internal/motif"
)

// A motif on 3 vertices that is not connected has one link or none. Its matches
// follow from the numbers of edges and of vertices, and the classTable derives its
// counts like any others.

// disconnectedMotifs returns those on 3 vertices. The directed ones have the names
// of Holland and Leinhardt's triads.
func disconnectedMotifs(directed, induced bool) []*motif.Motif {
	named := func(code, title string, edges []motif.Edge) *motif.Motif {
		m := motif.New(3, edges...)
		m.Name, m.Code, m.Title, m.Induced = spell(m), code, title, induced
		if induced && code != "" {
			m.Name = code
		}
		return m
	}
	if !directed {
		return []*motif.Motif{named("", "no edge", nil), named("", "one edge", edgesOfDirection(adjacency.Mutual, false))}
	}
	return []*motif.Motif{
		named("003", "no edge", nil),
		named("012", "one edge", edgesOfDirection(adjacency.Out, true)),
		named("102", "one mutual pair", edgesOfDirection(adjacency.Mutual, true)),
	}
}

// countDisconnected makes derive count the patterns that are not connected, too.
func (t *classTable) countDisconnected(g *adjacency.Graph) {
	t.labelSizes = make([]uint64, len(t.palette.vertexLabels))
	t.labelSizes[layout.NoLabel] = uint64(g.Vertices())
	for _, label := range g.VertexLabels {
		t.labelSizes[layout.NoLabel]--
		t.labelSizes[label]++
	}
}

// otherVertices returns how many vertices have the label of vertex v of h, besides
// the vertices before v.
func (t *classTable) otherVertices(h *pattern, v int) uint64 {
	others := t.labelSizes[h.labels[v]]
	for _, label := range h.labels[:v] {
		if label == h.labels[v] && others > 0 {
			others--
		}
	}
	return others
}

// addLoneEdges adds any third vertex to so many matches of the link between the
// vertices 0 and 1 of h.
func (t *classTable) addLoneEdges(h pattern, edges wide.Uint128) {
	for label := range t.labelSizes {
		h.labels[2] = layout.Label(label)
		if others := t.otherVertices(&h, 2); others > 0 {
			t.classOf(h).matches.Accumulate(edges.Mul(others))
		}
	}
}

// addEmptyTriples sets the matches of the patterns without a link.
func (t *classTable) addEmptyTriples(ctx context.Context) {
	for a := range layout.Label(len(t.labelSizes)) {
		for b := range a + 1 {
			for c := range b + 1 {
				if t.err(ctx) != nil {
					return
				}
				h := pattern{labels: [4]layout.Label{a, b, c}}
				ordered := wide.Product(t.otherVertices(&h, 0), t.otherVertices(&h, 1)).Mul(t.otherVertices(&h, 2))
				switch {
				case ordered.IsZero():
				case a == c:
					t.classOf(h).matches = ordered.Div(6)
				case a == b || b == c:
					t.classOf(h).matches = ordered.Div(2)
				default:
					t.classOf(h).matches = ordered
				}
			}
		}
	}
}
