package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// bounds weighs trees from the file's classes alone, with no pass over the graph.
//
// A vertex that has j children drawn from its whole list is itself drawn in
// proportion to about degree^j. Its own step's bound thus includes theirs, each of
// which is just its degree. Every other bound is a constant times a term: a function
// of the root's class.
type bounds struct {
	*pattern.Pattern
	automorphisms    float64
	maxDegree, maxUp float64
	homesOf          [maxK][]*layout.Set // the sets from which a root may be drawn
	memory           memoryBudget

	terms []term
	// These remember what classesOf, termValues and weigh have computed.
	classes map[*layout.Set][]layout.Class
	values  map[termOnSet][]float64
	sums    map[product]float64
}

func newBounds(p *pattern.Pattern) *bounds {
	b := &bounds{
		Pattern:       p,
		automorphisms: float64(p.Motif.AutomorphismCount()),
		maxDegree:     float64(p.Graph.MaxDegree()),
		terms:         []term{unitTerm: {}},
		classes:       map[*layout.Set][]layout.Class{},
		values:        map[termOnSet][]float64{},
		sums:          map[product]float64{},
	}
	for _, c := range b.classesOf(p.Plain) {
		b.maxUp = max(b.maxUp, float64(c.Up))
	}
	for v := range p.K {
		b.homesOf[v] = p.Homes(v)
	}
	for v := range p.Pinned.All() {
		b.homesOf[v] = []*layout.Set{nil}
	}
	return b
}

// classesOf returns the classes of a set of roots, which is nil if they are pinned.
func (b *bounds) classesOf(roots *layout.Set) []layout.Class {
	classes, known := b.classes[roots]
	switch {
	case known:
		return classes
	case roots != nil:
		classes = roots.Classes()
	case b.PinsAgree():
		classes = []layout.Class{pinnedClass}
	}
	b.classes[roots] = classes
	return classes
}

// A term bounds one step for all the roots of a class.
type term struct {
	layer *layout.Set // if set, the step is from the root, in this layer
	up    bool
	power uint8 // of the degree by which the child is weighted
	skip  uint8 // siblings drawn before it from the same entries
	reach bool  // the step is the second up from the root
}

// A termID is an index into bounds.terms.
type termID uint16

// unitTerm is the zero term, whose value is 1.
const unitTerm termID = 0

// withinPlain reports whether a layer's lists are parts of the plain lists. A
// label's lists may hold a loop too, and are often far shorter.
func withinPlain(layer *layout.Set) bool { return layer.Label == layout.NoLabel }

// of returns the term's value for a class of a set of roots.
func (t term) of(c *layout.Class, roots *layout.Set) float64 {
	if t.reach {
		return float64(c.Reach)
	}
	if t.layer == nil {
		return 1
	}
	length, stair := float64(c.Degree), float64(c.Stair)
	if t.up {
		length, stair = float64(c.Up), float64(c.UpStair)
	} else if !withinPlain(t.layer) {
		length++ // for a loop
	}
	if t.layer == roots {
		length = min(length, float64(c.Length))
	} else if !t.layer.Plain() {
		length = min(length, float64(t.layer.MaxLength))
	}
	if t.power == 0 {
		return max(length-float64(t.skip), 0)
	}
	if !withinPlain(t.layer) {
		stair = math.Inf(1) // such a child is drawn uniformly
	}
	return min(stair, length*float64(c.Top)) * power(float64(c.Top), t.power-1)
}

func power(x float64, n uint8) float64 {
	p := 1.0
	for range n {
		p *= x
	}
	return p
}

// boundedByDegree reports whether the bound of v's step is its parent's degree.
func (b *bounds) boundedByDegree(t *tree, v int) bool {
	return !t.roots.Has(t.parent[v]) && !t.up(v) && withinPlain(b.Layer(t.parent[v], v))
}

// powers returns the power of the degree by which each vertex is weighted.
func (b *bounds) powers(t *tree) (powers [maxK]uint8) {
	for _, v := range t.descendants() {
		if b.boundedByDegree(t, v) {
			powers[t.parent[v]]++
		}
	}
	return powers
}

// stepBound returns the bound of v's step as a constant times a term. If v is
// boundedByDegree, that leaves out the parent's degree.
func (b *bounds) stepBound(t *tree, v int, degreePower, skip uint8) (constant float64, id termID) {
	parent := t.parent[v]
	layer := b.Layer(parent, v)
	if t.roots.Has(parent) {
		fromRoot := term{layer: layer, up: t.up(v), power: degreePower, skip: skip}
		if b.Pinned != 0 {
			return b.pinnedBound(parent, fromRoot), unitTerm
		}
		return 1, b.idOf(fromRoot)
	}
	constant = power(b.maxDegree, degreePower)
	switch {
	case b.boundedByDegree(t, v):
		return constant, unitTerm
	case !t.up(v), !layer.Plain() && float64(layer.MaxLength) < b.maxUp:
		return constant * float64(layer.MaxLength), unitTerm
	case t.roots.Has(t.parent[parent]) && t.up(parent):
		return constant, b.idOf(term{reach: true})
	}
	return constant * b.maxUp, unitTerm
}

// idOf numbers the terms. All trees together have few, so a search is quick.
func (b *bounds) idOf(t term) termID {
	if i := slices.Index(b.terms, t); i >= 0 {
		return termID(i)
	}
	b.terms = append(b.terms, t)
	return termID(len(b.terms) - 1)
}

type termOnSet struct {
	roots *layout.Set
	term  termID
}

// termValues returns a term's value for each class of the roots.
func (b *bounds) termValues(roots *layout.Set, id termID) []float64 {
	key := termOnSet{roots, id}
	if b.values[key] == nil {
		classes := b.classesOf(roots)
		values := make([]float64, len(classes))
		for i := range classes {
			values[i] = b.terms[id].of(&classes[i], roots)
		}
		b.values[key] = values
	}
	return b.values[key]
}

// A product is a tree's weight on one root, up to a constant. Many trees share one.
type product struct {
	roots *layout.Set
	terms [maxK]termID // sorted
	// A root with fewer neighbours than these, or fewer higher ones, has weight 0.
	leastDegree, leastUp uint32
}

// productOf returns a tree's product, without its roots, and the constant.
func (b *bounds) productOf(t *tree, skips *[maxK]uint8) (constant float64, p product) {
	constant = 1
	powers := b.powers(t)
	for i, v := range t.descendants() {
		c, id := b.stepBound(t, v, powers[v], skips[v])
		constant *= c
		p.terms[i] = id
		if b.Adjacent[v].Has(t.root()) && t.exceeds[v].Has(t.root()) {
			p.leastUp++
		}
	}
	slices.Sort(p.terms[:b.K-1])
	p.leastDegree = b.LeastDegree(t.root())
	return constant, p
}

// classWeights returns the product's sum over the members of each class.
func (b *bounds) classWeights(p product) []float64 {
	classes := b.classesOf(p.roots)
	weights := make([]float64, len(classes))
	for i := range classes {
		if c := &classes[i]; c.Degree >= p.leastDegree && c.Up >= p.leastUp {
			weights[i] = float64(c.Count)
		}
	}
	for _, id := range p.terms {
		if id != unitTerm {
			for i, value := range b.termValues(p.roots, id) {
				weights[i] *= value
			}
		}
	}
	return weights
}

// weigh returns the set of roots on which a tree is lightest, and a bound on the
// number of placements that it can draw.
func (b *bounds) weigh(t *tree, skips *[maxK]uint8) (roots *layout.Set, weight float64) {
	constant, p := b.productOf(t, skips)
	weight = math.Inf(1)
	for _, home := range b.homesOf[t.root()] {
		p.roots = home
		sum, known := b.sums[p]
		if !known {
			for _, w := range b.classWeights(p) {
				sum += w
			}
			b.sums[p] = sum
		}
		if constant*sum < weight {
			roots, weight = home, constant*sum
		}
	}
	return roots, weight
}

// roughWeight weighs a tree that is not yet compiled, as if siblings could repeat
// each other.
func (b *bounds) roughWeight(t *tree) float64 {
	_, weight := b.weigh(t, &[maxK]uint8{})
	return weight
}
