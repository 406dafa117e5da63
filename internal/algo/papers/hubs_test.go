package papers_test

import (
	"fmt"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// withHubs returns disjoint triangles and so many further edges. If there are hubs, they
// make a clique, and share those edges as leaves. Otherwise the edges are disjoint.
func withHubs(triangles, further, hubs uint32) brute.Graph {
	g := brute.Graph{N: int(hubs)}
	vertex := func() uint32 { g.N++; return uint32(g.N - 1) }
	edge := func(u, v uint32) { g.Edges = append(g.Edges, brute.Edge{From: u, To: v}) }
	for v := range hubs {
		for u := range v {
			edge(u, v)
		}
	}
	for i := range further {
		if hubs > 0 {
			edge(i%hubs, vertex())
		} else {
			edge(vertex(), vertex())
		}
	}
	for range triangles {
		u, v, w := vertex(), vertex(), vertex()
		edge(u, v)
		edge(v, w)
		edge(w, u)
	}
	return g
}

// The bound of akk depends on the edges and the count alone, so hubs must not raise its
// cost. Three of them make a triangle whose lowest vertex is a hub too.
func TestHubsDoNotRaiseTheCostOfAKK(t *testing.T) {
	const triangles, further = 10000, 30000
	var without float64
	for _, hubs := range []uint32{0, 1, 3} {
		g := withHubs(triangles, further, hubs)
		p := papers.Problem{Oracle: oracle.OfFile(testgraph.Build(t, g).Graph), Motif: conformance.Motif("C3")}
		r, err := papers.Count(t.Context(), "akk", p, papers.Options{}, config)
		holds(t, fmt.Sprint(hubs, " hubs"), r.Estimate, err, float64(triangles+hubs/3))
		queries := float64(r.Queries.Total())
		t.Logf("%d hubs: %.0f queries", hubs, queries)
		if hubs == 0 {
			without = queries
		}
		if queries > 1.5*without {
			t.Errorf("%.0f queries with %d hubs, and %.0f with none", queries, hubs, without)
		}
	}
}
