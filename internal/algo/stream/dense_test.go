package stream

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

// On a tiny graph the attempts between them ask for every pair, which hides a query that
// one of them forgot. These tests have far more edges than attempts.

// A clique is the complete graph on the vertices below size. The first hubs of them have
// so many leaves each, which are on no cycle.
type clique struct{ size, hubs, leaves uint64 }

// hubClique has 69,800 ordered edges, whose root is 265. So the hubs, of degree 299, close
// their cycles through random edges, and the others, of degree 199, through neighbours.
var hubClique = clique{size: 200, hubs: 150, leaves: 100}

func (c clique) source() Source {
	return generated(generate.Graph{Edges: func(yield func(u, v uint64) bool) {
		generate.Cycles(0, 3, c.size).Edges(yield)
		for i := range c.hubs * c.leaves {
			if !yield(i%c.hubs, c.size+i) {
				return
			}
		}
	}})
}

func (c clique) cycles(length int) *big.Int {
	n := new(big.Int).MulRange(int64(c.size)-int64(length)+1, int64(c.size))
	return n.Div(n, big.NewInt(2*int64(length)))
}

// checkIntervals requires the interval of each seed to converge, and to hold the count.
func (c clique) checkIntervals(t *testing.T, length int, memory, seeds uint64, goal confidence.Goal) {
	m, truth := conformance.Motif(fmt.Sprint("C", length)), c.cycles(length)
	for seed := range seeds {
		r := newRun(c.source(), m, driver.Config{Goal: goal, Key: rng.NewKey(seed), Threads: 1}, false)
		r.memory = memory
		result, err := r.count(t.Context())
		t.Logf("C%d, seed %d: %v of %v, in %d attempts", length, seed, result.Estimate, truth, result.Attempts)
		if err != nil || !result.Converged || result.Lower.Cmp(truth) > 0 || result.Upper.Cmp(truth) < 0 {
			t.Errorf("C%d, seed %d: got %v, %v; want %v", length, seed, result.Estimate, err, truth)
		}
	}
}

// drawCycles returns n cycles, from as many runs as that takes.
func (c clique) drawCycles(t *testing.T, length int, memory uint64, n int) (cycles [][]int) {
	for seed := uint64(0); len(cycles) < n; seed++ {
		r := newRun(c.source(), conformance.Motif(fmt.Sprint("C", length)), driver.Config{Key: rng.NewKey(seed), Threads: 1}, false)
		r.memory = memory
		_, err := r.sample(t.Context(), uint64(n-len(cycles)), func(ids [][]byte) error {
			cycle := make([]int, length)
			for i, id := range ids {
				cycle[i], _ = strconv.Atoi(string(id))
			}
			cycles = append(cycles, cycle)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return cycles
}

// checkUniform tests cycles by χ². There are too many to count each, so it counts two
// things that are uniform if the cycles are: their vertices, and the order in which the
// lowest five lie around the cycle, which has 12 outcomes.
func (c clique) checkUniform(cycles [][]int) error {
	const lowest, outcomes = 5, 12
	vertices, orders := make([]int, c.size), map[[lowest]int]int{}
	for _, cycle := range cycles {
		sorted := slices.Compact(slices.Sorted(slices.Values(cycle)))
		if len(sorted) < len(cycle) || slices.Max(cycle) >= int(c.size) {
			return fmt.Errorf("%v is no cycle", cycle)
		}
		var ranks []int
		for i := range cycle {
			v := cycle[(slices.Index(cycle, sorted[0])+i)%len(cycle)]
			vertices[v]++
			if rank := slices.Index(sorted, v); rank < lowest {
				ranks = append(ranks, rank)
			}
		}
		if ranks[1] > ranks[lowest-1] {
			slices.Reverse(ranks[1:])
		}
		orders[[lowest]int(ranks)]++
	}
	byOrder := make([]int, outcomes)
	copy(byOrder, slices.Collect(maps.Values(orders)))
	return errors.Join(brute.CheckUniform(vertices), brute.CheckUniform(byOrder))
}

// checkSamples also shows that the test fails a biased sampler.
func (c clique) checkSamples(t *testing.T, length int, memory uint64, n int) {
	cycles := c.drawCycles(t, length, memory, n)
	if err := c.checkUniform(cycles); err != nil {
		t.Errorf("C%d: %v", length, err)
	}
	var biased [][]int
	for i, cycle := range cycles {
		sorted := slices.Sorted(slices.Values(cycle))
		apart := (slices.Index(cycle, sorted[0]) - slices.Index(cycle, sorted[1]) + length) % length
		if neighbors := apart == 1 || apart == length-1; !neighbors || i%2 == 0 {
			biased = append(biased, cycle)
		}
	}
	if c.checkUniform(biased) == nil {
		t.Errorf("C%d: the check passes a sampler that loses half the cycles whose two lowest vertices are neighbours", length)
	}
}

func TestCyclesWithFewAttempts(t *testing.T) {
	hubClique.checkIntervals(t, 5, 8<<20, 1, confidence.Goal{Epsilon: 0.2, Delta: 1e-3})
	clique{size: 300}.checkIntervals(t, 7, 8<<20, 1, confidence.Goal{Epsilon: 0.2, Delta: 1e-3})
	hubClique.checkSamples(t, 5, 8<<20, 1500)
}

func TestUnansweredPairPanics(t *testing.T) {
	p := newPairs(2)
	panics := func(u, v uint32) (yes bool) {
		defer func() { yes = recover() != nil }()
		p.joined(u, v)
		return false
	}
	p.ask(1, 2)
	p.ask(1, 3)
	if !panics(1, 2) {
		t.Error("a pair has an answer before its pass")
	}
	p.meet(2, 1)
	p.meet(2, 3)
	p.answered = true
	if !p.joined(1, 2) || p.joined(1, 3) || !panics(2, 3) {
		t.Error("the answers are not those to the queries")
	}
}

// The tables are made once, so a run's allocations grow with neither edges nor attempts.
func TestPassesDoNotAllocate(t *testing.T) {
	allocations := func(size, memory uint64) float64 {
		source, m := sourceOf(brute.RandomGraph(1, int(size), 1, brute.Mix{})), conformance.Motif(conformance.TriangleAndStar)
		return testing.AllocsPerRun(1, func() {
			r := newRun(source, m, driver.Config{Goal: config.Goal, Threads: 1}, false)
			r.memory = memory
			if _, err := r.count(t.Context()); err != nil {
				t.Fatal(err)
			}
		})
	}
	// The driver allocates a little for each doubling of the attempts.
	const allowance = 100
	if small, large := allocations(30, 1<<20), allocations(200, 8<<20); large > small+allowance {
		t.Errorf("%g allocations, and %g with 45 times the edges and 8 times the attempts", small, large)
	}
}

func BenchmarkPasses(b *testing.B) {
	g := brute.RandomGraph(1, 1000, 0.5, brute.Mix{})
	source := sourceOf(g)
	for _, text := range []string{"C3", "C5", "S3"} {
		b.Run(text, func(b *testing.B) {
			b.ReportAllocs()
			var edges uint64
			for b.Loop() {
				r := newRun(source, conformance.Motif(text), driver.Config{Goal: config.Goal, Threads: 1}, false)
				if _, err := r.count(b.Context()); err != nil {
					b.Fatal(err)
				}
				edges += r.edges * uint64(r.made)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(edges), "ns/edge")
		})
	}
}
