package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/motif"
)

// A design is a set of trees that between them can draw every copy.
type design struct {
	trees []tree
	// If cover is nil, each copy is drawn by one tree, in exactly its ways.
	// Otherwise the ways depend on the order of the copy's vertices.
	cover *cover
}

// simpleDesigns returns the designs that need no search.
func (b *bounds) simpleDesigns() []*design {
	designs := []*design{b.unordered()}
	if b.Motif.Join {
		return designs // vertices may coincide, so they have no strict order
	}
	contests := []vertexSet{b.everything, b.core}
	for v := range b.representatives(b.core).all() {
		contests = append(contests, b.orbit(v, 0))
	}
	for i, contest := range contests {
		if contest.size() < 2 || slices.Contains(contests[:i], contest) {
			continue
		}
		free, ordered := b.lowestFirst(contest, false), b.lowestFirst(contest, true)
		if designs = append(designs, free); !slices.Equal(free.trees, ordered.trees) {
			designs = append(designs, ordered)
		}
	}
	return designs
}

func (s *skeleton) orbit(v int, fixed vertexSet) vertexSet {
	return vertexSet(s.Motif.Orbit(v, motif.VertexSet(fixed)))
}

// representatives returns one vertex of each orbit in a union of orbits.
func (s *skeleton) representatives(vertices vertexSet) (chosen vertexSet) {
	for vertices != 0 {
		chosen |= only(vertices.first())
		vertices &^= s.orbit(vertices.first(), 0)
	}
	return chosen
}

// unordered returns the lightest single tree with no conditions on the order.
// It draws every placement.
func (b *bounds) unordered() *design {
	var best tree
	least := math.Inf(1)
	for root := range b.representatives(b.everything).all() {
		t := tree{order: [maxK]int{root}, ways: b.automorphisms}
		b.arrange(&t, false)
		b.adopt(&t)
		if _, weight := b.weigh(&t, &[maxK]uint8{}); weight < least {
			best, least = t, weight
		}
	}
	return &design{trees: []tree{best}}
}

// lowestFirst roots each copy at the lowest vertex of the contest, a union of
// orbits. That takes a tree for each orbit. The automorphisms that fix the root
// are its ways, unless the design is ordered: then further conditions leave one.
func (b *bounds) lowestFirst(contest vertexSet, ordered bool) *design {
	d := new(design)
	for root := range b.representatives(contest).all() {
		t := tree{order: [maxK]int{root}, ways: b.automorphisms / float64(b.orbit(root, 0).size())}
		for v := range (contest &^ only(root)).all() {
			t.above[v] = only(root)
		}
		b.arrange(&t, false)
		if ordered {
			b.breakSymmetry(&t)
		}
		b.adopt(&t)
		d.trees = append(d.trees, t)
	}
	return d
}

// breakSymmetry makes each vertex in turn the lowest of its orbit under the
// automorphisms that fix the vertices before it.
func (s *skeleton) breakSymmetry(t *tree) {
	fixed := only(t.root())
	for _, v := range t.order[1:s.k] {
		for u := range (s.orbit(v, fixed) &^ only(v)).all() {
			t.above[u] |= only(v)
		}
		fixed |= only(v)
	}
	t.ways = 1
}
