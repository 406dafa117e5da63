package papers

import (
	"context"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/abgpry"
	"github.com/gmotif/gmotif/internal/algo/papers/akk"
	"github.com/gmotif/gmotif/internal/algo/papers/ber"
	"github.com/gmotif/gmotif/internal/algo/papers/elrr"
	"github.com/gmotif/gmotif/internal/algo/papers/fgp"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
)

// A request is a motif to find, with the oracle that is to answer the queries.
type request struct {
	name    string // of the algorithm
	problem Problem
	options Options
	target  lane.Target
	graph   oracle.Degrees
}

func (r request) standard() (oracle.Standard, error) {
	o, ok := r.graph.(oracle.Standard)
	if !ok {
		return nil, unsupported("%s needs an oracle with Neighbors and Adjacent; abgpry does not", r.name)
	}
	return o, nil
}

func (r request) augmented() (oracle.Augmented, error) {
	if _, err := r.standard(); err != nil {
		return nil, err
	}
	o, ok := r.graph.(oracle.Augmented)
	if !ok {
		return nil, unsupported("%s needs an oracle with Edges and RandomEdges; elrr does not", r.name)
	}
	return o, nil
}

func planABGPRY(r request) (planner, error) {
	sum, err := starShapeOf(r.target.Motif).sum(r.problem, r.options)
	return func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		return abgpry.Plan(ctx, prep, sum)
	}, err
}

func planABGPRYMoment(r abgpry.Relation, power int) (planner, error) {
	return func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		return abgpry.Plan(ctx, prep, abgpry.Moment(r, power))
	}, nil
}

func planAKK(r request) (planner, error) {
	o, err := r.augmented()
	return func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		return akk.Plan(ctx, prep, o, r.target)
	}, err
}

func planBER(r request) (planner, error) {
	o, err := r.augmented()
	return func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		return ber.Plan(ctx, prep, o, r.target)
	}, err
}

func planBERMoment(r abgpry.Relation, power int) (planner, error) {
	if !r.Known {
		return nil, unsupported("ber needs the number of edges; abgpry does not")
	}
	return planLpSampler(r, power), nil
}

func planLpSampler(r abgpry.Relation, power int) planner {
	return func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		return ber.LpSampler(ctx, prep, r, power)
	}
}

func planELRR(r request) (planner, error) {
	o, err := r.standard()
	return func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		return elrr.Plan(ctx, prep, o, r.target, r.options.StructureSize)
	}, err
}

func planFGP(r request) (planner, error) {
	o, err := r.augmented()
	return func(context.Context, *lane.Preparation) (lane.Plan, error) {
		return lane.Fixed(fgp.SampleSubgraph(o, r.target)), nil
	}, err
}
