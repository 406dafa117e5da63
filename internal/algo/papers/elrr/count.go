// Package elrr is the sampler of Talya Eden, Reut Levi, Dana Ron and Ronitt Rubinfeld,
// "Approximately Counting and Sampling Hamiltonian Motifs in Sublinear Time" (2025). It
// needs neither random edges nor their number.
//
// M is the number of ordered edges as the data structure sees it, and R = ⌈√M⌉. A
// vertex is low up to degree γ, medium up to R, and high above.
package elrr

import (
	"context"
	"fmt"
	"math"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// Takes reports whether the motif has a Hamiltonian cycle or is a star.
func Takes(m *motif.Motif) bool {
	_, star := starOf(m)
	return !m.Join && (star || len(hamiltonianCycles(m, 1)) > 0)
}

// Plan returns the counting algorithm of Section 3.5 (Theorem 3): the search over guesses
// of the count, each of which sets γ to its k-th root. The structure holds size uniform
// vertices, or all of them if size is 0 or at least their number.
func Plan(ctx context.Context, prep *lane.Preparation, o oracle.Standard, t lane.Target, size uint64) (lane.Plan, error) {
	if o.Vertices() < uint64(t.K) {
		return lane.Fixed(&lane.Method{}), nil
	}
	ordered, err := estimateEdges(ctx, prep, o)
	if err != nil {
		return lane.Plan{}, err
	}
	d, err := constructDataStructure(ctx, prep, o, size, ordered)
	if err != nil || d.exact() && d.ordered == 0 {
		return lane.Fixed(&lane.Method{}), err
	}
	plan := lane.Plan{Search: driver.Search{Scale: 1, Most: t.Copies(lane.Falling(o.Vertices(), t.K))}}
	// With all edges at one vertex, or among √m, there could be about so many copies.
	plan.Guess = max(t.Copies(math.Pow(ordered, motif.Decompose(t.Motif).Rho)), 1)
	samplers := samplersOf(t)
	_, _, plan.TrustsUpper = t.Star()
	plan.Stage = func(guess, upper float64) driver.Method {
		gamma := min(math.Round(math.Pow(guess, 1/float64(t.K))), float64(d.root))
		return sampleCopy(t, o.Vertices(), samplers(sampler{o, d, uint64(max(gamma, 1))}, upper))
	}
	if !d.exact() {
		plan.Caveat = fmt.Sprintf("the structure holds %d of %d vertices, too few for the paper's guarantee: a copy with a vertex of high "+
			"degree may be drawn too often or too seldom, and the interval does not cover that error", size, o.Vertices())
	}
	return plan, nil
}

// A sampler is what the procedures share at one guess.
type sampler struct {
	o oracle.Standard
	*structure
	gamma uint64
}

// A procedure draws each copy of one kind with chance 1/W, as a uniform placement.
type procedure struct {
	W       float64
	attempt lane.Step
}

// samplersOf returns a function that gives the procedures that suit the motif.
func samplersOf(t lane.Target) func(s sampler, upper float64) []procedure {
	if star, ok := starOf(t.Motif); ok {
		return func(s sampler, upper float64) []procedure { return s.stars(t, star, upper) }
	}
	if t.IsClique() {
		return func(s sampler, _ float64) []procedure { return s.cliques(t) }
	}
	h := newHamiltonian(t)
	return func(s sampler, _ float64) []procedure { return []procedure{s.sampleLowCopy(h), s.sampleMixedCopy(h)} }
}

// sampleCopy is Sample-Copy (Lemma 5). It picks a procedure in proportion to its weight.
// Each copy is of one kind, so it has chance 1/B, where B is the sum of the weights.
func sampleCopy(t lane.Target, vertices uint64, procedures []procedure) *lane.Method {
	rest := make([]float64, len(procedures)+1)
	for i := len(procedures) - 1; i >= 0; i-- {
		rest[i] = rest[i+1] + procedures[i].W
	}
	return &lane.Method{W: rest[0], K: t.K, Vertices: vertices, Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		done := live[:0]
		for i, p := range procedures {
			var chosen []*lane.Lane
			chosen, live = lane.Split(live, func(l *lane.Lane) bool { return l.R.Float()*rest[i] >= rest[i+1] })
			done = lane.Join(done, p.attempt(b, chosen))
		}
		return done
	}}
}
