package exact

import (
	"slices"
	"sort"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A levelSet is a set of the levels of a matching order. There are as many levels as
// motif vertices.
type levelSet = motif.VertexSet

// bounds name the earlier levels whose vertices a candidate must exceed (lower), and
// those that it must stay under (upper).
type bounds struct{ lower, upper levelSet }

// A plan is a matching order with everything worked out that does not depend on the
// vertices that are placed.
type plan struct {
	*problem
	order
	lower  [maxK]levelSet // for each level, those whose vertices must be lower than its own
	exprs  []setExpr
	levels []level // of the prefix
	tail   tail
	// repeats is how often the search counts each copy, since it leaves the symmetry
	// of the tail unbroken.
	repeats uint64
}

// A level of the prefix has its candidates, and ways to give up early.
type level struct {
	candidateSet
	firstFit uint32 // the first vertex of the graph that has enough neighbours
	// Later levels need so many of this level's candidates below its vertex, and above.
	leaveBelow, leaveAbove int
	demands                []demand
	opensPlain             bool // whether some expression reads the plain list of its vertex
}

// A demand says that later levels take so many different vertices from an expression.
type demand struct{ expr, vertices int }

func (p *problem) newPlan(o order) *plan {
	pl := &plan{problem: p, order: o, levels: make([]level, o.prefix)}
	pl.breakSymmetry()
	for d := range pl.levels {
		l := &pl.levels[d]
		l.firstFit = firstOfDegree(p.Graph.Degrees(), p.LeastDegree(pl.vertex(d)))
		if d < p.fixedLevels() || o.wedges {
			l.bounds = pl.boundsOf(motif.Only(d), d)
		} else {
			l.candidateSet = pl.newCandidateSet(motif.Only(d), d)
		}
	}
	pl.tail = pl.newTail()
	pl.addDemands()
	pl.leaveRoom()
	return pl
}

// firstOfDegree returns the first vertex of at least this degree, or 0 if there is none.
func firstOfDegree(classes []layout.DegreeClass, degree uint32) uint32 {
	i := sort.Search(len(classes), func(i int) bool { return classes[i].Degree() >= degree })
	if i == len(classes) {
		return 0
	}
	return classes[i].First
}

// vertex returns the motif vertex at a level.
func (p *plan) vertex(level int) int { return int(p.vertices[level]) }

// candidatesAt returns the candidate set of any level from fixedLevels on.
func (p *plan) candidatesAt(d int) *candidateSet {
	if d < p.prefix {
		return &p.levels[d].candidateSet
	}
	return &p.tail.sets[p.tail.groupAt[d]]
}

// breakSymmetry makes each vertex of the prefix the lowest, or the highest, of its orbit
// under the automorphisms that fix those before it [1]. An anchor gets no inequality,
// since each of its images has a count of its own.
func (p *plan) breakSymmetry() {
	p.repeats = p.Motif.AutomorphismCount()
	var fixed motif.VertexSet
	for d := 0; d < p.prefix && p.repeats > 1; d++ {
		orbit := p.Motif.Orbit(p.vertex(d), fixed)
		p.repeats /= uint64(orbit.Size())
		fixed |= motif.Only(p.vertex(d))
		if d < len(p.anchors) {
			continue
		}
		for e := d + 1; e < p.K; e++ {
			switch {
			case !orbit.Has(p.vertex(e)):
			case p.descending || d == 0 && p.highestRoot:
				p.lower[d] |= motif.Only(e)
			default:
				p.lower[e] |= motif.Only(d)
			}
		}
	}
}

// boundsOf returns the bounds that the first placed levels put on a vertex that is a
// candidate for all the given levels. Orbits nest, so inequalities of one direction are
// transitive as they stand.
func (p *plan) boundsOf(levels levelSet, placed int) (b bounds) {
	for d := range placed {
		for e := range levels.All() {
			if p.lower[e].Has(d) {
				b.lower |= motif.Only(d)
			}
			if p.lower[d].Has(e) {
				b.upper |= motif.Only(d)
			}
		}
	}
	return b
}

// withoutImplied drops the bounds that follow from the others.
func (p *plan) withoutImplied(b bounds) bounds {
	tight := b
	for d := range b.lower.All() {
		tight.lower &^= p.lower[d]
	}
	for d := range b.upper.All() {
		if p.lower[d]&b.upper != 0 {
			tight.upper &^= motif.Only(d)
		}
	}
	return tight
}

// addDemands lets a level fail as soon as an expression that it completes is too small
// for the later levels that take their vertices from it. The last level of the prefix
// needs none, as the tail is counted next.
func (p *plan) addDemands() {
	needed := make([]int, len(p.exprs))
	for d := 1; d < p.K; d++ {
		for _, e := range p.candidatesAt(d).chain {
			if needed[e] == 0 || !p.Motif.Join { // the variables of a join may all be one vertex
				needed[e]++
			}
		}
	}
	for i, e := range p.exprs {
		l := &p.levels[e.depth]
		if needed[i] > 0 && e.depth < p.prefix-1 {
			l.demands = append(l.demands, demand{i, needed[i]})
		}
		l.opensPlain = l.opensPlain || e.layer == p.Plain
	}
}

// leaveRoom lets a level skip its highest candidates if later levels must take higher
// ones from the same set, and likewise its lowest.
func (p *plan) leaveRoom() {
	for d := p.fixedLevels(); d < p.prefix && !p.wedges; d++ {
		l := &p.levels[d]
		for e := d + 1; e < p.K; e++ {
			switch later := p.candidatesAt(e); {
			case !slices.Contains(later.chain, l.expr):
			case later.lower.Has(d) && l.upper&^later.upper == 0:
				l.leaveAbove++
			case later.upper.Has(d) && l.lower&^later.lower == 0:
				l.leaveBelow++
			}
		}
	}
}
