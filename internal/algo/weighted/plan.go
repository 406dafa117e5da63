package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/alias"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// A Plan is a design that is ready to run. It is a driver.Sweeper.
type Plan struct {
	*pattern.Pattern
	trees  []compiledTree
	cover  *cover
	window uint32
	weight float64
	memory *memoryBudget
	// If the candidates are all the root's higher neighbours, these classes bound them.
	tails []layout.Class
	// efforts[band][v] is a particle's effort for each unit of its promise before v is
	// placed. Where that is 0, or if efforts is nil, the particles go on as they are.
	efforts [][maxK]float64

	// prepare sets these.
	starts  []start
	table   alias.Table // draws one of the starts
	moments *moments
}

// A compiledTree is a tree with its steps and weights.
type compiledTree struct {
	tree
	steps   []step
	rootSet *layout.Set // nil if the roots are pinned
	weight  float64     // its part of W
	// If the weights are from a pass, these are the subtrees at the roots.
	subtrees []*subtree
}

// A start is the first choice of an attempt: a tree, and a class of its roots.
type start struct {
	tree, band   uint16
	class        uint32
	first, count uint32  // the members of the class, as layout.Set.ByClass counts them
	weight       float64 // its part of W
	value        float64 // an attempt's first value, which makes up for rounding the weight up
}

// newPlan gives a design the stored weights. The plan still has to be prepared.
func (b *bounds) newPlan(d *design, window uint32) *Plan {
	p := &Plan{Pattern: b.Pattern, cover: d.cover, window: 1, memory: &b.memory}
	for _, t := range d.trees {
		c := compiledTree{tree: t}
		if d.ascending && window > 1 {
			c.steps, p.tails = b.compileAscending(&t), b.classesOf(b.Plain)
		} else {
			c.steps = b.compile(&t, window, false)
		}
		c.rootSet, c.weight = b.weigh(&t, skipsOf(c.steps))
		c.weight /= t.multiplicity
		p.add(c, window)
	}
	return p
}

func (p *Plan) add(t compiledTree, window uint32) {
	if takesWindows(t.steps) {
		p.window = window
	}
	p.trees = append(p.trees, t)
	p.weight += t.weight
}

// fromPass reports whether the plan's weights are from a pass.
func (p *Plan) fromPass() bool { return p.trees[0].subtrees != nil }

// prepare builds the tables that a plan needs only if it runs, and returns it.
func (b *bounds) prepare(p *Plan) *Plan {
	if p.starts != nil || p.weight == 0 {
		return p
	}
	for i := range p.trees {
		if !p.fromPass() {
			b.addStarts(p, uint16(i))
		} else if weight := p.trees[i].weight; weight > 0 {
			p.starts = append(p.starts, start{tree: uint16(i), weight: weight})
		}
	}
	p.assignBands()
	p.buildTable()
	return p
}

// tableUnits is about the sum of the integer weights in a plan's alias table. It
// makes their rounding negligible, and is still exact as a float64.
const tableUnits = 1 << 50

// buildTable builds the alias table of the starts. It rounds their weights up to
// integers, so that even the lightest start can be drawn, and raises W to match.
func (p *Plan) buildTable() {
	unit := p.weight / tableUnits
	weights := make([]uint64, len(p.starts))
	for i := range p.starts {
		s := &p.starts[i]
		units := math.Ceil(s.weight / unit)
		weights[i] = uint64(units)
		s.value = s.weight / (units * unit)
	}
	p.table, _ = alias.New(weights) // it fails only if the sum is 0 or overflows
	p.weight = unit * float64(p.table.Total)
}

// addStarts gives the children of one tree their bounds, and adds a start for each
// class of its roots that has any weight.
func (b *bounds) addStarts(p *Plan, index uint16) {
	t := &p.trees[index]
	eachChild(t.steps, func(ch *child) {
		constant, id := b.stepBound(&t.tree, ch.vertex, ch.power, ch.skip)
		ch.constant, ch.byClass = constant, b.termValues(t.rootSet, id)
		ch.boundedByDegree = b.boundedByDegree(&t.tree, ch.vertex)
	})
	constant, product := b.productOf(&t.tree, skipsOf(t.steps))
	product.roots = t.rootSet
	classes, first := b.classesOf(t.rootSet), uint32(0)
	p.starts = slices.Grow(p.starts, len(classes))
	for class, sum := range b.classWeights(product) {
		count := classes[class].Count
		if weight := sum * (constant / t.multiplicity); weight > 0 {
			p.starts = append(p.starts, start{tree: index, class: uint32(class), first: first, count: count, weight: weight})
		}
		first += count
	}
}

// Weight returns W: each copy has an expected value of 1/W in an attempt.
func (p *Plan) Weight() float64 { return p.weight }

// hugeFile is the size from which a file may well not be in memory.
const hugeFile = 1 << 30

func isHuge(p *pattern.Pattern) bool { return p.Graph.Size >= hugeFile }

// FewRounds reports whether each round might have to sweep the file.
func (p *Plan) FewRounds() bool { return isHuge(p.Pattern) }

// BatchSize asks for large batches while the file is read from disk, so that each
// step reads a page at most once.
func (p *Plan) BatchSize(threads int) int {
	if !p.Graph.OnDisk(0) {
		return 0
	}
	mean, _ := p.candidateCounts()
	bytesPerAttempt := p.moments.particlesPerAttempt()*particleBytes + attemptBytes + 4*mean
	return int(float64(p.memory.forSweeps()) / float64(threads) / bytesPerAttempt)
}

// candidateCounts returns about how many candidates an attempt holds at a time, and
// the most that one particle can.
func (p *Plan) candidateCounts() (mean float64, most uint32) {
	switch {
	case p.tails != nil:
		for _, s := range p.starts {
			mean += s.weight / p.weight * float64(p.tails[s.class].Up)
			most = max(most, p.tails[s.class].Up)
		}
		return mean, most
	case p.efforts != nil:
		return float64(p.window), max(p.window, longWindow)
	}
	return float64(p.window), p.window
}
