// Package auto runs the weighted algorithm, with better plans as a run grows
// long, and switches to the exact matcher where that is cheaper. So every run
// ends, even when there is no copy.
//
// All choices go by counted work, so the same seed makes the same choices.
package auto

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/algo/weighted"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Options configure a run. Config.Review is set here.
type Options struct {
	driver.Config
	// Fallback allows the switch to the exact matcher.
	Fallback bool
	// Memory is weighted.Task.Memory.
	Memory uint64
}

// errMatched ends the attempts, since the exact matcher has done the job.
var errMatched = errors.New("matched exactly")

// A run holds what is decided between rounds.
type run struct {
	Options
	pattern *pattern.Pattern
	planner *weighted.Planner
	matcher *exact.Matcher
	// match does the whole remaining job exactly, or returns exact.ErrBudget.
	match func(context.Context, exact.Options, driver.Progress) (driver.Result, error)

	matchWork float64 // predicted; 0 until it is asked for
	matchCost driver.Cost
	found     *big.Int // the most copies that a match has counted
}

func newRun(p *pattern.Pattern, o Options) *run {
	r := &run{Options: o, pattern: p, found: new(big.Int)}
	if o.Fallback {
		r.matcher = exact.New(p)
	}
	r.Review = r.review
	return r
}

func (r *run) firstPlan(ctx context.Context, sample bool) (plan *weighted.Plan, err error) {
	r.planner, err = weighted.NewPlanner(r.pattern, weighted.Task{Goal: r.Goal, Sample: sample, Threads: r.Threads, Memory: r.Memory})
	if err != nil {
		return nil, err
	}
	return r.planner.Choose(ctx)
}

// Count counts the copies to the goal's accuracy, or exactly.
func Count(ctx context.Context, p *pattern.Pattern, o Options) (driver.Result, error) {
	r := newRun(p, o)
	if o.Fallback {
		if count, known, err := r.matcher.Formula(); known || err != nil {
			return exactly(count, driver.Tally{}), err
		}
	}
	r.match = func(ctx context.Context, o exact.Options, _ driver.Progress) (driver.Result, error) {
		return r.matcher.Count(ctx, o)
	}
	// In a tiny graph, the first round of attempts would be more work than a match.
	if err := r.tryMatch(ctx, driver.Progress{}, tinyMatch); errors.Is(err, errMatched) {
		return exactly(r.found, driver.Tally{Cost: r.matchCost}), nil
	} else if err != nil && ctx.Err() == nil {
		return driver.Result{}, err
	}
	plan, err := r.firstPlan(ctx, false)
	if plan == nil {
		return driver.Result{}, err
	}
	tally, err := driver.Count(ctx, plan, r.Config)
	r.chargeRest(&tally.Cost)
	if errors.Is(err, errMatched) {
		return exactly(r.found, tally), nil
	}
	// A weight of 0 is a proof, where a long run of failures is not.
	result := driver.Result{Tally: tally, Algorithm: "weighted", Exact: r.planner.ProvedNone()}
	for _, n := range []*big.Int{result.Lower, result.Count, result.Upper} {
		if n.Cmp(r.found) < 0 {
			n.Set(r.found)
		}
	}
	return result, err
}

// exactly returns an exact count, with the cost and the trace of the run that found it.
func exactly(count *big.Int, run driver.Tally) driver.Result {
	r := driver.Exactly(count, run.Cost)
	r.Attempts, r.Trace = run.Attempts, run.Trace
	return r
}

// Sample emits independent uniform copies.
func Sample(ctx context.Context, p *pattern.Pattern, o Options, order driver.Order) (driver.Result, error) {
	o.Fallback = o.Fallback && order.Attempts == 0
	r := newRun(p, o)
	result := driver.Result{Algorithm: "weighted"}
	emit := order.Emit
	order.Emit = func(copies []uint32) error {
		result.Copies += uint64(len(copies) / order.K)
		return emit(copies)
	}
	r.match = func(ctx context.Context, limits exact.Options, now driver.Progress) (driver.Result, error) {
		matched, err := r.matcher.Sample(ctx, limits, o.Key.Derive(1), order.N-now.Copies, order.Emit)
		if err == nil || result.Copies > now.Copies || errors.Is(err, driver.ErrNoCopies) {
			result.Algorithm = "exact"
		}
		return matched, err
	}
	plan, err := r.firstPlan(ctx, true)
	if plan == nil {
		return result, err
	}
	state, err := driver.Sample(ctx, plan, r.Config, order)
	result.Cost, result.Attempts = state.Cost, state.Attempts
	r.chargeRest(&result.Cost)
	if errors.Is(err, errMatched) {
		err = nil
	}
	return result, err
}

func (r *run) chargeRest(cost *driver.Cost) {
	cost.Charge(r.planner.Cost())
	cost.Charge(r.matchCost)
}

// The work of a match that is not worth attempts to avoid, or not worth planning.
const (
	tinyMatch  = 100e3
	quickMatch = 60e6
)

func (r *run) review(ctx context.Context, now driver.Progress) (driver.Method, error) {
	// A better plan may need a small part of the work that the present one does.
	ahead := r.workAhead(now)
	if err := r.tryMatch(ctx, now, min(ahead/3, max(quickMatch, ahead/64))); err != nil {
		return nil, err
	}
	if plan, err := r.planner.Improve(ctx, now); plan != nil {
		return plan, err
	} else if err != nil {
		return nil, err
	}
	return nil, r.tryMatch(ctx, now, r.workAhead(now))
}

// workAhead predicts the work that attempts still need. Until they say much, it
// goes by the trials. While neither find anything, it is as much again as so far.
func (r *run) workAhead(now driver.Progress) float64 {
	ahead, spent := now.Remaining*now.WorkPerAttempt, float64(now.Work+r.planner.Cost().Work)
	forecast := max(r.planner.Forecast().Work, spent)
	if math.IsInf(now.Remaining, 1) || forecast > spent && now.Upper > 1.5*now.Lower {
		ahead = forecast
	}
	// A prediction from a few successes is no ground for a great expense.
	return min(ahead, 4096*spent)
}

// tryMatch runs the matcher if it should need less than the work ahead. The
// prediction can be far too low, so the match gets a budget. Each overrun raises the
// prediction, so all overruns together cost about as much as the attempts do.
func (r *run) tryMatch(ctx context.Context, now driver.Progress, ahead float64) error {
	if !r.Fallback || ahead < r.leastMatchWork() {
		return nil
	}
	if r.matchWork == 0 {
		predicted, err := r.matcher.PredictWork(ctx)
		if err != nil {
			return err
		}
		r.matchWork = max(predicted, 1)
	}
	if r.matchWork > ahead {
		return nil
	}
	budget := min(max(ahead, 2*r.matchWork), math.MaxInt64/2)
	matched, err := r.match(ctx, exact.Options{Threads: r.Threads, Budget: uint64(budget) + 1}, now)
	switch {
	case errors.Is(err, exact.ErrBudget):
		// How far each thread had come is a matter of timing, so it is not used.
		r.matchWork, r.matchCost.Work = 2*budget, r.matchCost.Work+uint64(budget)
		return nil
	case matched.Count != nil:
		r.found = matched.Count
	}
	r.matchCost.Charge(matched.Cost)
	if err == nil {
		return errMatched
	}
	return err
}

// leastMatchWork is a rough floor under the work of a match: a look at each entry
// of the smallest layer, for each vertex past the second. Below it, even the
// prediction is not worth its cost.
func (r *run) leastMatchWork() float64 {
	least := float64(2 * r.pattern.Graph.Pairs)
	for i := range r.pattern.Motif.K {
		if domain := r.pattern.Domains[i]; domain != nil {
			least = min(least, float64(domain.Members))
		}
		for _, link := range r.pattern.Links[i] {
			for _, layer := range link.Require {
				least = min(least, float64(layer.Entries))
			}
		}
	}
	return least * float64(2*max(r.pattern.Motif.K-2, 1))
}
