package weighted

import (
	"math"

	"github.com/gmotif/gmotif/alias"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A Plan is a design that is ready to run. It is a driver.Sweeper.
type Plan struct {
	*skeleton
	cover  *cover
	window uint32
	routes []route
	weight float64

	starts []start
	table  alias.Table // over starts
	yield  *yield      // nil once the plan is tuned
}

// A route is a tree with its steps.
type route struct {
	tree
	steps  []step
	roots  *layout.Set
	weight float64  // its part of W
	whole  *subtree // if the weights are from a pass
}

// A start is a route and a class of its roots.
type start struct {
	route, stratum uint16
	class          uint32
	first, count   uint32  // the class, among the set's members
	weight         float64 // its part of W
	value          float64 // makes up for rounding the weight up
}

// newPlan gives a design the stored weights. The plan still has to be sealed.
func (b *bounds) newPlan(d *design, window uint32) *Plan {
	p := &Plan{skeleton: b.skeleton, cover: d.cover, window: 1}
	for i := range d.trees {
		t := &d.trees[i]
		r := route{tree: *t, steps: b.compile(t, window, false)}
		r.roots, r.weight = b.weigh(t, skipsOf(r.steps))
		r.weight /= t.ways
		p.add(r, window)
	}
	return p
}

func (p *Plan) add(r route, window uint32) {
	if intersects(r.steps) {
		p.window = window
	}
	p.routes = append(p.routes, r)
	p.weight += r.weight
}

// seal builds what only a plan that will run needs.
func (b *bounds) seal(p *Plan) *Plan {
	if p.starts != nil || p.weight == 0 {
		return p
	}
	for i := range p.routes {
		if r := &p.routes[i]; r.whole == nil {
			b.addStarts(p, uint16(i))
		} else if r.weight > 0 {
			p.starts = append(p.starts, start{route: uint16(i), weight: r.weight})
		}
	}
	p.stratify()
	p.buildTable()
	return p
}

// buildTable needs integers. Rounding up keeps every class within reach.
func (p *Plan) buildTable() {
	unit := p.weight * 0x1p-50
	weights := make([]uint64, len(p.starts))
	for i := range p.starts {
		s := &p.starts[i]
		units := math.Ceil(s.weight / unit)
		weights[i], s.value = uint64(units), s.weight/(units*unit)
	}
	p.table, _ = alias.New(weights) // the sum is about 2⁵⁰, so there is no error
	p.weight = unit * float64(p.table.Total)
}

func (b *bounds) addStarts(p *Plan, index uint16) {
	r := &p.routes[index]
	eachChild(r.steps, func(ch *child) {
		var id termID
		ch.constant, id = b.stepBound(&r.tree, ch.vertex, ch.power, ch.skip)
		ch.byClass, ch.prepaid = b.vector(r.roots, id), b.prepaid(&r.tree, ch.vertex)
	})
	constant, product := b.productOf(&r.tree, skipsOf(r.steps))
	product.roots = r.roots
	classes, first := b.classesOf(r.roots), uint32(0)
	p.starts = append(make([]start, 0, len(p.starts)+len(classes)), p.starts...)
	for class, weight := range b.classWeights(product) {
		if weight *= constant / r.ways; weight > 0 {
			p.starts = append(p.starts, start{route: index, class: uint32(class), first: first, count: classes[class].Count, weight: weight})
		}
		first += classes[class].Count
	}
}

// Weight returns W: each copy has an expected value of 1/W in an attempt.
func (p *Plan) Weight() float64 { return p.weight }

// hugeFile is the size from which a file may well not be in memory.
const hugeFile = 1 << 30

func (s *skeleton) huge() bool { return s.Graph.Size >= hugeFile }

// FewRounds reports whether each round might have to sweep the file.
func (p *Plan) FewRounds() bool { return p.huge() }

// sweepMemory bounds the state of the attempts that all threads advance together.
const sweepMemory = 448 << 20

// BatchSize asks for large batches while the file is read from disk, so that each
// step reads a page at most once.
func (p *Plan) BatchSize(threads int) int {
	if !p.Graph.OnDisk(0) {
		return 0
	}
	return sweepMemory / threads / (rowSize + 4*int(p.window))
}
