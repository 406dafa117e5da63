package abgpry

import (
	"context"

	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
)

// boundEpsilon is the error of a count whose upper end serves as a bound. A closer one
// would cost more than the attempts that it saves.
const boundEpsilon = 0.25

// Plan returns the guess-and-halve search (Algorithm 2, Theorem 3.2), which starts from
// the largest sum that any graph could have.
//
// One vertex's term is at most the whole sum S. For p-stars that bounds the degrees
// by about (p!·S)^(1/p), so the weight shrinks with the interval, and a guess near S
// takes O(m/S^(1/p)) attempts.
func Plan(ctx context.Context, prep *lane.Preparation, s Sum) (lane.Plan, error) {
	n := s.drawn.Vertices()
	plan := lane.Plan{Search: driver.Search{Scale: float64(s.drawn.Ordered)}, Symmetries: 1}
	ordered := plan.Scale
	if !s.drawn.Known {
		inverse, err := estimateEdges(ctx, prep, s.drawn)
		if err != nil || inverse == nil {
			return lane.Fixed(&lane.Method{}), err
		}
		plan.Scale, plan.Factors, ordered = 1, []driver.Factor{{Method: inverse, Power: -1}}, lane.Power(n, 2)
	}
	if s.termOfDegree == nil {
		bound, err := s.boundDegrees(ctx, prep)
		plan.Method, plan.Most, plan.Risk = s.unbiasedEstimate(bound), ordered*bound, prep.Risk
		plan.Guess = plan.Most
		return plan, err
	}
	plan.Stage = func(_, upper float64) driver.Method {
		d := max(lane.LargestDegree(n, upper, s.termOfDegree), 1)
		return s.unbiasedEstimate(s.termOfDegree(d) / float64(d))
	}
	plan.Most = min(ordered/float64(max(n, 1)), float64(n)) * s.termOfDegree(n)
	plan.Guess, plan.TrustsUpper = plan.Most, true
	return plan, nil
}

// boundDegrees bounds term(v)/d(v) for a sum over several relations. The sum itself
// gives no useful bound, which is why the paper must assume one.
func (s Sum) boundDegrees(ctx context.Context, prep *lane.Preparation) (float64, error) {
	product, risk := 1.0, prep.Risk/float64(2*s.boundingOthers)
	for _, r := range s.others[:s.boundingOthers] {
		ordered, err := boundEdges(ctx, prep, r, risk)
		if err != nil {
			return 0, err
		}
		d, err := prep.DegreeBound(ctx, r.EdgeSampler, ordered, risk)
		if err != nil {
			return 0, err
		}
		product *= float64(d)
	}
	return product, nil
}

// DegreeBound estimates a sum over one relation, for ber. It returns a bound on the
// degrees, and one on the sum, that hold except with chance risk.
func DegreeBound(ctx context.Context, prep *lane.Preparation, s Sum, risk float64) (degree uint64, upper float64, err error) {
	plan, err := Plan(ctx, prep, s)
	if err != nil {
		return 0, 0, err
	}
	found, err := prep.Count(ctx, plan.Search, boundEpsilon, risk)
	return lane.LargestDegree(s.drawn.Vertices(), found.Last.Upper, s.termOfDegree), found.Last.Upper, err
}
