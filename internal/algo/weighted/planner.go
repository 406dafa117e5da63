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
	// Memory bounds the bytes of passes and sweeps, or is 0 for the default. They
	// never take over half of the machine's.
	Memory uint64
}

// A Planner finds a plan, and a better one when a run turns out long. Its choices
// depend on counted work and on the memory that it may use, never on time or threads.
type Planner struct {
	*bounds
	task Task
	cost driver.Cost

	contenders []*contender // all that were ever entered
	shortlist  []*contender // those still in the race, best first
	current    *contender   // the one whose plan was last returned
	stages     int          // of the race, so far
	count      float64      // as estimated by the trials; 0 until they find a copy

	searchedCovers bool
	weigher        *weigher
	weighed        []*design // those that got weights from a pass
	passWork       uint64
}

// NewPlanner returns a planner that has read only the file's small tables, and the
// lists of any pinned vertices.
func NewPlanner(p *pattern.Pattern, t Task) (*Planner, error) {
	planner := &Planner{task: t}
	return planner, p.Graph.Guard(func() {
		planner.bounds = newBounds(p)
		planner.memory.requested = t.Memory
		planner.weigher = newWeigher(planner.bounds)
		for _, d := range planner.simpleDesigns() {
			planner.enter(d, planner.newPlan(d, planner.window()))
		}
		lightest := planner.leader().design
		planner.enter(lightest, planner.newPlan(lightest, 1))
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
	// trustedAhead is how many times the work so far a prediction of the work ahead is
	// believed to be. One from a few successes is no ground for a great expense.
	trustedAhead = 64
	// runWorkPerTrialWork keeps trials that find no copy to a small part of a long run.
	runWorkPerTrialWork = 8
)

// Choose returns the plan to start with. That is the lightest, unless the goal fixes
// the number of attempts: then the plan cannot improve later, so all the planning is
// done now. If ctx ends first, it returns the best so far with the error.
func (p *Planner) Choose(ctx context.Context) (*Plan, error) {
	return p.leaderAfter(func() error {
		if p.task.Sample {
			if err := p.offerCovers(ctx, smallWork); err != nil {
				return err
			}
		}
		if p.task.Attempts == 0 {
			return nil
		}
		if err := p.race(ctx, raceWork); err != nil {
			return err
		}
		return p.offerCostlyPlans(ctx, p.fixedRunWork())
	})
}

// Race runs the race that a long count would, and returns the winner.
func (p *Planner) Race(ctx context.Context) (*Plan, error) {
	return p.leaderAfter(func() error { return p.race(ctx, smallWork) })
}

// leaderAfter does some planning, and makes the leader's plan the current one. It
// returns that plan even with an error from the planning, unless the file is damaged.
func (p *Planner) leaderAfter(planning func() error) (*Plan, error) {
	var err error
	damage := p.Graph.Guard(func() {
		err = planning()
		p.current = p.leader()
		p.prepare(p.current.Plan)
	})
	if damage != nil {
		return nil, damage
	}
	return p.current.Plan, err
}

// Improve returns a better plan for the rest of a run, or nil. It spends work in
// proportion to what the run has spent or is predicted to need.
func (p *Planner) Improve(ctx context.Context, run driver.Progress) (better *Plan, err error) {
	ahead := run.Remaining * run.WorkPerAttempt
	if ahead < 2*smallWork && p.stages == 0 {
		return nil, nil
	}
	if math.IsInf(ahead, 1) {
		ahead = 2 * float64(run.Work) // nothing has been found, so there is no prediction
	}
	ahead = min(ahead, trustedAhead*float64(run.Work+smallWork))
	damage := p.Graph.Guard(func() { better, err = p.improve(ctx, run, ahead) })
	return better, cmp.Or(damage, err)
}

func (p *Planner) improve(ctx context.Context, run driver.Progress, ahead float64) (*Plan, error) {
	if err := p.race(ctx, max(float64(run.Work)/runWorkPerTrialWork, smallWork/2)); err != nil {
		return nil, err
	}
	// The race may just have found a plan with far less work ahead.
	if err := p.offerCostlyPlans(ctx, min(ahead, p.leader().cost)); err != nil {
		return nil, err
	}
	if p.beats(p.leader(), p.current) {
		p.current = p.leader()
		return p.prepare(p.current.Plan), nil
	}
	return p.tune(run), nil
}

// A plan is tuned after enough attempts to tell the bands apart if successes are not
// rare, and after tuningShare of the attempts that remain.
const (
	tuningAttempts = 64 * bands
	tuningShare    = 1.0 / 40
)

// tune returns the current plan tuned to the attempts of the run, once, or else nil.
func (p *Planner) tune(run driver.Progress) *Plan {
	c := p.current
	if c.tunedByRun || c.successes() == 0 || run.Count == 0 {
		return nil
	}
	made := float64(c.moments.attempts)
	if made < max(tuningAttempts, tuningShare*run.Remaining) || made > min(run.Remaining, maxMomentAttempts) {
		return nil
	}
	c.tunedByRun = true
	estimates := c.estimateBands(c.typicalValue())
	factors, _ := p.neymanFactors(estimates, c.weight, run.Count)
	switch {
	case c.efforts != nil:
		return c.tuned(estimates, factors, p.intensity(c))
	case factors != nil:
		return c.tuned(estimates, factors, 0)
	}
	return nil
}

// A change of plan costs a few short rounds, so the new plan's predicted cost must be
// below this part of the old one's. Before any copy is found, only the weights can be
// compared, and they say less.
const (
	worthwhileCost   = 0.9
	worthwhileWeight = 0.7
)

// beats reports whether a is enough better than b to be worth a change. A plan that
// has left the race has lost: its cost rests on fewer trials, and those tend to miss
// the rare large values, so it would look too good.
func (p *Planner) beats(a, b *contender) bool {
	if a.weight == 0 || p.count == 0 {
		return a.weight < worthwhileWeight*b.weight
	}
	return a.cost < worthwhileCost*b.cost || !slices.Contains(p.shortlist, b)
}

// A Forecast is what the trials say of a count with the chosen plan.
type Forecast struct {
	Count    float64 // 0 if they found no copy; then the rest is 0 too
	Attempts float64
	Work     float64
}

// Forecast returns the forecast for the plan that was last returned.
func (p *Planner) Forecast() Forecast {
	c := p.current
	if p.count == 0 || c.trials.Attempts == 0 {
		return Forecast{}
	}
	return Forecast{p.count, p.attemptsNeeded(c.relativeVariance(p.count), c.weight), c.cost}
}
