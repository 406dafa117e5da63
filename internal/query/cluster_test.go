package query

import (
	"context"
	"errors"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func init() { firstClusterRound = 1 << 10 }

func options(algorithm string) Options {
	return Options{Algorithm: algorithm, Epsilon: DefaultEpsilon, Delta: DefaultDelta, Seed: 1}
}

func parse(t *testing.T, text string) *motif.Motif {
	m, err := motif.Parse(text, false)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func holds(r Result, count int) bool {
	n := big.NewInt(int64(count))
	return r.Lower.Cmp(n) <= 0 && n.Cmp(r.Upper) <= 0
}

// A local cluster runs its tasks one after another, but for one that is too slow.
type local struct{ tasks, slow, rounds int }

func (c *local) Tasks() int { return c.tasks }

func (c *local) Run(ctx context.Context, input []byte) (outputs [][]byte, err error) {
	c.rounds++
	outputs = make([][]byte, c.tasks)
	for task := range outputs {
		if outputs[task], err = Work(ctx, input, task, 2); err != nil {
			return nil, err
		}
	}
	if c.slow > 0 {
		outputs[c.slow], err = nil, context.DeadlineExceeded
	}
	return outputs, err
}

func on(c *local, o Options) Options {
	o.Cluster = c
	return o
}

func TestClusterMakesTheSameFixedAttempts(t *testing.T) {
	g := testgraph.Build(t, brute.Skewed(1, 40, brute.Mix{Directed: true})).Graph
	triads := CensusQuestion{K: 3, Induced: true}
	for _, algorithm := range []string{algo.Auto, "ber"} {
		o := options(algorithm)
		o.Attempts, o.Epsilon = 3001, 0.2
		want, errWant := Census(t.Context(), g, triads, o)
		got, err := Census(t.Context(), g, triads, on(&local{tasks: 3}, o))
		for i := range got {
			got[i].Work, want[i].Work = 0, 0
		}
		if err != nil || errWant != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v\nwant %v, %v", algorithm, got, err, want, errWant)
		}
	}
}

func TestClusterCountsInRoundsWhateverItsSize(t *testing.T) {
	graph, m := brute.Skewed(2, 60, brute.Mix{}), parse(t, "C4")
	g, o := testgraph.Build(t, graph).Graph, options("fgp")
	o.Epsilon = 0.03
	one, three := &local{tasks: 1}, &local{tasks: 3}
	a, errA := Count(t.Context(), g, m, on(one, o))
	b, errB := Count(t.Context(), g, m, on(three, o))
	if errA != nil || errB != nil || !reflect.DeepEqual(a.Estimate, b.Estimate) || !a.Converged || !holds(a, len(brute.Copies(graph, m))) || one.rounds < 2 {
		t.Errorf("after %d rounds: %v, %v and %v, %v", one.rounds, a.Estimate, errA, b.Estimate, errB)
	}
}

func TestCutRoundCountsOnlyTheTasksBeforeASlowOne(t *testing.T) {
	g, o := testgraph.Build(t, brute.Skewed(2, 30, brute.Mix{})).Graph, options(algo.Auto)
	o.Attempts = 4000
	r, err := Count(t.Context(), g, parse(t, "C4"), on(&local{tasks: 4, slow: 1}, o))
	if !Cut(err) || r.Attempts != 1000 || r.Converged {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestClusterDrawsUniformCopiesWhateverItsSize(t *testing.T) {
	graph, m := brute.Skewed(3, 16, brute.Mix{}), parse(t, "paw")
	g, index := testgraph.Build(t, graph), brute.NewIndex(graph, m)
	n := 40 * len(index.Copies)
	draw := func(tasks int) (copies [][]uint32) {
		r, err := Sample(t.Context(), g.Graph, m, on(&local{tasks: tasks}, options(algo.Auto)), uint64(n), func(flat []uint32) error {
			copies = slices.AppendSeq(copies, slices.Chunk(g.Original(flat), m.K))
			return nil
		})
		if err != nil || len(copies) != n || r.Copies != uint64(n) {
			t.Fatalf("drew %d of %d: %v", len(copies), n, err)
		}
		return copies
	}
	copies := draw(3)
	counts, err := index.Tally(copies)
	if err := errors.Join(err, brute.CheckUniform(counts)); err != nil || !reflect.DeepEqual(copies, draw(1)) {
		t.Errorf("the copies are not uniform, or depend on the tasks: %v", err)
	}
	if twice, _ := index.Tally(slices.Concat(copies[:n/4], copies[:n/4], copies[:n/4], copies[:n/4])); brute.CheckUniform(twice) == nil {
		t.Error("tasks that repeated each other would not be noticed")
	}
}

func TestClusterEndsWithoutCopies(t *testing.T) {
	var bipartite brute.Graph
	for _, e := range brute.RandomGraph(1, 200, 0.1, brute.Mix{}).Edges {
		bipartite.Edges = append(bipartite.Edges, brute.Edge{From: e.From, To: 200 + e.To})
	}
	bipartite.N = 400
	g, m, c := testgraph.Build(t, bipartite).Graph, parse(t, "C9"), &local{tasks: 2}
	if r, err := Count(t.Context(), g, m, on(c, options(algo.Auto))); err != nil || !r.Exact || r.Upper.Sign() != 0 {
		t.Errorf("got %+v, %v", r, err)
	}
	if _, err := Sample(t.Context(), g, m, on(c, options(algo.Auto)), 1, nil); !errors.Is(err, driver.ErrNoCopies) || c.rounds < 2 {
		t.Errorf("got %v after %d rounds", err, c.rounds)
	}
}
