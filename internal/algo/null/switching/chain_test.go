package switching_test

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func generated(t testing.TB, g brute.Graph) network { return split(t, testgraph.Build(t, g).Graph) }

func TestLargerGraphsKeepTheirDegreesAndTriads(t *testing.T) {
	for seed := range uint64(8) {
		n := generated(t, brute.Skewed(seed, 30, brute.RandomMix(seed)))
		real := n.matrix(n.edges)
		for _, null := range switching.Names() {
			model, chain := n.model(t, switching.Options{Null: null, Seed: seed, Switches: 5})
			random := n.matrix(draw(t, model, chain, 0))
			if !maps.Equal(random.degrees(), real.degrees()) || random.key() == real.key() {
				t.Errorf("seed %d, %s: the degrees have changed, or the graph has not", seed, null)
			}
			if null == switching.Triads && n.triads(random) != n.triads(real) {
				t.Errorf("seed %d: the triads have changed", seed)
			}
		}
	}
}

// The graph is large enough for some buckets of the table to overflow.
func TestTheTableMakesTheSameMovesAsTheMatrix(t *testing.T) {
	for _, isDirected := range []bool{false, true} {
		n := generated(t, brute.RandomGraph(1, 700, 0.1, brute.Mix{Directed: isDirected}))
		model, withMatrix := n.model(t, switching.Options{Null: switching.Degrees, Switches: 4})
		withTable := switching.NewChain(n.Frame, false)
		withTable.UseTable()
		overflowed := false
		for i := range 6 {
			if !slices.Equal(draw(t, model, withMatrix, i), draw(t, model, withTable, i)) {
				t.Fatalf("directed %v: graph %d differs", isDirected, i)
			}
			overflowed = overflowed || withTable.Overflows()
		}
		if !overflowed {
			t.Errorf("directed %v: no bucket overflowed", isDirected)
		}
	}
}

func TestAGraphDependsOnlyOnTheSeedAndItsNumber(t *testing.T) {
	n := generated(t, brute.Skewed(1, 30, brute.Mix{Directed: true}))
	for _, null := range switching.Names() {
		model, used := n.model(t, switching.Options{Null: null, Seed: 7, Switches: 3})
		other := slices.Clone(draw(t, model, used, 0))
		want := draw(t, model, switching.NewChain(n.Frame, null == switching.Triads), 1)
		if !slices.Equal(draw(t, model, used, 1), want) || slices.Equal(other, want) {
			t.Errorf("%s: a used chain draws another graph than a new one, or two numbers give one graph", null)
		}
	}
}

func TestDiagnosis(t *testing.T) {
	sparse := generated(t, brute.RandomGraph(1, 200, 0.03, brute.Mix{}))
	model, _ := sparse.model(t, switching.Options{Null: switching.Degrees})
	// In the limit, about one real edge in 30 is there by chance.
	if d := model.Diagnosis; !d.Settled || float64(d.Enough)*d.Accepted < 6 || d.Kept > 0.08 || model.Sweeps != d.Enough || model.Warnings() != nil {
		t.Errorf("a sparse graph: %+v, %q", d, model.Warnings())
	}
	dense, _ := generated(t, brute.RandomGraph(1, 40, 0.7, brute.Mix{})).model(t, switching.Options{Null: switching.Degrees})
	if dense.Sweeps < 3*model.Sweeps {
		t.Errorf("a dense graph, in which most switches are refused, gets only %d sweeps", dense.Sweeps)
	}
	for want, c := range map[string]struct {
		network
		switching.Options
	}{
		"--switches 1 is below":     {sparse, switching.Options{Null: switching.Degrees, Switches: 1}},
		"the graph barely moves":    {parse(t, "ab ac ad ae bc bd", undirected), switching.Options{Null: switching.Degrees}},
		"the triangles barely move": {parse(t, "ab ac ad ae bc bd be cd ce de fg hi jk lm no pq rs tu", undirected), switching.Options{Null: switching.Triads}},
	} {
		if model, _ := c.model(t, c.Options); !strings.Contains(strings.Join(model.Warnings(), "\n"), want) {
			t.Errorf("got the warnings %q, want %q", model.Warnings(), want)
		}
	}
}

func TestALongWalkEndsWithItsContext(t *testing.T) {
	n := parse(t, "ab bc ca de ef fd", undirected)
	for _, null := range switching.Names() {
		model, chain := n.model(t, switching.Options{Null: null})
		model.Sweeps = switching.MostSwitches
		ctx, cancel := context.WithCancel(t.Context())
		go cancel()
		if err := model.Draw(ctx, chain, 0); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", null, err)
		}
	}
}

func BenchmarkSweep(b *testing.B) {
	n := generated(b, brute.RandomGraph(1, 3000, 0.005, brute.Mix{}))
	for _, name := range []string{"matrix", "table", "triads"} {
		b.Run(name, func(b *testing.B) {
			chain := switching.NewChain(n.Frame, name == "triads")
			if name == "table" {
				chain.UseTable()
			}
			if name == "triads" {
				_, chain = n.model(b, switching.Options{Null: switching.Triads, Switches: 1})
			}
			chain.Start(n.edges, rng.NewKey(1).Stream(0))
			b.ReportAllocs()
			for b.Loop() {
				if err := chain.Sweep(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(n.edges)), "ns/step")
		})
	}
}
