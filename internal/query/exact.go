package query

import (
	"context"
	"errors"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

var errLimit = errors.New("the limit is reached")

// List emits every copy of m once, or the first so many if limit is not 0. If there
// are none, the error is driver.ErrNoCopies.
func List(ctx context.Context, g *csr.Graph, m *motif.Motif, o Options, limit uint64, emit Emit) (Result, error) {
	j, err := newJob(g, m, o, o.key())
	if err != nil {
		return Result{}, err
	}
	r := Result{Algorithm: Exact}
	emit = checked(g, m.K, &r.Copies, emit)
	r.Cost, err = exact.New(j.Pattern).List(ctx, j.exactOptions(0), func(copies []uint32) error {
		if limit == 0 || uint64(len(copies)/m.K) < limit-r.Copies {
			return emit(copies)
		}
		if err := emit(copies[:(limit-r.Copies)*uint64(m.K)]); err != nil {
			return err
		}
		return errLimit
	})
	switch {
	case errors.Is(err, errLimit):
		err = nil
	case err == nil && r.Copies == 0:
		err = driver.ErrNoCopies
	}
	return j.finish(r, err)
}

func (o Options) exactOptions(budget uint64) exact.Options {
	e := exact.Options{Threads: o.threads(), Budget: budget}
	if o.Progress != nil {
		e.Progress = func(done float64) { o.Progress(Progress{Done: done}) }
	}
	return e
}

// matched returns the result of a match. One that was cut short has found a true
// lower bound.
func (j job) matched(found exact.Result, err error) Result {
	if err == nil {
		return exactly(found.Count, found.Cost)
	}
	if found.Count == nil {
		found.Count = new(big.Int)
	}
	r := j.between(found.Count, Exact)
	r.Cost = found.Cost
	return r
}

func (j job) countExactly(ctx context.Context) (Result, error) {
	found, err := exact.New(j.Pattern).Count(ctx, j.exactOptions(0))
	return j.matched(found, err), err
}

func exactCensus(ctx context.Context, jobs []job, o Options) ([]Result, error) {
	motifs, results := make([]*motif.Motif, len(jobs)), make([]Result, len(jobs))
	for i, j := range jobs {
		motifs[i] = j.Motif
	}
	found, err := exact.Census(ctx, jobs[0].graph, motifs, o.exactOptions(0))
	if err != nil && !Cut(err) {
		return nil, err
	}
	for i, j := range jobs {
		results[i] = j.matched(found[i], err)
	}
	return results, err
}

func (j job) sampleExactly(ctx context.Context, order driver.Order, budget uint64) (Result, error) {
	found, err := exact.New(j.Pattern).Sample(ctx, j.exactOptions(budget), j.key.Derive(1), order.N, order.Emit)
	return Result{Tally: driver.Tally{Cost: found.Cost}, Algorithm: Exact}, err
}

// byFormula sets r to the count, if the job may be exact and the file's tables give it.
func (j job) byFormula(r *Result) (known bool, err error) {
	if j.Algorithm != Auto || j.Attempts > 0 {
		return false, nil
	}
	count, known, err := exact.New(j.Pattern).Formula()
	if known {
		*r = exactly(count, driver.Cost{})
	}
	return known, err
}

// tryExactCount sets r to the exact count, if that takes no more than the budget.
// It is what ends a run on a cluster when there is no copy, as the budget grows
// with each round.
func (j job) tryExactCount(ctx context.Context, budget uint64, r *Result) (done bool, err error) {
	found, err := exact.New(j.Pattern).Count(ctx, j.exactOptions(budget+1))
	if err == nil {
		r.Estimate, r.Algorithm, r.Exact = exactly(found.Count, found.Cost).Estimate, Exact, true
		r.Charge(found.Cost)
	}
	if errors.Is(err, exact.ErrBudget) {
		return false, nil
	}
	return err == nil, err
}

// tryExactSample is tryExactCount for drawing copies.
func (j job) tryExactSample(ctx context.Context, budget uint64, order driver.Order, r *Result) (done bool, err error) {
	drawn, err := j.sampleExactly(ctx, order, budget+1)
	if errors.Is(err, exact.ErrBudget) {
		return false, nil
	}
	r.Algorithm = Exact
	r.Charge(drawn.Cost)
	return true, err
}
