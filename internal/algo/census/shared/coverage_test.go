package shared

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/census/trees"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// A coverage is a series of whole runs on one graph, each cut after a few rounds.
type coverage struct {
	fixture
	guide        string
	induced      bool
	runs, rounds int
}

var errEnough = errors.New("enough rounds")

// uncovered returns the shapes whose intervals missed too often, under the right table of
// placements and under one in which a single σ of the shape spoiled is wrong.
func (c coverage) uncovered(t *testing.T, spoiled int) (right, wrong []int) {
	q := Question{Catalog: c.catalog, Induced: c.induced, Goal: confidence.Goal{Epsilon: 0.1, Delta: 0.05}}
	sampler, placements := c.sampler(t, c.guide), c.catalog.Placements()
	mostPlaced := slices.Index(placements[spoiled], slices.Max(placements[spoiled]))
	held := [2][]int{make([]int, c.catalog.Len()), make([]int, c.catalog.Len())}
	for seed := range uint64(c.runs) {
		ledgers := [2]*Ledger{NewLedger(q, sampler.Weights), newLedger(q, sampler.Weights, withDoubled(placements, spoiled, mostPlaced))}
		runner := c.runner(sampler, seed, 1)
		run := Run{Ledger: ledgers[0], firstRound: 1 << 10}
		run.Runner = func(ctx context.Context, r Round, advance func(uint64)) (Epoch, driver.Cost, error) {
			epoch, cost, err := runner(ctx, r, advance)
			ledgers[1].Append(epoch)
			return epoch, cost, err
		}
		run.Review = func(context.Context, Outlook) error {
			if len(run.Trace(0)) == c.rounds {
				return errEnough
			}
			return nil
		}
		if err := run.Count(t.Context()); err != nil && !errors.Is(err, errEnough) {
			t.Fatal(err)
		}
		for i, l := range ledgers {
			for shape := range held[i] {
				if c.holds(l, shape) {
					held[i][shape]++
				}
			}
		}
	}
	failing := func(held []int) (shapes []int) {
		for shape, n := range held {
			if brute.CheckCoverage(n, c.runs, q.Delta) != nil {
				shapes = append(shapes, shape)
			}
		}
		return shapes
	}
	return failing(held[0]), failing(held[1])
}

// check holds every motif to its coverage, and shows that one wrong σ would fail that. The
// wrong one belongs to the most common shape with a cycle. A plain count sums over many
// shapes, so there it belongs to the most common of all.
func (c coverage) check(t *testing.T) {
	candidates := slices.Clone(c.fixture.induced)
	for shape := range candidates {
		if edges := c.catalog.Matrix(shape).Undirected(); c.induced && edges.Arcs() == 2*(c.catalog.K-1) {
			candidates[shape] = 0
		}
	}
	spoiled := slices.Index(candidates, slices.Max(candidates))
	right, wrong := c.uncovered(t, spoiled)
	if len(right) > 0 {
		t.Errorf("%s, induced %t: the intervals of the shapes %v miss too often", c.guide, c.induced, right)
	}
	if len(wrong) == 0 {
		t.Errorf("%s, induced %t: a wrong σ of shape %d goes unnoticed", c.guide, c.induced, spoiled)
	}
}

func TestEveryMotifIsCoveredWithADenseCore(t *testing.T) {
	undirected, directed := newFixture(t, withCore(2000, 14, false), 5), newFixture(t, withCore(1000, 14, true), 4)
	for _, c := range []coverage{
		{undirected, "tables", true, 12, 3}, {undirected, "stairs", false, 12, 3},
		{directed, "stairs", true, 12, 3}, {directed, "tables", false, 12, 3},
	} {
		c.check(t)
	}
}

// The attempts then see only a few of the edges.
func TestEveryMotifIsCoveredWithFarMoreEdgesThanAttempts(t *testing.T) {
	f := newFixture(t, withCore(60000, 36, false), 4)
	for guide := range guides {
		coverage{f, guide, true, 20, 2}.check(t)
	}
}

// checkEachTree makes attempts with one tree at a time. The intervals must hold, and must
// refute each σ that is doubled, where the attempts found that shape often enough.
func checkEachTree(t *testing.T, f fixture, guide string, attempts uint64) {
	const oftenEnough = 1.3 // the ratio of the ends of an interval that rules out half its count
	q := Question{Catalog: f.catalog, Induced: true, Goal: confidence.Goal{Epsilon: 0.1, Delta: brute.Significance / float64(f.catalog.Len())}}
	sampler, placements := f.sampler(t, guide), f.catalog.Placements()
	for tree := range sampler.Weights {
		mixture := make(trees.Mixture, len(sampler.Weights))
		mixture[tree] = trees.MixtureParts
		epoch, _, err := f.runner(sampler, 1, 2)(t.Context(), Round{mixture, 0, attempts}, nil)
		if err != nil {
			t.Fatal(err)
		}
		right, doubled := NewLedger(q, sampler.Weights), slices.Clone(placements)
		for shape := range doubled {
			doubled[shape] = withDoubled(placements[shape:shape+1], 0, tree)[0]
		}
		wrong, refuted := newLedger(q, sampler.Weights, doubled), 0
		right.Append(epoch)
		wrong.Append(epoch)
		for shape := range f.catalog.Len() {
			p := right.Point(shape)
			if !f.holds(right, shape) {
				t.Errorf("%s, tree %d: %+v misses the %g copies of shape %d", guide, tree, p, f.induced[shape], shape)
			}
			if !f.holds(wrong, shape) {
				refuted++
			} else if p.Upper < oftenEnough*p.Lower {
				t.Errorf("%s, tree %d: a doubled σ of shape %d goes unnoticed", guide, tree, shape)
			}
		}
		if refuted == 0 {
			t.Errorf("%s, tree %d: no doubled σ is refuted", guide, tree)
		}
	}
}

func TestEachTreeIsUnbiased(t *testing.T) {
	for _, f := range []fixture{newFixture(t, brute.Skewed(1, 30, brute.Mix{}), 6), newFixture(t, brute.Skewed(2, 30, brute.Mix{Directed: true, Loops: true}), 4)} {
		for guide := range guides {
			checkEachTree(t, f, guide, 30000)
		}
	}
}
