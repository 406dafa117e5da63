package exact

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// This checks the definition itself, without brute force's own idea of a pin.
func TestPinnedCountIsTheCopiesThroughTheVertex(t *testing.T) {
	g := brute.Skewed(2, 14, brute.Mix{})
	file := testgraph.Build(t, g)
	for _, text := range []string{"K3", "C4", "P4", "S3", "bull", "house"} {
		m := parse(text)
		copies := brute.Copies(g, m)
		for x, name := range m.VertexNames {
			orbit := m.Orbit(x, 0).Members()
			for _, v := range file.Original([]uint32{0, 7, uint32(file.Vertices - 1)}) {
				var want int64
				for _, placement := range copies {
					if slices.ContainsFunc(orbit, func(y int) bool { return placement[y] == v }) {
						want++
					}
				}
				pinned := must(m.At(name, strconv.Itoa(int(v))))
				if got := countOf(t, bind(file.Graph, pinned)); got.Int64() != want {
					t.Errorf("%v: counted %v, want %d", pinned, got, want)
				}
			}
		}
	}
}

func TestPinnedSearchStaysNearThePin(t *testing.T) {
	const n = 30_000
	g := brute.Graph{N: n} // a ring in which each vertex is joined to the next two
	for v := range uint32(n) {
		g.Edges = append(g.Edges, brute.Edge{From: v, To: (v + 1) % n}, brute.Edge{From: v, To: (v + 2) % n})
	}
	file := testgraph.Build(t, g).Graph
	for text, want := range map[string]int64{
		`a="500"-b,b-c,c-a`:         3,
		`a="500"-b,b-c,c-d,d-a`:     4,
		`a="500"-b,b-c,c-d,d-e,e-a`: 5,
		`a="500"-b,b-c,c-d="505"`:   3,
		`a="500"-b,b-c,a!-c`:        6,
	} {
		m := bind(file, parse(text))
		got := must(m.Count(t.Context(), Options{}))
		listed, cost := listOf(t, m, 2)
		if got.Count.Int64() != want || len(listed) != int(want)*m.K {
			t.Errorf("%s: counted %v and listed %d, want %d", text, got.Count, len(listed)/m.K, want)
		}
		if queries := max(got.Queries.Total(), cost.Queries.Total()); queries > n/10 {
			t.Errorf("%s: took %d queries", text, queries)
		}
	}
}

func TestUnknownPinIsAnError(t *testing.T) {
	_, err := pattern.Bind(denseGraph(t), parse(`a-b="TP53"`))
	if !errors.Is(err, pattern.ErrMismatch) || !errors.Is(err, csr.ErrNoVertex) ||
		!strings.Contains(err.Error(), `cannot pin b: the graph has no vertex with the id "TP53"`) {
		t.Errorf("got %v", err)
	}
}
