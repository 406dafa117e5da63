package algo

import (
	"cmp"
	"context"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/auto"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/algo/weighted"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

func (t Task) autoOptions(fallback bool) auto.Options {
	return auto.Options{Config: t.Config, Fallback: fallback, Memory: t.Memory}
}

func countAuto(ctx context.Context, t Task) (driver.Result, error) {
	return auto.Count(ctx, t.Pattern, t.autoOptions(true))
}

func countWeighted(ctx context.Context, t Task) (driver.Result, error) {
	return auto.Count(ctx, t.Pattern, t.autoOptions(false))
}

func sampleAuto(ctx context.Context, t Task, order driver.Order) (driver.Result, error) {
	return auto.Sample(ctx, t.Pattern, t.autoOptions(true), order)
}

func sampleWeighted(ctx context.Context, t Task, order driver.Order) (driver.Result, error) {
	return auto.Sample(ctx, t.Pattern, t.autoOptions(false), order)
}

// longestPlannedRun is the most attempts for which a fixed plan is chosen. It bounds
// the passes that planning may make, which every shard and task pays for in full.
const longestPlannedRun = 1 << 28

func prepareWeighted(ctx context.Context, t Task, sampling bool) (p papers.Prepared, err error) {
	goal := t.Goal
	goal.Attempts = min(cmp.Or(goal.Attempts, longestPlannedRun), longestPlannedRun)
	plan, err := t.firstPlan(ctx, goal, sampling)
	if plan != nil {
		p.Method = plan
	}
	return p, err
}

// firstPlan returns the plan that a run with the goal starts with. It does not depend
// on the seed or the threads.
func (t Task) firstPlan(ctx context.Context, goal confidence.Goal, sampling bool) (*weighted.Plan, error) {
	planner, err := weighted.NewPlanner(t.Pattern, weighted.Task{Goal: goal, Sample: sampling, Threads: t.Threads, Memory: t.Memory})
	if err != nil {
		return nil, err
	}
	return planner.Choose(ctx)
}

// firstWeight returns the weight of a plan that is made without any trial, or nil.
func (t Task) firstWeight() *big.Int {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	plan, _ := t.firstPlan(ended, t.Goal, false)
	if plan == nil {
		return nil
	}
	tally, _ := (&driver.Share{Weight: plan.Weight()}).Tally(t.Goal)
	return tally.Upper
}

// ExplainAttempts describes the plan that a count would start with. It also returns
// the count as trial attempts estimate it, or 0 if they found no copy.
func (t Task) ExplainAttempts(ctx context.Context) (text string, count float64, err error) {
	return auto.Explain(ctx, t.Pattern, t.autoOptions(false))
}
