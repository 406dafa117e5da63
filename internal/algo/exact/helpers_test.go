package exact

import (
	"math/big"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) *motif.Motif { return must(motif.Parse(text, false)) }

func bind(g *csr.Graph, m *motif.Motif) *Matcher { return New(must(pattern.Bind(g, m))) }

// noFormula is too little memory for a count by formula, which has tests of its own.
const noFormula = 1

func countOf(t testing.TB, m *Matcher) *big.Int {
	t.Helper()
	result, err := m.Count(t.Context(), Options{Threads: 2, Memory: noFormula})
	if err != nil {
		t.Fatalf("%v: %v", m.Motif, err)
	}
	return result.Count
}

func planOf(t *testing.T, m *Matcher) string { return must(m.Predict(t.Context(), Options{})).Plan }

func collect(all *[]uint32) func([]uint32) error {
	return func(copies []uint32) error {
		*all = append(*all, copies...)
		return nil
	}
}

func listOf(t *testing.T, m *Matcher, threads int) (flat []uint32, cost driver.Cost) {
	t.Helper()
	cost = must(m.List(t.Context(), Options{Threads: threads}, collect(&flat)))
	return flat, cost
}

func sampleOf(t *testing.T, m *Matcher, threads, n int) (flat []uint32) {
	t.Helper()
	must(m.Sample(t.Context(), Options{Threads: threads}, rng.NewKey(1), uint64(n), collect(&flat)))
	return flat
}

// A trial is a motif in a graph, with its copies by brute force.
type trial struct {
	*Matcher
	graph *testgraph.Graph
	index *brute.Index
}

func (c trial) tally(t *testing.T, flat []uint32) []int {
	t.Helper()
	var placements [][]uint32
	for placement := range slices.Chunk(flat, c.K) {
		placements = append(placements, c.graph.Original(placement))
	}
	counts, err := c.index.Tally(placements)
	if err != nil {
		t.Fatalf("%v (%s): %v", c.Motif, planOf(t, c.Matcher), err)
	}
	return counts
}

// methods returns every method that the matcher might choose.
func (c trial) methods(t *testing.T) (methods []method) {
	if known := must(c.tables()); known != nil {
		methods = append(methods, known)
		if _, none := known.(noCopies); none {
			return methods
		}
	}
	if joinTree := c.newJoinTree(); joinTree != nil {
		methods = append(methods, joinTree)
	}
	if err := newRun(t.Context(), c.Graph, Options{}).alone(func(m *meter) {
		coreNumbers, reason := c.prune(m, c.NeedsOddCycle())
		if coreNumbers == nil {
			methods = append(methods, reason)
		}
		for _, o := range c.orders() {
			for _, o.descending = range []bool{false, true} {
				s := c.newSearch(o)
				if o.descending {
					s.coreNumbers, s.window = coreNumbers, 5
				}
				methods = append(methods, s)
			}
		}
	}); err != nil {
		t.Fatal(err)
	}
	return methods
}

func completeBipartite(left, right uint32) brute.Graph {
	g := brute.Graph{N: int(left + right)}
	for u := range left {
		for v := range right {
			g.Edges = append(g.Edges, brute.Edge{From: u, To: left + v})
		}
	}
	return g
}
