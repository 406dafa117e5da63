package algo

import (
	"cmp"
	"context"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/auto"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/algo/weighted"
	"github.com/gmotif/gmotif/internal/driver"
)

func (t Task) autoOptions(fallback bool) auto.Options {
	return auto.Options{Config: t.Config, Fallback: fallback}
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
	if !sampling {
		p.Method, err = auto.Method(ctx, t.Pattern, goal, t.Threads)
		return p, err
	}
	planner, err := weighted.NewPlanner(t.Pattern, weighted.Task{Goal: goal, Sample: true, Threads: t.Threads})
	if err == nil {
		p.Method, err = planner.Choose(ctx)
	}
	return p, err
}

// firstWeight returns the weight of a plan that is made without any trial, or nil.
func (t Task) firstWeight() *big.Int {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	method, _ := auto.Method(ended, t.Pattern, t.Goal, 1)
	if method == nil {
		return nil
	}
	tally, _ := (&driver.Share{Weight: method.Weight()}).Tally(t.Goal)
	return tally.Upper
}

// ExplainAttempts describes the plan that a count would start with. It also returns
// the count as trial attempts estimate it, or 0 if they found no copy.
func (t Task) ExplainAttempts(ctx context.Context) (text string, count float64, err error) {
	return auto.Explain(ctx, t.Pattern, t.autoOptions(false))
}
