package exact

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

type operation uint8

const (
	opList      operation = iota // the list, in layer, of the vertex at the level depth
	opIntersect                  // the entries of left that are in the list right
	opSubtract                   // the entries of left that are not in the list right
	opFit                        // the entries of left that have the label and loops of the motif vertex fit
)

// A setExpr is a set of the graph's vertices, cut to its bounds, that depends on the
// levels up to depth. Its operands are indexes into plan.exprs. Levels that need the
// same expression share it, so it is worked out once.
type setExpr struct {
	op          operation
	left, right int
	layer       *layout.Set
	fit, depth  int
	bounds
}

// A candidateSet says where to find the candidates for a level, or those that several
// levels of the tail have in common.
type candidateSet struct {
	expr     int
	chain    []int  // the expressions that lead to expr, each a superset of the next
	bounds          // all that hold
	late     bounds // those of levels after the expression's depth, which it lacks
	fit      int    // a motif vertex, or anyLabel
	overlaps []overlap
}

// anyLabel stands for a motif vertex where every vertex of the graph fits.
const anyLabel = -1

// An overlap is an earlier level whose vertex may be among the candidates, and must not
// be taken again. It is among them if it passes the tests, which are those that the
// motif's own edges leave open.
type overlap struct {
	level int
	tests []listTest
}

// A listTest says that a vertex must be in the list that an expression holds, or must not.
type listTest struct {
	list int
	want bool
}

// A constraint says that candidates must be in one list of an earlier level, or must not.
type constraint struct {
	level int
	layer *layout.Set
	want  bool
}

// constraints returns what the first placed levels ask of a candidate for all the given
// levels. The first is a wanted list, from which the others can cut.
func (p *plan) constraints(levels levelSet, placed int) (all []constraint) {
	add := func(d int, layers []*layout.Set, want bool) {
		for _, layer := range layers {
			if c := (constraint{d, layer, want}); !slices.Contains(all, c) {
				all = append(all, c)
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
	i := slices.IndexFunc(all, func(c constraint) bool { return c.want })
	wanted := all[i]
	return slices.Insert(slices.Delete(all, i, i+1), 0, wanted)
}

// intern returns the index of e in p.exprs, and adds it if it is new.
func (p *plan) intern(e setExpr) int {
	if i := slices.Index(p.exprs, e); i >= 0 {
		return i
	}
	p.exprs = append(p.exprs, e)
	return len(p.exprs) - 1
}

// newCandidateSet returns the candidates that all the levels share, once so many are placed.
func (p *plan) newCandidateSet(levels levelSet, placed int) candidateSet {
	s := candidateSet{bounds: p.boundsOf(levels, placed), fit: p.fitOf(levels)}
	boundsAt := func(depth int) bounds { return p.withoutImplied(p.boundsOf(levels, depth+1)) }
	constraints := p.constraints(levels, placed)
	lists := make([]int, len(constraints))
	depth := 0
	for i, c := range constraints {
		depth = max(depth, c.level)
		lists[i] = p.intern(setExpr{op: opList, layer: c.layer, depth: c.level, bounds: boundsAt(c.level)})
		e := setExpr{op: opIntersect, left: s.expr, right: lists[i], depth: depth, bounds: boundsAt(depth)}
		switch {
		case i == 0 && s.fit == anyLabel:
			e = p.exprs[lists[0]]
		case i == 0:
			e.op, e.left, e.fit = opFit, lists[0], s.fit
		case !c.want:
			e.op = opSubtract
		}
		s.expr = p.intern(e)
		s.chain = append(s.chain, s.expr)
	}
	early := motif.FirstVertices(depth + 1)
	s.late = p.withoutImplied(bounds{s.lower &^ early, s.upper &^ early})
	for d := range placed {
		if p.Motif.Join || (s.lower | s.upper).Has(d) {
			continue // the vertex at d may be taken again, or an inequality keeps it out
		}
		if o, possible := p.overlapOf(d, constraints, lists); possible {
			s.overlaps = append(s.overlaps, o)
		}
	}
	return s
}

// fitOf returns the first motif vertex that has the label and loops of the levels, so
// that levels with the same label share expressions. It may return anyLabel.
func (p *plan) fitOf(levels levelSet) int {
	for d := range levels.All() {
		for x := range p.K {
			if p.Selective(x) && p.Alike(x, p.vertex(d), 0) {
				return x
			}
		}
	}
	return anyLabel
}

// overlapOf reports whether the vertex at level d can meet the constraints, whose lists
// are the given expressions.
func (p *plan) overlapOf(d int, constraints []constraint, lists []int) (o overlap, possible bool) {
	o.level = d
	for i, c := range constraints {
		in, known := p.implied(p.vertex(c.level), p.vertex(d), c.layer)
		if !known {
			o.tests = append(o.tests, listTest{lists[i], c.want})
		} else if in != c.want {
			return o, false
		}
	}
	return o, true
}

// implied reports whether, in the layer, the image of y is in the list of the image of x.
// That is known if the motif itself decides it.
func (p *problem) implied(x, y int, layer *layout.Set) (in, known bool) {
	link := &p.Links[x][y]
	switch {
	case x == y:
		return false, p.LoopFree(layer)
	case slices.Contains(link.Require, layer) || layer.Plain() && len(link.Require) > 0:
		return true, true
	}
	return false, slices.Contains(link.Forbid, layer) || slices.Contains(link.Forbid, p.Plain)
}
