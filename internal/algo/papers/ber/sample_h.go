// Package ber is the sampler of Amartya Shankha Biswas, Talya Eden and Ronitt Rubinfeld,
// "Towards a Decomposition-Optimal Algorithm for Counting and Sampling Arbitrary Motifs
// in Sublinear Time" (2021). M is the number of ordered edges.
package ber

import (
	"context"
	"fmt"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/fgp"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// A component is a cycle, a star or a repeated sub-motif, with its sampler.
type component struct {
	*lane.Method
	slots []int
	// shape is the same for components whose attempts succeed at the same rate. That
	// of a piece is "C" and the cycle's length, or "S" and the star's number of leaves.
	shape string
	parts []component // of a sub-motif
}

// edgeShape is a star with one leaf. Its attempt cannot fail.
const edgeShape = "S1"

// Plan returns Sample-H, and the factors that turn its rate of success into a count
// (Section 3.1.0.1).
func Plan(ctx context.Context, prep *lane.Preparation, o oracle.Augmented, t lane.Target) (lane.Plan, error) {
	d := motif.Decompose(t.Motif)
	pieces, risk, err := basicComponents(ctx, prep, o, d)
	if err != nil {
		return lane.Plan{}, err
	}
	matcher := lane.NewMatcher(t, d)
	var once []*lane.Method
	for _, p := range pieces {
		once = append(once, p.Method)
	}
	// A single piece needs no factors: its own weight is known.
	plan := lane.Fixed(lane.Compose(o, t, once, matcher))
	plan.Risk = risk
	if len(pieces) > 1 && plan.Most > 0 {
		components := groupRepeats(o, t.Motif, pieces)
		h := sampleH(o, components, func(b *lane.Batch, live []*lane.Lane) []*lane.Lane { return matcher.Match(b, o, live) })
		h.K = t.K
		plan.Method, plan.Scale, plan.Symmetries = h, t.Copies(1), float64(t.AutomorphismCount())
		addFactors(&plan.Search, components, map[string]int{})
	}
	return plan, nil
}

// basicComponents returns the samplers of the cycles (Corollary 15) and stars, and the
// chance that the bound on the degrees behind one of them is wrong.
func basicComponents(ctx context.Context, prep *lane.Preparation, o oracle.Augmented, d motif.Decomposition) (pieces []component, risk float64, err error) {
	for _, c := range d.Cycles {
		pieces = append(pieces, component{Method: fgp.SampleOddCycle(o, c), slots: c, shape: fmt.Sprint("C", len(c))})
	}
	bounds := map[int]uint64{1: 1} // by the number of leaves; a single edge uses none
	for _, s := range d.Stars {
		p := len(s.Leaves)
		if _, known := bounds[p]; !known {
			part := prep.Risk / float64(len(d.Stars))
			if bounds[p], err = starDegreeBound(ctx, prep, o, p, part); err != nil {
				return nil, 0, err
			}
			risk += part
		}
		pieces = append(pieces, component{Method: sampleAStar(o, s, bounds[p]), slots: append([]int{s.Centre}, s.Leaves...), shape: fmt.Sprint("S", p)})
	}
	return pieces, risk, nil
}

// sampleH is Sample-H (Theorem 5). It draws each component until it succeeds, and then
// tests the other edges.
//
// If the components have c₁, c₂, … placements, a given placement has chance 1/Πcᵢ.
// The cᵢ are unknown, so the weight is 1, and the method estimates its own rate.
func sampleH(o oracle.Augmented, components []component, test lane.Step) *lane.Method {
	return &lane.Method{W: 1, Vertices: o.Vertices(), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		for _, c := range components {
			if c.shape == edgeShape {
				live = c.Attempt(b, live)
			} else {
				live = b.Until(live, c.Attempt)
			}
		}
		return test(b, live)
	}}
}

// addFactors multiplies the search by each component's number of placements. The
// parts of a component come before it, since its attempt waits for them to succeed.
func addFactors(s *driver.Search, components []component, index map[string]int) {
	for _, c := range components {
		addFactors(s, c.parts, index)
		if i, seen := index[c.shape]; seen {
			s.Factors[i].Power++
		} else if c.shape == edgeShape {
			s.Scale *= c.W
		} else {
			index[c.shape] = len(s.Factors)
			s.Factors = append(s.Factors, driver.Factor{Method: c.Method, Power: 1, Whole: c.parts == nil})
		}
	}
}
