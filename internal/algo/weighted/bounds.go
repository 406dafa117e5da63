package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// bounds weighs trees from the file's classes alone, with no pass over the graph.
//
// A vertex that has j children drawn from its whole list is drawn in proportion to
// about degree^j. That pays in advance for those steps, whose bound is then just
// the degree. Every other bound is a constant times a term: a function of the
// root's class.
type bounds struct {
	*skeleton
	automorphisms    float64
	maxDegree, maxUp float64
	homesOf          [maxK][]*layout.Set

	classes map[*layout.Set][]layout.Class
	terms   []term
	vectors map[vectorKey][]float64
	sums    map[product]float64
}

func newBounds(s *skeleton) *bounds {
	b := &bounds{
		skeleton: s, automorphisms: float64(s.Motif.AutomorphismCount()), maxDegree: float64(s.Graph.MaxDegree()),
		classes: map[*layout.Set][]layout.Class{}, terms: []term{{}}, vectors: map[vectorKey][]float64{}, sums: map[product]float64{},
	}
	for _, c := range b.classesOf(s.Plain) {
		b.maxUp = max(b.maxUp, float64(c.Up))
	}
	for v := range s.k {
		b.homesOf[v] = s.homes(v)
	}
	return b
}

func (b *bounds) classesOf(set *layout.Set) []layout.Class {
	if b.classes[set] == nil {
		b.classes[set] = set.Classes()
	}
	return b.classes[set]
}

// A term bounds one step for all the roots of a class. The zero term is 1.
type term struct {
	layer *layout.Set // if set, the step is from the root, in this layer
	up    bool
	power uint8 // of the degree by which the child is weighted
	skip  uint8 // siblings drawn before it from the same entries
	reach bool  // the step is the second up from the root
}

// withinPlain reports whether a layer's lists are parts of the plain lists. A
// label's lists may hold a loop too, and are often far shorter.
func withinPlain(layer *layout.Set) bool { return layer.Label == layout.NoLabel }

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
		length++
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

// prepaid reports whether the bound of v's step is its parent's degree.
func (s *skeleton) prepaid(t *tree, v int) bool {
	return t.parent[v] != t.root() && !t.up(v) && withinPlain(s.layer(t.parent[v], v))
}

// powers returns the power of the degree by which each vertex is weighted.
func (s *skeleton) powers(t *tree) (powers [maxK]uint8) {
	for _, v := range t.order[1:s.k] {
		if s.prepaid(t, v) {
			powers[t.parent[v]]++
		}
	}
	return powers
}

// stepBound returns the bound of v's step, apart from a prepaid degree.
func (b *bounds) stepBound(t *tree, v int, degreePower, skip uint8) (constant float64, id termID) {
	parent := t.parent[v]
	layer := b.layer(parent, v)
	if parent == t.root() {
		return 1, b.termIndex(term{layer: layer, up: t.up(v), power: degreePower, skip: skip})
	}
	constant = power(b.maxDegree, degreePower)
	switch {
	case b.prepaid(t, v):
		return constant, 0
	case !t.up(v):
		return constant * float64(layer.MaxLength), 0
	case !layer.Plain() && float64(layer.MaxLength) < b.maxUp:
		return constant * float64(layer.MaxLength), 0
	case t.parent[parent] == t.root() && t.up(parent):
		return constant, b.termIndex(term{reach: true})
	}
	return constant * b.maxUp, 0
}

// termIndex numbers the terms. Those of one tree, and of all trees, are few.
func (b *bounds) termIndex(t term) termID {
	i := slices.Index(b.terms, t)
	if i < 0 {
		i, b.terms = len(b.terms), append(b.terms, t)
	}
	return termID(i)
}

type termID uint16

type vectorKey struct {
	roots *layout.Set
	term  termID
}

// vector returns a term's value for each class of the roots.
func (b *bounds) vector(roots *layout.Set, id termID) []float64 {
	key := vectorKey{roots, id}
	if b.vectors[key] == nil {
		classes := b.classesOf(roots)
		b.vectors[key] = make([]float64, len(classes))
		for i, values := 0, b.vectors[key]; i < len(classes); i++ {
			values[i] = b.terms[id].of(&classes[i], roots)
		}
	}
	return b.vectors[key]
}

// A product is a tree's weight on one root, up to a constant. Many trees share one.
type product struct {
	roots                *layout.Set
	terms                [maxK]termID // sorted
	leastDegree, leastUp uint32
}

func (b *bounds) productOf(t *tree, skips *[maxK]uint8) (constant float64, p product) {
	constant = 1
	powers := b.powers(t)
	for i, v := range t.order[1:b.k] {
		c, id := b.stepBound(t, v, powers[v], skips[v])
		constant, p.terms[i] = constant*c, id
		if b.adjacent[v].has(t.root()) && t.above[v].has(t.root()) {
			p.leastUp++
		}
	}
	slices.Sort(p.terms[:b.k-1])
	p.leastDegree = b.leastDegree(t.root())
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
		if id != 0 {
			for i, value := range b.vector(p.roots, id) {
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
	for _, p.roots = range b.homesOf[t.root()] {
		sum, known := b.sums[p]
		if !known {
			for _, w := range b.classWeights(p) {
				sum += w
			}
			b.sums[p] = sum
		}
		if constant*sum < weight {
			roots, weight = p.roots, constant*sum
		}
	}
	return roots, weight
}
