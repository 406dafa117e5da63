package weighted

import (
	"context"
	"slices"
)

// Plans that cost something to make enter the race only when they may repay that.

// windows returns the sizes of window to try, the likeliest first. Intersecting does
// not make a copy more likely, so sampling has no use for it. In a huge file, the
// windows of very many attempts must fit in memory.
func (p *Planner) windows() []uint32 {
	switch {
	case p.task.Sample:
		return []uint32{1}
	case p.huge():
		return []uint32{32, 1}
	}
	return []uint32{32, 1, 256}
}

// offerWindows enters the two leaders with the other sizes of window.
func (p *Planner) offerWindows(ctx context.Context) error {
	for _, e := range slices.Clone(p.field[:min(2, len(p.field))]) {
		if !e.widened && e.cost <= 2*p.field[0].cost {
			e.widened = true
			for _, window := range p.windows() {
				p.enter(e.design, p.newPlan(e.design, window))
			}
		}
	}
	return p.catchUp(ctx)
}

// offerCovers enters the designs that need a search, if that is within the budget.
func (p *Planner) offerCovers(ctx context.Context, budget float64) error {
	if p.coverTried || p.settled() || p.coverWork() > budget {
		return nil
	}
	p.coverTried = true
	p.cost.Work += uint64(p.coverWork())
	for _, d := range p.coverDesigns() {
		p.enter(d, p.newPlan(d, p.windows()[0]))
	}
	return p.catchUp(ctx)
}

// spend makes the dearer plans that the work ahead justifies.
func (p *Planner) spend(ctx context.Context, ahead float64) error {
	if err := p.offerCovers(ctx, ahead/8); err != nil {
		return err
	}
	return p.offerPasses(ctx, ahead)
}

const (
	// maxPassMemory bounds all the weights from passes.
	maxPassMemory = 2 << 30
	maxPassed     = 4
)

// offerPasses gives the most promising designs exact weights, while that costs a
// small part of the work ahead.
func (p *Planner) offerPasses(ctx context.Context, ahead float64) error {
	for _, e := range slices.SortedStableFunc(slices.Values(p.entrants), byCost) {
		// No pass costs less than a look at the members of one set.
		budget := ahead*p.passShare() - float64(p.passWork)
		if len(p.passed) == maxPassed || p.settled() || budget < p.leastPassWork() {
			break
		}
		if slices.Contains(p.passed, e.design) {
			continue
		}
		work, memory := p.pass.price(p.pass.newPlan(e.design, 1))
		if float64(work) > budget || p.passMemory+memory > maxPassMemory {
			continue
		}
		before := p.field[0].predicted(p.count)
		p.passed, p.passMemory = append(p.passed, e.design), p.passMemory+memory
		p.passWork, p.cost.Work = p.passWork+work, p.cost.Work+work
		if err := p.enterPassed(ctx, e.design); err != nil {
			return err
		}
		ahead *= min(p.field[0].predicted(p.count)/before, 1)
	}
	return nil
}

func (p *Planner) leastPassWork() float64 {
	least := p.Plain.Members
	for _, homes := range p.homesOf {
		for _, set := range homes {
			least = min(least, set.Members)
		}
	}
	return memberWork * float64(least)
}

// passShare is the part of the work ahead that passes are worth. The stored weights
// are nearly as good unless they are far above the count.
func (p *Planner) passShare() float64 {
	if p.field[0].weight < 1000*p.count && p.Motif.Plain() {
		return 1.0 / 128
	}
	return 1.0 / 8
}

// predicted is in proportion to the length of a run with the entrant's plan.
func (e *entrant) predicted(count float64) float64 {
	if count == 0 {
		return e.weight
	}
	return e.cost
}

func (p *Planner) enterPassed(ctx context.Context, d *design) error {
	for _, window := range p.windows() {
		plan := p.pass.newPlan(d, window)
		if err := p.pass.weigh(ctx, plan, p.task.Threads); err != nil {
			return err
		}
		p.enter(d, plan)
	}
	return p.catchUp(ctx)
}
