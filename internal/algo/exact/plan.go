package exact

import (
	"slices"
	"sort"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// bounds name the levels whose vertices lie below and above a candidate.
type bounds struct{ lower, upper motif.VertexSet }

type operation uint8

const (
	opList      operation = iota // the list in layer of the vertex at depth
	opIntersect                  // left and the list right
	opSubtract                   // left without the list right
	opFit                        // those of left that could be the motif vertex fit
)

// A node is a set of vertices that depends on the levels up to depth. Steps that
// need the same node share it.
type node struct {
	op          operation
	left, right int
	layer       *layout.Set
	fit, depth  int
	bounds
}

// A test asks whether a vertex is in the list that a node holds.
type test struct {
	list int
	want bool
}

// An overlap is an earlier level whose vertex is among the candidates of a step
// if it passes the tests that the motif's own edges leave open.
type overlap struct {
	level int
	tests []test
}

// A step is the set of candidates for a level, or for several of the tail at once.
type step struct {
	node     int
	chain    []int  // the nodes that lead to it, each a superset of the next
	bounds          // all that hold
	late     bounds // those that the node lacks
	fit      int    // a motif vertex, or -1 if any label will do
	overlaps []overlap
}

// A quota says that later levels take so many different vertices from a node.
type quota struct{ node, vertices int }

// A level is a step of the core.
type level struct {
	step
	floor        uint32 // the first vertex with enough neighbours
	below, above int    // the candidates to leave for later levels
	quotas       []quota
	opensPlain   bool
}

// A plan is an order with everything worked out that does not depend on the vertices.
type plan struct {
	*shape
	order
	lower  [maxK]motif.VertexSet // the levels whose vertices lie below each
	nodes  []node
	levels []level
	tail   tail
	// repeats is how often the search counts each copy, since it leaves the symmetry
	// of the tail unbroken.
	repeats uint64
}

func (s *shape) newPlan(o order) *plan {
	p := &plan{shape: s, order: o, levels: make([]level, o.core)}
	p.breakSymmetry()
	classes := s.Graph.Degrees()
	for d := range p.levels {
		l := &p.levels[d]
		if i := sort.Search(len(classes), func(i int) bool { return classes[i].Degree() >= s.LeastDegree(p.vertex(d)) }); i < len(classes) {
			l.floor = classes[i].First
		}
		if l.step = (step{bounds: p.boundsOf(1<<d, d)}); d >= s.firstOpenLevel() && !o.wedges {
			l.step = p.newStep(1<<d, d)
		}
	}
	p.tail = p.newTail()
	p.lookAhead()
	return p
}

func (p *plan) vertex(level int) int { return int(p.vertices[level]) }

// breakSymmetry makes each vertex of the core the extreme of its orbit under the
// automorphisms that fix those before it.
func (p *plan) breakSymmetry() {
	p.repeats = p.Motif.AutomorphismCount()
	var fixed motif.VertexSet
	for d := 0; d < p.core && p.repeats > 1; d++ {
		orbit := p.Motif.Orbit(p.vertex(d), fixed)
		p.repeats /= uint64(orbit.Size())
		fixed |= 1 << p.vertex(d)
		for e := d + 1; e < p.K; e++ {
			switch {
			case !orbit.Has(p.vertex(e)):
			case p.descending:
				p.lower[d] |= 1 << e
			default:
				p.lower[e] |= 1 << d
			}
		}
	}
}

// boundsOf returns what the first so many levels imply for all the given ones.
// Orbits nest, so the inequalities are transitive as they stand.
func (p *plan) boundsOf(levels motif.VertexSet, placed int) (b bounds) {
	for d := range placed {
		for e := range levels.All() {
			if p.lower[e].Has(d) {
				b.lower |= 1 << d
			}
			if p.lower[d].Has(e) {
				b.upper |= 1 << d
			}
		}
	}
	return b
}

// tightest drops the bounds that others imply.
func (p *plan) tightest(b bounds) bounds {
	tight := b
	for d := range b.lower.All() {
		tight.lower &^= p.lower[d]
	}
	for d := range b.upper.All() {
		if p.lower[d]&b.upper != 0 {
			tight.upper &^= 1 << d
		}
	}
	return tight
}

// A term says whether candidates are in one list of an earlier level.
type term struct {
	level int
	layer *layout.Set
	want  bool
}

// terms returns what the levels ask of the first so many. A wanted list leads.
func (p *plan) terms(levels motif.VertexSet, placed int) (terms []term) {
	add := func(d int, layers []*layout.Set, want bool) {
		for _, layer := range layers {
			if t := (term{d, layer, want}); !slices.Contains(terms, t) {
				terms = append(terms, t)
			}
		}
	}
	for d := range placed {
		for e := range levels.All() {
			link := &p.Links[p.vertex(d)][p.vertex(e)]
			add(d, link.Require, true)
			add(d, link.Forbid, false)
		}
	}
	lead := slices.IndexFunc(terms, func(t term) bool { return t.want })
	first := terms[lead]
	return slices.Insert(slices.Delete(terms, lead, lead+1), 0, first)
}

func (p *plan) intern(n node) int {
	if i := slices.Index(p.nodes, n); i >= 0 {
		return i
	}
	p.nodes = append(p.nodes, n)
	return len(p.nodes) - 1
}

// newStep returns the candidates that all the levels share, once so many are placed.
func (p *plan) newStep(levels motif.VertexSet, placed int) step {
	s := step{bounds: p.boundsOf(levels, placed), fit: p.fitOf(levels)}
	terms := p.terms(levels, placed)
	lists := make([]int, len(terms))
	depth := 0
	for i, t := range terms {
		depth = max(depth, t.level)
		lists[i] = p.intern(node{layer: t.layer, depth: t.level, bounds: p.tightest(p.boundsOf(levels, t.level+1))})
		n := node{op: opIntersect, left: s.node, right: lists[i], depth: depth, bounds: p.tightest(p.boundsOf(levels, depth+1))}
		switch {
		case i == 0 && s.fit < 0:
			n = p.nodes[lists[0]]
		case i == 0:
			n.op, n.left, n.fit = opFit, lists[0], s.fit
		case !t.want:
			n.op = opSubtract
		}
		s.node = p.intern(n)
		s.chain = append(s.chain, s.node)
	}
	early := motif.VertexSet(2)<<depth - 1
	s.late = p.tightest(bounds{s.lower &^ early, s.upper &^ early})
	for d := range placed {
		if o, possible := p.overlapOf(d, terms, lists); possible && !p.Motif.Join && !(s.lower | s.upper).Has(d) {
			s.overlaps = append(s.overlaps, o)
		}
	}
	return s
}

// fitOf returns the first motif vertex with the label and loops of the levels.
func (p *plan) fitOf(levels motif.VertexSet) int {
	for d := range levels.All() {
		for x := range p.K {
			if p.Selective(x) && p.Alike(x, p.vertex(d), 0) {
				return x
			}
		}
	}
	return -1
}

func (p *plan) overlapOf(d int, terms []term, lists []int) (o overlap, possible bool) {
	o.level = d
	for i, t := range terms {
		in, known := p.implied(p.vertex(t.level), p.vertex(d), t.layer)
		if !known {
			o.tests = append(o.tests, test{lists[i], t.want})
		} else if in != t.want {
			return o, false
		}
	}
	return o, true
}

// implied reports whether the image of y is in the list of that of x, if the
// motif settles it.
func (s *shape) implied(x, y int, layer *layout.Set) (in, known bool) {
	link := &s.Links[x][y]
	switch {
	case x == y:
		return false, s.LoopFree(layer)
	case slices.Contains(link.Require, layer) || layer.Plain() && len(link.Require) > 0:
		return true, true
	}
	return false, slices.Contains(link.Forbid, layer) || slices.Contains(link.Forbid, s.Plain)
}

// stepAt returns the step of any level but the root.
func (p *plan) stepAt(d int) *step {
	if d < p.core {
		return &p.levels[d].step
	}
	return &p.tail.steps[p.tail.groupAt[d]]
}

// lookAhead lets each level give up as soon as a later one must fail.
func (p *plan) lookAhead() {
	takers := make([]int, len(p.nodes))
	for e := 1; e < p.K; e++ {
		for _, n := range p.stepAt(e).chain {
			if takers[n] == 0 || !p.Motif.Join {
				takers[n]++
			}
		}
		for d := p.firstOpenLevel(); d < min(e, p.core) && !p.wedges; d++ {
			l, later := &p.levels[d], p.stepAt(e)
			switch {
			case !slices.Contains(later.chain, l.node):
			case later.lower.Has(d) && l.upper&^later.upper == 0:
				l.above++
			case later.upper.Has(d) && l.lower&^later.lower == 0:
				l.below++
			}
		}
	}
	for i, n := range p.nodes {
		l := &p.levels[n.depth]
		if takers[i] > 0 && n.depth < p.core-1 {
			l.quotas = append(l.quotas, quota{i, takers[i]})
		}
		l.opensPlain = l.opensPlain || n.layer == p.Plain
	}
}
