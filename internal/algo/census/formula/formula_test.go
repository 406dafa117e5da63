package formula

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// everyMotif returns the motifs of the censuses from 3 to k vertices, plain and induced.
func everyMotif(k int, directed bool) (motifs []*motif.Motif) {
	for size := minVertices; size <= k; size++ {
		motifs = slices.Concat(motifs, must(motif.Census(size, directed, false)), must(motif.Census(size, directed, true)))
	}
	return motifs
}

func checkAgainstBruteForce(t *testing.T, g brute.Graph, motifs []*motif.Motif) {
	t.Helper()
	counts := must(Count(t.Context(), testgraph.Build(t, g).Graph, motifs, Options{Threads: 1}))
	for i, m := range motifs {
		if want := len(brute.Copies(g, m)); counts[i].Cmp(big.NewInt(int64(want))) != 0 {
			t.Errorf("%s (%s, induced %v): counted %v, want %d", m.Name, m.Title, m.Induced, counts[i], want)
		}
	}
}

func TestGraphletsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(3) {
		checkAgainstBruteForce(t, brute.RandomGraph(seed, 10, 0.3+0.25*float64(seed), brute.Mix{Loops: true}), everyMotif(5, false))
	}
	checkAgainstBruteForce(t, brute.Skewed(1, 18, brute.Mix{Directed: true, EdgeLabels: 2}), everyMotif(5, false))
}

// Sparse graphs have the vertices with one lower neighbour, or none, at which a pass takes a shortcut.
func TestGraphletsOfSparseGraphsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(12) {
		g := brute.RandomGraph(seed, 24, 0.1, brute.Mix{})
		for corner := range uint32(3) {
			g.Edges = append(g.Edges, brute.Edge{From: corner, To: (corner + 1) % 3})
		}
		checkAgainstBruteForce(t, g, must(motif.Census(5, false, false)))
	}
}

func TestDirectedMotifsAgreeWithBruteForce(t *testing.T) {
	mix := brute.Mix{Directed: true, Loops: true}
	checkAgainstBruteForce(t, brute.RandomGraph(1, 11, 0.7, mix), everyMotif(4, true))
	checkAgainstBruteForce(t, brute.Skewed(2, 16, mix), everyMotif(4, true))
}

func TestCountsDoNotDependOnHubsOrRows(t *testing.T) {
	defer func(degree uint32, rows int) { minHubDegree, maxMateRows = degree, rows }(minHubDegree, maxMateRows)
	for _, g := range []brute.Graph{brute.Skewed(1, 18, brute.Mix{}), brute.Skewed(2, 200, brute.Mix{}), brute.RandomGraph(3, 150, 0.5, brute.Mix{})} {
		file, motifs := testgraph.Build(t, g).Graph, must(motif.Census(5, false, false))
		minHubDegree, maxMateRows = math.MaxUint32, math.MaxInt
		want := fmt.Sprint(must(Count(t.Context(), file, motifs, Options{})))
		for _, rank := range []uint64{1, 3, 8, file.Vertices} {
			minHubDegree, maxMateRows = file.Degree(uint32(file.Vertices-rank)), int(rank)
			if got := fmt.Sprint(must(Count(t.Context(), file, motifs, Options{}))); got != want {
				t.Errorf("%d vertices, hubs from degree %d: got %s, want %s", g.N, minHubDegree, got, want)
			}
		}
	}
}

func TestEachMotifAloneGetsThePassesThatItNeeds(t *testing.T) {
	file := testgraph.Build(t, brute.Skewed(3, 40, brute.Mix{Directed: true})).Graph
	motifs := slices.Concat(everyMotif(5, false), everyMotif(3, true))
	together := must(Count(t.Context(), file, motifs, Options{}))
	for i, m := range motifs {
		if alone := must(Count(t.Context(), file, motifs[i:i+1], Options{}))[0]; alone.Cmp(together[i]) != 0 {
			t.Errorf("%s: %v alone, and %v with the others", m.Name, alone, together[i])
		}
	}
}

// multipartite returns the complete multipartite graph with parts of these sizes.
func multipartite(sizes ...int) (g brute.Graph) {
	for _, size := range sizes {
		for v := g.N; v < g.N+size; v++ {
			for u := range g.N {
				g.Edges = append(g.Edges, brute.Edge{From: uint32(u), To: uint32(v)})
			}
		}
		g.N += size
	}
	return g
}

// copiesInMultipartite counts the induced copies of m in that graph, by the parts
// into which a placement puts the vertices.
func copiesInMultipartite(m *motif.Motif, sizes []int) *big.Int {
	// A part of the motif can go to any part of the graph that no other has taken.
	var groups []motif.VertexSet
	for v := range m.K {
		group := motif.FirstVertices(m.K) &^ m.Adjacent(v)
		for u := range group.All() {
			if m.Adjacent(u) != m.Adjacent(v) {
				return new(big.Int)
			}
		}
		if group.First() == v {
			groups = append(groups, group)
		}
	}
	placements := make([]*big.Int, 1<<len(groups)) // by the groups that are placed
	for i := range placements {
		placements[i] = new(big.Int)
	}
	placements[0].SetInt64(1)
	for _, size := range sizes {
		for placed := len(placements) - 1; placed > 0; placed-- {
			for i, group := range groups {
				if placed>>i&1 != 0 && size >= group.Size() {
					ways := new(big.Int).MulRange(int64(size-group.Size()+1), int64(size))
					placements[placed].Add(placements[placed], ways.Mul(ways, placements[placed&^(1<<i)]))
				}
			}
		}
	}
	all := placements[len(placements)-1]
	return all.Quo(all, new(big.Int).SetUint64(m.AutomorphismCount()))
}

func TestMultipartiteGraphsHaveTheirKnownCounts(t *testing.T) {
	for name, sizes := range map[string][]int{
		"rows of several words":    {1, 2, 3, 4, 5, 10, 20, 30, 30, 35},
		"only hubs in common":      {1, 1, 3, 3000},
		"counts beyond 64 bits":    {1, 160_000},
		"more mates than get rows": {2, 3, 300},
	} {
		t.Run(name, func(t *testing.T) {
			defer func(rows int) { maxMateRows = rows }(maxMateRows)
			maxMateRows = 200
			motifs := slices.DeleteFunc(everyMotif(5, false), func(m *motif.Motif) bool { return !m.Induced })
			counts := must(Count(t.Context(), testgraph.Build(t, multipartite(sizes...)).Graph, motifs, Options{Threads: 3}))
			for i, m := range motifs {
				if want := copiesInMultipartite(m, sizes); counts[i].Cmp(want) != 0 {
					t.Errorf("%s: counted %v, want %v", m.Name, counts[i], want)
				}
			}
		})
	}
}

func loaded(t testing.TB, file *csr.Graph) *adjacency.Graph {
	return must(adjacency.Load(t.Context(), file, adjacency.Options{Directions: true}))
}

func TestEdgePassSurvivesTheEndOfItsFloor(t *testing.T) {
	g := loaded(t, testgraph.Build(t, brute.Skewed(1, 40, brute.Mix{})).Graph)
	j := newJob(g, Options{Threads: 1})
	c := newGraphletCounter(j, edgePass)
	if err := j.run(t.Context()); err != nil {
		t.Fatal(err)
	}
	want := c.plain
	c.workers[0].floor = 1<<32 - 100
	if err := j.run(t.Context()); err != nil || c.plain != want {
		t.Errorf("got %v, %v; want %v", c.plain, err, want)
	}
}

// switchEdges exchanges the heads of random pairs of edges, where that leaves the graph simple.
func switchEdges(edges []adjacency.Edge, random *rand.Rand) {
	adjacent := func(u, v uint32) bool {
		return u == v || slices.Contains(edges, adjacency.Edge{From: u, To: v}) || slices.Contains(edges, adjacency.Edge{From: v, To: u})
	}
	for range 4 * len(edges) {
		e, f := &edges[random.IntN(len(edges))], &edges[random.IntN(len(edges))]
		if !adjacent(e.From, f.To) && !adjacent(f.From, e.To) {
			e.To, f.To = f.To, e.To
		}
	}
}

func TestCounterIsReusable(t *testing.T) {
	g := loaded(t, testgraph.Build(t, brute.Skewed(4, 40, brute.Mix{Directed: true})).Graph)
	motifs := slices.Concat(everyMotif(5, false), everyMotif(4, true))
	reused := must(NewCounter(g, motifs, Options{Threads: 1}))
	edges, oneWay := g.EdgeList()
	random := rand.New(rand.NewPCG(1, 2))
	last := slices.Clone(must(reused.Count(t.Context())))
	for range 3 {
		switchEdges(edges, random)
		g.Refill(edges, oneWay)
		want := must(must(NewCounter(g, motifs, Options{Threads: 1})).Count(t.Context()))
		if !slices.Equal(must(reused.Count(t.Context())), want) || slices.Equal(want, last) {
			t.Fatal("a used counter differs from a new one, or the graph did not change")
		}
		last = want
	}
	if allocations := testing.AllocsPerRun(2, func() { must(reused.Count(t.Context())) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestProgressRisesAndCancellationStops(t *testing.T) {
	file := testgraph.Build(t, brute.Skewed(5, 300, brute.Mix{})).Graph
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var fractions []float64
	_, err := Census(ctx, file, Request{K: 5}, Options{Threads: 2, Progress: func(fraction float64) {
		fractions = append(fractions, fraction)
		if fraction > 0.2 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || !slices.IsSorted(fractions) || fractions[len(fractions)-1] > 0.9 {
		t.Errorf("got %v after %v", err, fractions)
	}
}

func TestRefusals(t *testing.T) {
	file := testgraph.Build(t, brute.Skewed(6, 40, brute.Mix{})).Graph
	for _, text := range []string{"K2", "C6", "ffl", "a-[x]-b-c", "a:x-b-c", "a-b-c,a!-c"} {
		m := must(motif.Parse(text, false))
		if _, err := Count(t.Context(), file, []*motif.Motif{m}, Options{}); Supports(file, m) || err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
	for _, r := range []Request{{K: 2}, {K: 6}, {K: 3, Directed: true}, {K: 3, ByLabel: true}, {K: 4, Disconnected: true}} {
		if _, err := Census(t.Context(), file, r, Options{}); err == nil {
			t.Errorf("%+v was accepted", r)
		}
	}
	enough := must(PredictCensus(file, Request{K: 5}, 1)).Bytes
	if _, err := Census(t.Context(), file, Request{K: 5}, Options{Threads: 8, Memory: enough}); err != nil {
		t.Errorf("with the memory for one thread: %v", err)
	}
	if _, err := Census(t.Context(), file, Request{K: 5}, Options{Memory: enough - 1}); !errors.Is(err, ErrMemory) {
		t.Errorf("with too little memory: %v", err)
	}
}

func BenchmarkCounter(b *testing.B) {
	g := loaded(b, testgraph.Build(b, brute.Skewed(1, 600, brute.Mix{Directed: true})).Graph)
	for _, r := range []Request{{K: 3}, {K: 4}, {K: 5}, {K: 3, Directed: true}, {K: 4, Directed: true}} {
		b.Run(fmt.Sprintf("k=%d,directed=%v", r.K, r.Directed), func(b *testing.B) {
			c := must(NewCounter(g, must(motif.Census(r.K, r.Directed, true)), Options{Threads: 1}))
			b.ReportAllocs()
			for b.Loop() {
				must(c.Count(b.Context()))
			}
		})
	}
}
