package query

import (
	"cmp"
	"context"
	"errors"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

var errLimit = errors.New("the limit is reached")

// List emits every copy of m once, or the first so many if limit is not 0. If there
// are none, the error is driver.ErrNoCopies.
func List(ctx context.Context, g *csr.Graph, m *motif.Motif, o Options, limit uint64, emit Emit) (Result, error) {
	if err := o.checkLocal("a list"); err != nil {
		return Result{}, err
	}
	j, err := newJob(g, m, o, o.key())
	if err != nil {
		return Result{}, err
	}
	var emitted uint64
	emit = checked(g, m.K, &emitted, emit)
	limited := func(copies []uint32) error {
		if limit == 0 || uint64(len(copies)/m.K) < limit-emitted {
			return emit(copies)
		}
		return cmp.Or(emit(copies[:(limit-emitted)*uint64(m.K)]), errLimit)
	}
	var r driver.Result
	err = relay(ctx, limited, func(ctx context.Context, emit Emit) (err error) {
		r, err = j.task.List(ctx, emit)
		return err
	})
	r.Copies = emitted
	switch {
	case errors.Is(err, errLimit):
		err = nil
	case err == nil && r.Copies == 0:
		err = driver.ErrNoCopies
	}
	return j.finish(Result{Result: r}, err)
}
