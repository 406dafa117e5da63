package samplers

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/mmapgraph"
)

// A Copy is a placement of a motif, in the order of [Motif.Vertices].
type Copy struct {
	Vertices []uint32 // as the graph numbers them
	IDs      []string // as the input wrote them; nil if the graph is an oracle
}

func unwrap(g *mmapgraph.Graph) *csr.Graph { return csr.Unwrap((*csr.Handle)(g)) }

// Count counts the copies of m in g.
func Count(ctx context.Context, g *mmapgraph.Graph, m *Motif, o Options) (Result, error) {
	matched, options, err := o.resolve(m)
	if err != nil {
		return Result{}, err
	}
	return resultOf(query.Count(ctx, unwrap(g), matched, options))
}

// Sample draws n independent uniform copies of m from g, so one may come twice. If
// there is none, the error matches [ErrNoCopies].
func Sample(ctx context.Context, g *mmapgraph.Graph, m *Motif, n int, o Options) ([]Copy, Result, error) {
	matched, options, err := o.resolve(m)
	if err != nil {
		return nil, Result{}, err
	}
	return gather(unwrap(g), matched.K, n, func(emit query.Emit) (query.Result, error) {
		return query.Sample(ctx, unwrap(g), matched, options, uint64(n), emit)
	})
}

// List calls visit once for each copy of m in g, in a fixed order, and returns its
// first error. Calls do not overlap, but may come from any goroutine. Of the options
// only Induced and Threads apply.
func List(ctx context.Context, g *mmapgraph.Graph, m *Motif, o Options, visit func(Copy) error) error {
	matched, options, err := o.resolve(m)
	if err != nil {
		return err
	}
	r, err := query.List(ctx, unwrap(g), matched, options, 0, eachCopy(unwrap(g), matched.K, visit))
	if r.Copies == 0 && errors.Is(err, ErrNoCopies) {
		return nil
	}
	return err
}

// gather returns the n copies of k vertices that draw emits.
func gather(g *csr.Graph, k, n int, draw func(query.Emit) (query.Result, error)) ([]Copy, Result, error) {
	if n < 0 {
		return nil, Result{}, fmt.Errorf("%w: the number of copies is %d", ErrOptions, n)
	}
	var copies []Copy
	r, err := resultOf(draw(eachCopy(g, k, func(c Copy) error {
		copies = append(copies, c)
		return nil
	})))
	if err != nil && !query.Cut(err) {
		copies = nil
	}
	return copies, r, err
}

// eachCopy splits a batch into copies of k vertices, with their ids unless g is nil.
func eachCopy(g *csr.Graph, k int, visit func(Copy) error) query.Emit {
	var ids query.IDs
	return func(vertices []uint32) error {
		if g != nil {
			if err := ids.Load(g, vertices); err != nil {
				return err
			}
		}
		for first := 0; first < len(vertices); first += k {
			c := Copy{Vertices: slices.Clone(vertices[first : first+k])}
			if g != nil {
				c.IDs = ids.Strings(first, first+k)
			}
			if err := visit(c); err != nil {
				return err
			}
		}
		return nil
	}
}
