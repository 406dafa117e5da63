package weighted

import (
	"context"
	"math"
	"slices"
)

// Plans that cost something to make enter the race only when they may repay that.

const (
	// usualWindow takes about as long to decode and merge as its lists take to reach.
	usualWindow = 32

	// coverShare is the part of the work ahead that the search for covers is worth.
	coverShare = 1.0 / 8
	// Passes are worth passShare of the work ahead. But for a plain motif whose W is less
	// than looseWeight times the count, the stored weights are nearly as good as theirs.
	passShare      = 1.0 / 8
	tightPassShare = 1.0 / 128
	looseWeight    = 1000
	// maxWeighed bounds the designs that get weights from a pass.
	maxWeighed = 4
)

// window returns the size of window for new plans. Intersecting does not make a copy more
// likely, so sampling has no use for it.
func (p *Planner) window() uint32 {
	if p.task.Sample {
		return 1
	}
	return usualWindow
}

// offerWithoutWindows enters the leader's design with a window of 1. Its attempts are the
// cheapest, so it wins where slack rather than variance decides how many are needed.
func (p *Planner) offerWithoutWindows(ctx context.Context) error {
	if c := p.leader(); !c.fromPass() && !p.entered(c.design, 1, false) {
		p.enter(c.design, p.newPlan(c.design, 1))
	}
	return p.catchUp(ctx)
}

// offerResampling replaces each contender that can resample by a plan that does, once its
// trials have shown what promise is typical. Resampling all but always pays where there
// are windows. Should it not, the plans without windows are still there.
func (p *Planner) offerResampling() {
	for _, c := range slices.Clone(p.shortlist) {
		if c.efforts == nil && c.window > 1 && c.successes() > 0 && c.resamples() {
			p.add(c.design, c.tuned(c.estimateBands(c.typicalValue()), nil, p.intensity(c)))
			p.shortlist = slices.DeleteFunc(p.shortlist, func(other *contender) bool { return other == c })
		}
	}
}

// intensity scales the efforts of resampling. Effort lowers the variance, but not the
// attempts that slack calls for, and those are the greater part once the typical value
// is below about Epsilon.
func (p *Planner) intensity(c *contender) float64 {
	return math.Sqrt(c.typicalValue() / (c.typicalValue() + p.task.Epsilon))
}

// offerCovers enters the designs that need a search, if that is within the budget.
func (p *Planner) offerCovers(ctx context.Context, budget float64) error {
	if p.searchedCovers || p.foundEmptyPlan() || p.coverWork() > budget {
		return nil
	}
	p.searchedCovers = true
	p.cost.Work += uint64(p.coverWork())
	for _, d := range p.coverDesigns() {
		p.enter(d, p.newPlan(d, p.window()))
	}
	return p.catchUp(ctx)
}

// offerCostlyPlans enters the covers and makes the passes that the work ahead justifies.
func (p *Planner) offerCostlyPlans(ctx context.Context, ahead float64) error {
	if err := p.offerCovers(ctx, coverShare*ahead); err != nil {
		return err
	}
	return p.offerPasses(ctx, ahead)
}

// offerPasses gives the most promising designs exact weights, while that costs a
// small part of the work ahead.
func (p *Planner) offerPasses(ctx context.Context, ahead float64) error {
	for _, c := range slices.SortedStableFunc(slices.Values(p.contenders), byCost) {
		budget := p.passBudget(ahead)
		if len(p.weighed) == maxWeighed || p.foundEmptyPlan() || budget < p.leastPassWork() {
			break
		}
		if slices.Contains(p.weighed, c.design) {
			continue
		}
		work, bytes := p.weigher.price(p.weigher.newPlan(c.design, 1))
		if float64(work) > budget || !p.memory.allowsPass(bytes) {
			continue
		}
		before := p.runLength()
		p.weighed = append(p.weighed, c.design)
		p.memory.passes += bytes
		p.passWork += work
		p.cost.Work += work
		if err := p.enterWeighed(ctx, c.design); err != nil {
			return err
		}
		ahead *= min(p.runLength()/before, 1)
	}
	return nil
}

// passBudget returns the work that further passes are worth.
func (p *Planner) passBudget(ahead float64) float64 {
	share := passShare
	if p.leader().weight < looseWeight*p.count && p.Motif.Plain() {
		share = tightPassShare
	}
	return share*ahead - float64(p.passWork)
}

// leastPassWork returns the work of a look at each member of the smallest set that
// a pass could go over.
func (p *Planner) leastPassWork() float64 {
	least := p.Plain.Members
	for v := range p.K {
		least = min(least, p.SmallestHome(v).Members)
	}
	return memberWork * float64(least)
}

// runLength is in proportion to the length of a run with the leader's plan.
func (p *Planner) runLength() float64 {
	if p.count == 0 {
		return p.leader().weight
	}
	return p.leader().cost
}

// enterWeighed makes the passes for a design, and enters it with their weights.
func (p *Planner) enterWeighed(ctx context.Context, d *design) error {
	for _, window := range []uint32{p.window(), 1} {
		plan := p.weigher.newPlan(d, window)
		if err := p.weigher.weigh(ctx, plan, p.task.Threads); err != nil {
			return err
		}
		p.enter(d, plan)
	}
	return p.catchUp(ctx)
}
