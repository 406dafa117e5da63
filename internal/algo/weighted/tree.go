package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

const maxK = motif.MaxVertices

// A tree is a spanning tree of the motif with an order of its vertices. It draws
// the placements in which each vertex v is higher than those in exceeds[v].
//
// If the motif has pinned vertices, each of them is a root, so the tree is a forest.
type tree struct {
	size    int
	roots   motif.VertexSet
	order   [maxK]int // the roots come first, and a parent before its children
	parent  [maxK]int
	exceeds [maxK]motif.VertexSet
	// multiplicity is the least number of ways in which the tree's design draws a
	// copy that this tree can draw.
	multiplicity float64
}

// newTree returns a tree that has only its roots in place.
func newTree(p *pattern.Pattern, roots motif.VertexSet, multiplicity float64) tree {
	t := tree{size: p.K, roots: roots, multiplicity: multiplicity}
	copy(t.order[:], roots.Members())
	return t
}

// root returns the first root, which without pins is the only one.
func (t *tree) root() int { return t.order[0] }

// descendants returns the vertices that are no roots, in order.
func (t *tree) descendants() []int { return t.order[t.roots.Size():t.size] }

func (t *tree) isLeaf(v int) bool {
	return !slices.ContainsFunc(t.descendants(), func(u int) bool { return t.parent[u] == v })
}

// up reports whether v is drawn from the higher neighbours of its parent, of
// which there are few.
func (t *tree) up(v int) bool { return t.exceeds[v].Has(t.parent[v]) }

// higherThan returns the vertices that must be higher than v.
func (t *tree) higherThan(v int) (higher motif.VertexSet) {
	for u, lower := range t.exceeds {
		if lower.Has(v) {
			higher |= motif.Only(u)
		}
	}
	return higher
}

// rarity returns log₂ of how many times smaller a layer is than the plain graph.
func rarity(p *pattern.Pattern, layer *layout.Set) float64 {
	if layer.Plain() {
		return 0
	}
	return math.Log2(float64(2*p.Graph.Pairs+1) / float64(layer.Entries+1))
}

// The scores by which chooseOrder ranks the vertices that could come next. Each
// outweighs those after it. A layer of half the size scores 1.
const (
	placedNeighbourScore = 1000
	twoCoreScore         = 500
	depthScore           = -10
	motifDegreeScore     = 0.5
)

// chooseOrder orders the descendants so that an attempt that will fail fails
// early: first the vertex with most placed neighbours, and pendant vertices last.
// If the tree has its parents already, no vertex comes before its own.
func (t *tree) chooseOrder(p *pattern.Pattern, hasParents bool) {
	placed, twoCore := t.roots, p.Core(2)
	var depth [maxK]int
	for i := placed.Size(); i < t.size; i++ {
		best := math.Inf(-1)
		for v := range (p.Vertices &^ placed).All() {
			neighbours := p.Adjacent[v] & placed
			if neighbours == 0 || hasParents && !placed.Has(t.parent[v]) {
				continue
			}
			var rarest float64
			depth[v] = maxK
			for u := range neighbours.All() {
				depth[v] = min(depth[v], depth[u]+1)
				rarest = max(rarest, rarity(p, p.Layer(u, v)))
			}
			score := placedNeighbourScore*float64(neighbours.Size()) + depthScore*float64(depth[v]) +
				rarest + motifDegreeScore*float64(p.Adjacent[v].Size())
			if twoCore.Has(v) {
				score += twoCoreScore
			}
			if score > best {
				best, t.order[i] = score, v
			}
		}
		placed |= motif.Only(t.order[i])
	}
}

// The scores by which chooseParents ranks a vertex's earlier neighbours, where each
// level of depth scores -1. A step up is worth more than two levels, since its
// bound is small at any depth. A layer of a quarter of the size is worth one.
const (
	upScore     = 2.5
	rarityScore = 0.5
)

// chooseParents gives each descendant the earlier neighbour whose list should be
// shortest and best bounded: in a rare layer, a step up, or near the root.
func (t *tree) chooseParents(p *pattern.Pattern) {
	var depth [maxK]int
	for i := t.roots.Size(); i < t.size; i++ {
		v, best := t.order[i], math.Inf(-1)
		for _, u := range t.order[:i] {
			if !p.Adjacent[v].Has(u) {
				continue
			}
			score := rarityScore*rarity(p, p.Layer(u, v)) - float64(depth[u])
			if t.exceeds[v].Has(u) {
				score += upScore
			}
			if score > best {
				best, t.parent[v], depth[v] = score, u, depth[u]+1
			}
		}
	}
}
