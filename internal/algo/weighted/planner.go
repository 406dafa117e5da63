package weighted

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// A Task says what a plan is for.
type Task struct {
	confidence.Goal
	Sample  bool
	Threads int
}

// A Planner finds a plan, and a better one when a run turns out long. Its choices
// depend on counted work only, never on time or threads.
type Planner struct {
	*bounds
	task Task

	entrants []*entrant // all that were ever entered
	field    []*entrant // those still in the race, best first
	current  *entrant
	heats    int
	count    float64 // as estimated by the trials; 0 until they find a copy
	cost     driver.Cost

	coverTried           bool
	pass                 *pass
	passed               []*design // those that got weights from a pass
	passWork, passMemory uint64
}

// NewPlanner returns a planner that has read only the file's small tables.
func NewPlanner(p *pattern.Pattern, t Task) (*Planner, error) {
	planner := &Planner{task: t}
	return planner, p.Graph.Guard(func() {
		planner.bounds = newBounds(newSkeleton(p))
		planner.pass = &pass{planner.bounds, map[string]*subtree{}}
		for _, d := range planner.simpleDesigns() {
			planner.enter(d, planner.newPlan(d, planner.windows()[0]))
		}
		planner.enter(planner.field[0].design, planner.newPlan(planner.field[0].design, 1))
	})
}

// Cost returns what planning has cost so far.
func (p *Planner) Cost() driver.Cost { return p.cost }

// ProvedNone reports whether the last plan returned has weight 0, so that there is
// surely no copy.
func (p *Planner) ProvedNone() bool { return p.current.weight == 0 }

const (
	// smallWork is a few milliseconds: what planning may cost on no evidence.
	smallWork = 4e6
	// raceWork bounds the trials until a run has itself taken far longer.
	raceWork = 40e6
)

// Choose returns the plan to start with. That is the lightest, unless the goal has
// a horizon: then the plan cannot improve later, so all the planning is done now.
// If ctx ends first, it returns the best so far with the error.
func (p *Planner) Choose(ctx context.Context) (*Plan, error) {
	var err error
	damage := p.Graph.Guard(func() {
		if p.task.Sample {
			err = p.offerCovers(ctx, smallWork)
		}
		if p.task.Attempts > 0 && err == nil {
			if err = p.race(ctx, raceWork); err == nil {
				err = p.spend(ctx, p.horizonWork())
			}
		}
		p.current = p.field[0]
		p.seal(p.current.Plan)
	})
	if damage != nil {
		return nil, damage
	}
	return p.current.Plan, err
}

// Improve returns a better plan for the rest of a run, or nil. It spends work in
// proportion to what the run has spent or is predicted to need.
func (p *Planner) Improve(ctx context.Context, run driver.Progress) (*Plan, error) {
	ahead := run.Remaining * run.WorkPerAttempt
	if ahead < 2*smallWork && p.heats == 0 {
		return nil, nil
	}
	if math.IsInf(ahead, 1) {
		ahead = 2 * float64(run.Work)
	}
	// A prediction from a few successes is no ground for a great expense.
	ahead = min(ahead, 64*float64(run.Work+smallWork))
	var err error
	var plan *Plan
	damage := p.Graph.Guard(func() {
		if err = p.race(ctx, max(float64(run.Work)/8, smallWork/2)); err == nil {
			// The race may just have found a far better plan.
			err = p.spend(ctx, min(ahead, p.field[0].cost))
		}
		if best := p.field[0]; err == nil && p.beats(best, p.current) {
			p.current, plan = best, p.seal(best.Plan)
		} else if err == nil {
			plan = p.tune(run)
		}
	})
	return plan, cmp.Or(damage, err)
}

// beats reports whether a is enough better than b to be worth a change. A plan that
// has left the race has lost: its cost rests on fewer trials, and those tend to miss
// the rare large values, so it would look too good.
func (p *Planner) beats(a, b *entrant) bool {
	if a.weight == 0 || p.count == 0 {
		return a.weight < b.weight*0.7
	}
	return a.cost < b.cost*0.9 || !slices.Contains(p.field, b)
}

// tuningAttempts are enough to tell the strata apart, if successes are not rare.
const tuningAttempts = 64 * strata

// tune returns the present plan tuned to its yield, once, or else nil.
func (p *Planner) tune(run driver.Progress) *Plan {
	e := p.current
	values := e.trials.Values.Float()
	if e.tuned || values == 0 || run.Count == 0 {
		return nil
	}
	made := float64(e.yield.attempts.Load())
	if made < max(tuningAttempts, run.Remaining/40) || made > run.Remaining {
		return nil
	}
	e.tuned = true
	return e.Plan.tuned(run.Count, e.trials.Squares.Float()/values, p.attemptsNeeded)
}

// enter adds a plan to the race, unless it is there already.
func (p *Planner) enter(d *design, plan *Plan) {
	if len(p.field) > 0 && p.settled() || slices.ContainsFunc(p.entrants, func(e *entrant) bool {
		return e.design == d && e.window == plan.window && (e.routes[0].whole == nil) == (plan.routes[0].whole == nil)
	}) {
		return
	}
	e := &entrant{Plan: plan, design: d, cost: math.Inf(1)}
	p.entrants = append(p.entrants, e)
	p.field = append(p.field, e)
	slices.SortStableFunc(p.field, byCost)
	if plan.weight == 0 {
		p.field = []*entrant{e}
	}
}
