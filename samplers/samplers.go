package samplers

import (
	"cmp"
	"context"
	"errors"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/mmapgraph"
)

// unwrap returns the inside of an open graph.
func unwrap(g *mmapgraph.Graph) (*csr.Graph, error) {
	if g == nil || csr.Unwrap((*csr.Handle)(g)) == nil {
		return nil, badOptions("the graph must come from mmapgraph.Open")
	}
	return csr.Unwrap((*csr.Handle)(g)), nil
}

// Count counts the copies of m in g.
func Count(ctx context.Context, g *mmapgraph.Graph, m *Motif, o Options) (Result, error) {
	graph, errGraph := unwrap(g)
	matched, options, errOptions := o.resolveFor(m)
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return Result{}, err
	}
	return resultOf(query.Count(ctx, graph, matched, options))
}

// Sample draws n independent uniform copies of m from g, so one may come twice. If
// there is none, the error matches [ErrNoCopies].
func Sample(ctx context.Context, g *mmapgraph.Graph, m *Motif, n int, o Options) ([]Copy, Result, error) {
	return gather(n, func(n uint64, visit func(*Batch) error) (Result, error) { return SampleEach(ctx, g, m, n, o, visit) })
}

// SampleEach is [Sample] for more copies than should be held at once. With
// [ErrNoCopies], its result says what that took to find out.
func SampleEach(ctx context.Context, g *mmapgraph.Graph, m *Motif, n uint64, o Options, visit func(*Batch) error) (Result, error) {
	graph, errGraph := unwrap(g)
	matched, options, errOptions := o.resolveFor(m)
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return Result{}, err
	}
	return visited(query.Sample(ctx, graph, matched, options, n, inBatches(graph, matched.K, visit)))
}

// List calls visit once for each copy of m in g, in a fixed order, and returns its
// first error. Calls do not overlap, but may come from any goroutine. Of the options
// only Induced, Threads and Progress apply.
func List(ctx context.Context, g *mmapgraph.Graph, m *Motif, o Options, visit func(Copy) error) error {
	var stopped error // by visit, and returned as it is
	r, err := ListEach(ctx, g, m, 0, o, oneByOne(func(c Copy) error {
		stopped = visit(c)
		return stopped
	}))
	if stopped != nil && errors.Is(err, stopped) {
		return stopped
	}
	if r.Copies == 0 && errors.Is(err, ErrNoCopies) {
		return nil
	}
	return err
}

// ListEach is [List] in batches. It stops after limit copies, unless that is 0. If there
// is no copy, the error matches [ErrNoCopies], as that of [SampleEach] does.
func ListEach(ctx context.Context, g *mmapgraph.Graph, m *Motif, limit uint64, o Options, visit func(*Batch) error) (Result, error) {
	graph, errGraph := unwrap(g)
	matched, options, errOptions := o.resolveFor(m)
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return Result{}, err
	}
	return visited(query.List(ctx, graph, matched, options, limit, inBatches(graph, matched.K, visit)))
}

// visited is resultOf for a run that visits copies, which keeps its result if there are none.
func visited(r query.Result, err error) (Result, error) {
	if errors.Is(err, ErrNoCopies) {
		return publish(r), err
	}
	return resultOf(r, err)
}
