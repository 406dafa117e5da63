package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/motif"
)

// A design is a set of trees that between them can draw every copy.
type design struct {
	trees []tree
	// If cover is nil, each copy is drawn by one tree, with exactly that tree's
	// multiplicity. Otherwise the multiplicity depends on the order of the copy's
	// vertices.
	cover *cover
	// ascending marks the cliqueDesign.
	ascending bool
}

// simpleDesigns returns the designs that need no search.
func (b *bounds) simpleDesigns() []*design {
	if b.Pinned != 0 {
		return b.pinnedDesigns()
	}
	designs := []*design{b.unordered()}
	if b.Motif.Join {
		return designs // vertices may coincide, so they have no strict order
	}
	if d := b.cliqueDesign(); d != nil {
		designs = append(designs, d)
	}
	parts := []motif.VertexSet{b.Vertices, b.Core(2)}
	for v := range b.representatives(b.Core(2)).All() {
		parts = append(parts, b.Motif.Orbit(v, 0))
	}
	for i, part := range parts {
		if part.Size() < 2 || slices.Contains(parts[:i], part) {
			continue
		}
		symmetric, ordered := b.lowestFirst(part, false), b.lowestFirst(part, true)
		designs = append(designs, symmetric)
		if !slices.Equal(symmetric.trees, ordered.trees) {
			designs = append(designs, ordered)
		}
	}
	return designs
}

// representatives returns one vertex of each orbit in a union of orbits.
func (b *bounds) representatives(vertices motif.VertexSet) (chosen motif.VertexSet) {
	for vertices != 0 {
		chosen |= motif.Only(vertices.First())
		vertices &^= b.Motif.Orbit(vertices.First(), 0)
	}
	return chosen
}

// unordered returns the lightest single tree with no conditions on the order.
// It draws every placement.
func (b *bounds) unordered() *design {
	var best tree
	least := math.Inf(1)
	for root := range b.representatives(b.Vertices).All() {
		t := newTree(b.Pattern, motif.Only(root), b.automorphisms)
		t.chooseOrder(b.Pattern, false)
		t.chooseParents(b.Pattern)
		if weight := b.roughWeight(&t); weight < least {
			best, least = t, weight
		}
	}
	return &design{trees: []tree{best}}
}

// lowestFirst roots each copy at the lowest vertex of a part of the motif, which is
// a union of orbits. That takes a tree for each orbit. A tree's multiplicity is the
// number of automorphisms that fix its root, unless the design is ordered: then
// further conditions make it 1.
func (b *bounds) lowestFirst(part motif.VertexSet, ordered bool) *design {
	d := new(design)
	for root := range b.representatives(part).All() {
		t := newTree(b.Pattern, motif.Only(root), b.automorphisms/float64(b.Motif.Orbit(root, 0).Size()))
		for v := range (part &^ t.roots).All() {
			t.exceeds[v] = t.roots
		}
		t.chooseOrder(b.Pattern, false)
		if ordered {
			t.breakSymmetry(b.Motif)
		}
		t.chooseParents(b.Pattern)
		d.trees = append(d.trees, t)
	}
	return d
}

// breakSymmetry makes each vertex in turn the lowest of its orbit under the
// automorphisms that fix the vertices before it.
func (t *tree) breakSymmetry(m *motif.Motif) {
	fixed := t.roots
	for _, v := range t.descendants() {
		for u := range (m.Orbit(v, fixed) &^ motif.Only(v)).All() {
			t.exceeds[u] |= motif.Only(v)
		}
		fixed |= motif.Only(v)
	}
	t.multiplicity = 1
}
