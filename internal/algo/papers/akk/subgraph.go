// Package akk is the estimator of Assadi, Kapralov and Khanna, "A Simple
// Sublinear-Time Algorithm for Counting Arbitrary Subgraphs via Edge Sampling".
// M is the number of ordered edges.
//
// A lane is a path from the root of the sampler tree. Its Value is the product of
// the nodes' values, each divided by the number of its siblings and by its bound.
// So the sum over the leaves is the paper's node-by-node average Y. A subtree that
// can no longer hold a copy is worth 0, and is not grown.
package akk

import (
	"context"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// A graph is the oracle with what the samplers know of it.
type graph struct {
	oracle.Augmented
	ordered uint64
	// maxDegree bounds the values. The samplers draw as they would without it.
	maxDegree uint64
	join      bool
}

// Plan returns the geometric search over subgraph-sampler. For a join, the oracle
// must be oracle.Reflexive.
func Plan(ctx context.Context, prep *lane.Preparation, o oracle.Augmented, t lane.Target) (lane.Plan, error) {
	g := graph{Augmented: o, ordered: 2 * o.Edges(), join: t.Join}
	if t.Join {
		g.ordered += o.Vertices()
	}
	d := motif.Decompose(t.Motif)
	var risk float64
	if floor := degreeFloor(d, g.ordered); floor > 0 {
		var err error
		if g.maxDegree, err = prep.DegreeBound(ctx, o, float64(g.ordered), floor, prep.Risk); err != nil {
			return lane.Plan{}, err
		}
		risk = prep.Risk
	}
	plan := lane.Fixed(subgraphSampler(g, t, d))
	plan.Guess, plan.Risk = plan.Most, risk
	return plan, nil
}

// degreeFloor returns the degree below which a bound is not worth the O(√m) random
// edges that find it, or 0 if the values do not depend on degrees.
func degreeFloor(d motif.Decomposition, ordered uint64) uint64 {
	switch {
	case ordered == 0:
	case len(d.Stars) > 0 && len(d.Stars[0].Leaves) > 1:
		return lane.Root(ordered)/16 + 1
	case len(d.Cycles) > 0:
		return lane.Root(ordered)/2 + 1
	}
	return 0
}

// subgraphSampler hangs the tree of each piece from every leaf of the one before.
// A leaf's value is the inverse of its chance, so each placement adds 1 to E[Y],
// and each copy, after the division by |Aut(H)|, adds 1.
func subgraphSampler(g graph, t lane.Target, d motif.Decomposition) *lane.Method {
	var pieces []*lane.Method
	for _, c := range d.Cycles {
		pieces = append(pieces, oddCycleSampler(g, c))
	}
	for _, s := range d.Stars {
		pieces = append(pieces, starSampler(g, s))
	}
	return lane.Compose(g.Augmented, t, pieces, lane.NewAverager(t, d))
}

// share returns a degree as a part of the bound. It is cut to 1 in the runs, within
// the plan's Risk, whose bound is wrong.
func (g graph) share(degree uint32) float64 { return min(float64(degree)/float64(g.maxDegree), 1) }
