package adjacency_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func load(t testing.TB, file *testgraph.Graph, o adjacency.Options) *adjacency.Graph {
	t.Helper()
	g, err := adjacency.Load(t.Context(), file.Graph, o)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// labelsBetween returns the labels whose layer of a kind has w in the list of v.
func labelsBetween(file *testgraph.Graph, kind layout.Kind, v, w uint32) (labels []layout.Label) {
	for i := range layout.Label(file.EdgeLabelCount) {
		if file.Set(layout.SetKey{Label: i + 1, Kind: kind}).Has(v, w) {
			labels = append(labels, i+1)
		}
	}
	return labels
}

func TestLoadAgreesWithTheFile(t *testing.T) {
	for _, directed := range []bool{false, true} {
		// The graph has entries enough for two threads.
		file := testgraph.Build(t, brute.RandomGraph(1, 100, 0.45, brute.Mix{Directed: directed, EdgeLabels: 3, VertexLabels: 2, Loops: true}))
		g := load(t, file, adjacency.Options{Directions: true, EdgeLabels: true, VertexLabels: true, Threads: 2})
		if g.FirstEdge[g.Vertices()] != file.Pairs || (g.Directions != nil) != directed {
			t.Fatalf("%d edges of %d; %d directions", g.FirstEdge[g.Vertices()], file.Pairs, len(g.Directions))
		}
		for v := range g.Vertices() {
			if g.Degree(v) != file.Degree(v) || g.VertexLabels[v] != file.VertexLabel(v) {
				t.Fatalf("vertex %d has the wrong degree or label", v)
			}
			for i, w := range g.List(v) {
				entry := g.Offsets[v] + uint64(i)
				if w != file.Neighbor(v, uint32(i)) || (w > v) != (entry >= g.FirstHigher(v)) {
					t.Fatalf("neighbour %d of %d is %d", i, v, w)
				}
				want := adjacency.LabelSet{Out: labelsBetween(file, layout.Either, v, w)}
				if directed {
					want = adjacency.LabelSet{Out: labelsBetween(file, layout.Out, v, w), In: labelsBetween(file, layout.In, v, w)}
					if d := g.Directions[entry]; (d&adjacency.Out != 0) != (want.Out != nil) || (d&adjacency.In != 0) != (want.In != nil) {
						t.Fatalf("%d to %d has the direction %d, and the labels %v", v, w, d, want)
					}
				}
				if got := g.LabelSets[g.EdgeLabels[entry]]; !slices.Equal(got.Out, want.Out) || !slices.Equal(got.In, want.In) {
					t.Fatalf("%d to %d has the labels %v, want %v", v, w, got, want)
				}
			}
		}
	}
}

func TestLoadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := adjacency.Load(ctx, testgraph.Build(t, brute.Skewed(1, 20, brute.Mix{})).Graph, adjacency.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRefillRestoresTheLists(t *testing.T) {
	for _, directed := range []bool{false, true} {
		want := load(t, testgraph.Build(t, brute.Skewed(2, 60, brute.Mix{Directed: directed})), adjacency.Options{Directions: true})
		edges, oneWay := want.EdgeList()
		random := rand.New(rand.NewPCG(1, 2))
		for _, part := range [][]adjacency.Edge{edges[:oneWay], edges[oneWay:]} {
			random.Shuffle(len(part), func(i, j int) { part[i], part[j] = part[j], part[i] })
		}
		g := want.Clone()
		clear(g.Neighbors)
		clear(g.Directions)
		clear(g.FirstEdge)
		if allocations := testing.AllocsPerRun(2, func() { g.Refill(edges, oneWay) }); allocations > 0 {
			t.Errorf("%v allocations", allocations)
		}
		if !reflect.DeepEqual(g.Clone(), want) {
			t.Errorf("directed %v: the refilled graph differs", directed)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	file := testgraph.Build(b, brute.Skewed(1, 2000, brute.Mix{}))
	for b.Loop() {
		load(b, file, adjacency.Options{})
	}
}

func BenchmarkRefill(b *testing.B) {
	g := load(b, testgraph.Build(b, brute.Skewed(1, 2000, brute.Mix{})), adjacency.Options{})
	edges, oneWay := g.EdgeList()
	for b.Loop() {
		g.Refill(edges, oneWay)
	}
}

func TestPassVisitsEachVertexOnce(t *testing.T) {
	// Pass reads only the offsets. These make 147 pieces, of which some are empty.
	const vertices, leaves = 1000, 100_000
	g := &adjacency.Graph{Offsets: make([]uint64, vertices+1), LowerCount: make([]uint32, vertices)}
	for v := range uint64(vertices) {
		g.Offsets[v+1] = g.Offsets[v] + 200 + leaves*(v/(vertices-1))
	}
	g.Neighbors = make([]uint32, g.Offsets[vertices])
	for _, p := range []adjacency.Pass{{}, {Threads: 3}, {Interleave: true}, {Threads: 3, Interleave: true}} {
		visits := make([]int, vertices)
		p.Visit = func(_ int, first, end uint32) {
			for v := first; v < end; v++ {
				visits[v]++
			}
		}
		if err := p.Run(t.Context(), g); err != nil || slices.Min(visits) != 1 || slices.Max(visits) != 1 {
			t.Errorf("%d threads, interleaved %v: from %d to %d visits, %v", p.Threads, p.Interleave, slices.Min(visits), slices.Max(visits), err)
		}
	}
}

func TestLoadFindsDamageWithoutChecksums(t *testing.T) {
	file := testgraph.Build(t, brute.Skewed(1, 30, brute.Mix{}))
	sound := load(t, file, adjacency.Options{})
	data, err := os.ReadFile(file.Path())
	if err != nil {
		t.Fatal(err)
	}
	refused := 0
	for bit := 8 * file.ListAt(0); bit < 8*file.ListAt(sound.Vertices()-1); bit++ {
		damaged := slices.Clone(data)
		damaged[bit/8] ^= 1 << (bit % 8)
		unchecked, err := csr.FromBytes(damaged, false)
		if err != nil {
			t.Fatal(err)
		}
		switch g, err := adjacency.Load(t.Context(), unchecked, adjacency.Options{}); {
		case errors.Is(err, layout.ErrCorrupt):
			refused++
		case err != nil || !slices.Equal(g.Neighbors, sound.Neighbors):
			t.Fatalf("with bit %d flipped, the lists changed, and the error is %v", bit, err)
		}
	}
	if refused == 0 {
		t.Error("no flip was refused")
	}
}
