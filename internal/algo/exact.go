package algo

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/driver"
)

// ExactOptions returns the task's options for a match without a budget.
func (t Task) ExactOptions() exact.Options {
	return exact.Options{Threads: t.Threads, Memory: t.Memory, Progress: t.Matched}
}

func (t Task) within(work uint64) exact.Options {
	o := t.ExactOptions()
	o.Budget = work + 1 // 0 would be no limit
	return o
}

// MatchResult returns the result of a match that ended with err. One that was cut
// short has found a true lower bound.
func (t Task) MatchResult(found driver.Result, err error) driver.Result {
	if err == nil {
		return driver.Exactly(found.Count, found.Cost)
	}
	r := t.AtLeast(cmp.Or(found.Count, new(big.Int)), Exact)
	r.Cost = found.Cost
	return r
}

func countExact(ctx context.Context, t Task) (driver.Result, error) {
	found, err := exact.New(t.Pattern).Count(ctx, t.ExactOptions())
	return t.MatchResult(found, err), err
}

func sampleExact(ctx context.Context, t Task, order driver.Order) (driver.Result, error) {
	return t.drawExactly(ctx, order, t.ExactOptions())
}

func (t Task) drawExactly(ctx context.Context, order driver.Order, o exact.Options) (driver.Result, error) {
	// The key is not that of the attempts, which may have come before.
	found, err := exact.New(t.Pattern).Sample(ctx, o, t.Key.Derive(1), order.N, order.Emit)
	return driver.Result{Tally: driver.Tally{Cost: found.Cost}, Algorithm: Exact}, err
}

// List emits every copy once, in a fixed order.
func (t Task) List(ctx context.Context, emit func(copies []uint32) error) (driver.Result, error) {
	cost, err := exact.New(t.Pattern).List(ctx, t.ExactOptions(), emit)
	return driver.Result{Tally: driver.Tally{Cost: cost}, Algorithm: Exact}, err
}

// Formula returns the count if the file's tables give it, and otherwise nil.
func (t Task) Formula() (*big.Int, error) {
	count, known, err := exact.New(t.Pattern).Formula()
	if !known {
		return nil, err
	}
	return count, err
}

// CountWithin counts exactly, unless that takes more than so much work.
func (t Task) CountWithin(ctx context.Context, work uint64) (r driver.Result, done bool, err error) {
	found, err := exact.New(t.Pattern).Count(ctx, t.within(work))
	if errors.Is(err, exact.ErrBudget) {
		return r, false, nil
	}
	return driver.Exactly(found.Count, found.Cost), err == nil, err
}

// SampleWithin draws copies by exact matching, unless that takes more than so much work.
func (t Task) SampleWithin(ctx context.Context, order driver.Order, work uint64) (r driver.Result, done bool, err error) {
	r, err = t.drawExactly(ctx, order, t.within(work))
	if errors.Is(err, exact.ErrBudget) {
		return r, false, nil
	}
	return r, true, err
}

// ExplainMatch says how an exact count would go, and what it would cost.
func (t Task) ExplainMatch(ctx context.Context) (exact.Prediction, error) {
	return exact.New(t.Pattern).Predict(ctx, t.ExactOptions())
}
