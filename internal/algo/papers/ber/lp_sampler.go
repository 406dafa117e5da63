package ber

import (
	"context"

	"github.com/gmotif/gmotif/internal/algo/papers/abgpry"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
)

// LpSampler plans Sublinear-ℓp-Sampler (Theorem 2): Sample-a-Star without the test
// of order.
//
// It draws v with chance d(v)/M, and keeps it if p-1 indices below a bound d on the
// degrees all fall in its list. So v has chance d(v)^p/W for W = M·d^(p-1), and the
// p-th moment is W times the rate of success. Sampling does not need M.
func LpSampler(ctx context.Context, prep *lane.Preparation, r abgpry.Relation, p int) (lane.Plan, error) {
	bound, upper, err := abgpry.DegreeBound(ctx, prep, abgpry.Moment(r, p), prep.Risk)
	weight := upper
	if r.Known {
		weight = float64(r.Ordered) * lane.Power(bound, p-1)
	}
	o := r.EdgeSampler
	plan := lane.Fixed(&lane.Method{W: weight, K: 1, Vertices: o.Vertices(), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = b.Degree(o, b.Edge(o, live, 0, lane.Spare), 0)
		for range p - 1 {
			live = lane.Keep(live, func(l *lane.Lane) bool { return l.Chance(uint64(l.D[0]), bound) })
		}
		return live
	}})
	plan.Risk = prep.Risk
	return plan, err
}
