package ber

import (
	"context"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/abgpry"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// sampleAStar is Sample-a-Star (Theorems 1 and 13). It draws an ordered edge and p-1
// indices below a bound d on the degrees, and succeeds if the leaves ascend.
//
// A given star has chance 1/(M·d^(p-1)), and once its leaves are shuffled, a given
// placement p! times less.
func sampleAStar(o oracle.Augmented, s motif.Star, bound uint64) *lane.Method {
	p := len(s.Leaves)
	weight := lane.Factorial(p) * float64(2*o.Edges()) * lane.Power(bound, p-1)
	return &lane.Method{W: weight, Vertices: o.Vertices(), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = b.Edge(o, live, s.Centre, s.Leaves[0])
		if p > 1 {
			live = b.Degree(o, live, s.Centre)
		}
		for i, leaf := range s.Leaves[1:] {
			live = lane.Ascending(b.NeighborAmong(o, live, s.Centre, leaf, bound), s.Leaves[i], leaf)
		}
		lane.Shuffle(live, s.Leaves)
		return live
	}}
}

// starDegreeBound bounds the degrees by Moment-Estimator (Lemma 12): no vertex is the
// centre of more p-stars than the whole graph has. It returns 0 if there is no p-star.
func starDegreeBound(ctx context.Context, prep *lane.Preparation, o oracle.Augmented, p int, risk float64) (uint64, error) {
	graph := abgpry.Relation{EdgeSampler: o, Ordered: 2 * o.Edges(), Known: true}
	bound, _, err := abgpry.DegreeBound(ctx, prep, abgpry.Stars(graph, p, lane.Factorial(p)), risk)
	if bound < uint64(p) {
		bound = 0
	}
	return bound, err
}
