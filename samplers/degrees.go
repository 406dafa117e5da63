package samplers

import (
	"cmp"
	"context"

	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/mmapgraph"
)

// MaxPower is the highest power of the degrees.
const MaxPower = query.MaxPower

// Moment returns the sum of degree^power over the vertices of g, with 0⁰ = 1. It is
// exact for a whole power, unless the algorithm is abgpry or ber. For any other power,
// the result's Value has it to 14 digits.
func Moment(ctx context.Context, g *mmapgraph.Graph, power float64, o Options) (Result, error) {
	graph, errGraph := unwrap(g)
	options, errOptions := o.resolve()
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return Result{}, err
	}
	return resultOf(query.Moment(ctx, graph, power, options))
}

// SampleVertices draws n independent vertices of g, each in proportion to
// degree^power, and visits them as copies of width 1, on the terms of [SampleEach].
func SampleVertices(ctx context.Context, g *mmapgraph.Graph, power float64, n uint64, o Options, visit func(*Batch) error) (Result, error) {
	graph, errGraph := unwrap(g)
	options, errOptions := o.resolve()
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return Result{}, err
	}
	return visited(query.Vertices(ctx, graph, power, options, n, inBatches(graph, 1, visit)))
}
