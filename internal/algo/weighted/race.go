package weighted

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// Weights bound the worst attempt, but a count's cost depends on the typical one.
// So plans race on trial attempts, by successive halving: each stage doubles the
// trials, and the slower half drops out. Trials only choose the plan. They add nothing
// to the count, and their seed is fixed, so every shard of a run makes the same choice.
var trialKey = rng.NewKey(0).Derive(0x747269616c) // "trial" in ASCII

const (
	// firstStageTrials show a plan that is many times slower than another.
	firstStageTrials = 96
	// lastCatchUpStage bounds the trials of a contender that enters late.
	lastCatchUpStage = 5
	// prepareWork is the work of preparing a plan, for each start.
	prepareWork = 25
	// hopelessWeight is how many times heavier than the leader a plan may be and still get
	// trials, while none has found a copy.
	hopelessWeight = 1000
	// rankingSuccesses must be among the leader's trials before any contender is dropped.
	rankingSuccesses = 4
	// With decisiveSuccesses the leader's cost is known to about a tenth, and more trials
	// would cost more than a better choice could save.
	decisiveSuccesses = 400
	// After s stages, a contender is dropped if it costs 1 + noiseMargin/s² times as much
	// as the leader. The margin narrows as the trials grow.
	noiseMargin = 8
	// The part of a run's work that its race is worth. In a huge file trials read pages
	// at random, which the run itself can avoid, so they are worth less.
	raceShare     = 1.0 / 12
	hugeRaceShare = 1.0 / 128
)

func (p *Planner) leader() *contender { return p.shortlist[0] }

// foundEmptyPlan reports whether some plan has weight 0, which shows that there is no copy.
func (p *Planner) foundEmptyPlan() bool { return len(p.shortlist) > 0 && p.leader().weight == 0 }

// enter adds a plan to the race, unless it is there already.
func (p *Planner) enter(d *design, plan *Plan) {
	if !p.foundEmptyPlan() && !p.entered(d, plan.window, plan.fromPass()) {
		p.add(d, plan)
	}
}

func (p *Planner) entered(d *design, window uint32, fromPass bool) bool {
	return slices.ContainsFunc(p.contenders, func(c *contender) bool {
		return c.design == d && c.window == window && c.fromPass() == fromPass
	})
}

// add adds a plan to the race.
func (p *Planner) add(d *design, plan *Plan) {
	c := &contender{Plan: plan, design: d, cost: math.Inf(1), tuningGain: 1}
	p.contenders = append(p.contenders, c)
	p.shortlist = append(p.shortlist, c)
	slices.SortStableFunc(p.shortlist, byCost)
	if plan.weight == 0 {
		p.shortlist = []*contender{c}
	}
}

// race runs stages until one plan is left, or the trials have used their share of
// the run. While they find no copy, they may use the allowance.
func (p *Planner) race(ctx context.Context, allowance float64) error {
	withinBudget := func() bool { return float64(p.cost.Work-p.passWork) < p.raceBudget(allowance) }
	for !p.task.Sample && !p.foundEmptyPlan() && (p.stages == 0 || withinBudget()) {
		if p.stages > 0 {
			if err := cmp.Or(p.offerCovers(ctx, p.raceBudget(allowance)), p.offerWithoutWindows(ctx)); err != nil {
				return err
			}
			p.dropSlowest()
			if len(p.shortlist) == 1 || !withinBudget() {
				break
			}
		}
		if err := p.runStage(ctx, firstStageTrials<<p.stages); err != nil {
			return err
		}
		p.stages++
	}
	return nil
}

// raceBudget returns the work that choosing a plan is worth.
func (p *Planner) raceBudget(allowance float64) float64 {
	share := raceShare
	if isHuge(p.Pattern) {
		share = hugeRaceShare
	}
	ahead := p.leader().cost
	if p.task.Attempts > 0 {
		ahead = p.fixedRunWork()
	}
	if p.count > 0 {
		allowance = max(allowance, raceWork)
	}
	return min(share*ahead, allowance)
}

// fixedRunWork predicts the work of the task's fixed number of attempts by the leader.
func (p *Planner) fixedRunWork() float64 {
	best := p.leader()
	if best.trials.Attempts == 0 {
		return float64(p.task.Attempts) * leastAttemptWork
	}
	return float64(p.task.Attempts) * float64(best.work) / float64(best.trials.Attempts)
}

// runStage brings each contender that has a chance to n trials, and ranks them. A
// leader without trials runs alone first, so that its result can rule others out.
func (p *Planner) runStage(ctx context.Context, n uint64) error {
	if p.leader().pool == nil {
		if err := p.runTrials(ctx, []*contender{p.leader()}, firstStageTrials); err != nil {
			return err
		}
	}
	if err := p.runTrials(ctx, p.needingTrials(firstStageTrials), firstStageTrials); err != nil {
		return err
	}
	p.offerResampling()
	return p.runTrials(ctx, p.needingTrials(n), n)
}

// needingTrials returns the contenders that have a chance, and fewer than n trials.
func (p *Planner) needingTrials(n uint64) []*contender {
	return slices.DeleteFunc(slices.Clone(p.shortlist), func(c *contender) bool {
		return c.trials.Attempts >= n || c != p.leader() && p.hopeless(c)
	})
}

// catchUp gives new contenders the trials that the others had, within reason.
func (p *Planner) catchUp(ctx context.Context) error {
	if p.task.Sample || p.foundEmptyPlan() {
		return nil
	}
	return p.runStage(ctx, firstStageTrials<<min(max(p.stages-1, 0), lastCatchUpStage))
}

// runTrials brings the contenders to n trials. Trials are short, so each contender
// gets one thread.
func (p *Planner) runTrials(ctx context.Context, contenders []*contender, n uint64) error {
	for _, c := range contenders {
		if c.pool == nil {
			c.pool = driver.NewPool(p.prepare(c.Plan), 1)
			if c.efforts == nil { // or else it shares the tables of the plan that it was tuned from
				p.cost.Work += prepareWork * uint64(len(c.starts))
			}
		}
	}
	outcomes := make([]driver.Outcome, len(contenders))
	err := inParallel(p.task.Threads, len(contenders), func(i int) (err error) {
		made := contenders[i].trials.Attempts
		outcomes[i], err = contenders[i].pool.Run(ctx, driver.Span{Key: trialKey, First: made, N: n - made})
		return err
	})
	if err != nil {
		return err
	}
	for i, c := range contenders {
		c.trials.Merge(outcomes[i].Sums)
		c.work += outcomes[i].Work
		p.cost.Charge(outcomes[i].Cost)
	}
	p.predict(contenders)
	slices.SortStableFunc(p.shortlist, byCost)
	return nil
}

// hopeless reports whether a contender's weight alone rules it out.
func (p *Planner) hopeless(c *contender) bool {
	if p.count == 0 {
		return c.weight > hopelessWeight*p.leader().weight
	}
	best := slices.MinFunc(p.shortlist, byCost)
	return p.attemptsNeeded(0, c.weight)*leastAttemptWork > best.cost
}

// dropSlowest keeps the better half of the shortlist and one more, less those far
// behind. It keeps all while the leader's trials say little.
func (p *Planner) dropSlowest() {
	if p.leader().successes() < rankingSuccesses {
		return
	}
	limit := p.leader().cost * (1 + noiseMargin/float64(p.stages*p.stages))
	most := min((len(p.shortlist)+1)/2+1, len(p.shortlist))
	if p.leader().successes() >= decisiveSuccesses {
		most = 1
	}
	keep := 1
	for keep < most && p.shortlist[keep].cost < limit {
		keep++
	}
	p.shortlist = p.shortlist[:keep]
}
