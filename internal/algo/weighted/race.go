package weighted

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// Weights bound the worst attempt, but a count's cost depends on the typical one.
// So plans race on a few trial attempts, and the slower half drops out of each
// heat. Trials only choose the plan. They add nothing to the count, and their seed
// is fixed, so every shard of a run makes the same choice.
var trialKey = rng.NewKey(0).Derive(0x747269616c)

const firstHeat = 96 // attempts

// An entrant is a plan with its trials.
type entrant struct {
	*Plan
	design         *design
	pool           *driver.Pool
	trials         confidence.Sums
	work           uint64
	tuned, widened bool // whether it was tuned, or offered with other windows
	// cost is the predicted work of the whole count. It is infinite until some
	// entrant has found a copy.
	cost float64
}

// heat brings each entrant that has a chance to n trial attempts, and ranks them.
// The very first runs alone, so that its result can rule others out.
func (p *Planner) heat(ctx context.Context, n uint64) error {
	if p.field[0].pool == nil {
		if err := p.try(ctx, p.field[:1], n); err != nil {
			return err
		}
	}
	err := p.try(ctx, slices.DeleteFunc(slices.Clone(p.field), func(e *entrant) bool {
		return e.trials.Attempts >= n || e != p.field[0] && p.hopeless(e)
	}), n)
	slices.SortStableFunc(p.field, byCost)
	return err
}

// settled reports whether a plan has shown that there is no copy.
func (p *Planner) settled() bool { return p.field[0].weight == 0 }

// catchUp gives new entrants the trials that the others had, within reason.
func (p *Planner) catchUp(ctx context.Context) error {
	if p.task.Sample || p.settled() {
		return nil
	}
	return p.heat(ctx, firstHeat<<min(max(p.heats-1, 0), 5))
}

func byCost(a, b *entrant) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.weight, b.weight), cmp.Compare(a.window, b.window))
}

// try brings the entrants to n trial attempts. Trials are short, so each entrant
// gets one thread.
func (p *Planner) try(ctx context.Context, entrants []*entrant, n uint64) error {
	for _, e := range entrants {
		if e.pool == nil {
			e.pool = driver.NewPool(p.seal(e.Plan), 1)
			p.cost.Work += sealWork * uint64(len(e.starts))
		}
	}
	outcomes := make([]driver.Outcome, len(entrants))
	if err := inParallel(p.task.Threads, len(entrants), func(i int) (err error) {
		made := entrants[i].trials.Attempts
		outcomes[i], err = entrants[i].pool.Run(ctx, driver.Span{Key: trialKey, First: made, N: n - made})
		return err
	}); err != nil {
		return err
	}
	for i, e := range entrants {
		e.trials.Merge(outcomes[i].Sums)
		e.work += outcomes[i].Work
		p.cost.Charge(outcomes[i].Cost)
	}
	p.predict()
	return nil
}

// sealWork is the work of sealing a plan, for each start.
const sealWork = 25

const leastAttemptWork = rootWork + 2*listWork + 2*atWork + searchWork

// hopeless reports whether the plan's weight alone rules it out.
func (p *Planner) hopeless(e *entrant) bool {
	if p.count == 0 {
		return e.weight > 1000*p.field[0].weight
	}
	best := slices.MinFunc(p.field, byCost)
	return p.attemptsNeeded(0, e.weight)*leastAttemptWork > best.cost
}

// predict estimates the count from all trials, and from that each entrant's cost.
func (p *Planner) predict() {
	var sum, hits float64
	for _, e := range p.entrants {
		if values := e.trials.Values.Float(); values > 0 {
			h := values * values / max(e.trials.Squares.Float(), math.SmallestNonzeroFloat64)
			sum, hits = sum+h*e.weight*values/float64(e.trials.Attempts), hits+h
		}
	}
	if hits == 0 {
		return
	}
	p.count = sum / hits
	for _, e := range p.entrants {
		if n := float64(e.trials.Attempts); n > 0 {
			e.cost = float64(e.work) / n * p.attemptsNeeded(e.variance(p.count), e.weight)
		}
	}
}

// variance estimates the variance of an attempt over the square of its mean.
func (e *entrant) variance(count float64) float64 {
	n, values, mean := float64(e.trials.Attempts), e.trials.Values.Float(), count/e.weight
	if values == 0 {
		return min(1/mean, 4*n)
	}
	// The value of a typical success is known long before their rate is. If the
	// successes fall short of the count, larger values are probably yet to come.
	typical, seen := e.trials.Squares.Float()/values, values/n
	return max(typical/min(mean, seen)-1, typical/mean-1, 1/n)
}

// attemptsNeeded approximates the length of a count by Bernstein's inequality.
func (p *Planner) attemptsNeeded(variance, weight float64) float64 {
	epsilon := p.task.Epsilon
	return (math.Ln2 - math.Log(p.task.Delta)) * (2*variance/epsilon + weight/p.count) / epsilon
}

// race runs heats until one plan is left, or the trials have used their share of
// the run. While they find no copy, they may use the allowance.
func (p *Planner) race(ctx context.Context, allowance float64) error {
	within := func() bool { return float64(p.cost.Work-p.passWork) < p.raceBudget(allowance) }
	for !p.task.Sample && !p.settled() && (p.heats == 0 || within()) {
		if p.heats > 0 {
			if err := cmp.Or(p.offerCovers(ctx, p.raceBudget(allowance)), p.offerWindows(ctx)); err != nil {
				return err
			}
			if p.dropSlowest(); len(p.field) == 1 || !within() {
				break
			}
		}
		if err := p.heat(ctx, firstHeat<<p.heats); err != nil {
			return err
		}
		p.heats++
	}
	return nil
}

// raceBudget is the work that choosing a plan is worth. In a huge file trials read
// pages at random, which the run itself can avoid, so they are worth less.
func (p *Planner) raceBudget(allowance float64) float64 {
	share := 1.0 / 24
	if p.huge() {
		share = 1.0 / 128
	}
	ahead := p.field[0].cost
	if p.task.Attempts > 0 {
		ahead = p.horizonWork()
	}
	if p.count > 0 {
		allowance = max(allowance, raceWork)
	}
	return min(share*ahead, allowance)
}

// horizonWork predicts the work of a fixed number of attempts by the leader.
func (p *Planner) horizonWork() float64 {
	best := p.field[0]
	if best.trials.Attempts == 0 {
		return float64(p.task.Attempts) * leastAttemptWork
	}
	return float64(p.task.Attempts) * float64(best.work) / float64(best.trials.Attempts)
}

// dropSlowest keeps the better half of the field, less those far behind. It keeps
// all while the leader's trials say little.
func (p *Planner) dropSlowest() {
	best := p.field[0]
	values := best.trials.Values.Float()
	if values*values < 4*best.trials.Squares.Float() {
		return
	}
	keep := 1
	for keep < (len(p.field)+1)/2+1 && keep < len(p.field) && p.field[keep].cost < best.cost*(1+8/float64(p.heats*p.heats)) {
		keep++
	}
	p.field = p.field[:keep]
}
