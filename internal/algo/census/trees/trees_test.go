package trees

import (
	"fmt"
	"math"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/generate"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// Package shared tests the means of whole attempts against exact counts.

func TestMassesDrawEachFreeEntryWithTheChanceThatTheyState(t *testing.T) {
	const draws = 40000
	weights, taken := []float64{3, 0, 5, 1, 8, 2, 4}, []uint32{2, 4}
	m := make(masses, len(weights))
	bound := m.fill(weights)
	r, sums := rng.NewKey(1).Stream(0), make([]float64, len(weights))
	for range draws {
		entry, inverseChance := m.draw(&r, taken)
		if inverseChance*weights[entry] > bound {
			t.Fatalf("entry %d has the chance 1 in %g, below what the bound %g allows", entry, inverseChance, bound)
		}
		sums[entry] += inverseChance / draws
	}
	for entry, want := range []float64{1, 0, 0, 1, 0, 1, 1} {
		if math.Abs(sums[entry]-want) > 0.06*want {
			t.Errorf("entry %d has the mean inverse chance %g, not %g", entry, sums[entry], want)
		}
	}
}

func TestUniformDrawsSkipWhatIsTaken(t *testing.T) {
	r, counts := rng.NewKey(1).Stream(0), make([]int, 10)
	for range 4000 {
		counts[drawUniform(&r, 2, 4, []uint32{0, 2, 5, 6, 9})]++
	}
	free := []int{counts[3], counts[4], counts[7], counts[8]}
	if err := brute.CheckUniform(free); err != nil || free[0]+free[1]+free[2]+free[3] != 4000 {
		t.Errorf("the positions were drawn %v times: %v", counts, err)
	}
}

// newAttempter returns a function that makes the next n attempts on a skewed graph.
func newAttempter(t testing.TB, k int, tableLimit uint64) (attempt func(n uint64)) {
	graph := brute.Graph{N: 1 << 13}
	for u, v := range generate.RMAT(13, 1<<16, 1).Edges {
		graph.Edges = append(graph.Edges, brute.Edge{From: uint32(u), To: uint32(v)})
	}
	c := catalog.Of(k, false)
	s, err := New(t.Context(), testgraph.Build(t, graph).Graph, c, tableLimit)
	if err != nil {
		t.Fatal(err)
	}
	mixture := make(Mixture, len(s.Weights))
	for part := range MixtureParts {
		mixture[part%len(mixture)]++
	}
	s.SetMixture(mixture)
	pool, span := driver.NewPool(s, 1), driver.Span{Motifs: make([]confidence.Sums, c.Len())}
	return func(n uint64) {
		span.First, span.N = span.First+span.N, n
		if _, err := pool.Run(t.Context(), span); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAttemptsAllocateNothing(t *testing.T) {
	for _, limit := range []uint64{0, DefaultTableBytes} {
		attempt := newAttempter(t, 6, limit)
		few, many := testing.AllocsPerRun(1, func() { attempt(1 << 11) }), testing.AllocsPerRun(1, func() { attempt(1 << 14) })
		if many > few {
			t.Errorf("a span allocates %g times, and one that is 8 times as long %g times", few, many)
		}
	}
}

func BenchmarkAttempt(b *testing.B) {
	for _, k := range []int{5, 8} {
		for _, limit := range []uint64{DefaultTableBytes, 0} {
			b.Run(fmt.Sprintf("k=%d/tables=%t", k, limit > 0), func(b *testing.B) {
				attempt := newAttempter(b, k, limit)
				b.ResetTimer()
				attempt(uint64(b.N))
			})
		}
	}
}
