package adjacency_test

import (
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestEachEntryGetsTheTrianglesAndTheNumberOfItsEdge(t *testing.T) {
	g := load(t, testgraph.Build(t, brute.Skewed(1, 300, brute.Mix{})), adjacency.Options{})
	triangles, err := g.CountTriangles(t.Context(), adjacency.Pass{Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	numbers := g.EdgeNumbers()
	for v := range g.Vertices() {
		for i, w := range g.List(v) {
			entry, lower, higher := g.Offsets[v]+uint64(i), min(v, w), max(v, w)
			if want := sorted.Count(g.List(v), g.List(w)); int(triangles[entry]) != want {
				t.Fatalf("%d-%d has %d triangles, want %d", v, w, triangles[entry], want)
			}
			if want := int(g.FirstEdge[lower]) + slices.Index(g.Higher(lower), higher); int(numbers[entry]) != want {
				t.Fatalf("%d-%d has the number %d, want %d", v, w, numbers[entry], want)
			}
		}
	}
}

func BenchmarkCountTriangles(b *testing.B) {
	g := load(b, testgraph.Build(b, brute.Skewed(1, 2000, brute.Mix{})), adjacency.Options{})
	for b.Loop() {
		if _, err := g.CountTriangles(b.Context(), adjacency.Pass{}); err != nil {
			b.Fatal(err)
		}
	}
}
