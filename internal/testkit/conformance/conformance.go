// Package conformance is the one suite that every algorithm must pass. It holds
// counts and copies against brute force, on small graphs that force every case.
//
// Many cases are counted roughly, to reach every path. A few of each kind (plain,
// directed, labelled and join) are counted and drawn closely enough to catch a bias of
// 5%. Each of those also runs its check on a biased twin, which must fail.
package conformance

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// An Instance is one motif in one graph, in each form that an algorithm may want.
type Instance struct {
	Graph   brute.Graph
	Motif   *motif.Motif
	File    *testgraph.Graph
	Pattern *pattern.Pattern
	Index   *brute.Index
}

// A Subject is an algorithm under test.
type Subject struct {
	// Takes reports whether it counts or samples a motif. If nil, it takes all.
	Takes func(m *motif.Motif, sampling bool) bool
	// Count must converge, unless Bounded is set.
	Count func(context.Context, *Instance, driver.Config) (confidence.Estimate, error)
	// Sample returns n placements, one after another, in the numbers of the
	// brute.Graph: see File.Original. It may be nil.
	Sample func(ctx context.Context, in *Instance, c driver.Config, n int) ([]uint32, error)
	// Bounded says that it has a fixed budget, and may end with a wide interval. Even
	// so, it must be given enough to converge if Epsilon is below 0.05.
	Bounded bool
	// Light leaves out the dear cases, as -short does.
	Light bool
}

// roughGoal has so small a Delta that a single miss is a fault.
var roughGoal = confidence.Goal{Epsilon: 0.2, Delta: brute.Significance}

// Run runs the suite.
func Run(t *testing.T, s Subject) {
	for _, c := range cases(s.light()) {
		if !s.takes(c.motif, false) {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			in := NewInstance(t, c.graph, c.motif)
			if err := checkHolds(s.counts(t, in, roughGoal, 1)[0], in); err != nil {
				t.Error(err)
			}
			// With so many draws, a copy that never comes up is a fault.
			if perCopy := 10 + int(math.Log(float64(len(in.Index.Copies)+1))); s.takes(c.motif, true) && len(in.Index.Copies) > 0 {
				if err := checkUniform(s.draws(t, in, 1, perCopy*len(in.Index.Copies)), in); err != nil {
					t.Error(err)
				}
			}
		})
	}
	t.Run("coverage and its biased twin", s.coverage)
	t.Run("a bias of 5% and its twins", s.biases)
	t.Run("threads change nothing", s.threads)
}

// NewInstance builds the file and finds the copies.
func NewInstance(t testing.TB, g brute.Graph, m *motif.Motif) *Instance {
	file := testgraph.Build(t, g)
	p, err := pattern.Bind(file.Graph, m)
	if errors.Is(err, pattern.ErrMismatch) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	return &Instance{g, m, file, p, brute.NewIndex(g, m)}
}

func (s Subject) light() bool { return s.Light || testing.Short() }

func (s Subject) takes(m *motif.Motif, sampling bool) bool {
	return (!sampling || s.Sample != nil) && (s.Takes == nil || s.Takes(m, sampling))
}

func (s Subject) counts(t *testing.T, in *Instance, goal confidence.Goal, runs int) []confidence.Estimate {
	estimates := make([]confidence.Estimate, runs)
	for seed := range estimates {
		e, err := s.Count(t.Context(), in, driver.Config{Goal: goal, Key: rng.NewKey(uint64(seed)), Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		count, _ := e.Count.Float64()
		lower, _ := e.Lower.Float64()
		upper, _ := e.Upper.Float64()
		near := max(count/lower, upper/count) <= 1+goal.Epsilon+1e-9 || upper == 0
		if lower > count || count > upper || e.Converged && !near || !e.Converged && !s.Bounded {
			t.Fatalf("seed %d: %v is not an estimate to within %g", seed, e, goal.Epsilon)
		}
		estimates[seed] = e
	}
	return estimates
}

func (s Subject) draws(t *testing.T, in *Instance, threads, n int) [][]uint32 {
	c := driver.Config{Goal: confidence.Goal{Epsilon: 0.01, Delta: 0.05}, Key: rng.NewKey(1), Threads: threads}
	copies, err := s.Sample(t.Context(), in, c, n)
	if err != nil || len(copies) != n*in.Motif.K {
		t.Fatalf("got %d of %d copies: %v", len(copies)/in.Motif.K, n, err)
	}
	return slices.Collect(slices.Chunk(copies, in.Motif.K))
}

func checkHolds(e confidence.Estimate, in *Instance) error {
	if truth := big.NewInt(int64(len(in.Index.Copies))); e.Lower.Cmp(truth) > 0 || truth.Cmp(e.Upper) > 0 {
		return fmt.Errorf("the count is %v, and the estimate %v", truth, e)
	}
	return nil
}

func checkCoverage(estimates []confidence.Estimate, in *Instance, delta float64) error {
	held := 0
	for _, e := range estimates {
		if checkHolds(e, in) == nil {
			held++
		}
	}
	if err := brute.CheckCoverage(held, len(estimates), delta); err != nil {
		return fmt.Errorf("the count is %v, and the first estimate %v: %w", len(in.Index.Copies), estimates[0], err)
	}
	return nil
}

func checkUniform(draws [][]uint32, in *Instance) error {
	counts, err := in.Index.Tally(draws)
	switch {
	case err != nil || len(counts) == 1:
		return err
	case slices.Contains(counts, 0):
		return fmt.Errorf("the copy %v is never drawn", in.Index.Copies[slices.Index(counts, 0)])
	}
	return brute.CheckUniform(counts)
}

// simple returns a triangle, or failing that a wedge, in a graph.
func (s Subject) simple(t *testing.T, g brute.Graph) *Instance {
	m := Motif("triangle")
	if !s.takes(m, false) {
		m = Motif("wedge")
	}
	return NewInstance(t, g, m)
}

// coverage runs on a graph that misleads an interval that trusts the variance seen.
func (s Subject) coverage(t *testing.T) {
	in, goal, runs := s.simple(t, hiddenCore()), confidence.Goal{Epsilon: 0.2, Delta: 0.1}, 60
	if s.light() {
		runs = 12
	}
	estimates := s.counts(t, in, goal, runs)
	if err := checkCoverage(estimates, in, goal.Delta); err != nil {
		t.Error(err)
	}
	for _, e := range estimates {
		e.Upper.Div(e.Upper.Mul(e.Upper, big.NewInt(2)), big.NewInt(3))
	}
	if checkCoverage(estimates, in, goal.Delta) == nil {
		t.Error("the check passes an algorithm that misses a third of the copies")
	}
}

func (s Subject) threads(t *testing.T) {
	in := s.simple(t, Hubs())
	run := func(threads int) string {
		e, err := s.Count(t.Context(), in, driver.Config{Goal: confidence.Goal{Epsilon: 0.1, Delta: 0.05}, Key: rng.NewKey(1), Threads: threads})
		if s.takes(in.Motif, true) {
			return fmt.Sprint(e, err, s.draws(t, in, threads, 100))
		}
		return fmt.Sprint(e, err)
	}
	if one, many := run(1), run(8); one != many {
		t.Errorf("one thread gives %s, and eight give %s", one, many)
	}
}
