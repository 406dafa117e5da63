package weighted

import (
	"context"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestWinnerReplacesAPlanThatLeftTheRace(t *testing.T) {
	g := testgraph.Build(t, longLists())
	p, err := NewPlanner(bind(t, g.Graph, parse(t, "C5", false)), Task{Goal: confidence.Goal{Epsilon: 0.001, Delta: 0.05}, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	winner, err := p.Race(t.Context())
	if err != nil || len(p.shortlist) == len(p.contenders) {
		t.Fatalf("none of %d plans left the race; %v", len(p.contenders), err)
	}
	p.shortlist = p.shortlist[:1]
	p.current = p.contenders[slices.IndexFunc(p.contenders, func(e *contender) bool { return e.Plan != winner })]
	p.current.work = 1 // its few trials make it look far cheaper than it is
	p.predict(nil)
	p.searchedCovers, p.weighed = true, make([]*design, maxWeighed)
	if plan, err := p.Improve(t.Context(), driver.Progress{Remaining: 1e6, WorkPerAttempt: 500}); plan != winner || err != nil {
		t.Errorf("the run goes on with\n%v\nand the winner is\n%v\n%v", p.current.Plan, winner, err)
	}
}

func goal(epsilon float64) confidence.Goal { return confidence.Goal{Epsilon: epsilon, Delta: 0.05} }

// review lets the planner improve the plan of a run.
func review(p *Planner) func(context.Context, driver.Progress) (driver.Method, error) {
	return func(ctx context.Context, run driver.Progress) (driver.Method, error) {
		plan, err := p.Improve(ctx, run)
		if plan == nil {
			return nil, err
		}
		return plan, err
	}
}

func TestMemoryBoundsPassesAndSweeps(t *testing.T) {
	g := testgraph.Build(t, longLists())
	choose := func(memory uint64) (*Planner, *Plan) {
		long := confidence.Goal{Epsilon: 0.01, Delta: 0.05, Attempts: 1 << 24}
		p, err := NewPlanner(bind(t, g.Graph, parse(t, "P6", false)), Task{Goal: long, Sample: true, Threads: 1, Memory: memory})
		if err != nil {
			t.Fatal(err)
		}
		plan, err := p.Choose(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return p, plan
	}
	unbounded, plan := choose(0)
	if !plan.fromPass() {
		t.Fatalf("a long run made no pass:\n%v", plan)
	}
	half := unbounded.memory.passes / 2
	if p, _ := choose(half); p.memory.passes+p.memory.forSweeps() > half {
		t.Errorf("passes take %d and sweeps %d of %d bytes", p.memory.passes, p.memory.forSweeps(), half)
	}
	defer func(real func() int64) { machineMemory = real }(machineMemory)
	machineMemory = func() int64 { return 8000 }
	if p, plan := choose(1 << 40); plan.fromPass() || p.memory.forSweeps() > 4000 {
		t.Errorf("on a machine of 8000 bytes, passes take %d and sweeps %d", p.memory.passes, p.memory.forSweeps())
	}
}
