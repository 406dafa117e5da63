package mmapgraph_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/mmapgraph"
)

// Each right query is followed by a biased twin, which the test must reject.
func TestRandomQueriesHaveTheirDistributions(t *testing.T) {
	input := brute.Skewed(1, 30, brute.Mix{Directed: true, EdgeLabels: 3})
	g := open(t, input)
	lists, r := listsOf(g, input), rand.New(rand.NewPCG(2, 2))
	starts := []int{0}
	for v, list := range lists {
		starts = append(starts, starts[v]+len(list))
	}
	vertices, arcs := len(lists), starts[len(lists)]

	// If v is drawn by degree, a uniform arc from it is a uniform arc.
	anyArc := func(v uint32) int { return starts[v] + r.IntN(len(lists[v])) }
	arc := func(u, v uint32, err error) int { return starts[u] + slices.Index(lists[u], must(v, err)) }
	batched := func(query func([]uint64, []uint32) error) uint32 {
		out := make([]uint32, 1)
		err := query([]uint64{r.Uint64()}, out)
		return must(out[0], err)
	}
	for _, test := range []struct {
		name     string
		uniform  bool
		outcomes int
		draw     func() int
	}{
		{"RandomVertex", true, vertices, func() int { return int(must(g.RandomVertex(r))) }},
		{"RandomVertices", true, vertices, func() int { return int(batched(g.RandomVertices)) }},
		{"a vertex by degree", false, vertices, func() int { return int(must(g.WeightedVertex(r))) }},
		{"WeightedVertex", true, arcs, func() int { return anyArc(must(g.WeightedVertex(r))) }},
		{"WeightedVertices", true, arcs, func() int { return anyArc(batched(g.WeightedVertices)) }},
		{"an edge of a uniform vertex", false, arcs, func() int { return anyArc(must(g.RandomVertex(r))) }},
		{"RandomEdge", true, arcs, func() int { return arc(g.RandomEdge(r)) }},
		{"RandomEdges", true, arcs, func() int {
			us, vs := []uint32{mmapgraph.None}, []uint32{mmapgraph.None}
			err := g.RandomEdges([]uint64{r.Uint64()}, us, vs)
			return arc(us[0], vs[0], err)
		}},
		{"an edge that is turned upwards one time in ten", false, arcs, func() int {
			u, v, err := g.RandomEdge(r)
			if r.IntN(10) == 0 {
				u, v = min(u, v), max(u, v)
			}
			return arc(u, v, err)
		}},
	} {
		counts := make([]int, test.outcomes)
		for range 50_000 {
			counts[test.draw()]++
		}
		if err := brute.CheckUniform(counts); (err == nil) != test.uniform {
			t.Errorf("%s: uniform should be %t, but the test says %v", test.name, test.uniform, err)
		}
	}
}
