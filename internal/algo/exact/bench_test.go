package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// skewedGraph returns a graph with hubs and clusters. Each new vertex joins both ends
// of a few earlier edges.
func skewedGraph(t testing.TB, vertices uint32) *csr.Graph {
	r := rand.New(rand.NewPCG(1, 2))
	g := brute.Graph{N: int(vertices), Edges: []brute.Edge{{From: 0, To: 1}}}
	for v := uint32(2); v < vertices; v++ {
		for earlier, n := len(g.Edges), 1+r.IntN(5); n > 0; n-- {
			e := g.Edges[r.IntN(earlier)]
			g.Edges = append(g.Edges, brute.Edge{From: v, To: e.From}, brute.Edge{From: v, To: e.To})
		}
	}
	return testgraph.Build(t, g).Graph
}

// Between them, these take every inner loop: both shortcuts, wedges, a tail of one
// vertex and of several, differences, and a pin.
var loopMotifs = []string{"K3", "K5", "C4", "K2,3", "diamond", "bull", "a-b,b-c,c-a,c-d,a!-d", `a="1"-b,b-c,c-d,d-e,e-a`}

func TestCountingAllocatesNothing(t *testing.T) {
	g := skewedGraph(t, 300)
	for _, text := range loopMotifs {
		m, r := bind(g, parse(text)), newRun(t.Context(), g, Options{Threads: 1})
		s := m.firstSearch(m.orders())
		newCounter := s.walkerCounter
		if s.shortcut != nil {
			s.takeShortcut(1000) // so that some lists are cached and some are not
			newCounter = s.shortcutCounter
		}
		must(s.count(r))
		err := r.alone(func(m *meter) {
			count, _ := newCounter(m)
			allocations := testing.AllocsPerRun(3, func() { // its first run grows the buffers
				for _, task := range s.tasks {
					count(task)
				}
			})
			if allocations > 0 {
				t.Errorf("%s: %v allocations in a count", text, allocations)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func benchmarkMotifs(b *testing.B, texts []string, run func(b *testing.B, m *Matcher, o Options)) {
	g := skewedGraph(b, 20_000)
	for _, text := range texts {
		p := bind(g, parse(text)).Pattern
		b.Run(text, func(b *testing.B) {
			for b.Loop() {
				run(b, New(p), Options{Threads: 1, Memory: noFormula})
			}
		})
	}
}

func BenchmarkCount(b *testing.B) {
	benchmarkMotifs(b, loopMotifs, func(b *testing.B, m *Matcher, o Options) { must(m.Count(b.Context(), o)) })
}

func BenchmarkPredictWork(b *testing.B) {
	benchmarkMotifs(b, loopMotifs, func(b *testing.B, m *Matcher, _ Options) { must(m.PredictWork(b.Context())) })
}

func discard([]uint32) error { return nil }

func BenchmarkList(b *testing.B) {
	benchmarkMotifs(b, []string{"K3", "K5"}, func(b *testing.B, m *Matcher, o Options) { must(m.List(b.Context(), o, discard)) })
}

func BenchmarkSample(b *testing.B) {
	benchmarkMotifs(b, []string{"S3", "K4", "bull"}, func(b *testing.B, m *Matcher, o Options) {
		must(m.Sample(b.Context(), o, rng.NewKey(1), 10_000, discard))
	})
}

func BenchmarkCountAtEach(b *testing.B) {
	benchmarkMotifs(b, []string{"K3", "C4"}, func(b *testing.B, m *Matcher, o Options) {
		must(m.CountAtEach(b.Context(), o, 0, func(uint32, *big.Int) error { return nil }))
	})
}

func BenchmarkJoinTree(b *testing.B) {
	g := brute.RandomGraph(1, 2000, 0.01, brute.Mix{Directed: true, EdgeLabels: 2})
	m := bind(testgraph.Build(b, g).Graph, must(motif.ParseJoin("r0(a,b), r1(b,c), r0(c,d), r1(d,e)")))
	for b.Loop() {
		must(m.newJoinTree().count(newRun(b.Context(), m.Graph, Options{Threads: 1})))
	}
}
