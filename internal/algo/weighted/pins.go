package weighted

import (
	"math"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// The pinned vertices of a motif are the roots of its trees. There is then no set of
// roots to draw from, which the bounds express as a nil set with the one class
// pinnedClass. A step from a pinned vertex is bounded by that vertex's own list, so
// nothing is read but the surroundings of the pins.

var pinnedClass = layout.Class{Count: 1, Profile: layout.Profile{Degree: math.MaxUint32}}

// pinnedDesigns returns the tree that keeps its vertices near the pins, and the
// lightest tree that moving one vertex at a time to another parent leads to. They
// differ if a pin is a hub: its neighbours then have the shorter lists.
func (b *bounds) pinnedDesigns() []*design {
	shallow := newTree(b.Pattern, b.Pinned, b.automorphisms)
	shallow.chooseOrder(b.Pattern, false)
	shallow.chooseParents(b.Pattern)
	lightest := shallow
	for i := b.Pinned.Size(); i < b.K; i++ {
		v := shallow.order[i]
		for _, u := range shallow.order[:i] {
			moved := lightest
			moved.parent[v] = u
			if b.Adjacent[v].Has(u) && b.roughWeight(&moved) < b.roughWeight(&lightest) {
				lightest = moved
			}
		}
	}
	designs := []*design{{trees: []tree{lightest}}}
	if lightest != shallow {
		designs = append(designs, &design{trees: []tree{shallow}})
	}
	return designs
}

// pinnedBound returns the bound of a step from the image of a pinned vertex. No such
// step goes up.
func (b *bounds) pinnedBound(pinned int, step term) float64 {
	var list layout.List
	step.layer.Open(b.PinnedAt[pinned], &list)
	length := list.Len()
	if step.power == 0 || length == 0 {
		return max(float64(length)-float64(step.skip), 0)
	}
	weightAt := func(fromTop uint32) float64 {
		return power(float64(b.Graph.Degree(list.At(length-1-fromTop))), step.power)
	}
	if !withinPlain(step.layer) {
		return float64(length) * weightAt(0) // such a child is drawn uniformly
	}
	// This is the total that drawByDegree arrives at.
	var total float64
	for level := 0; ; level++ {
		first, end := layout.StairStep(level, length)
		if first == end {
			return total
		}
		total += float64(end-first) * weightAt(first)
	}
}
