package testgraph

import (
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func TestOriginalUndoesTheNumbering(t *testing.T) {
	g := Build(t, brute.Graph{N: 9, Edges: []brute.Edge{{From: 4, To: 8}, {From: 4, To: 2}, {From: 6, To: 6}}})
	// The loop's vertex has the least degree, and the centre the most.
	if got := g.Original([]uint32{0, 3}); g.Vertices != 4 || !slices.Equal(got, []uint32{6, 4}) {
		t.Errorf("%d vertices, whose first and last are %v", g.Vertices, got)
	}
}

func BenchmarkBuild(b *testing.B) {
	g := brute.RandomGraph(1, 20, 0.3, brute.Mix{})
	for i := range b.N {
		if built := Build(b, g); i == 0 && built.Pairs == 0 {
			b.Fatal("the graph has no edges")
		}
	}
}
