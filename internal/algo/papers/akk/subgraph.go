// Package akk is the estimator of Sepehr Assadi, Michael Kapralov and Sanjeev Khanna,
// "A Simple Sublinear-Time Algorithm for Counting Arbitrary Subgraphs via Edge
// Sampling" (2019). M is the number of ordered edges.
//
// Here every node of the paper's sampler tree has one child, so the tree is a path,
// which one lane follows. The lane's Value is the product of the nodes' values, each
// divided by its bound. A lane that can no longer hold a copy is worth 0, and ends.
package akk

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// A graph is the oracle with what the samplers know of it.
type graph struct {
	oracle.Augmented
	ordered uint64
	// maxDegree bounds the values, and has no part in what is drawn. It is 0 unless the
	// motif has a star of several leaves, whose value has no other bound.
	maxDegree uint64
	join      bool
}

// Plan returns the geometric search over subgraph-sampler (Theorem 2). For a join, the
// oracle must be oracle.Reflexive.
func Plan(ctx context.Context, prep *lane.Preparation, o oracle.Augmented, t lane.Target) (lane.Plan, error) {
	g := graph{Augmented: o, ordered: 2 * o.Edges(), join: t.Join}
	if t.Join {
		g.ordered += o.Vertices()
	}
	d := motif.Decompose(t.Motif)
	var risk float64
	if g.ordered > 0 && slices.ContainsFunc(d.Stars, func(s motif.Star) bool { return len(s.Leaves) > 1 }) {
		var err error
		g.maxDegree, err = prep.DegreeBound(ctx, o, float64(g.ordered), prep.Risk)
		if err != nil {
			return lane.Plan{}, err
		}
		risk = prep.Risk
	}
	plan := lane.Fixed(subgraphSampler(g, t, d))
	plan.Guess, plan.Risk = plan.Most, risk
	return plan, nil
}

// subgraphSampler is subgraph-sampler (Lemmas 4.6 and 4.7). It draws one piece after
// another. A lane's value is the inverse of its chance, so each placement adds 1 to the
// mean, and so does each copy after the division by |Aut(H)|.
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

// share returns a value as a part of its bound, but at most 1. A value is larger only if
// maxDegree is wrong, which the plan's Risk allows for.
func share(value float64, bound uint64) float64 { return min(value/float64(bound), 1) }
