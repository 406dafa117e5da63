// Package auto runs the weighted algorithm, with better plans as a run grows long, and with
// strata where the plan's weight is far above the count. Where the exact matcher should be
// quicker, it takes turns with the attempts until one of them is done. So every run ends,
// even when there is no copy, and a run that is cut short has a good interval.
//
// All choices go by counted work, so the same seed makes the same choices.
package auto

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/strata"
	"github.com/gmotif/gmotif/internal/algo/weighted"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Options configure a run. Config.Review and Config.Detour are set here.
type Options struct {
	driver.Config
	// Fallback allows the exact matcher.
	Fallback bool
	// Memory bounds the bytes that each method may take for its tables, or is 0 for the
	// method's default.
	Memory uint64
}

// The purposes for which keys are derived from that of the plan's attempts.
const (
	matchKey  = 1
	strataKey = 2
)

// A run holds what is decided between rounds.
type run struct {
	Options
	pattern *pattern.Pattern
	sample  bool
	planner *weighted.Planner
	plan    planRecord
	match   *match // nil without Fallback

	strata     *strata.Sampler // nil until the first detour
	strataWork float64
	provedNone bool // by the strata
}

func newRun(p *pattern.Pattern, o Options, sample bool) *run {
	r := &run{Options: o, pattern: p, sample: sample}
	if o.Fallback {
		r.match = newMatch(p, o, sample)
	}
	r.Review = r.review
	if o.Attempts == 0 {
		r.Detour = r.detour
	}
	return r
}

func (r *run) firstPlan(ctx context.Context) (plan *weighted.Plan, err error) {
	r.planner, err = weighted.NewPlanner(r.pattern, weighted.Task{Goal: r.Goal, Sample: r.sample, Threads: r.Threads, Memory: r.Memory})
	if err != nil {
		return nil, err
	}
	return r.planner.Choose(ctx)
}

// Count counts the copies to the goal's accuracy, or exactly.
func Count(ctx context.Context, p *pattern.Pattern, o Options) (driver.Result, error) {
	r := newRun(p, o, false)
	defer r.match.stop()
	if o.Fallback {
		if count, known, err := r.match.matcher.Formula(); known || err != nil {
			return exactly(count, driver.Tally{}), err
		}
	}
	// In a tiny graph, the first round of attempts would be more work than a match.
	if err := r.match.takeTurn(ctx, outlook{ahead: tinyMatch}); errors.Is(err, errMatched) {
		return r.match.stop(), nil
	} else if err != nil && ctx.Err() == nil {
		return driver.Result{}, err
	}
	plan, err := r.firstPlan(ctx)
	if plan == nil {
		return driver.Result{}, err
	}
	tally, err := driver.Count(ctx, plan, r.Config)
	matched := r.match.stop()
	tally.Charge(r.planner.Cost())
	tally.Charge(matched.Cost)
	if errors.Is(err, errMatched) {
		return exactly(matched.Count, tally), nil
	}
	// A weight of 0 is a proof, where a long run of failures is not.
	result := driver.Result{Tally: tally, Algorithm: "weighted", Exact: r.planner.ProvedNone() || r.provedNone}
	if err != nil && matched.Count != nil {
		allowFor(&result, matched.Count)
	}
	return result, err
}

// allowFor tells a run that was cut short of the copies that its unfinished match found.
// They are a lower bound, but may be any small part of the count, so they are no estimate.
func allowFor(r *driver.Result, found *big.Int) {
	switch {
	case found.Cmp(r.Count) > 0:
		r.Caveat = fmt.Sprintf("the estimate is too low: an unfinished exact match had already found %v copies", found)
	case found.Cmp(r.Lower) > 0:
		r.Lower = found
	}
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
	r := newRun(p, o, true)
	defer r.match.stop()
	if order.Attempts > 0 {
		r.Detour = nil // the number of a detour's attempts is random
	}
	result := driver.Result{Algorithm: "weighted"}
	emit := order.Emit
	order.Emit = func(copies []uint32) error {
		result.Copies += uint64(len(copies) / order.K)
		return emit(copies)
	}
	plan, err := r.firstPlan(ctx)
	if plan == nil {
		return result, err
	}
	state, err := driver.Sample(ctx, plan, r.Config, order)
	if errors.Is(err, errMatched) {
		result.Algorithm = "exact"
		err = r.match.job.Draw(o.Key.Derive(matchKey), order.N-state.Copies, order.Emit)
	}
	result.Cost, result.Attempts = state.Cost, state.Attempts
	result.Charge(r.planner.Cost())
	result.Charge(r.match.stop().Cost)
	return result, err
}

func (r *run) review(ctx context.Context, now driver.Progress) (driver.Method, error) {
	// A better plan may need a small part of the work that the present one does.
	hopeful := r.outlook(now)
	hopeful.ahead = min(hopeful.ahead/3, max(quickMatch, hopeful.ahead/64))
	if err := r.match.takeTurn(ctx, hopeful); err != nil {
		return nil, err
	}
	// A plan has to pay for itself before the match ends the run.
	capped := now
	if !math.IsInf(now.Remaining, 1) {
		capped.Remaining = min(now.Remaining, r.match.attemptsWorkLeft()/max(now.WorkPerAttempt, 1))
	}
	if plan, err := r.planner.Improve(ctx, capped); plan != nil {
		return plan, err
	} else if err != nil {
		return nil, err
	}
	r.notePlan(now)
	return nil, r.match.takeTurn(ctx, r.outlook(now))
}

// An outlook is the work that attempts have taken, with their planning, and the work that
// they are predicted to need yet.
type outlook struct {
	spent, ahead float64
	foundNone    bool
}

// trustedAhead is how many times the work so far a prediction is believed to be. One from
// a few successes is no ground for a great expense.
const trustedAhead = 4096

// outlook goes by the trials until the attempts say much. While neither find anything, the
// work ahead is as much again as so far.
func (r *run) outlook(now driver.Progress) outlook {
	ahead, spent := now.Remaining*now.WorkPerAttempt, float64(now.Work+r.planner.Cost().Work)
	forecast := max(r.planner.Forecast().Work, spent)
	foundNone := math.IsInf(now.Remaining, 1)
	if foundNone || forecast > spent && now.Upper > 1.5*now.Lower {
		ahead = forecast
	}
	return outlook{spent, min(ahead, trustedAhead*spent), foundNone}
}
