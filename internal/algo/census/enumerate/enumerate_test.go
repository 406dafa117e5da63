package enumerate

import (
	"context"
	"errors"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/wide"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func load(t testing.TB, graph brute.Graph) *adjacency.Graph {
	g, err := adjacency.Load(t.Context(), testgraph.Build(t, graph).Graph, adjacency.Options{Directions: true})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestCountsAgreeWithBruteForce(t *testing.T) {
	const shapesChecked = 25 // of those with a copy, and as many of all
	for _, size := range []struct {
		k        int
		directed bool
	}{{3, false}, {4, false}, {6, false}, {8, false}, {3, true}, {5, true}} {
		c := catalog.Of(size.k, size.directed)
		// The arcs are there in any case, for an undirected census to ignore.
		graph := brute.RandomGraph(uint64(size.k), 11, 0.45, brute.Mix{Directed: true, Loops: true})
		induced, err := Count(t.Context(), load(t, graph), c, Options{Threads: 3})
		if err != nil {
			t.Fatal(err)
		}
		plain, checkedFound := Plain(c, induced), 0
		for shape, n := range induced {
			if n > 0 && checkedFound < shapesChecked {
				checkedFound++
			} else if shape%(1+c.Len()/shapesChecked) != 0 {
				continue
			}
			if m := c.Motif(shape, true); int(n) != len(brute.Copies(graph, m)) {
				t.Errorf("%v has %d induced copies, not %d", m, len(brute.Copies(graph, m)), n)
			}
			if m := c.Motif(shape, false); plain[shape] != wide.From(uint64(len(brute.Copies(graph, m)))) {
				t.Errorf("%v has %d copies, not %v", m, len(brute.Copies(graph, m)), plain[shape])
			}
		}
		if checkedFound == 0 {
			t.Errorf("%+v: no shape has a copy", size)
		}
	}
}

func TestCancellingEndsASearchOfAnyLength(t *testing.T) {
	g := load(t, brute.RandomGraph(1, 200, 0.5, brute.Mix{}))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Count(ctx, g, catalog.Of(8, false), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func BenchmarkCount(b *testing.B) {
	g, c := load(b, brute.Skewed(1, 60, brute.Mix{})), catalog.Of(6, false)
	var sets uint64
	for b.Loop() {
		counts, _ := Count(b.Context(), g, c, Options{})
		for _, n := range counts {
			sets += n
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(sets), "ns/set")
}
